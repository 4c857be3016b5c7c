"""The 21 fields of Standard for fotokatalogisering, and the additions.

Field names are the JSON names. docs/profile.md gives the rules.
"""

from typing import Literal

import msgspec

Level = Literal["collection", "series", "item"]
Sector = Literal["museum", "archive", "library", "other"]
Scope = Literal["use", "image", "record"]
Settlement = Literal["open", "use", "image", "record"]
Reading = Literal["open", "use", "image", "record", "unclear"]
TitleType = Literal["original", "constructed", "alternative"]
AgentKind = Literal["person", "organisation"]
Setting = Literal["outdoor", "indoor", "both"]
ImageKind = Literal["thumbnail", "full", "iiif"]
Role = Literal[
    "photographer",
    "repro_photographer",
    "archive_creator",
    "collector",
    "owner",
    "publisher",
    "illustrator",
    "printer",
    "creator",
    "other",
    "depicted",
    "object_creator",
]


class Value(msgspec.Struct, frozen=True, omit_defaults=True, gc=False):
    """A part of a record. Frozen, so that caches and descendants can share one."""


class Title(Value, frozen=True):
    text: str
    type: TitleType | None = None
    language: str | None = None


class Agent(Value, frozen=True):
    name: str
    role: Role
    role_term: str | None = None
    kind: AgentKind | None = None
    key: str | None = None  # The same for "Wilse, Anders" and "Anders Wilse"; None if unknown.
    born: str | None = None
    died: str | None = None
    comment: str | None = None
    uri: str | None = None
    unknown: bool = False
    inherited_from: str | None = None
    same_as: str | None = None  # What an answer to a question says that the name means.


class Subject(Value, frozen=True):
    text: str
    scheme: str | None = None
    uri: str | None = None
    language: str | None = None
    unknown: bool = False
    inherited_from: str | None = None


class Classification(Value, frozen=True):
    code: str
    scheme: str | None = None


class Date(Value, frozen=True):
    text: str | None = None
    edtf: str | None = None
    earliest: str | None = None
    latest: str | None = None
    approximate: bool = False
    uncertain: bool = False
    comment: str | None = None
    unknown: bool = False
    # A "from" or "to" field left blank. Unlike "after 1945", it asks for an ancestor's bound.
    blank: Literal["earliest", "latest"] | None = None
    inherited_from: str | None = None
    inherited_bound: Literal["earliest", "latest"] | None = None  # None: the whole date.


class Place(Value, frozen=True):
    name: str | None = None
    setting: Setting | None = None
    role: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    uri: str | None = None
    unknown: bool = False
    inherited_from: str | None = None
    same_as: str | None = None  # What an answer to a question says that the name means.


class Dimensions(Value, frozen=True):
    text: str
    height: float | None = None
    width: float | None = None
    unit: str | None = None


class Copy(Value, frozen=True):
    """Fields 13-17. Each `_concepts` names the vocabulary's concepts for the source's wording."""

    production_date: Date | None = None
    number: str | None = None
    count: str | None = None
    colour: str | None = None
    colour_concepts: tuple[str, ...] = ()
    technique: str | None = None
    technique_concepts: tuple[str, ...] = ()
    support: str | None = None
    support_concepts: tuple[str, ...] = ()
    technical_note: str | None = None
    copy_of: str | None = None
    dimensions: Dimensions | None = None
    condition: str | None = None
    condition_concepts: tuple[str, ...] = ()
    location: str | None = None  # Private.


class Rights(Value, frozen=True):
    restricted: bool | None = None
    scope: Scope | None = None
    code: str | None = None
    comment: str | None = None
    holder: str | None = None
    uri: str | None = None
    inherited_from: str | None = None


class Access(Value, frozen=True):
    """What one of the source's fields says about who may see the record."""

    field: str
    reading: Reading
    wording: str | None = None  # None for a plain answer or code.
    codes: str | None = None  # Feltkatalogen's, as "13".
    settled: bool = False  # The reading is the operator's.
    until: str | None = None  # The ISO day on which a date of release has passed.


class AdminNote(Value, frozen=True):
    text: str
    inherited_from: str | None = None


class Cataloguing(Value, frozen=True):
    name: str | None = None
    date: str | None = None


class Image(Value, frozen=True):
    url: str
    kind: ImageKind
    copy: str | None = None
    internal: bool = False  # Private.


class View(Value, frozen=True):
    description: str | None = None
    type: str | None = None


class RelatedWork(Value, frozen=True):
    title: str | None = None
    relation: str | None = None  # depicts, reproduces, has_image, related, or the source's word.
    identifier: str | None = None
    uri: str | None = None
    creator: str | None = None
    date: str | None = None


class Notice(Value, frozen=True):
    """Something that could not be read, or had to be repaired."""

    code: str
    field: str | None = None
    value: str | None = None


class Record(msgspec.Struct, omit_defaults=True, gc=False):
    id: str | None = None
    source: str | None = None
    institution: str | None = None
    sector: Sector | None = None
    identifier: str | None = None
    other_identifiers: tuple[str, ...] = ()
    titles: tuple[Title, ...] = ()
    level: Level | None = None
    level_term: str | None = None
    parent: str | None = None
    part_of: tuple[str, ...] = ()  # The whole, as the source names it. Public while unresolved.
    optional_wholes: tuple[str, ...] = ()  # Those of part_of that need be no record. Private.
    has_parts: tuple[str, ...] = ()  # The parts, as the source names them. Never public.
    agents: tuple[Agent, ...] = ()
    description: str | None = None
    depicted: tuple[Agent, ...] = ()
    subjects: tuple[Subject, ...] = ()
    classifications: tuple[Classification, ...] = ()
    motif_date: Date | None = None
    places: tuple[Place, ...] = ()
    notes: tuple[str, ...] = ()
    copies: tuple[Copy, ...] = ()
    rights: Rights | None = None
    access: tuple[Access, ...] = ()  # Private.
    admin_notes: tuple[AdminNote, ...] = ()  # Private.
    cataloguing: tuple[Cataloguing, ...] = ()  # Private.
    images: tuple[Image, ...] = ()
    work_type: str | None = None
    work_type_term: str | None = None
    landing_page: str | None = None
    language: str | None = None
    resource_language: str | None = None  # Of words on the thing itself, if another. zxx: none.
    view: View | None = None
    related_works: tuple[RelatedWork, ...] = ()
    label: str | None = None
    warnings: tuple[Notice, ...] = ()  # Private: they quote the source.

    @property
    def title(self) -> str | None:
        """The title to show: the first that is not an alternative one."""
        for title in self.titles:
            if title.type != "alternative":
                return title.text
        return self.titles[0].text if self.titles else None


to_json = msgspec.json.Encoder().encode
from_json = msgspec.json.Decoder(Record).decode
