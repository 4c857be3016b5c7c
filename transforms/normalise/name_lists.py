"""Several people in one value. A list is split only where each part is a whole personal name."""

import re

from transforms.normalise.lexicon import Lexicon
from transforms.normalise.names import LONGEST_NAME, is_organisation, parse_name, role_named

_AND = re.compile(
    r",? (?:&|/|and|og|och|und|ja|en|et|or|eller|oder) | ?\| ?|(?<=-\d{4}), (?=[^\W\d]+, )"
)
_OR = re.compile(r" (?:or|eller|oder) ")
_DIGIT = re.compile(r"\d")
_NAME_WORD = re.compile(r"[^\W\d][^\s\d()\[\]:]*")
_PARTICLE = re.compile(r"a[fv]|d[aeiu]|del|della|de[nr]|l[ae]|te[nr]|v[ao]n|zu", re.IGNORECASE)
_MOST_WORDS = 4


def split_names(text: str, lexicon: Lexicon) -> list[str]:
    """Reads "Lund, Ada & Vik, Per", "Lund, Ada, Vik, Per" and "Ada Lund, Per Vik and Ola Nord"."""
    pieces = _AND.split(text)
    # A list with only commas between its names has at least two, and no life dates.
    one_name = len(pieces) == 1 and (text.count(",") < 2 or _DIGIT.search(text))
    if one_name or len(text) > LONGEST_NAME * 3:
        return [text]
    if " / " in text and not all("," in piece for piece in pieces):
        return [text]  # A credit: "Ada Lund / Vardvik Kystlag".
    names: list[str] = []
    for piece in pieces:
        listed = _comma_list(piece, lexicon, fewest=3 if len(pieces) == 1 else 2)
        if not (listed or _is_person(piece, lexicon)):
            return [text]
        names += listed or [piece]
    # Only a first name is inverted alone. "Gard og Slekt, Odd Lund" is a society and its author.
    first, last = (parse_name(names[at], lexicon, dated=True).text for at in (0, -1))
    return [text] if "," in last and "," not in first else names


def are_alternatives(text: str) -> bool:
    return bool(_OR.search(text))


def _is_person(text: str, lexicon: Lexicon) -> bool:
    name = parse_name(text, lexicon, dated=True).text
    parts = name.split(", ")
    whole = len(parts) == 2 or (len(parts) == 1 and len(_own_words(name)) > 1)
    return whole and all(_is_name_part(part, lexicon) for part in parts)


def _comma_list(text: str, lexicon: Lexicon, fewest: int) -> list[str]:
    parts = [part.strip() for part in text.split(",")]
    if len(parts) < fewest or not all(_is_name_part(part, lexicon) for part in parts):
        return []
    if all(len(_own_words(part)) > 1 and not part.endswith(".") for part in parts):
        return parts
    surnames, forenames = parts[::2], parts[1::2]
    if len(parts) % 2 or any(len(_own_words(surname)) > 1 for surname in surnames):
        return []
    return [", ".join(pair) for pair in zip(surnames, forenames, strict=True)]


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
