"""What a sample of a column's values looks like. looks.toml says what each look means."""

import re
from collections.abc import Callable, Iterable
from functools import cache, cached_property, lru_cache, partial
from heapq import nsmallest
from itertools import filterfalse, islice
from math import ceil
from zlib import crc32

import msgspec

from transforms.dates import read_date
from transforms.formats.sheet.cells import PLACEHOLDERS, day_orders, has_value
from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.tables import table
from transforms.vocabulary import load_vocabulary
from transforms.vocabulary.licences import canonical_rights, versionless_reuse

_SAMPLE = 40
_LONGEST_VALUE = 1_000
_LONGEST_TERM = 80
_AGREEING = 0.8
_MANY_ROWS = 5
_FIRST_PHOTOGRAPH = "1826"
_NAME = re.compile(r"[^\W\d_][\w'’.-]*(?:,? [^\W\d_][\w'’.-]*){1,3}(?:,? \(.*|, \d.*)?")
_PARTICLE = 3  # A word of a name that is no longer, such as "van", may be in lower case.


class Look(msgspec.Struct, frozen=True):
    name: str
    fields: tuple[str, ...]
    weight: int
    pattern: str = ""
    vetoes: tuple[str, ...] = ()
    warns: tuple[str, ...] = ()
    refines: dict[str, str] = {}
    fewest: int = 1


class Sample:
    """Some of a column's different values: the same ones, in whatever order the rows come."""

    def __init__(self, cells: Iterable[str] = ()) -> None:
        self.filled = 0
        self.unique = True  # No cell came twice in one call of `add`, or in the sample.
        self.orders: set[bool] = set()  # Whether the day is first, in the dates that show it.
        self._cells: set[str] = set()
        self.add(cells)

    def add(self, cells: Iterable[str]) -> None:
        filled = list(filter(None, cells))
        different = set(filled)
        self.filled += len(filled)
        self.unique &= len(different) == len(filled) and different.isdisjoint(self._cells)
        self.orders |= day_orders("\n".join(different))
        self._cells = set(nsmallest(_SAMPLE, self._cells | different, lambda c: crc32(c.encode())))

    @cached_property
    def values(self) -> list[str]:
        """For when all have been added. Of a list, the first item stands for it."""
        items = (next(filter(None, listed(cell) or [cell]), "") for cell in sorted(self._cells))
        kept = (each for each in items if has_value(each) and each not in (*PLACEHOLDERS, "[]"))
        return [each[:_LONGEST_VALUE] for each in kept]


@cache
def looks() -> dict[str, Look]:
    return {k: msgspec.convert({"name": k, **each}, Look) for k, each in table("looks").items()}


def has_look(sample: Sample, look: Look, share: float = _AGREEING) -> bool:
    """Whether that share of the values have it. With a share of 0, one is enough."""
    values = sample.values
    if len(values) < look.fewest or not _OF_A_COLUMN.get(look.name, bool)(sample):
        return False
    test = _TESTS.get(look.name) or partial(_matches, look.name)
    allowed = len(values) - max(1, ceil(share * len(values)))
    return next(islice(filterfalse(test, values), allowed, None), None) is None


def _matches(look: str, value: str) -> object:
    return re.fullmatch(looks()[look].pattern, value, re.IGNORECASE | re.DOTALL)


@lru_cache(maxsize=256)
def is_licence(value: str) -> bool:
    return bool(canonical_rights(value)) or versionless_reuse(value) != "unknown"


def _is_term(kind: str, value: str) -> bool:
    return len(value) <= _LONGEST_TERM and bool(load_vocabulary(None).find(kind, value))


def _names_a_shelf(value: str) -> bool:
    return "storage" in load_vocabulary(None).find("cue", value[:_LONGEST_TERM])


def _is_date(value: str) -> bool:
    date = read_date(value[:_LONGEST_TERM])
    return date.unknown or _FIRST_PHOTOGRAPH <= (date.latest or date.earliest or "") < "2100"


def _is_name(value: str) -> bool:
    first = re.split("[;|]", value)[0].strip()
    spoken = (word for word in re.split(r"[(\d]", first)[0].split() if len(word) > _PARTICLE)
    return bool(_NAME.fullmatch(first)) and all(word[0].isupper() for word in spoken)


def _is_place(value: str) -> bool:
    plain = len(value) <= _LONGEST_TERM and not any(map(str.isdigit, value))
    return plain and value[0].isupper() and not _names_a_shelf(value)


_OF_A_COLUMN: dict[str, Callable[[Sample], bool]] = {
    "unique_codes": lambda sample: sample.unique,
    "constant": lambda sample: len(sample.values) == 1 and sample.filled >= _MANY_ROWS,
}
_TESTS: dict[str, Callable[[str], object]] = {
    # A long note that only mentions a licence may say anything.
    "licences": lambda value: len(value) <= _LONGEST_TERM and is_licence(value),
    "shelves": lambda value: any(map(str.isdigit, value)) and _names_a_shelf(value),
    "dates": _is_date,
    "names": _is_name,
    "places": _is_place,
    "unique_codes": partial(_matches, "codes"),
    "constant": partial(_matches, "phrases"),
    "roles": lambda value: load_vocabulary(None).by_term("role", value),
    "languages": lambda value: load_vocabulary(None).concept("language", value),
    **{
        f"{kind}s": partial(_is_term, kind)
        for kind in ("technique", "support", "colour", "work_type")
    },
}
