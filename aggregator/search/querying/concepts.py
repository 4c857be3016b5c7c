"""The concepts that typed words name, so that "plakat" finds what was catalogued as "affisch"."""

from collections import defaultdict

from aggregator.search.analysis.text import words
from aggregator.search.querying.syntax import Term
from transforms.vocabulary import Vocabulary

Named = set[tuple[str, str]]  # Kinds and concepts.

LONGEST_NAME = 4  # Words.

_KINDS = ("work_type", "technique", "support", "colour")
_PLURALS = ("s", "es", "r", "er", "ar", "or", "ene")
_SHORTEST = 4  # Of a stem, or of what is typed before a *.


class ConceptWords:
    """Finds concepts by whole names: "white" must not find all that is black and white."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._by_name: defaultdict[str, Named] = defaultdict(set)
        for kind in _KINDS:
            narrower = defaultdict(set)
            for concept in vocabulary.concepts(kind):
                for above in (concept, *vocabulary.broader(kind, concept)):
                    narrower[above].add((kind, concept))
            for name, concept in vocabulary.wordings(kind).items():
                self._by_name[name] |= narrower[concept]
        self._pictures = self._by_name.get("image", set())

    def is_medium(self, subject: str) -> bool:
        """Whether a subject says what a picture is, as "Aerial photographs" does."""
        name = tuple(words(subject.partition("(")[0]))
        named = self.named(Term(subject, name)) | self.named(Term(subject, name[-1:]))
        return any(kind == "technique" for kind, _ in named) or bool(named & self._pictures)

    def named(self, typed: Term) -> Named:
        """The concepts of this name, and those below them: a lantern slide is a slide."""
        name = " ".join(typed.words)
        if typed.prefix:
            names = [n for n in self._by_name if n.startswith(name) and len(name) >= _SHORTEST]
        elif typed.quoted or name in self._by_name:
            names = [name]
        else:
            names = [s for ending in _PLURALS if len(s := name.removesuffix(ending)) >= _SHORTEST]
        return {each for name in names for each in self._by_name.get(name, ())}
