"""A source's vocabulary and language, and the questions that all readers ask of them."""

from functools import lru_cache
from itertools import pairwise

from transforms.access.wordings import Settled
from transforms.profile.model import Role
from transforms.questions import Answers
from transforms.vocabulary import Vocabulary
from transforms.vocabulary.folding import words

_LONGEST_CUED = 500
_REMEMBERED = 2048


class Lexicon:
    def __init__(
        self,
        vocabulary: Vocabulary,
        language: str | None,
        settled: Settled | None = None,
        answers: Answers | None = None,
        has_image_base: bool = False,
    ) -> None:
        self.vocabulary = vocabulary
        self.language = language
        self.settled = settled or Settled()
        self.answers = answers or Answers()
        self.has_image_base = has_image_base
        # Several readers ask these of one value, and forenames and codes recur.
        self.word = lru_cache(_REMEMBERED)(self._word)
        self.choice = lru_cache(_REMEMBERED)(self._choice)
        self.language_code = lru_cache(_REMEMBERED)(self._language_code)

    def _word(self, text: str) -> str | None:
        """The kind of stock answer that the whole text is: unknown, nothing, doubt and so on."""
        return "unknown" if text in ("?", "[?]") else self.vocabulary.by_term("word", text)

    def is_unknown(self, text: str) -> bool:
        """Also "Ukjent, Ukjent", where a form asked for surname and forename."""
        if "," not in text:
            return self.word(text) == "unknown"
        return all(self.word(part.strip()) == "unknown" for part in text.split(","))

    def place_word(self, text: str) -> str | None:
        return self.vocabulary.by_term("place_word", text)

    def value_word(self, text: str) -> str | None:
        return self.vocabulary.by_term("value_word", text)

    def has_cue(self, text: str, cue: str, kind: str = "cue") -> bool:
        """Whether a word, or two in a row, tells that the text is of this kind."""
        found = words(text[:_LONGEST_CUED])
        phrases = found + [f"{first} {second}" for first, second in pairwise(found)]
        return cue in map(self.vocabulary.wordings(kind).get, phrases)

    def is_yes(self, text: str | None) -> bool:
        return text is not None and self.vocabulary.concept("answer", text) == "yes"

    def _choice(self, kind: str, text: str | None) -> str | None:
        """One of the profile's fixed values, by its own name or by a word for it."""
        if text is None or self.vocabulary.has(kind, text):
            return text
        return self.vocabulary.concept(kind, text)

    def profile_role(self, concept: str) -> Role:
        return (concept, *self.vocabulary.broader("role", concept))[-1]  # type: ignore[return-value]

    def _language_code(self, text: str | None) -> str | None:
        if not text:
            return None
        if code := self.choice("language", text):
            return None if code == "none" else code
        primary = text.rpartition("/")[2].replace("_", "-").partition("-")[0].lower()
        if primary != text:
            return self.language_code(primary)
        return text if text.isascii() and text.isalpha() and len(text) in (2, 3) else None
