"""Settings: lysbord.toml in the home folder, overridden by LYSBORD_* variables."""

import difflib
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit

import msgspec

from aggregator.errors import LysbordError
from aggregator.fields import field_value
from aggregator.text_files import read_toml
from oai.syntax import ADMIN_EMAIL, REPOSITORY_IDENTIFIER

_Positive = Annotated[int, msgspec.Meta(ge=1)]
_Seconds = Annotated[float, msgspec.Meta(ge=0, le=7 * 86_400)]

_SQLITE = "sqlite:///"
DATABASE_URL = re.compile(rf"{_SQLITE}.|postgres(ql)?(\+\w+)?://")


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
    web_processes: Annotated[int, msgspec.Meta(ge=1, le=64)] | None = None
    parallel_sources: _Positive = 4
    keep_runs: _Positive = 100
    webhook_url: str | None = None
    map_tiles: str | None = None
    map_tiles_credit: str | None = None
    metadata_rights: str | None = None


def load_settings(home: Path, environment: Mapping[str, str] = os.environ) -> Settings:
    path = home / "lysbord.toml"
    values = {name: _checked(name, value, str(path)) for name, value in _read(path).items()}
    if (url := values.get("database_url", "")).startswith(_SQLITE):
        # Otherwise each working directory would get a database of its own.
        values["database_url"] = f"{_SQLITE}{home / url.removeprefix(_SQLITE)}"
    for name in Settings.__struct_fields__:
        variable = f"LYSBORD_{name.upper()}"
        if value := environment.get(variable, "").strip():
            values[name] = _checked(name, value, variable)
    return Settings(**values)


def misspelt_variables(environment: Mapping[str, str] = os.environ) -> Iterator[tuple[str, str]]:
    """Each with the one that was probably meant. Containers set LYSBORD_PORT and the like."""
    known = ["HOME", *map(str.upper, Settings.__struct_fields__)]
    for variable in environment:
        prefix, _, name = variable.partition("_")
        if prefix == "LYSBORD" and name not in known:
            for near in difflib.get_close_matches(name.upper(), known, n=1, cutoff=0.8):
                yield variable, f"LYSBORD_{near}"


def _read(path: Path) -> dict[str, Any]:
    if path.exists():
        return read_toml(path)
    if (misnamed := path.with_name(f"{path.name}.txt")).exists():  # As Notepad saves it.
        raise LysbordError(f"{misnamed} is not read under that name. Rename it to {path.name}.")
    return {}


def _checked(name: str, value: object, origin: str) -> Any:
    try:
        value = field_value(Settings, name, value)
    except LysbordError as error:
        raise LysbordError(f"{origin}: {error}") from error
    if isinstance(value, str) and (wanted := _requirement(name, value)):
        raise LysbordError(f"{origin}: {name} must be {wanted}.")
    return value.rstrip("/") if name == "base_url" and isinstance(value, str) else value


def _requirement(name: str, value: str) -> str | None:
    if name == "repository_name" and not (value.strip() and "".join(value.split()).isprintable()):
        return "a name, without control characters"
    if name == "repository_identifier" and not REPOSITORY_IDENTIFIER.fullmatch(value):
        return "a domain name with a dot, such as foto.example.org"
    if name == "admin_email" and not ADMIN_EMAIL.fullmatch(value):
        return "an e-mail address with a dot in its domain"
    if name in ("base_url", "webhook_url", "metadata_rights") and not is_web_address(value):
        return "an http:// or https:// address"
    if name == "map_tiles" and not (
        is_web_address(value) and all(f"{{{c}}}" in value for c in "zxy")
    ):
        return "an http:// or https:// address with {z}, {x} and {y} in it"
    if name == "base_url" and any(mark in value for mark in "?#"):
        return "the site's address alone, without ? or #"
    if name == "database_url" and not DATABASE_URL.match(value):
        return "sqlite:///PATH or postgresql://USER:PASSWORD@HOST/DATABASE"
    return None


def is_web_address(value: str) -> bool:
    try:
        parts = urlsplit(value)
        usable = bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
    return usable and parts.scheme in ("http", "https") and value.isprintable() and " " not in value
