"""How one record names another: by identifier, with or without its signature, or by title.

A record answers to a set of keys. A reference is a list of keys, best first, and means the
record that alone answers to the first key that tells one apart.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from hashlib import blake2b
from typing import NamedTuple, TypeVar

from transforms.profile.model import Record

K = TypeVar("K", bound=Hashable)

MAX_RANGE = 5_000  # A longer one is not spelt out, but matched against the records that exist.

_SIGNATURE = re.compile(r"[^\W\d_][^\W_]{1,11}[:./\-_ ]+(?=\S)")
_BRACKETED = re.compile(r"\(\s*(?:id\s*:)?([^()]+)\)\s*$", re.IGNORECASE)
_LEVEL_WORD = re.compile(r"^\w{1,20}:\s+")
_RANGE = re.compile(r"(.*\D)?(\d{1,9})(?: ?– ?| - )(?:\1)?(\d{1,9})")
_NUMBERED = re.compile(r"(?:.*\D)?(\d{1,9})")
_LONGEST_NAME = 1_000


def _key(kind: str, name: str) -> int:
    data = f"{kind} {name}".encode(errors="replace")
    return int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)


def _fold(name: str) -> str:
    return " ".join(name.casefold().split()).strip(" \"'“”«».:")


def _unsigned(identifier: str) -> str | None:
    signature = _SIGNATURE.match(identifier)
    return identifier[signature.end() :] if signature else None


def keys_of(record: Record, local_id: str) -> set[int]:
    keys = {_key("local", local_id)}
    if record.identifier:
        identifier = _fold(record.identifier)
        keys.add(_key("identifier", identifier))
        if unsigned := _unsigned(identifier):
            keys.add(_key("unsigned", unsigned))
    for other in (*record.other_identifiers, record.landing_page):
        if other:
            keys.add(_key("other", _fold(other)))
    keys.update(_key("title", _fold(title.text)) for title in record.titles)
    return keys


def _by_identifier(name: str) -> list[int]:
    folded = _fold(name)
    keys = [_key("local", name), _key("identifier", folded), _key("unsigned", folded)]
    unsigned = _unsigned(folded)
    # "Album 3" is not the record numbered 3, though "NF.3" is.
    if unsigned and not (unsigned.isdigit() and " " in folded):
        keys.append(_key("identifier", unsigned))
    return keys


def reference(text: str) -> list[int]:
    """Also reads the standard's form: "Serie: Bilder fra Norge (ID: HOK:KK:F:001)"."""
    keys = [*_by_identifier(text), _key("title", _fold(text)), _key("other", _fold(text))]
    if len(text) <= _LONGEST_NAME and (bracketed := _BRACKETED.search(text)):
        keys += [*_by_identifier(bracketed[1].strip()), _key("other", _fold(bracketed[1]))]
        text = text[: bracketed.start()]
        keys.append(_key("title", _fold(text)))
    if _LEVEL_WORD.match(text):
        keys.append(_key("title", _fold(_LEVEL_WORD.sub("", text))))
    return keys


def whole_references(record: Record) -> list[list[int]]:
    return [reference(text) for text in record.part_of]


def part_references(record: Record) -> list[list[int]]:
    references = [reference(text) for text in record.has_parts]
    for text in record.has_parts:
        references += map(_by_identifier, _members(text))
    return references


class Range(NamedTuple):
    """Identifiers such as "F:001:001 – 150"."""

    stem: str
    first: int
    last: int
    width: int

    def holds(self, identifier: str) -> bool:
        """As a spelt-out member would match: with or without a signature on either side."""
        if not (numbered := _NUMBERED.fullmatch(_fold(identifier))):
            return False
        if not self.first <= (number := int(numbered[1])) <= self.last:
            return False
        member, name = _fold(f"{self.stem}{number:0{self.width}}"), numbered[0]
        return member in (name, _unsigned(name)) or (
            _unsigned(member) == name and " " not in member
        )


def _range(text: str) -> Range | None:
    if len(text) > _LONGEST_NAME:
        return None
    bracketed = _BRACKETED.search(text)
    span = _RANGE.fullmatch((bracketed[1] if bracketed else text).strip())
    return span and Range(span[1] or "", int(span[2]), int(span[3]), len(span[2]))


def _members(text: str) -> Iterator[str]:
    if (span := _range(text)) and span.last - span.first < MAX_RANGE:
        yield from (f"{span.stem}{n:0{span.width}}" for n in range(span.first, span.last + 1))


def long_ranges(record: Record) -> list[Range]:
    """The ranges of parts that `part_references` leaves out."""
    spans = filter(None, map(_range, record.has_parts))
    return [span for span in spans if span.last - span.first >= MAX_RANGE]


def target(keys: list[int], own: K, answering: Callable[[int], Sequence[K]]) -> K | None:
    """`answering` gives the records with a key; beyond three, any three will do."""
    for key in keys:
        others = [each for each in answering(key) if each != own]
        if len(others) == 1:
            return others[0]
    return None


def claim_rank(whole: Record, local_id: str) -> str:
    """Of several that list a part, the one that sorts first is the nearest, and its parent."""
    height = {"item": 0, "series": 1}.get(whole.level or "", 2)
    depth = min(len(whole.identifier or ""), 999)
    return f"{height} {len(whole.has_parts):09} {999 - depth:03} {local_id}"
