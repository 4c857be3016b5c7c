"""Which of a query's words only hold it together."""

import tomllib
from importlib.resources import files

_TABLES = tomllib.loads(files(__package__).joinpath("fillers.toml").read_text("utf-8"))
_LINKING, _PICTURES, _OLD, _TAKEN, _PARTICLES = (
    frozenset(_TABLES[name].split())
    for name in ("linking", "pictures", "old", "taken", "particles")
)


def is_linking(word: str) -> bool:
    return word in _LINKING


def is_particle(word: str) -> bool:
    return word in _PARTICLES


def fillers_among(words: list[str]) -> set[int]:
    """The places of the fillers among words in lower case. Some word is always left."""
    rows = list(enumerate(zip(["", *words], words, [*words[1:], None], strict=False)))
    linking = {n for n, (_, word, after) in rows if word in _LINKING and after is not None}
    about_pictures = {
        n
        for n, (before, word, after) in rows
        if word in _PICTURES
        or (word in _OLD and after in _PICTURES)
        or (word in _TAKEN and before in _PICTURES)
    }
    found = linking | about_pictures
    return found if len(found) < len(words) else linking
