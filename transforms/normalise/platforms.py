"""The conventions of collection systems, from platforms.toml. No address is ever tried."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

_LONGEST_ADDRESS = 500


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@cache
def any_platform(section: str) -> re.Pattern[str]:
    """Matches an address of this kind, `picture` or `small`, on any platform."""
    return re.compile("|".join(_table()[section].values()), re.IGNORECASE)


@cache
def _rules(section: str) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(rule["address"], re.I), rule["gives"]) for rule in _table()[section]]


def derive(section: str, values: Iterable[str]) -> str | None:
    """The address that a rule of this section gives, for the first value that has one."""
    for value in values:
        if len(value) <= _LONGEST_ADDRESS:
            for pattern, gives in _rules(section):
                if match := pattern.fullmatch(value):
                    return match.expand(gives)
    return None
