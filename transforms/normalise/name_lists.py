"""Several people in one value. A list is split only where each part is a whole name."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from transforms.normalise.lexicon import Lexicon
from transforms.normalise.names import LONGEST_NAME, is_organisation, parse_name, role_named
from transforms.vocabulary.folding import fold, words

_AND = re.compile(
    r",? (?:&|/|and|og|och|und|ja|en|et|e|or|eller|oder) | ?[|;] ?|(?<=-\d{4}), (?=[^\W\d]+, )"
)
# Most values: "Ada Lund" and "Lund, Ada Marie, 1870-1950".
_ONE_NAME = re.compile(r"\S*(?: \S+)?|[^\W\d]+, [^\W\d]+(?: [^\W\d]+\.?)?(?:, [\d-]+\.?)?")
_OR = re.compile(r" (?:or|eller|oder) ")
_COMMA = re.compile(r", ?(?![^()]{0,60}\))")
_AFTER_BRACKET = re.compile(r"(?<=\)), (?=[^\W\d])")
_NUMBER = re.compile(r"(?:^|(?<=[\s,]))(?:[Nn]r\.? ?)?\d\d?[.):] ")
_NAME_WORD = re.compile(r"[^\W\d][^\s\d()\[\]:]*")
_PARTICLE = re.compile(r"a[fv]|d[aeiu]|del|della|de[nr]|l[ae]|te[nr]|v[ao]n|zu", re.IGNORECASE)
_MOST_WORDS = 4
_LONGEST_LIST = 5_000


def split_names(text: str, lexicon: Lexicon, several: bool = False) -> list[str]:
    """Each name in a list or a caption. `several`: the field's own name is a plural."""
    if len(text) > _LONGEST_LIST or _ONE_NAME.fullmatch(text):
        return [text]
    return (
        _numbered(text, lexicon)
        or _by_position(text, lexicon)
        or _by_brackets(text, lexicon)
        or _listed(text, lexicon, several)
        or [text]
    )


def are_alternatives(text: str) -> bool:
    return bool(_OR.search(text))


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@cache
def _forenames() -> frozenset[str]:
    return frozenset(words(_table()["forenames"]))


@cache
def _position() -> re.Pattern[str]:
    """Words such as "2. rekke fra venstre:". Without a colon, only at the start."""
    word = "|".join(sorted(_table()["positions"].split(), key=len, reverse=True))
    phrase = rf"(?:\d\.? )?(?:(?:{word})\b[ .,(-]{{0,2}}(?:\d\b ?)?){{1,8}}"
    unlabelled = "|".join(map(re.escape, _table()["directions"]))
    return re.compile(rf"(?<![^\s(])\(?{phrase}\)?:|^(?:{unlabelled})\.?,? ", re.IGNORECASE)


def _numbered(text: str, lexicon: Lexicon) -> list[str]:
    """The names in "1. Ada Lund 2. Per Vik", or none if the numbers may be anything else."""
    opening, *rest = _NUMBER.split(text)
    if len(rest) < 2 or _position().sub("", opening).strip():
        return []
    names = list(map(_trimmed, rest))
    sure = all(lexicon.is_unknown(n) or (n[:1].isupper() and ":" not in n) for n in names)
    return names if sure else []


def _by_position(text: str, lexicon: Lexicon) -> list[str]:
    """The names in "Bak f.v.: Ada Lund, ukjent. Foran: Per Vik", without where they stand."""
    rows = _position().split(text)
    if len(rows) < 2:
        return []
    names: list[str] = []
    for row in filter(None, map(_trimmed, rows)):
        listed = [_trimmed(name) for piece in _AND.split(row) for name in _COMMA.split(piece)]
        # "Lund, Ada" and "Ada og Per Lund" are left as they stand.
        sure = all(" " in n or not n[:1].isupper() or lexicon.is_unknown(n) for n in listed)
        names += filter(None, listed) if sure else [row]
    return names


def _trimmed(text: str) -> str:
    text = text.strip(" ,")
    is_initial = len(text.rpartition(" ")[2]) < 4
    return text if is_initial else text.removesuffix(".")


def _by_brackets(text: str, lexicon: Lexicon) -> list[str]:
    """A role or life dates end a name: "Lund, Ada (fotograf), Vik & Co. (utgiver)"."""
    pieces = _AFTER_BRACKET.split(text)
    if len(pieces) < 2:
        return []
    names = [parse_name(piece, lexicon, dated=True) for piece in pieces]
    *ended, last = [bool(name.role or name.born or name.died) for name in names]
    whole = last if text.endswith(")") else "," in pieces[-1] and _is_person(pieces[-1], lexicon)
    return pieces if all(ended) and whole else []


def _listed(text: str, lexicon: Lexicon, several: bool) -> list[str]:
    """Reads "Lund, Ada & Vik, Per", "Lund, Ada, Vik, Per" and "Ada Lund, Per Vik and Ola Nord"."""
    pieces = _AND.split(text)
    if len(pieces) == 1:
        names = _comma_list(text, lexicon)
        is_list = text.count(",") > 1 or (names and _are_two(names[0], names[1], several))
        return names if is_list else []
    if " / " in text and not all("," in piece for piece in pieces):
        return []  # A credit: "Ada Lund / Vardvik Kystlag".
    names = []
    for piece in pieces:
        listed = _comma_list(piece, lexicon) if "," in piece else []
        if not (listed or _is_person(piece, lexicon) or (names and lexicon.is_unknown(piece))):
            return []
        names += listed or [piece]
    # Only a first name is inverted alone. "Gard og Slekt, Odd Lund" is a society and its author.
    first, last = (parse_name(names[at], lexicon, dated=True).text for at in (0, -1))
    return [] if "," in last and "," not in first else names


def _are_two(first: str, second: str, several: bool) -> bool:
    """ "Ada Lund, Per Vik" has the shape of "Bakke Lund, Kari Anne", so the forenames decide."""
    last = fold(second.rpartition(" ")[2])
    open_as_forenames = all(fold(each.split()[0]) in _forenames() for each in (first, second))
    signs = (several, open_as_forenames, last not in _forenames())
    return len(last) > 1 and sum(signs) >= 2


def _is_person(text: str, lexicon: Lexicon) -> bool:
    if len(text) > LONGEST_NAME:
        return False
    name = parse_name(text, lexicon, dated=True).text
    parts = name.split(", ")
    whole = len(parts) == 2 or (len(parts) == 1 and len(_own_words(name)) > 1)
    return whole and all(_is_name_part(part, lexicon) for part in parts)


def _comma_list(text: str, lexicon: Lexicon) -> list[str]:
    """Two or more names with only commas between them."""
    parts = [part.strip() for part in text.split(",")]
    named = [part for part in parts if not lexicon.is_unknown(part)] if len(parts) > 2 else parts
    if len(named) < 2:
        return []
    spoken = all(len(_own_words(part)) > 1 and not part.endswith(".") for part in named)
    surnames, forenames = parts[::2], parts[1::2]
    inverted = len(parts) > 2 and not len(parts) % 2 and named == parts
    if not (spoken or (inverted and all(len(_own_words(each)) == 1 for each in surnames))):
        return []
    if not all(_is_name_part(part, lexicon) for part in named):
        return []
    return parts if spoken else [", ".join(pair) for pair in zip(surnames, forenames, strict=True)]


def _own_words(text: str) -> list[str]:
    return [word for word in text.split() if not _PARTICLE.fullmatch(word)]


def _is_name_part(text: str, lexicon: Lexicon) -> bool:
    spoken = _own_words(text)
    return (
        0 < len(spoken) <= _MOST_WORDS
        and all(_NAME_WORD.fullmatch(word) and not word[0].islower() for word in spoken)
        and lexicon.word(text) not in ("suffix", "title", "doubt", "unknown")
        and lexicon.place_word(text) != "address"
        and not role_named(text, lexicon)
        and not is_organisation(text, lexicon)
    )
