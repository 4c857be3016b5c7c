"""What can be asked of the search, and how it is read from and written to a URL."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self, get_args

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.search.boxes import Box
from transforms.profile.model import Level, Sector

Sort = Literal["relevance", "date", "-date", "newest", "identifier"]

SORTS: tuple[str, ...] = get_args(Sort)
# A record has one value of these, so several values mean "any of them".
ANY_OF = ("source", "sector", "institution", "level", "work_type", "reuse")
# A record may have many values of these, so several values mean "all of them".
ALL_OF = ("photographer", "place", "subject", "technique")
FILTERS = (*ANY_OF, *ALL_OF)
FACETS = (*FILTERS, "has_image")
CHOICES: dict[str, tuple[str, ...]] = {"sector": get_args(Sector), "level": get_args(Level)}

LANGUAGES = ("en", "nb", "no", "sv", "it")

DEFAULT_SIZE = 24
MAX_SIZE = 100
MAX_LENGTH = 2000
MAX_VALUES = 50
MAX_YEAR = 9999

_BOOLEANS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
_SURROGATE = re.compile("[\ud800-\udfff]")


class QueryError(LysbordError):
    """A search that cannot be run as asked. The message is meant for the one who asked."""

    def __init__(self, parameter: str, problem: str) -> None:
        super().__init__(f"{parameter} {problem}.")
        self.parameter = parameter


class SearchQuery(msgspec.Struct, frozen=True, kw_only=True):
    q: str = ""
    year_from: int | None = None
    year_to: int | None = None
    source: tuple[str, ...] = ()
    sector: tuple[str, ...] = ()
    institution: tuple[str, ...] = ()
    level: tuple[str, ...] = ()
    work_type: tuple[str, ...] = ()
    reuse: tuple[str, ...] = ()
    photographer: tuple[str, ...] = ()
    place: tuple[str, ...] = ()
    subject: tuple[str, ...] = ()
    technique: tuple[str, ...] = ()
    has_image: bool | None = None
    within: str | None = None  # A record's id: its parts, to any depth.
    parent: str | None = None  # A record's id: its direct parts.
    bbox: Box | None = None
    top_level: bool = False  # Collections and series that are part of nothing. Not in URLs.
    sort: Sort = "relevance"
    size: int = DEFAULT_SIZE
    cursor: str | None = None

    @classmethod
    def from_params(cls, params: Mapping[str, Any]) -> Self:
        """Read a MultiDict, or a dict of strings or lists. Blank and unknown names are ignored."""
        filters: dict[str, Any] = {name: _values(params, name) for name in FILTERS}
        size = _number(params, "size", 0, MAX_SIZE)
        sort: Any = _choice(params, "sort", SORTS)
        flag = _choice(params, "has_image", _BOOLEANS)
        query = cls(
            q=_single(params, "q") or "",
            year_from=_number(params, "from", -MAX_YEAR, MAX_YEAR),
            year_to=_number(params, "to", -MAX_YEAR, MAX_YEAR),
            has_image=_BOOLEANS[flag] if flag else None,
            within=_single(params, "within"),
            parent=_single(params, "parent"),
            bbox=_box(params),
            sort=sort or "relevance",
            size=DEFAULT_SIZE if size is None else size,
            cursor=_single(params, "cursor"),
            **filters,
        )
        query._check()
        return query

    def _check(self) -> None:
        for name, choices in CHOICES.items():
            for value in self.values(name):
                _require(name, value, choices)
        first, last = self.year_from, self.year_to
        if first is not None and last is not None and first > last:
            raise QueryError("from", f"({first}) must not be later than to ({last})")
        if self.sort == "identifier" and not (self.parent or self.within):
            raise QueryError("sort", "by identifier orders a record's parts: give parent or within")

    def to_params(self) -> list[tuple[str, str]]:
        """For `urlencode`. Defaults are left out."""
        pairs = [
            ("q", self.q or None),
            ("from", self.year_from),
            ("to", self.year_to),
            *[(name, value) for name in FILTERS for value in getattr(self, name)],
            *[("has_image", value) for value in self.values("has_image")],
            ("within", self.within),
            ("parent", self.parent),
            ("bbox", self.bbox),
            ("sort", None if self.sort == "relevance" else self.sort),
            ("size", None if self.size == DEFAULT_SIZE else self.size),
            ("cursor", self.cursor),
        ]
        return [(name, str(value)) for name, value in pairs if value is not None]

    def values(self, facet: str) -> tuple[str, ...]:
        """What is chosen for one of FACETS."""
        if facet == "has_image":
            return () if self.has_image is None else (str(self.has_image).lower(),)
        chosen: tuple[str, ...] = getattr(self, facet)
        return chosen

    def changed(self, **fields: Any) -> Self:
        """This search with other fields, from its first page unless `cursor` is among them."""
        query = replace(self, **{"cursor": None, **fields})
        if query.sort == "identifier" and not (query.parent or query.within):
            return replace(query, sort="relevance", cursor=None)
        return query

    def with_value(self, facet: str, value: str) -> Self:
        if facet == "has_image":
            return self.changed(has_image=_BOOLEANS[value])
        return self.changed(**{facet: tuple(dict.fromkeys((*self.values(facet), value)))})

    def without_value(self, facet: str, value: str) -> Self:
        if facet == "has_image":
            return self.changed(has_image=None)
        return self.changed(**{facet: tuple(v for v in self.values(facet) if v != value)})


def _values(params: Mapping[str, Any], name: str) -> tuple[str, ...]:
    given = params.getlist(name) if hasattr(params, "getlist") else params.get(name)
    if not isinstance(given, list | tuple):
        given = () if given is None else (given,)
    if len(given) > MAX_VALUES:
        raise QueryError(name, f"may be given at most {MAX_VALUES} times")
    texts = [str(value).strip() for value in given]
    if any(len(text) > MAX_LENGTH for text in texts):
        raise QueryError(name, f"may have at most {MAX_LENGTH} characters")
    return tuple(dict.fromkeys(_SURROGATE.sub("\ufffd", text) for text in texts if text))


def _single(params: Mapping[str, Any], name: str) -> str | None:
    values = _values(params, name)
    if len(values) > 1:
        raise QueryError(name, "may be given only once")
    return values[0] if values else None


def _number(params: Mapping[str, Any], name: str, least: int, most: int) -> int | None:
    text = _single(params, name)
    if text is None:
        return None
    if not re.fullmatch("-?[0-9]{1,9}", text) or not least <= int(text) <= most:
        raise QueryError(name, f"must be a whole number from {least} to {most}, not {text[:40]!r}")
    return int(text)


def _box(params: Mapping[str, Any]) -> Box | None:
    text = _single(params, "bbox")
    try:
        return Box.read(text) if text else None
    except ValueError as error:
        raise QueryError("bbox", str(error)) from error


def _choice(params: Mapping[str, Any], name: str, choices: Iterable[str]) -> str | None:
    text = _single(params, name)
    return text and _require(name, text.lower(), choices)


def _require(name: str, value: str, choices: Iterable[str]) -> str:
    if value not in choices:
        raise QueryError(name, f"must be one of {', '.join(choices)}, not {value[:40]!r}")
    return value


def language_from(params: Mapping[str, Any]) -> str:
    """The language of labels."""
    return _choice(params, "lang", LANGUAGES) or LANGUAGES[0]
