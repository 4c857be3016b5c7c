"""What one header proposes, and how strongly. See headers.toml and header_words.toml."""

import difflib
import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.tables import (
    TEXT,
    Field,
    Target,
    by_word,
    fields,
    fold,
    named_target,
    table,
    words,
)

# A header's score, out of 100. docs/formats/spreadsheets.md explains them.
LISTED = 100  # It is in headers.toml.
UNDERSTOOD = 90  # Each of its words is known, and they name one field together.
LEADING = 70  # It begins as a known header, and goes on in unknown words.
PARTLY = 55  # It has unknown words before the known ones.
HINTED = 35  # One of its words names the field, or nearly does.

_NUMBERED = re.compile(
    r"\s*(?:felt\s*)?(\d{1,2})?[\s.:_]*(?:[a-g](?:[.):]|(?(1)[\s_]|(?!))))?", re.IGNORECASE
)
_OUTER = re.compile(r"([^.:]+)([.:])(.+)")
_NAMESPACE = re.compile(r"[a-z][a-z0-9]{1,9}")
_GLOSS = re.compile(r" \([a-z]{2,8}[_:]\w+\)$")  # A system's own name for it: "Titel (sk_titel)".
_FLATTENED = "metadatamods"  # Flattened XML can run its path into the last word.
_MAX_WORDS = 16
_LONGEST_HEADER = 150
_LONGEST_WORD = 25
_SHORTEST_STEM = 4
_NEEDLESS = frozenset({"picture", "own", "filler"})
_GUARDED = (*RESTRICTING, "owner")

Words = tuple[str, ...]


class _Words:
    def __init__(self) -> None:
        data, more = table("headers"), table("header_words")
        unlisted = ("file_name", "picture_file", "source")  # As headers, these are often private.
        own = {fold(name): name for name in fields() if name not in unlisted}
        self.listed = own | by_word(data["fields"])
        self.lesser = {fold(word): name for name, each in more["fields"].items() for word in each}
        self.qualifiers = {fold(w): kind for kind, each in more["qualifiers"].items() for w in each}
        self.kinds: dict[str, str] = self.lesser | self.listed | self.qualifiers
        self.combinations: dict[frozenset[str], str] = {
            frozenset(kinds.split()): name
            for name, each in more["combinations"].items()
            for kinds in each
        }
        self.parts = {fold(part): {part} for field in fields().values() for part in field.parts}
        for part, listed in data["parts"].items():
            for word in (part, *listed):
                self.parts.setdefault(fold(word), set()).add(part)
        self.values = {name: set(map(fold, listed)) for name, listed in data["values"].items()}
        self.languages, self.units = by_word(data["languages"]), by_word(data["units"])
        self.prefixes, self.hints, self.wrappers = (
            set(map(fold, each)) for each in (data["prefixes"], data["hints"], more["wrappers"])
        )
        self.joiner = re.compile(rf"/|\s(?:{'|'.join(data['joiners'])})\s", re.IGNORECASE)
        self.doubtful = {
            fold(w): each["scores"] for each in more["doubtful"] for w in each["headers"]
        }
        self.givers, self.aside = _affixes(more["givers"]), _affixes(more["givers"] + more["aside"])
        self.anyones = set(map(fold, more["anyones"]))


def _affixes(listed: list[str]) -> re.Pattern[str]:
    return re.compile("|".join(rf"\b{each}|{each}\b" for each in map(fold, listed)))


_words = cache(_Words)


class Guess(NamedTuple):
    target: Target
    score: int

    def at_most(self, score: int) -> "Guess":
        return Guess(self.target, min(self.score, score))


@lru_cache(maxsize=4096)
def listed_target(header: str) -> Target | None:
    """What a header in headers.toml means, also with a number, a part, a language or a unit."""
    if len(whole := words(header)) > _MAX_WORDS:
        return None
    if name := table("header_words")["nested"].get(unwrapped(header)):
        return named_target(name)
    number, rest = _without_number(header)
    if number and (found := _listed((number, fold(rest))) or _numbered(number, rest)):
        return found
    return _read(whole, _listed) or _read(words(rest), _listed) or _joined(rest, _listed)


@lru_cache(maxsize=4096)
def understood_target(header: str) -> Target | None:
    """What a header means of which every word is known."""
    inner = unwrapped(header)
    if len(header) > _LONGEST_HEADER or inner in table("header_words")["nested"]:
        return listed_target(header)
    target = _by_words(words(_GLOSS.sub("", inner))) or _joined(inner, _combined)
    restricts = target and target.part in ("code", "scope")  # "copyright.code" may be a licence's.
    return listed_target(inner) or (None if restricts else target)


@lru_cache(maxsize=4096)
def guesses(header: str) -> tuple[Guess, ...]:
    """Each field that the header may mean. A doubtful one, such as "Location", may mean several."""
    if is_doubtful(header):
        return tuple(_doubtful(_bare(header), LISTED))
    if target := listed_target(header):
        return (Guess(target, LISTED),)
    if target := understood_target(header):
        # Free text may hold anything, so a "local note" is not sure to be a public one.
        unsafe = target.field.element in ("note", "description") and is_aside(header)
        return (Guess(target, LEADING if unsafe else UNDERSTOOD),)
    found = words(unwrapped(header)) if len(header) <= _LONGEST_HEADER else ()
    return tuple(sorted(_partly(found[-_MAX_WORDS:]), key=lambda each: -each.score))


def misspelt(header: str) -> Iterator[Guess]:
    """The fields of the known headers that this one nearly is, or is short for."""
    key = fold(header)
    near = [each for each in _words().kinds if 2 < len(key) <= _LONGEST_WORD and each[:1] == key[0]]
    longer = sorted((each for each in near if each.startswith(key)), key=len)
    for each in (*difflib.get_close_matches(key, near, 2, cutoff=0.8), *longer[:2]):
        if target := named_target(_kind(each)):
            yield Guess(target, HINTED)


def is_aside(header: str) -> bool:
    """Whether it has a word for something private, or for something else than the picture."""
    found = words(header)
    named = filter(None, (named_target(kind) for _, kind in _terms(found[-_MAX_WORDS:])))
    return bool(_words().aside.search(" ".join(found))) or any(t.field.private for t in named)


def may_be_a_givers(headers: tuple[str, ...]) -> Iterator[bool]:
    """For each header, whether its column may tell of a giver: "Gate" and "Sted" after "Giver".

    A sheet that names givers is not made for the public, so its "Notes" may, wherever they are.
    """
    givers = [bool(_words().givers.search(" ".join(words(header)))) for header in headers]
    has_givers, after_giver = any(givers), False
    for key, is_giver in zip(map(fold, headers), givers, strict=True):
        goes_on = after_giver and key in _words().anyones
        yield goes_on or (has_givers and key in ("note", "notes"))
        after_giver = is_giver or goes_on


def is_meaningless(prefix: str) -> bool:
    """Whether these words before a header name no field, and nothing private."""
    terms = _terms(words(prefix)[:_MAX_WORDS])
    return not is_aside(prefix) and all(kind in ("", *_NEEDLESS, "record") for _, kind in terms)


def is_doubtful(header: str) -> bool:
    """A word for an owner is a field's name too, but an owner is often a private person."""
    target = listed_target(header) or understood_target(header)
    private = target is None or target.field.private or target.name == "owner"
    return private and _bare(header) in _words().doubtful


def unwrapped(header: str) -> str:
    """Without outer names and namespaces that add nothing: "fields.ns1:title" is "title"."""
    header = header.removeprefix("_source.")
    while len(header) <= _LONGEST_HEADER and (match := _OUTER.fullmatch(header)):
        outer, mark, inner = match.groups()
        namespace = mark == ":" and _NAMESPACE.fullmatch(outer) and is_meaningless(outer)
        if not namespace and fold(outer) not in _words().wrappers:
            break
        header = inner
    return header


def part_of(field: Field, header: str) -> Target | None:
    """The part of this field that a header such as "Fra" or "c. Født" names."""
    found = words(_without_number(header)[1])
    index = found[-1] if found and found[-1].isdigit() else None
    target = _part(field, found[:-1] if index else found)
    return target and replace(target, index=index)


def authority_in(header: str) -> str:
    """The register, such as "kulturnav", whose numbers a column holds."""
    return next((each for each in table("words")["authorities"] if each in fold(header)), "")


def language_of(word: str) -> str | None:
    return _words().languages.get(word)


def _bare(header: str) -> str:
    """Its one word, where the others are numbers, languages, repeats and their like."""
    known = _words()
    found = [w for w in words(unwrapped(header)) if w.isalpha() and w not in known.languages]
    needed = [w for w in found if w not in known.prefixes and _kind(w) not in _NEEDLESS]
    return "".join(dict.fromkeys(needed or found))


def _without_number(header: str) -> tuple[str | None, str]:
    match = _NUMBERED.match(header)
    return (match[1], header[match.end() :]) if match else (None, header)


def _numbered(number: str, rest: str) -> Target | None:
    name = table("headers")["numbers"].get(number)
    return part_of(fields()[name], rest) if name else None


def _joined(header: str, whole: Callable[[Words], Target | None]) -> Target | None:
    """Two names for one column, such as "Dato/år". The first decides."""
    found = [_read(words(each), whole) for each in _words().joiner.split(header)]
    targets = [each for each in found if each and each.part == TEXT and not each.field.private]
    elements = {each.field.element for each in targets}
    if len(targets) < len(found) or elements == {"rights"}:  # One of the two may restrict.
        return None
    akin = len(elements) == 1 or any(map(elements.issubset, table("headers")["akin"]))
    return targets[0] if akin else None


def _read(found: Words, whole: Callable[[Words], Target | None]) -> Target | None:
    """A header that `whole` knows, with a number, and words that add little, around it."""
    if (target := whole(found)) or len(found) < 2:
        return target
    at = next((at for at, word in enumerate(found) if at and word.isdigit()), None)
    if at and (target := _read(found[:at] + found[at + 1 :], whole)):
        return replace(target, index=found[at])
    for cut in range(len(found) - 1, 0, -1):
        if (head := whole(found[:cut])) and (target := _qualified(head, found[cut:])):
            return target
    for cut in (2, 1):
        if len(found) > cut and "".join(found[:cut]) in _words().prefixes:
            return _read(found[cut:], whole)
    joined = "".join(found)
    return whole((joined.removeprefix(_FLATTENED),)) if joined.startswith(_FLATTENED) else None


def _qualified(target: Target, tail: Words) -> Target | None:
    """What the words after a known header make of it: a part, a language, a unit or nothing."""
    known = _words()
    if target.part == TEXT and (part := _part(target.field, tail)):
        return part
    unit = known.units.get(tail[-1]) if target.field.element == "dimensions" else None
    if unit and known.hints.issuperset(tail[:-1]):
        return replace(target, unit=unit)
    if tail == ("no",) and target.field.element in ("image", "link"):
        return None  # A number, not Norwegian.
    if tail[0] in known.languages and (len(tail) == 1 or (len(tail), len(tail[1])) == (2, 2)):
        return replace(target, language=known.languages[tail[0]])
    return target if known.hints.issuperset(tail) else None


def _part(field: Field, found: Words) -> Target | None:
    key = "".join(found)
    if key in _words().values.get(field.element, ()):
        return Target(field)
    named = _words().parts.get("uri" if key == "url" else key, set())
    return next((Target(field, part) for part in field.parts if part in named), None)


def _listed(found: Words) -> Target | None:
    return named_target(_words().listed.get("".join(found), ""))


def _by_words(found: Words) -> Target | None:
    if not 0 < len(found) <= _MAX_WORDS or any(w.isdigit() and len(w) > 2 for w in found):
        return None  # "ca. 1925" is a value.
    last = tuple(w for at, w in enumerate(found) if not at or _kind(w) != "filler")
    tries = (found, last, *(_halves(found[0]) if len(found) == 1 else ()))
    return next(filter(None, (_read(each, _combined) for each in tries)), None)


def _combined(found: Words) -> Target | None:
    """The field that these words name together, in any order."""
    known, key = _words(), "".join(found)
    if len(found) > 1 and len(found[-1]) >= _SHORTEST_STEM:
        key = _stem(key) or key  # "Physical descriptions".
    if name := known.lesser.get(key) or known.listed.get(key):
        return named_target(name)
    kinds = frozenset(kind for _, kind in _terms(found))
    needed = kinds - _NEEDLESS
    if name := known.combinations.get(kinds - {"own", "filler"}) or known.combinations.get(needed):
        return named_target(name)
    target = named_target(next(iter(needed))) if len(needed) == 1 else None
    # "Bildstandort" and "Eier av bildet" need not be what their main word says.
    guarded = target and (target.field.private or target.field.name in _GUARDED)
    return None if guarded else target


def _partly(found: Words) -> Iterator[Guess]:
    terms = _terms(found)
    known = [word for word, kind in terms if kind and kind != "filler"]
    if any(not (kind or word.isdigit()) for word, kind in terms) and (
        target := _by_words(tuple(known))
    ):
        first = _by_words((terms[0][0],))
        leads = first and first.field.element == target.field.element
        yield Guess(target, LEADING if leads else PARTLY)
    yield from _doubtful("".join(found[-2:]), PARTLY) or _doubtful("".join(found[-1:]), PARTLY)
    for word, _ in reversed(terms):  # A path and a compound are named by their last part.
        target = _by_words((word,))
        yield from [Guess(target, HINTED)] if target else _doubtful(word, HINTED)


def _doubtful(word: str, most: int) -> list[Guess]:
    named = ((named_target(name), score) for name, score in _words().doubtful.get(word, {}).items())
    return [Guess(target, min(score, most)) for target, score in named if target]


@lru_cache(maxsize=4096)
def _terms(found: Words) -> tuple[tuple[str, str], ...]:
    """Its longest known phrases, each with its field or qualifier. An unknown word has ""."""
    if not found:
        return ()
    for cut in range(len(found), 0, -1):
        phrase = "".join(found[:cut]) if cut > 1 else _stem(found[0])
        if phrase and _kind(phrase):
            return ((phrase, _kind(phrase)), *_terms(found[cut:]))
    return (*_compound(found[0]), *_terms(found[1:]))


def _compound(word: str) -> list[tuple[str, str]]:
    for head, tail in _halves(word):
        first, second = _kind(head), _kind(tail)
        # "Stadtarchiv" is no town, so it must begin with a qualifier, or end in a name or a link.
        if first and second and (head in _words().qualifiers or second in ("own", "link")):
            return [(head, first), (tail, second)]
    ends = (word[cut:] for cut in range(2, len(word) - _SHORTEST_STEM + 1))
    last = next(filter(None, map(_stem, ends)), None)
    return [(word, ""), (last, _kind(last))] if last else [(word, "")]


def _halves(word: str) -> list[Words]:
    cuts = ((_stem(word[:cut]), word[cut:]) for cut in range(len(word) - 2, 2, -1))
    return [(head, _stem(tail) or tail) for head, tail in cuts if head]


def _stem(word: str) -> str | None:
    """The known word that this is a form of."""
    if _kind(word):
        return word
    stems = (word.removesuffix(ending) for ending in table("header_words")["endings"])
    return next((stem for stem in stems if len(stem) >= _SHORTEST_STEM and _kind(stem)), None)


def _kind(word: str) -> str:
    return _words().kinds.get(word, "")
