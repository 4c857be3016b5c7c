"""What a search gives back."""

import msgspec

from transforms.profile.model import Record


class FacetValue(msgspec.Struct, frozen=True):
    value: str  # What to give the filter.
    label: str  # What to show. For source, sector, level, reuse and has_image: the value.
    count: int


class Decade(msgspec.Struct, frozen=True):
    decade: int  # Its first year.
    count: int  # Records whose motif date overlaps it.


class Institution(msgspec.Struct, frozen=True):
    name: str
    sectors: tuple[str, ...]
    count: int
    pictures: int  # Records with an image.


class Match(msgspec.Struct, frozen=True):
    """A value of a record in which a search's words were found."""

    field: str
    text: str
    spans: tuple[tuple[int, int], ...]


class Suggestion(msgspec.Struct, frozen=True):
    text: str  # What to search for.
    kind: str  # word, or the filter that takes it: photographer, place or subject.


class OtherReading(msgspec.Struct, frozen=True):
    """A typed word is both a name and a common word, and was searched for as the likelier."""

    word: str
    kind: str  # name or word: what else it may be.
    q: str  # The query that reads it so.


class Person(msgspec.Struct, frozen=True):
    """A photographer, told from namesakes by a URI, or by years of birth and death."""

    names: tuple[str, ...]  # The commonest form first.
    born: str
    died: str
    count: int
    links: tuple[str, ...]  # The index's terms for these forms and dates.
    uri: str | None = None
    confirmed_name: str | None = None  # What an answer has said that some of the forms mean.
    undated: bool = False  # Some records give the name alone, and may be a namesake's.


class Work(msgspec.Struct, frozen=True):
    """When and where a photographer worked, and who holds the pictures."""

    first_year: int | None
    last_year: int | None
    places: list[FacetValue]
    institutions: list[FacetValue]


class Neighbours(msgspec.Struct, frozen=True):
    """Where a record stands in a search."""

    place: int  # How many records come before it.
    total: int
    previous: Record | None
    next: Record | None
    cursor: str | None  # Of the page that begins with it.


class SearchResults(msgspec.Struct, kw_only=True):
    total: int = 0
    records: list[Record] = []
    start: int = 0  # How many records come before this page.
    # By the names in FACETS, largest count first. Chosen values are always there, as they were
    # given, so that a page can label its filters.
    facets: dict[str, list[FacetValue]] = {}
    decades: list[Decade] = []  # In order. Decades without records are left out.
    next: str | None = None  # Cursors: `query.changed(cursor=results.next)`.
    previous: str | None = None
    suggestion: str | None = None  # Another `q`, which finds something, when this found nothing.
    also: list[str] = []  # Some of the other words by which records were found.
    other_readings: list[OtherReading] = []
    matches: list[list[Match]] = []  # If asked for: where each record has the query's words.
    counted: bool = True  # False if the facets of ALL_OF have only their chosen values so far.
    current: bool = True  # False while the index is behind the feed, or is being built.


class IndexStatus(msgspec.Struct, frozen=True, kw_only=True):
    state: str  # current, behind, missing, damaged or outdated.
    records: int = 0
    position: int = 0
    head: int = 0
    segments: int = 0
    bytes: int = 0
