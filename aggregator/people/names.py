"""Which names may be one person's. This only ranks proposals, and never joins anyone."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, Self

from transforms.vocabulary.folding import words

# Why two names may be one person's, the surest first.
LIKENESSES = ("same_name", "other_spelling", "initials", "name_within", "surname_alone")

_YEAR = re.compile("(?<![0-9])[12][0-9]{3}(?![0-9])")
_LIFE = re.compile("([0-9]{4})?-([0-9]{4})?")
_BRACKETS = re.compile(r"\([^()]*\)")
_SOUNDS = {"ph": "f", "th": "t", "ch": "k", "c": "k", "q": "k", "w": "v", "z": "s", "y": "i"}
_SOUNDS |= {"ae": "a", "oe": "o", "ue": "u", "son": "sen"}
_LETTERS = re.compile("|".join(_SOUNDS))
_DOUBLE = re.compile(r"([a-z])\1+")
_LONG_ENOUGH_FOR_A_SLIP = 10  # Letters.


class Life(NamedTuple):
    """Years of birth and death, each of which may be empty."""

    born: str = ""
    died: str = ""

    def __str__(self) -> str:
        return f"{self.born}-{self.died}"

    @classmethod
    def read(cls, text: str) -> Self | None:
        years = _LIFE.fullmatch(text)
        return cls(years[1] or "", years[2] or "") if years else None

    @classmethod
    def of(cls, born: str | None, died: str | None) -> Self:
        """From dates in any form."""
        years = (_YEAR.search(day or "") for day in (born, died))
        return cls(*(year[0] if year else "" for year in years))

    def fits(self, fuller: "Life") -> bool:
        return self.born in ("", fuller.born) and self.died in ("", fuller.died)

    def allows(self, other: "Life") -> bool:
        """Whether they could be one person's. Sources often differ by a year."""
        pairs = zip(self, other, strict=True)
        return all(abs(int(own) - int(theirs)) <= 1 for own, theirs in pairs if own and theirs)


@lru_cache(maxsize=4_000)
def spoken(name: str) -> tuple[str, ...]:
    """Its words, with the family name last."""
    family, comma, given = _BRACKETS.sub(" ", name).partition(",")
    return tuple(words(f"{given.partition(',')[0]} {family}" if comma else family))


def blocks_of(name: Sequence[str]) -> set[str]:
    """Keys of which two names that are alike have one in common, so that few need be compared."""
    sounds = [_sound(word) for word in name]
    if len(sounds) < 2:
        return set(sounds)
    pairs = {" ".join(sorted(pair)) for pair in pairwise(sounds)}
    return {sounds[-1], *(f"{sounds[0]} {sounds[n][:2]}." for n in (1, -1)), *pairs}


def likeness(one: Sequence[str], other: Sequence[str]) -> str | None:
    """One of LIKENESSES, if any holds."""
    if sorted(one) == sorted(other):
        return "same_name"
    if [w for w in one if not w.isalpha()] != [w for w in other if not w.isalpha()]:
        return None  # "Studio 1" is not "Studio 2".
    few, many = sorted(([_sound(w) for w in name] for name in (one, other)), key=len)
    if not few:
        return None
    if len(few) == 1 < len(many):
        return "surname_alone" if few[0] == many[-1] else None
    if sorted(few) == sorted(many):
        return "other_spelling"
    if few[-1] == many[-1] and _abridge(few[:-1], many[:-1]):
        return "initials"
    if _differ_by_a_slip("".join(few), "".join(many)):
        return "other_spelling"
    # What follows a name is often the holder, and what goes before it a word such as Atelier.
    return "name_within" if few in (many[: len(few)], many[1:]) else None


@lru_cache(maxsize=20_000)
def _sound(word: str) -> str:
    """The same for Christophersen and Kristoffersson."""
    return _DOUBLE.sub(r"\1", _LETTERS.sub(lambda found: _SOUNDS[found[0]], word))


def _abridge(few: list[str], many: list[str]) -> bool:
    """Whether the given names agree, with some shortened, as Joh., and some left out."""

    def agree(one: str, other: str) -> bool:
        short, long = sorted((one, other), key=len)
        return short == long or (len(short) <= 3 and long.startswith(short))

    rest = iter(many)
    begins = agree(few[0], many[0]) or (len(few[0]) > 2 and few[0] in many)
    return begins and all(any(agree(one, other) for other in rest) for one in few)


def _differ_by_a_slip(one: str, other: str) -> bool:
    """A letter added, or two swapped. Not a changed one: Kari is not Karl."""
    short, long = sorted((one, other), key=len)
    if len(long) < _LONG_ENOUGH_FOR_A_SLIP or len(long) - len(short) > 1:
        return False
    at = next((n for n, letter in enumerate(short) if letter != long[n]), len(short))
    swapped = long[:at] + long[at : at + 2][::-1] + long[at + 2 :]
    return short in (long[:at] + long[at + 1 :], swapped)
