"""The labels of a SKOS file, as words that find one another."""

import re
from pathlib import Path

from aggregator.errors import LysbordError
from aggregator.search.analysis.text import stemming_language, words
from aggregator.search.language.things import Label
from aggregator.skos import MAX_BYTES, Wording, concepts_in
from aggregator.text_files import read_text

LONGEST_LABEL = 4  # Words.

_QUALIFIER = re.compile(r"\s*\([^()]*\)$")


def read_skos(path: Path) -> list[list[Label]]:
    """The labels of each concept that has two or more."""
    concepts = concepts_in(read_text(path, MAX_BYTES), path, facts=False)
    labelled = (list(dict.fromkeys(filter(None, map(_label, each.labels)))) for each in concepts)
    if not (useful := [labels for labels in labelled if len(labels) > 1]):
        raise LysbordError(
            f"{path} has no SKOS concept with two labels or more, so it would add nothing."
        )
    return useful


def _label(wording: Wording) -> Label | None:
    text = _QUALIFIER.sub("", wording.text.lower()[:200])
    language = stemming_language(wording.language) if wording.language else ""
    return Label(language, text) if 0 < len(words(text)) <= LONGEST_LABEL else None
