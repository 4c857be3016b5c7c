"""The names by which an operator settles wordings."""

from collections.abc import Iterable, Mapping
from hashlib import blake2b

from transforms.access.words import is_one_of
from transforms.profile.model import Settlement
from transforms.vocabulary.folding import fold

_LONGEST = 120
_CASES = ("yes", "internal", "all")  # These mean something else to --restrict.
_SHORTEST = 4


def wording_of(text: str, field: str) -> str:
    """The text on one line. One that means nothing without its field begins with the field."""
    line = " ".join(text.split())
    folded = fold(line)
    if len(folded) < _SHORTEST or folded in _CASES or _is_answer(line):
        line = f"{field}: {line or '(empty)'}"
    if len(line) > _LONGEST:
        mark = blake2b(line.casefold().encode(), digest_size=4).hexdigest()
        return f"{line[: _LONGEST - 14]}... #{mark}"
    return line


def wording_key(wording: str) -> str:
    """The same for wordings that differ only in case, spaces or a final full stop."""
    return " ".join(wording.casefold().split()).rstrip(".")


class Settled:
    """The wordings that an operator has settled, and the unclear ones that are let through."""

    def __init__(
        self, wordings: Mapping[str, Settlement] | None = None, tolerated: Iterable[str] = ()
    ) -> None:
        self._wordings = {wording_key(each): how for each, how in (wordings or {}).items()}
        self._tolerated = frozenset(map(wording_key, tolerated))

    def reading(self, wording: str, text: str) -> Settlement | None:
        """By the wording's name, or by its whole text unless that is a yes or no."""
        if not self._wordings:
            return None
        named = self._wordings.get(wording_key(wording))
        return named or (None if _is_answer(text) else self._wordings.get(wording_key(text)))

    def tolerates(self, wording: str) -> bool:
        return wording_key(wording) in self._tolerated


def _is_answer(text: str) -> bool:
    return is_one_of(fold(text), "yes", "no")
