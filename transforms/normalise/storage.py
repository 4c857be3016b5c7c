"""Field 17: finding where a picture is kept, in fields that are otherwise public."""

import re

from transforms.normalise.findings import Attributes, Findings, Reader
from transforms.normalise.lexicon import Lexicon

_NUMBER = re.compile(r"\W{0,3}(?:n[or]\W+)?\w?\d")
_CONTAINER = re.compile(r"([^\W\d]+) \d+[a-z]?")
_LABEL = re.compile(r"([^\d:\n]{4,24}): ")


def before_storage(text: str, lexicon: Lexicon) -> str | None:
    """The "Lund papers" of "Lund papers, Box 12". None if no numbered container is named."""
    for cue in lexicon.vocabulary.mentions("cue", text[:500]):
        if cue.concept == "storage" and _NUMBER.match(text, cue.end):
            return text[: cue.start].rstrip(" ,;:.(-")
    return None


def is_storage(text: str, lexicon: Lexicon) -> bool:
    """ "Box 3, Folder 12" is a place on a shelf. With "Item 4" after it, it is a number too."""
    return " " in text and all(
        (match := _CONTAINER.fullmatch(part))
        and lexicon.vocabulary.by_term("cue", match[1]) == "storage"
        for part in text.split(", ")
    )


def prose(slot: str) -> Reader:
    """Systems that flatten their fields label them: "Shelf location: Vault B"."""

    def read(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
        label = _LABEL.match(text)
        if not (label and lexicon.vocabulary.by_term("private_label", label[1])):
            return [(slot, text)] if text else []
        line, _break, rest = text.partition("\n")
        return [("location", line[label.end() :]), *([(slot, rest)] if rest else [])]

    return read
