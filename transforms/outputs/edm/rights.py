"""From any rights address to one that Europeana accepts, and that allows no more."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_STATEMENT = "http://rightsstatements.org/vocab/{}/1.0/"


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("rights.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=512)
def accepted_rights(uri: str | None) -> str:
    address = re.sub(r"^https?://(www\.)?|[?#].*", "", (uri or "").strip().lower())
    host, kind, name, version, port, *_ = [*address.split("/"), "", "", "", ""]
    if host == "creativecommons.org" and kind == "publicdomain" and name in ("zero", "mark"):
        return f"http://{host}/{kind}/{name}/1.0/"
    if host == "creativecommons.org" and kind == "licenses" and name != "publicdomain":
        return _licence(name, version, port) or _STATEMENT.format("InC")
    if host == "rightsstatements.org":
        kind = "vocab"
        for statement in _table()["statements"]:
            if statement.lower() == name:
                return _STATEMENT.format(statement)
    return _STATEMENT.format(_table()["instead"].get(f"{host}/{kind}/{name}", "CNE"))


def _licence(name: str, version: str, port: str) -> str | None:
    """A port that Europeana does not list gives way to the unported licence of the same terms."""
    if name not in _table()["licences"] and (name, version) != ("by-nd-nc", "1.0"):
        return None
    ports = _table()["ports"].get(version, "").split()
    address = f"http://creativecommons.org/licenses/{name}/{version}/"
    if port != "-" and port in ports:
        return f"{address}{port}/"
    return address if "-" in ports else None
