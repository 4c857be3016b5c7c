"""Reading the built-in vocabularies, and an operator's additions to them."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import msgspec

from transforms.errors import TransformError
from transforms.options import NamedText
from transforms.vocabulary.concepts import Concept, Vocabulary
from transforms.vocabulary.folding import fold

DATA = Path(__file__).with_name("data")
FACET_KINDS = ("role", "technique", "support", "colour", "condition", "work_type", "level")

_OPEN_KINDS = ("role", "technique", "support", "colour", "condition", "work_type")
_NAME = re.compile(r"[a-z0-9_-]+")
_SEPARATOR = re.compile(r"[,\n]")

Entry = tuple[str, str, Concept]  # Kind, name, content.


@lru_cache(maxsize=8)
def load_vocabulary(extra: NamedText | None = None) -> Vocabulary:
    """Raises TransformError, naming the file and the entry, if the additions are unusable."""
    concepts: dict[str, dict[str, Concept]] = {}
    wordings: dict[str, dict[str, str]] = {}
    for entry in _built_in():
        _add(entry, concepts, wordings)
    if extra:
        additions = list(_entries(extra))
        for kind, name, content in additions:
            if problem := _misplaced(kind, name, content, concepts):
                raise TransformError(f"{extra.name}: [{kind}.{name}]: {problem}")
            _add((kind, name, content), concepts, wordings)
        for kind, name, _ in additions:
            if problem := _broken_chain(name, concepts[kind]):
                raise TransformError(f"{extra.name}: [{kind}.{name}]: {problem}")
    return Vocabulary(concepts, wordings)


@cache
def _built_in() -> list[Entry]:
    files = [NamedText(path.name, path.read_text("utf-8")) for path in sorted(DATA.glob("*.toml"))]
    return [entry for file in files for entry in _entries(file)]


def _entries(file: NamedText) -> Iterator[Entry]:
    try:
        kinds = tomllib.loads(file.text.removeprefix("\ufeff"))
    except tomllib.TOMLDecodeError as error:
        raise TransformError(f"{file.name}: not valid TOML: {error}") from error
    for kind, entries in kinds.items():
        if not isinstance(entries, dict):
            raise TransformError(f"{file.name}: {kind}: expected a table, such as [support.glass]")
        for name, content in entries.items():
            try:
                yield kind, name, _concept(content)
            except msgspec.ValidationError as error:
                raise TransformError(f"{file.name}: [{kind}.{name}]: {error}") from error


def _concept(content: Any) -> Concept:
    """A list may be one string with commas, and an entry may be no more than its terms."""
    fields = content if isinstance(content, dict) else {"terms": content}
    for key in ("terms", "codes"):
        if isinstance(listed := fields.get(key), str):
            fields[key] = [term for part in _SEPARATOR.split(listed) if (term := part.strip())]
    return msgspec.convert(fields, Concept)


def _add(
    entry: Entry, concepts: dict[str, dict[str, Concept]], wordings: dict[str, dict[str, str]]
) -> None:
    """A wording given again names the later concept, so that an operator can move one."""
    kind, name, new = entry
    known = wordings.setdefault(kind, {})
    if kind in FACET_KINDS:
        known.setdefault(fold(name), name)
    for term in (*new.labels.values(), *new.terms):
        if key := fold(term):
            known[key] = name
    if old := concepts.setdefault(kind, {}).get(name):
        new = Concept(
            old.labels | new.labels,
            old.terms + new.terms,
            old.codes + new.codes,
            new.broader or old.broader,
            old.rank if new.rank is None else new.rank,
        )
    concepts[kind][name] = new


def _misplaced(
    kind: str, name: str, content: Concept, concepts: dict[str, dict[str, Concept]]
) -> str | None:
    if kind not in concepts:
        return f"no such vocabulary; use one of {', '.join(sorted(concepts))}"
    if name in concepts[kind]:
        return None
    if kind not in _OPEN_KINDS:
        return f"no such concept; use one of {', '.join(concepts[kind])}"
    if not _NAME.fullmatch(name):
        return "name a concept with a-z, 0-9, _ and - only"
    if not content.labels:
        return 'no such concept; check the spelling, or give a new one labels = { en = "..." }'
    if kind == "role" and not content.broader:
        return 'a new role needs one of the profile\'s above it, such as broader = "other"'
    return None


def _broken_chain(name: str, concepts: dict[str, Concept]) -> str | None:
    seen = {name}
    while above := concepts[name].broader:
        if above not in concepts:
            return f"broader concept {above!r} does not exist"
        if above in seen:
            return f"broader concepts run in a circle through {above!r}"
        seen.add(above)
        name = above
    return None
