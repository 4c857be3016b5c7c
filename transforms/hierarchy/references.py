"""How one record names another: by identifier, with or without its signature, or by title.

A record answers to a set of keys. A reference is a list of keys, best first, and means the
record that alone answers to the first key that tells one apart.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from hashlib import blake2b
from typing import TypeVar

from transforms.profile.model import Record

K = TypeVar("K", bound=Hashable)

MAX_RANGE = 5_000

_SIGNATURE = re.compile(r"[^\W\d_][^\W_]{1,11}[:./\-_ ]+(?=\S)")
_BRACKETED = re.compile(r"\(\s*(?:id\s*:)?([^()]+)\)\s*$", re.IGNORECASE)
_LEVEL_WORD = re.compile(r"^\w{1,20}:\s+")
_RANGE = re.compile(r"(.*\D)?(\d{1,9})(?: ?– ?| - )(?:\1)?(\d{1,9})")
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


def _members(text: str) -> Iterator[str]:
    """The identifiers in a range such as "F:001:001 – 150"."""
    if len(text) > _LONGEST_NAME:
        return
    bracketed = _BRACKETED.search(text)
    if span := _RANGE.fullmatch((bracketed[1] if bracketed else text).strip()):
        stem, first, last = span[1] or "", span[2], int(span[3])
        if last - int(first) < MAX_RANGE:
            yield from (f"{stem}{number:0{len(first)}}" for number in range(int(first), last + 1))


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
