"""The built-in vocabulary of things that pictures show, in seven languages."""

from collections import defaultdict
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from aggregator.search.analysis.text import words


class Label(NamedTuple):
    language: str  # As analysis/languages.toml codes it; empty for any other.
    text: str  # In lower case.


def key_of(text: str) -> str:
    return " ".join(words(text))


@cache
def _by_key() -> dict[str, list[tuple[Label, list[Label]]]]:
    text = files(__package__).joinpath("things.tsv").read_text("utf-8")
    languages, *rows = (line.split("\t") for line in text.splitlines() if line[:1] != "#")
    found = defaultdict(list)
    for row in rows:
        cells = zip(languages, row, strict=True)
        listed = [(code, word) for code, cell in cells for word in cell.lower().split(", ")]
        labels = [Label(code, word) for code, word in listed if not word.endswith("?")]
        for code, word in listed:
            found[key_of(word)].append((Label(code, word.removesuffix("?")), labels))
    return dict(found)


def labels_like(text: str) -> list[Label]:
    """The labels that have these words, with or without their accents."""
    return [label for label, _ in _by_key().get(key_of(text), ())]


def same_thing(label: Label) -> list[Label]:
    """All labels of the things that have this one, in its language."""
    entries = _by_key().get(key_of(label.text), ())
    return [other for own, labels in entries if own == label for other in labels]
