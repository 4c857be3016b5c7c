"""Field 17: finding where a picture is kept, in fields that are otherwise public."""

import re

from transforms.normalise.findings import Attributes, Finding, Findings, Reader
from transforms.normalise.lexicon import Lexicon
from transforms.profile.model import AdminNote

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
        if ": " not in text:
            if text[-1:].isdigit() and is_storage(text, lexicon):
                return [("location", text)]
            return [(slot, text)] if text else []
        public: list[str] = []
        private: list[Finding] = []
        lines = text.split("\n")
        for at, line in enumerate(lines):
            kind, rest = _private_label(line, lexicon)
            if kind == "staff":  # Nothing tells where such a note ends.
                private.append(("admin_notes", AdminNote("\n".join(lines[at:]))))
                break
            if kind:
                private.append(("location", rest))
            else:
                public.append(line)
        return [*private, (slot, "\n".join(public))] if public else private

    return read


def _private_label(line: str, lexicon: Lexicon) -> tuple[str | None, str]:
    """The kind of label that makes a paragraph private, if any, and what follows the label."""
    if not (label := _LABEL.match(line)):
        return None, line
    kind, rest = lexicon.vocabulary.by_term("private_label", label[1]), line[label.end() :]
    return None if kind == "place" and before_storage(rest, lexicon) is None else kind, rest
