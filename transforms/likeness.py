"""What a picture is known by, whatever it is called: hashes of its number, links and words.

Portraits and marks are stored, so a change in how they are made needs a migration.
"""

import re
from hashlib import blake2b
from itertools import pairwise
from urllib.parse import unquote
from zlib import crc32

import msgspec

from transforms.profile.model import Date, Record

_RESOLVER = re.compile(r"^(?:https?://(?:dx\.)?doi\.org/|https?://hdl\.handle\.net/|doi:|hdl:)")
_SPREADSHEET_DECIMALS = re.compile(r"(?<=\d)[.,]0$")
_NUMBER_PARTS = re.compile(r"0*(\d+)|([^\W\d_]+)")
_SCHEME = re.compile(r"^https?://(?:www\.)?")
_OUR_SUFFIX = re.compile(r"~(?:\d|[0-9a-f]{12})$")
_MADE_FROM_CONTENT = re.compile(r"(?:^|/)[0-9a-f]{16,20}(?:[~.][0-9a-f]+)*$")
_WORDS = re.compile(r"\w+")
_GENERIC_FILES = ("default.", "native.", "info.json", "manifest")
_IMAGES_MARKED = 8
_SKETCH_BITS = 512
_CIRCA_YEARS = 5


class Portrait(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """0 stands for nothing. What release 0.2 stored ends with `is_item`."""

    number: int
    name: int  # The end of its local id, which outlasts a new OAI prefix.
    images: tuple[int, ...]
    files: tuple[int, ...]  # The images' file names, which outlast a move to another server.
    page: int
    title: int
    details: int  # Description, date, people and places.
    whole: int
    is_item: bool
    makers: tuple[int, ...] = ()  # The words of its photographers' names.
    years: tuple[int, int] | None = None
    institution: int = 0
    # Only for a record that the source has given no identifier:
    letters: bytes = b""  # A bit for each pair of letters in its title.
    figures: tuple[int, ...] = ()  # The numbers in its title.
    remainder: int = 0  # Its details and its box, if it has a description or a box.

    def marks(self) -> set[int]:
        """The keys under which records that may be the same are found."""
        content = self.title ^ self.details
        found = {self.number or self.name, self.page, self.title, content, self.remainder}
        return found.union(self.images[:_IMAGES_MARKED]) - {0}

    def telling(self) -> set[int]:
        """What is evidence only while few have it. A whole often shows the link of a part."""
        return {
            self.title,
            self.remainder,
            *((*self.images, self.page) if self.is_item else ()),
        } - {0}

    def shows(self) -> set[int]:
        """Its title, and its images by link and by file name."""
        return {self.title, *self.images, *self.files} - {0}


def portrait_of(record: Record, local_id: str, institution: int = 0) -> Portrait:
    links = [_plain_link(image.url) for image in record.images]
    details = [
        record.description,
        record.motif_date.text if record.motif_date else None,
        *[agent.name for agent in (*record.agents, *record.depicted)],
        *[place.name for place in record.places],
    ]
    described = _plain_words(" ".join(filter(None, details)))
    makers = [a.key for a in record.agents if a.key and a.role in ("photographer", "creator")]
    number = _hash("number", _plain_number(record.identifier or ""))
    name = _OUR_SUFFIX.sub("", local_id).rpartition(":")[2]
    portrait = Portrait(
        number=number,
        name=number if name == record.identifier else _hash("number", _plain_number(name)),
        images=tuple([_hash("link", link) for link in links]),
        files=tuple([_hash("file", file) for link in links if (file := _file_name(link))]),
        page=_hash("page", _plain_link(record.landing_page or "")),
        title=_hash("title", _plain_words(record.title or "")),
        details=_hash("details", described),
        whole=whole_mark(*record.part_of),
        is_item=record.level in (None, "item"),
        makers=tuple([_hash("maker", word) for word in _WORDS.findall(" ".join(makers))]),
        years=_years(record.motif_date),
        institution=institution,
    )
    if number or not _MADE_FROM_CONTENT.search(local_id):
        return portrait
    words = _plain_words(record.title or record.description or "")
    boxes = " ".join(copy.location for copy in record.copies if copy.location)
    return msgspec.structs.replace(
        portrait,
        letters=_letter_pairs(words),
        figures=tuple([_hash("figure", figure) for figure in re.findall(r"\d+", words)]),
        remainder=_hash("rest", f"{described} {boxes}") if boxes or record.description else 0,
    )


def link_mark(url: str) -> int:
    return _hash("link", _plain_link(url))


def whole_mark(*names: str) -> int:
    """The `whole` of a record that names these."""
    return _hash("whole", _plain_number(" ".join([_OUR_SUFFIX.sub("", name) for name in names])))


def _years(date: Date | None) -> tuple[int, int] | None:
    if not (date and (date.earliest or date.latest)):
        return None
    slack = _CIRCA_YEARS if date.approximate else 0
    return int((date.earliest or "0")[:4]) - slack, int((date.latest or "9999")[:4]) + slack


def _letter_pairs(words: str) -> bytes:
    """The order within a pair is left out, so that two swapped letters count as one slip."""
    pairs = {"".join(sorted(pair)) for pair in pairwise(f" {words} ")} if words else ()
    bits = {crc32(pair.encode(errors="replace")) % _SKETCH_BITS for pair in pairs}
    return sum(1 << bit for bit in bits).to_bytes(_SKETCH_BITS // 8)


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
