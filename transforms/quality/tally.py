"""Counting findings and repeats in bounded memory."""

import tomllib
from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from transforms.profile.model import Notice
from transforms.quality.report import Example, Finding

EXAMPLES = 5
_VALUES_COUNTED = 1000
_LONGEST_VALUE = 200
_REMEMBERED = 200_000

Value = tuple[str | None, str | None]  # A field, and what it held.


class Named(NamedTuple):
    """A record, as its cataloguer would know it."""

    name: str
    title: str | None = None

    def example(self, value: Value, records: int) -> Example:
        return Example(self.name, *value, records, shortened(self.title))


def shortened(text: str | None) -> str | None:
    return f"{text[: _LONGEST_VALUE - 1]}…" if text and len(text) > _LONGEST_VALUE else text or None


@cache
def _texts() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("findings.toml").read_text(encoding="utf-8"))


def title_and_advice(code: str) -> tuple[str, str]:
    if text := _texts().get(code):
        return text["title"], text["advice"]
    return code.replace("_", " ").capitalize(), "Look at the examples in the catalogue."


class _Cases:
    """The records that have one finding."""

    def __init__(self) -> None:
        self.records = 0
        self._counts: Counter[Value] = Counter()
        self._first: dict[Value, Named] = {}
        self._valueless: list[Example] = []

    def add(self, record: Named, values: Iterable[Value]) -> None:
        self.records += 1
        for value in values:
            if value[1] is None:
                if len(self._valueless) < EXAMPLES:
                    self._valueless.append(record.example(value, 1))
            elif value in self._first or len(self._first) < _VALUES_COUNTED:
                self._first.setdefault(value, record)
                self._counts[value] += 1

    def examples(self) -> tuple[Example, ...]:
        commonest = self._counts.most_common(EXAMPLES)
        examples = [self._first[value].example(value, count) for value, count in commonest]
        return tuple((examples + self._valueless)[:EXAMPLES])


class Tally:
    """Findings by code. A record counts once for each, however often it has it."""

    def __init__(self) -> None:
        self._cases: dict[str, _Cases] = {}

    def add(self, record: Named, notices: Iterable[Notice]) -> None:
        by_code: dict[str, dict[Value, None]] = {}
        for notice in notices:
            by_code.setdefault(notice.code, {})[notice.field, shortened(notice.value)] = None
        for code, values in by_code.items():
            if code not in self._cases:
                self._cases[code] = _Cases()
            self._cases[code].add(record, values)

    def ranked(self) -> tuple[Finding, ...]:
        findings = (
            Finding(code, *title_and_advice(code), cases.records, cases.examples())
            for code, cases in self._cases.items()
        )
        return tuple(sorted(findings, key=lambda finding: (-finding.records, finding.code)))


class Repeats:
    """Tells how often a text came before. It remembers the first 200,000 distinct ones."""

    def __init__(self) -> None:
        self._counts: dict[int, int] = {}

    def earlier(self, text: str) -> int:
        key = hash(text)
        count = self._counts.get(key, 0)
        if count or len(self._counts) < _REMEMBERED:
            self._counts[key] = count + 1
        return count
