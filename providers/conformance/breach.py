"""A rule that a repository breaks."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Literal

import msgspec

Severity = Literal["error", "warning"]


class Breach(msgspec.Struct, frozen=True):
    code: str
    severity: Severity
    message: str  # What is wrong, and what to do.
    request: str  # The URL that shows it, without secrets.


@cache
def rules() -> dict[str, tuple[Severity, str]]:
    tables = tomllib.loads(files(__package__).joinpath("rules.toml").read_text("utf-8"))
    levels: tuple[Severity, ...] = ("error", "warning")
    return {code: (level, text) for level in levels for code, text in tables[level].items()}
