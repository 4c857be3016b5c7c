"""Other spellings of a word: Bokmål, Nynorsk and older ones, and British and American."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from aggregator.search.language.grammar import Grammar

_TABLES = tomllib.loads(files(__package__).joinpath("spellings.toml").read_text("utf-8"))
_SHORTEST = 4  # Below this, a changed letter mostly gives another word.
_LONG = 6  # Letters enough for two changes.
_MOST_SPELLINGS = 20


@cache
def _groups(language: str) -> dict[str, set[str]]:
    groups: dict[str, set[str]] = {}
    for group in _TABLES["same"].get(language, "").split(","):
        for word in group.split():
            groups.setdefault(word, set()).update(set(group.split()) - {word})
    return groups


@cache
def _rules(language: str, older: bool) -> list[tuple[re.Pattern[str], str]]:
    rules = []
    for before, modern, old, after in _TABLES["older"].get(language, []):
        source, target = (modern, old) if older else (old, modern)
        behind = f"(?<={before})" if before else ""
        rules.append((re.compile(f"{behind}{source}(?={after})"), target))
    return rules


def listed_spellings(word: str, language: str) -> set[str]:
    """The lemmas that the tables give as the same word."""
    found = set(_groups(language).get(word, ()))
    if language == "en" and word not in _TABLES["other_meanings"].split():
        from breame.spelling import get_american_spelling, get_british_spelling

        found |= {get_american_spelling(word), get_british_spelling(word)}
    return {each for each in found if each != word and each.isalpha()}


def other_endings(word: str, grammar: Grammar) -> set[str]:
    """Lemmas that differ by a regular suffix: menighet and menigheit, fisker and fiskar."""
    found = set()
    for group in _TABLES["suffixes"].get(grammar.code, []):
        for suffix in group:
            if word.endswith(suffix) and len(stem := word.removesuffix(suffix)) >= _SHORTEST:
                found |= {stem + other for other in group if grammar.lemmas(stem + other)}
    return found - {word}


def older_spellings(word: str, grammar: Grammar) -> list[str]:
    """How a word may once have been written. None is a word today, which would mean another."""
    found = _respelt(word, _rules(grammar.code, older=True))
    return [each for each in found if not grammar.lemmas(each) and not grammar.is_name(each)]


def modern_spellings(word: str, grammar: Grammar) -> list[str]:
    """The words of today that an unknown one may be an older spelling of."""
    if grammar.lemmas(word) or grammar.is_name(word):
        return []
    return list(filter(grammar.lemmas, _respelt(word, _rules(grammar.code, older=False))))


def _respelt(word: str, rules: list[tuple[re.Pattern[str], str]]) -> list[str]:
    """With one change, then with two."""
    if len(word) < _SHORTEST:
        return []
    once = list(_changed_once(word, rules))
    changeable = once if len(word) >= _LONG else ()
    twice = (again for each in changeable for again in _changed_once(each, rules))
    return [each for each in dict.fromkeys([*once, *twice]) if each != word][:_MOST_SPELLINGS]


def _changed_once(word: str, rules: list[tuple[re.Pattern[str], str]]) -> Iterator[str]:
    for pattern, target in rules:
        for place in pattern.finditer(word):
            yield word[: place.start()] + target + word[place.end() :]
