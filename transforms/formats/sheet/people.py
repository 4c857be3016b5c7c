"""The people in a group picture, as a caption lists them: "Bak f.v.: Ada Lund, ukjent, Per Vik"."""

import re
from functools import cache

from transforms.formats.sheet.tables import fold, table, word_set, words

_LONGEST = 5_000
_NAME_WORD = re.compile(r"[^\W\d][\w.'’-]*")
_YEARS = re.compile(r" \([^()]{0,20}\d{4}[^()]{0,20}\)$")
_AFTER_YEARS = re.compile(r"(?<=\d{4}\)), (?=[^(),]{3,60}(?:, [^(),]{1,40})? \([^()]{0,9}\d{4})")
_NUMBER = re.compile(r"(?:^|(?<=[\s,]))(?:[Nn]r\.? ?)?\d\d?[.):] ")
_COMMA = re.compile(r", ?(?![^()]{0,60}\))")


@cache
def _conjunction() -> re.Pattern[str]:
    return re.compile(rf",? (?:{'|'.join(table('words')['conjunctions'])}) ")


@cache
def _position() -> re.Pattern[str]:
    """Words such as "2. rekke fra venstre:". Without a colon, only at the start."""
    word = "|".join(map(re.escape, sorted(table("words")["positions"], key=len, reverse=True)))
    phrase = rf"(?:\d\.? )?(?:(?:{word})\b[ .,(-]{{0,2}}(?:\d\b ?)?){{1,8}}"
    unlabelled = "|".join(map(re.escape, table("words")["directions"]))
    return re.compile(rf"(?<![^\s(])\(?{phrase}\)?:|^(?:{unlabelled})\.?,? ", re.IGNORECASE)


def people(text: str, several: bool) -> list[str]:
    """Each person's name, without the words that tell where they stand.

    "Ada Lund, Per Vik" is cut only if `several` are expected, as "Bakke Lund, Kari Anne" is one.
    """
    if len(text) > _LONGEST:
        return [text]
    if " " not in text or ("," in text and text.count(" ") == 1 and ":" not in text):
        return [text]  # Most names.
    if numbered := _numbered(text):
        return numbered
    if len(rows := _position().split(text)) > 1:
        return [name for row in rows for name in _in_a_row(_trimmed(row))]
    names = _listed(text)
    inverted = len(names) == 2 and "," in text and (not several or _ends_as_forenames(text))
    if all(map(_is_full_name, names)) and not inverted:
        return names
    named = [name for name in names if not _is_nobody(name)]
    if 1 < len(named) < len(names) and all(map(_is_full_name, named)):
        return names
    return with_life_dates(text)


def with_life_dates(text: str) -> list[str]:
    """ "Ada Lund (1880-1950), Per Vik (1885-1960)" is two people."""
    return _AFTER_YEARS.split(text) if ")," in text else [text]


def asks_for_several(header: str) -> bool:
    return not word_set("several_people").isdisjoint(words(header))


def _numbered(text: str) -> list[str]:
    """The names in "1. Ada Lund 2. Per Vik", or none if the numbers may be anything else."""
    opening, *rest = _NUMBER.split(text)
    names = list(map(_trimmed, rest))
    if len(names) < 2 or _position().sub("", opening).strip():
        return []
    return names if all(_is_nobody(n) or (n[:1].isupper() and ":" not in n) for n in names) else []


def _ends_as_forenames(text: str) -> bool:
    last = fold(_YEARS.sub("", text).rpartition(" ")[2])
    return len(last) < 2 or last in word_set("second_forenames")


def _listed(text: str) -> list[str]:
    return [name.strip() for part in _conjunction().split(text) for name in _COMMA.split(part)]


def _in_a_row(text: str) -> list[str]:
    """Names in speaking order. "Lund, Ada" and "Ada og Per Lund" are left as they stand."""
    names = [_trimmed(name) for name in _listed(text)]
    sure = all(" " in name or not name[:1].isupper() or _is_nobody(name) for name in names)
    return list(filter(None, names if sure else [text]))


def _is_nobody(name: str) -> bool:
    return fold(name) in word_set("nobody")


def _trimmed(text: str) -> str:
    text = text.strip(" ,")
    is_initial = len(text.rpartition(" ")[2]) < 4
    return text if is_initial else text.removesuffix(".")


def _is_full_name(text: str) -> bool:
    spoken = _YEARS.sub("", text).split(" ")
    return 1 < len(spoken) < 5 and all(_NAME_WORD.fullmatch(w) and w.istitle() for w in spoken)
