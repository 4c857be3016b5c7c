"""A place name taken apart: "Storgata 1, 8006 Bodø (Norway)" has three parts."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from aggregator.places.built_in import tables
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.spots import Candidate
from transforms.vocabulary.folding import fold

LONGEST_NAME = 300

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]?")
_DIVIDER = re.compile(r"[,;>/]|--| [-–:] ")
_POSTCODE = re.compile(r"^(?:[A-Z]{1,2}-)?\d{3} ?\d{1,2} (?=\D)")
_MOST_PARTS = 8
_BOROUGH = re.compile(r"([^-]+?)(?:-[A-ZÅÄÖØÜ].+| \d\d?e?| [A-ZØ]{1,2})")  # Berlin-Tegel, Paris 14.
_INSIDE = re.compile("(.+) (?:i|på|in) (.+)")  # Bø i Telemark.
_WITH_BOROUGHS = 100_000  # The least population of a town that has any.


class Part(NamedTuple):
    text: str
    candidates: list[Candidate]
    bracketed: bool = False
    is_division: bool = False  # It says that it is a parish or a county, so it is no street.

    @property
    def is_name(self) -> bool:
        """Not an address or a thing such as a pier, which say nothing of the other parts."""
        return bool(self.candidates) or not (
            self.text.islower() or any(map(str.isdigit, self.text))
        )


@lru_cache(maxsize=2048)  # A name is weighed in several contexts.
def parts_of(name: str, gazetteer: Gazetteer) -> list[Part]:
    parts: list[Part] = []
    for text, bracketed in list(_pieces(name))[:_MOST_PARTS]:
        if bracketed and parts and (joined := _joined(parts[-1], text, gazetteer)):
            parts[-1] = joined
        elif text.islower() and not name.islower():
            parts.append(Part(text, [], bracketed))
        else:
            parts += _looked_up(text, bracketed, gazetteer, follows=bool(parts))
    codes = {e.spot.key for part in parts for e in part.candidates if part.text != e.spot.key}
    return [part for part in parts if part.text not in codes]  # As in "Norge (NO)".


def _pieces(name: str) -> Iterator[tuple[str, bool]]:
    for number, run in enumerate(_BRACKETS.split(name)):
        for text in _DIVIDER.split(run):
            if any(map(str.isalpha, text)):
                yield _POSTCODE.sub("", text.strip()), number % 2 == 1


def _joined(before: Part, bracketed: str, gazetteer: Gazetteer) -> Part | None:
    """One part, if the brackets belong to the name or say what it is: "Halle (Saale)"."""
    text = f"{before.text} ({bracketed})"
    if (word := fold(bracketed)) in _kinds():
        return Part(text, _of_kind(before.candidates, word), before.bracketed)
    own = [each for each in gazetteer.named(text) if each.own]
    return Part(text, own, before.bracketed) if own else None


def _looked_up(text: str, bracketed: bool, gazetteer: Gazetteer, follows: bool) -> list[Part]:
    short = gazetteer.abbreviated(text) if follows else []
    # Without its full stop, "Mo" may be Missouri, but is more likely the town.
    if short and ("." in text or text.isupper()):
        return [Part(text, short, bracketed)]
    found = gazetteer.named(text) + short
    inside = None if any(each.own for each in found) else _INSIDE.fullmatch(text)
    if inside and (areas := gazetteer.named(inside[2])):
        return [*_looked_up(inside[1], bracketed, gazetteer, follows), Part(inside[2], areas, True)]
    if found:
        return [Part(text, found, bracketed)]
    if divided := _name_and_kind(text):
        name, kind = divided
        found = gazetteer.named(name) or gazetteer.named(name.removesuffix("s"))
        return [Part(text, _of_kind(found, kind), bracketed, is_division=True)]
    if borough := _BOROUGH.fullmatch(text):
        towns = (each for each in gazetteer.named(borough[1]) if each.spot.point)
        if large := [each for each in towns if each.spot.population >= _WITH_BOROUGHS]:
            return [Part(borough[1], large, bracketed), Part(text, [], bracketed)]
    return [Part(text, [], bracketed)]


def _name_and_kind(text: str) -> tuple[str, str] | None:
    """Of "Vågå kommune" or "Provincia di Trento"."""
    words = text.split()
    for kind, name in ((words[-1:], words[:-1]), (words[:2], words[2:]), (words[:1], words[1:])):
        if name and (word := fold(" ".join(kind))) in _kinds():
            return " ".join(name), word
    return None


def _of_kind(candidates: list[Candidate], word: str) -> list[Candidate]:
    return [each for each in candidates if each.spot.is_area == _kinds()[word]]


@cache
def _kinds() -> dict[str, bool]:
    """The words for kinds of place, each with whether it means a wide area."""
    listed = tables()["kinds"]
    return {fold(word): kind == "area" for kind in listed for word in listed[kind].split(",")}
