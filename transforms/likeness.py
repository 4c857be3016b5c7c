"""Telling whether two records describe the same picture, whatever they are called.

Portraits and marks are stored, so a change in how they are made needs a migration.
"""

import re
from collections.abc import Container
from enum import IntFlag
from hashlib import blake2b
from urllib.parse import unquote

import msgspec
from msgspec.structs import replace

from transforms.profile.model import Record

_RESOLVER = re.compile(r"^(?:https?://(?:dx\.)?doi\.org/|https?://hdl\.handle\.net/|doi:|hdl:)")
_SPREADSHEET_DECIMALS = re.compile(r"(?<=\d)[.,]0$")
_NUMBER_PARTS = re.compile(r"0*(\d+)|([^\W\d_]+)")
_SCHEME = re.compile(r"^https?://(?:www\.)?")
_OUR_SUFFIX = re.compile(r"~(?:\d|[0-9a-f]{12})$")
_WORDS = re.compile(r"\w+")
_GENERIC_FILES = ("default.", "native.", "info.json", "manifest")
_IMAGES_MARKED = 8


class Facet(IntFlag):
    NUMBER = 1
    NAME = 2  # The end of its local id, which outlasts a new OAI prefix.
    IMAGE = 4
    FILE = 8  # The image's file name, which outlasts a move to another server.
    PAGE = 16
    TITLE = 32
    DETAILS = 64
    WHOLE = 128


# What agreeing and differing count for. Links and numbers say more than words.
_WEIGHTS = {
    Facet.NUMBER: (3, 2),
    Facet.NAME: (2, 0),
    Facet.IMAGE: (4, 3),
    Facet.FILE: (2, 0),
    Facet.PAGE: (3, 1),
    Facet.TITLE: (2, 2),
    Facet.DETAILS: (2, 1),
}
LINKS = Facet.IMAGE | Facet.FILE | Facet.PAGE
TELLING = Facet.TITLE | Facet.IMAGE
NAMING = Facet.NUMBER | Facet.NAME


class Portrait(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """What a picture is known by. All are hashes, and 0 stands for nothing."""

    number: int
    name: int
    images: tuple[int, ...]
    files: tuple[int, ...]
    page: int
    title: int
    details: int
    whole: int
    is_item: bool

    def marks(self) -> set[int]:
        """The keys under which look-alikes are found."""
        content = self.title ^ self.details
        found = {self.number or self.name, self.page, self.title, content}
        return found.union(self.images[:_IMAGES_MARKED]) - {0}

    def without_links(self, common: Container[int]) -> "Portrait":
        """A link that many records share, such as a placeholder, tells nothing."""
        if self.page in common:
            self = replace(self, page=0)
        if any(image in common for image in self.images):
            return replace(self, images=tuple(i for i in self.images if i not in common), files=())
        return self


class Likeness(msgspec.Struct, frozen=True, gc=False):
    """The facets in which two portraits agree and differ. One that either lacks is in neither."""

    agree: Facet
    differ: Facet

    @property
    def score(self) -> int:
        return sum(
            gain if facet & self.agree else -loss if facet & self.differ else 0
            for facet, (gain, loss) in _WEIGHTS.items()
        )

    @property
    def apart_from_names(self) -> "Likeness":
        return Likeness(self.agree & ~NAMING, self.differ & ~NAMING)

    @property
    def possible(self) -> bool:
        """Something speaks for their being one picture, and no more speaks against it."""
        return bool(self.agree & ~Facet.WHOLE) and self.score >= 0

    @property
    def other_picture(self) -> bool:
        return self.differ & TELLING == TELLING

    @property
    def probable(self) -> bool:
        """They are one picture, if one went when the other came."""
        return self.score >= (2 if self.differ & (Facet.NUMBER | Facet.IMAGE) else 1)

    @property
    def same(self) -> bool:
        """They are one picture, even if the source offers both."""
        agree, differ = self.agree, self.differ
        if differ & (Facet.NUMBER | Facet.IMAGE):
            return False
        if agree & Facet.IMAGE:
            return bool(agree & (NAMING | Facet.DETAILS)) or not differ & Facet.TITLE
        if (
            differ & Facet.WHOLE and not agree & Facet.DETAILS
        ):  # "Folder 1, Portraits" recurs in every series.
            return False
        return bool(agree & Facet.TITLE and agree & (NAMING | LINKS))


def portrait_of(record: Record, local_id: str) -> Portrait:
    links = [_plain_link(image.url) for image in record.images]
    wholes = [_OUR_SUFFIX.sub("", name) for name in record.part_of]
    details = [
        record.description,
        record.motif_date.text if record.motif_date else None,
        *[agent.name for agent in (*record.agents, *record.depicted)],
        *[place.name for place in record.places],
    ]
    number = _hash("number", _plain_number(record.identifier or ""))
    name = _OUR_SUFFIX.sub("", local_id).rpartition(":")[2]
    return Portrait(
        number=number,
        name=number if name == record.identifier else _hash("number", _plain_number(name)),
        images=tuple([_hash("link", link) for link in links]),
        files=tuple([_hash("file", file) for link in links if (file := _file_name(link))]),
        page=_hash("page", _plain_link(record.landing_page or "")),
        title=_hash("title", _plain_words(record.title or "")),
        details=_hash("details", _plain_words(" ".join(filter(None, details)))),
        whole=_hash("whole", _plain_number(" ".join(wholes))),
        is_item=record.level in (None, "item"),
    )


def link_mark(url: str) -> int:
    return _hash("link", _plain_link(url))


def compare(one: Portrait, other: Portrait) -> Likeness:
    agree = differ = 0
    for facet, mine, theirs in (
        (Facet.NUMBER, one.number, other.number),
        (Facet.PAGE, one.page, other.page),
        (Facet.TITLE, one.title, other.title),
        (Facet.DETAILS, one.details, other.details),
        (Facet.WHOLE, one.whole, other.whole),
    ):
        if mine and theirs:
            if mine == theirs:
                agree |= facet.value
            else:
                differ |= facet.value
    if one.name and one.name == other.name and not agree & Facet.NUMBER.value:
        agree |= Facet.NAME.value
    if one.images and other.images:
        if not set(one.images).isdisjoint(other.images):
            agree |= Facet.IMAGE.value
        elif set(one.files).isdisjoint(other.files) or differ & Facet.TITLE.value:
            differ |= Facet.IMAGE.value
        else:
            agree |= Facet.FILE.value
    if one.is_item != other.is_item:  # A series often shows the picture of one of its parts.
        agree &= ~(Facet.IMAGE | Facet.FILE).value
    return Likeness(Facet(agree), Facet(differ))


def _plain_number(text: str) -> str:
    """The same for "NF.007" and "nf-7", and for a DOI in any of its forms."""
    if not text:
        return ""
    text = _SPREADSHEET_DECIMALS.sub("", _RESOLVER.sub("", text.casefold()))
    return " ".join([digits or letters for digits, letters in _NUMBER_PARTS.findall(text)])


def _plain_link(url: str) -> str:
    return _SCHEME.sub("", unquote(url).casefold()).rstrip("/") if url else ""


def _file_name(link: str) -> str:
    name = link.rpartition("/")[2]
    return "" if name.startswith(_GENERIC_FILES) or "." not in name else name


def _plain_words(text: str) -> str:
    return " ".join(_WORDS.findall(text.casefold()))


def _hash(kind: str, text: str) -> int:
    if not text:
        return 0
    data = f"{kind} {text}".encode(errors="replace")
    return int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)
