"""Looking up concepts by wording, and wordings by concept."""

from functools import lru_cache

import msgspec

from transforms.vocabulary.folding import WORD, fold

LONGEST_TERM = 120
_ENDINGS = ("s", "e", "n", "r", "t", "es", "er", "ar", "or", "en", "et", "ene")
_SHORTEST_STEM = 4
_LONGEST_COMPOUND = 40
# Lists that are only looked up whole. Their "posters" must not stop that word's inflection.
_NEVER_MENTIONED = (
    *("place_word", "place_label", "rights_cue", "date_opening", "private_label", "value_word"),
)
_NORWEGIAN = ("no", "nn")


class Concept(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    labels: dict[str, str] = {}
    terms: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()  # Too short to trust, except as a field's whole value.
    broader: str | None = None
    rank: int | None = None  # Of several work types, the highest is used.


class Mention(msgspec.Struct, frozen=True, gc=False):
    """A concept named by `text[start:end]`."""

    concept: str
    start: int
    end: int


class Vocabulary:
    def __init__(
        self, concepts: dict[str, dict[str, Concept]], wordings: dict[str, dict[str, str]]
    ) -> None:
        self._concepts = concepts
        self._wordings = wordings
        self._codes = {
            kind: {fold(code): name for name, entry in entries.items() for code in entry.codes}
            for kind, entries in concepts.items()
        }
        # The first word of each wording, with the most words that can follow it.
        self._openings: dict[str, dict[str, int]] = {kind: {} for kind in wordings}
        for kind, known in wordings.items():
            if kind in _NEVER_MENTIONED:
                continue
            openings = self._openings[kind]
            for wording in known:
                first = wording.partition(" ")[0]
                openings[first] = max(openings.get(first, 0), wording.count(" "))
        self._material_words = {
            word
            for kind in ("technique", "support", "colour", "work_type")
            for wording in wordings[kind]
            for word in wording.split()
        }
        self._stems = lru_cache(maxsize=8192)(self._split)
        self._tokens = lru_cache(maxsize=256)(self._tokenise)

    def concepts(self, kind: str) -> tuple[str, ...]:
        return tuple(self._concepts.get(kind, ()))

    def has(self, kind: str, concept: str) -> bool:
        return concept in self._concepts.get(kind, ())

    def labels(self, kind: str, concept: str) -> dict[str, str]:
        return dict(self._entry(kind, concept).labels)

    def label(self, kind: str, concept: str, language: str | None = None) -> str:
        """In that language, else in English, else the concept's own name."""
        labels = self._entry(kind, concept).labels
        language = (language or "en").replace("_", "-").partition("-")[0]
        if language in _NORWEGIAN and language not in labels:
            language = "nb"
        return labels.get(language) or labels.get("en") or concept.replace("_", " ")

    def terms(self, kind: str, concept: str) -> tuple[str, ...]:
        """Every wording, labels first."""
        entry = self._entry(kind, concept)
        return tuple(dict.fromkeys((*entry.labels.values(), *entry.terms)))

    def broader(self, kind: str, concept: str) -> tuple[str, ...]:
        """The concepts above this one, nearest first."""
        above = self._entry(kind, concept).broader
        return (above, *self.broader(kind, above)) if above else ()

    def rank(self, kind: str, concept: str) -> int:
        rank = self._entry(kind, concept).rank
        return 1 if rank is None else rank

    def wordings(self, kind: str) -> dict[str, str]:
        """Concepts by folded wording. Not to be changed."""
        return self._wordings[kind]

    def by_term(self, kind: str, text: str) -> str | None:
        return self._wordings[kind].get(fold(text)) if len(text) <= LONGEST_TERM else None

    def concept(self, kind: str, text: str) -> str | None:
        """The concept that the whole text names, in words or by code."""
        if len(text) > LONGEST_TERM:
            return None
        key = fold(text)
        return self._wordings[kind].get(key) or self._codes[kind].get(key)

    def mentions(self, kind: str, text: str) -> list[Mention]:
        """The concepts named anywhere in the text. The longest wording wins; "not X" is no X."""
        known, openings = self._wordings[kind], self._openings[kind]
        stems, spans = self._tokens(text)
        found = []
        free = 0
        for at, stem in enumerate(stems):
            if at < free or stem not in openings:
                continue
            for end in range(min(at + openings[stem] + 1, len(stems)), at, -1):
                if concept := self._named(known, stems[at:end]):
                    if not (at and stems[at - 1] in self._wordings["negation"]):
                        found.append(Mention(concept, spans[at][0], spans[end - 1][1]))
                    free = end
                    break
        return found

    def find(self, kind: str, text: str) -> tuple[str, ...]:
        if whole := self.concept(kind, text):
            return (whole,)
        return tuple(dict.fromkeys([each.concept for each in self.mentions(kind, text)]))

    def _entry(self, kind: str, concept: str) -> Concept:
        return self._concepts.get(kind, {}).get(concept) or Concept()

    @staticmethod
    def _named(known: dict[str, str], stems: list[str]) -> str | None:
        phrase = " ".join(stems)
        return known.get(phrase) or (known.get(phrase[:-1]) if phrase[-1] == "s" else None)

    def _tokenise(self, text: str) -> tuple[list[str], list[tuple[int, int]]]:
        stems, spans = [], []
        for word in WORD.finditer(text):
            for stem in self._stems(word[0][: _LONGEST_COMPOUND + 1]):
                stems.append(stem)
                spans.append(word.span())
        return stems, spans

    def _split(self, written: str) -> tuple[str, ...]:
        """Inflections and compounds: "nitratnegativer" is "nitrat" and "negativ"."""
        word = fold(written)
        if any(word in openings for openings in self._openings.values()):
            return (word,)
        return self._compound(word, 2) or tuple(word.split())

    def _compound(self, word: str, joints: int) -> tuple[str, ...]:
        known = self._material_words
        if word in known:
            return (word,)
        for ending in _ENDINGS:
            stem = word.removesuffix(ending)
            if len(stem) >= _SHORTEST_STEM and stem in known:
                return (stem,)
        if joints:
            for cut in range(len(word) - _SHORTEST_STEM, _SHORTEST_STEM - 1, -1):
                if word[:cut] in known and (rest := self._compound(word[cut:], joints - 1)):
                    return (word[:cut], *rest)
        return ()
