"""Terms for words as they were written, by which their variants are looked up at search time.

A term is the folded word backwards, so that the index's dictionary lists the words that *end*
alike, as compounds do. The spelling follows if it has accents: båten gives <netab:båten.
A stem is followed by its word, so that a search can tell no:ull:ulla from no:ull:ullen.
"""

import re
from functools import lru_cache
from unicodedata import normalize

from aggregator.search.analysis.text import (
    APOSTROPHES,
    MAX_WORD,
    TABLES,
    cased_words,
    stem,
    words,
    written_words,
)

UNDECLARED, ANY_NORDIC = "und", "nordic"
# Before a word, these make the terms for where it has a capital: at all, and within a sentence.
CAPITAL, INNER_CAPITAL = "~", "^"

_LETTERS = f"[^\\W\\d_{APOSTROPHES}]+"
_HYPHENS = "\\-\u2010\u2011"
_JOINER = re.compile(f"[{APOSTROPHES}{_HYPHENS}]")
_WITH_APOSTROPHES = re.compile(f"{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})+")
_WITH_HYPHENS = re.compile(f"{_LETTERS}(?:[{APOSTROPHES}{_HYPHENS}]{_LETTERS})+")
_COMMON_NOUN = re.compile(r"(?<!\S)(?:[a-zà-ÿ]{3,}|\w+(?= (?:di|del|dell\w|dei|of) ))\b")
_ACCENTS = re.compile("[\u0300-\u036f]")
_TOO_COMMON = frozenset(TABLES["too_common"].split())
_MARKERS: dict[str, list[str]] = {}
for _language, _words in TABLES["markers"].items():
    for _word in _words.split():
        _MARKERS.setdefault(_word, []).append(_language)


def folded(written: str) -> str:
    return written if written.isascii() else "".join(words(written))


def ending_term(ending: str) -> str:
    """How the terms of all words with this ending begin."""
    return f"<{folded(ending)[::-1]}"


def written_term(word: str) -> str:
    plain = folded(word)
    return f"<{plain[::-1]}:{'' if plain == word else word}"


def joined_term(word: str) -> str:
    """Finds a word only where it was written with a hyphen or an apostrophe."""
    return f"={folded(word)}"


def joined_terms(chunk: str) -> list[str]:
    return [term(word) for word in joined_words(chunk) for term in (written_term, joined_term)]


def word_of(term: str) -> str:
    backwards, _, written = term[1:].partition(":")
    return written or backwards[::-1]


def language_term(language: str) -> str:
    return f"@{language}"


def joined_words(text: str) -> list[str]:
    """Words without the hyphens and apostrophes inside them: nordnorge, hawaii."""
    text = _ACCENTS.sub("", normalize("NFC", text))
    if not _JOINER.search(text):
        return []
    runs = _WITH_APOSTROPHES.findall(text) + _WITH_HYPHENS.findall(text)
    joined = ("".join(written_words(run)) for run in runs if len(run) <= MAX_WORD)
    return list(dict.fromkeys(joined))


def written_terms(chunk: str, language: str = "") -> list[str]:
    """The terms for a run of text without spaces, which begins with INNER_CAPITAL if it has one.

    A word such as "och" tells its language. With `language`, the stems are among the terms.
    """
    is_plain = chunk.isascii() and chunk.removeprefix(INNER_CAPITAL).isalpha()
    terms = [] if is_plain else joined_terms(chunk)
    marks = (CAPITAL, INNER_CAPITAL) if chunk.startswith(INNER_CAPITAL) else (CAPITAL,)
    for cased in cased_words(chunk):
        word = cased.replace("İ", "I").lower()  # Its dot would become a sign of its own.
        if not (1 < len(word) <= MAX_WORD and word.isalpha()):
            continue
        if word in _MARKERS:
            terms += map(language_term, _MARKERS[word])
        elif word not in _TOO_COMMON:
            terms.append(written_term(word))
            if root := stem(folded(word), language):
                terms.append(f"{root}:{word}")
            if cased[0].isupper():
                terms += [mark + word for mark in marks]
    return terms


@lru_cache(maxsize=4_000)
def place_terms(name: str) -> str:
    """The terms for what a place is, in "Borgund kyrkje" or "Chiesa di San Zeno"."""
    if name.islower() or " " not in name:
        return ""
    return " ".join(term for word in _COMMON_NOUN.findall(name) for term in written_terms(word))
