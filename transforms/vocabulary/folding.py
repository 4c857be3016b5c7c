"""Wordings are compared without case, accents or punctuation."""

import re
import unicodedata
from functools import lru_cache

WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f\u02b9-\u02bf\ufe20-\ufe2f]")
_LETTERS = str.maketrans(
    {"ø": "o", "æ": "ae", "œ": "oe", "ð": "d", "đ": "d", "þ": "th", "ł": "l", "ı": "i", "ŋ": "n"}
)
_ASCII_WORDS = bytes(ord(c.lower() if c.isalnum() else " ") for c in map(chr, range(128))) * 2


def words(text: str) -> list[str]:
    if text.isascii():
        return text.encode().translate(_ASCII_WORDS).decode().split()  # Far quicker than WORD.
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", text)).casefold()
    return WORD.findall(plain.translate(_LETTERS))


@lru_cache(maxsize=256)  # One value is looked up in several lists in a row.
def fold(text: str) -> str:
    return " ".join(words(text))
