"""Settings: lysbord.toml in the home folder, overridden by LYSBORD_* variables."""

import difflib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

import msgspec

from aggregator.errors import LysbordError
from aggregator.text_files import read_toml
from oai.syntax import ADMIN_EMAIL, REPOSITORY_IDENTIFIER

_Positive = Annotated[int, msgspec.Meta(ge=1)]
_Seconds = Annotated[float, msgspec.Meta(ge=0, le=7 * 86_400)]


class Settings(msgspec.Struct, frozen=True):
    """config/lysbord.toml explains each one."""

    database_url: str | None = None
    base_url: str | None = None
    repository_name: str = "Lysbord"
    repository_identifier: str = "lysbord.example"
    admin_email: str = "admin@lysbord.example"
    page_size: Annotated[int, msgspec.Meta(ge=1, le=10_000)] = 500
    proxies: Annotated[int, msgspec.Meta(ge=0, le=10)] = 0
    timeout_seconds: Annotated[float, msgspec.Meta(gt=0, le=86_400)] = 120
    retry_seconds: _Seconds = 30
    max_wait_seconds: _Seconds = 300
    processes: Annotated[int, msgspec.Meta(ge=0, le=64)] | None = None
    parallel_sources: _Positive = 4
    keep_runs: _Positive = 100
    webhook_url: str | None = None


def load_settings(home: Path, environment: Mapping[str, str] = os.environ) -> Settings:
    path = home / "lysbord.toml"
    from_file = read_toml(path) if path.exists() else {}
    values = {name: _checked(name, value, str(path)) for name, value in from_file.items()}
    for name in Settings.__struct_fields__:
        variable = f"LYSBORD_{name.upper()}"
        if value := environment.get(variable, "").strip():
            values[name] = _checked(name, value, variable)
    return Settings(**values)


def _checked(name: str, value: object, origin: str) -> Any:
    if name not in Settings.__struct_fields__:
        near = difflib.get_close_matches(name, Settings.__struct_fields__, n=1)
        hint = f" Did you mean {near[0]}?" if near else ""
        raise LysbordError(f"{origin}: there is no setting named {name}.{hint}")
    try:
        value = msgspec.convert(value, Settings.__annotations__[name], strict=False)
    except msgspec.ValidationError as error:
        raise LysbordError(f"{origin}: bad value for {name}. {error}.") from error
    if isinstance(value, str) and (wanted := _requirement(name, value)):
        raise LysbordError(f"{origin}: {name} must be {wanted}.")
    return value.rstrip("/") if name == "base_url" and isinstance(value, str) else value


def _requirement(name: str, value: str) -> str | None:
    if name == "repository_identifier" and not REPOSITORY_IDENTIFIER.fullmatch(value):
        return "a domain name with a dot, such as foto.example.org"
    if name == "admin_email" and not ADMIN_EMAIL.fullmatch(value):
        return "an e-mail address with a dot in its domain"
    if name in ("base_url", "webhook_url") and not is_web_address(value):
        return "an http:// or https:// address"
    if name == "base_url" and any(mark in value for mark in "?#"):
        return "the site's address alone, without ? or #"
    if name == "database_url" and not value.startswith(("sqlite:///", "postgres")):
        return "sqlite:///PATH or postgresql://USER:PASSWORD@HOST/DATABASE"
    return None


def is_web_address(value: str) -> bool:
    try:
        parts = urlsplit(value)
        usable = bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
    return usable and parts.scheme in ("http", "https") and value.isprintable() and " " not in value
