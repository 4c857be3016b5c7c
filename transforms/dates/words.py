"""The word tables, one file a language, and the tokens that their words stand for."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple


class Token(NamedTuple):
    """`kind` is one character, so that the grammar can be patterns over a string of kinds.

    Y year                 n small number        r Roman number        D date in figures
    M month                S season              K century             E decade
    W decade of a century  P part (value of per) F fraction ("half")   C "century"
    T suffix ("-tallet")   A prefix ("anni")     H "turn of"           ~ ? circa, doubt
    < > before, after      f "from"              - / range             , ; & list
    U unknown              Z open end            B aside ("bulk")      I "i.e."
    G "AD"                 _ filler              x any other word      ! never in a date
    w "week"
    """

    kind: str
    value: int = 0
    per: int = 0  # For P and F, the number of parts. For n, the number of digits written.
    month: int = 0
    day: int = 0


Phrase = tuple[str, ...]

ACQUIRED = Token("B", 1)  # An aside whose date is never the picture's, even where it stands alone.
# The value of any other word that is no name: the "SM" of an inventory number, or in small letters.
LETTER_CODE, SMALL_WORD = 1, 2

_MEANINGS = {
    "filler": Token("_"),
    "circa": Token("~"),
    "doubt": Token("?"),
    "before": Token("<"),
    "after": Token(">"),
    "from": Token("f"),
    "to": Token("-"),
    "and": Token("&"),
    "season": Token("S"),
    "early": Token("P", 1, 3),
    "middle": Token("P", 2, 3),
    "late": Token("P", 3, 3),
    "first_half": Token("P", 1, 2),
    "second_half": Token("P", 2, 2),
    "half": Token("F", per=2),
    "third": Token("F", per=3),
    "quarter": Token("F", per=4),
    "tenth": Token("F", per=10),
    "period_suffix": Token("T"),
    "decade_suffix": Token("T", 10),
    "decade_prefix": Token("A"),
    "century": Token("C"),
    "turn": Token("H"),
    "unknown": Token("U"),
    "present": Token("Z"),
    "aside": Token("B"),
    "acquired": ACQUIRED,
    "week": Token("w"),
    "correction": Token("I"),
    "common_era": Token("G"),
    "never": Token("!"),
}
_NUMBERED = {"months": "M", "numbers": "n", "decades": "W", "centuries": "K"}
_ACCENTS = re.compile("[\u0300-\u036f\u00ad\u200b-\u200f\ufeff]")
_PIECES = re.compile(r"[^\W\d_]+|[/-]")


class Lexicon(NamedTuple):
    meanings: dict[Phrase, tuple[Token, ...]]  # The likeliest first.
    longest: dict[str, int]  # By first word, the length of the longest phrase.
    ordinal_suffixes: frozenset[str]


def fold(text: str) -> str:
    """Without accents. "ø" stays, or Norwegian "før" would be English "for"."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFKD", text)))


@cache
def _tables() -> dict[str, dict[str, Any]]:
    paths = sorted(Path(__file__).with_name("languages").glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}


@lru_cache(maxsize=256)
def convention(language: str | None) -> tuple[str | None, bool | None]:
    """The table for a language code, and whether it writes the month before the day."""
    code = (language or "").strip().lower().replace("_", "-")
    primary, _, region = code.partition("-")
    for name, table in _tables().items():
        if primary in table["codes"]:
            month_first = table.get("month_first", False)
            return name, month_first and region not in table.get("day_first_regions", ())
    return None, None


@cache
def lexicon(preferred: str | None) -> Lexicon:
    """The words of every language, those of the preferred one first and then English.

    So "jul" is Christmas in Norwegian, and July where no language is given.
    """
    meanings: dict[Phrase, tuple[Token, ...]] = {}
    for name in sorted(_tables(), key=lambda name: (name != preferred, name != "en")):
        for phrase, token in _entries(name):
            if token not in meanings.setdefault(phrase, ()):
                meanings[phrase] += (token,)
    longest: dict[str, int] = {}
    for phrase in meanings:
        longest[phrase[0]] = max(longest.get(phrase[0], 0), len(phrase))
    suffixes = (phrase[0] for t in _tables().values() for phrase in _phrases(t["ordinal_suffix"]))
    return Lexicon(meanings, longest, frozenset(suffixes))


@cache
def _entries(name: str) -> list[tuple[Phrase, Token]]:
    table = _tables()[name]
    listed = [(words, _MEANINGS[meaning]) for meaning, words in table["words"].items()]
    for section, kind in _NUMBERED.items():
        listed += [(words, Token(kind, int(n))) for n, words in table.get(section, {}).items()]
    return [(phrase, token) for words, token in listed for phrase in _phrases(words)]


def _phrases(words: str) -> list[Phrase]:
    return [tuple(_PIECES.findall(fold(entry).casefold())) for entry in words.split(",")]
