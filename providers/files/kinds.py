"""Reading one file, of whichever kind its content shows it to be."""

import gzip
import os
import re
import zlib
from collections.abc import Callable, Iterator
from enum import IntEnum
from pathlib import Path
from typing import BinaryIO, cast

import msgspec
from lxml.etree import _Element as Element

from messages import Message
from providers.files.originals import IsRecord
from providers.files.pictures import IsCaptioned, read_picture
from providers.files.xml import read_xml
from providers.iso2709 import is_iso2709, read_iso2709
from providers.page import ProviderError, RawRecord
from providers.pictures.file_types import is_picture
from providers.pictures.originals import is_sidecar
from providers.sheets.delimited import read_delimited
from providers.sheets.encoding import wide_encoding
from providers.sheets.json_records import JSON_ROW, read_json
from providers.sheets.rows import NotASheetError, SheetRules

MAX_GZIP_RATIO = 500

_HEAD = 1 << 13
_TAIL = 1 << 16
_FREE_BYTES = 16 << 20
_GZIP = b"\x1f\x8b"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKUP = re.compile(r"\A[\s\ufeff\x00]*<[^\W\d]|\A[\s\ufeff\x00]*<[?!]|^[^\n,;\t|]*<\?xml\s", re.M)
_MARKUP_AFTER_JUNK = re.compile(r"<\?xml\s|<[\w:-]+\s+xmlns|^\s*<[^\W\d]", re.M)
_PLAINLY_MARKUP = re.compile(r"[\s\ufeff]*<(?:[?!]|[\w:-]+(?:\s+[\w:]+=|>\s*<))")
_JSON = re.compile(r'[\s\ufeff]*(?:\{|\[\s*[{\["\]])')
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


class Tier(IntEnum):
    """Of a folder, only the first tier that it holds is read.

    The JSON and pictures beside a catalogue may be its working files, and lack its restrictions.
    """

    CATALOGUES = 0  # XML, MARC and spreadsheets.
    JSON = 1
    PICTURES = 2


def tier_of(original: bytes) -> Tier:
    if original.startswith((b"<pictureFile", b"<pictureFolder")):
        return Tier.PICTURES
    return Tier.JSON if original.startswith(JSON_ROW) else Tier.CATALOGUES


class Rules(msgspec.Struct, frozen=True):
    """What only the transforms know."""

    is_record: IsRecord
    sheets: SheetRules
    any_format: bool = False  # The source has its own stylesheet.
    is_captioned: IsCaptioned = lambda _: True
    last_tier: Tier = Tier.PICTURES
    richness: Callable[[Element], int] = lambda _: 0  # How much a record's format can tell.


def read_one(path: Path, name: str, rules: Rules) -> Iterator[RawRecord | str]:
    """Its originals, and warnings. Raises ProviderError where it cannot be read to its end."""
    try:
        with path.open("rb") as stream:
            size = stream.seek(0, os.SEEK_END)
            stream.seek(max(size - _TAIL, 0))
            tail = stream.read()
            if _head(stream).startswith(_GZIP):
                with _Unpacked(stream, name, size) as unpacked:
                    yield from _read(cast(BinaryIO, unpacked), name, rules, None)
            elif rules.last_tier == Tier.PICTURES and _has_caption(head := _head(stream)):
                sidecar = not is_picture(head)
                yield from read_picture(stream, path, name, rules.is_captioned, sidecar=sidecar)
            else:
                yield from _read(stream, name, rules, tail)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise ProviderError(
            Message("the gzip file is damaged or cut short: {cause}", cause=error).at(name)
        ) from error
    except OSError as error:
        raise ProviderError(
            Message("cannot be read: {cause}", cause=error.strerror or error).at(name)
        ) from error


class _Unpacked(gzip.GzipFile):
    def __init__(self, stream: BinaryIO, name: str, packed_size: int) -> None:
        super().__init__(fileobj=stream, mode="rb")
        self._shown = name
        self._limit = _FREE_BYTES + MAX_GZIP_RATIO * packed_size

    def read(self, size: int | None = -1) -> bytes:
        return self._checked(super().read(self._limit + 1 if size is None or size < 0 else size))

    def read1(self, size: int = -1) -> bytes:
        return self._checked(super().read1(size))

    def _checked(self, data: bytes) -> bytes:
        if self.tell() > self._limit:
            raise ProviderError(
                Message(
                    "unpacks to more than the limit of {limit} times its size", limit=MAX_GZIP_RATIO
                ).at(self._shown)
            )
        return data


def _head(stream: BinaryIO) -> bytes:
    stream.seek(0)
    head = stream.read(_HEAD)
    stream.seek(0)
    return head


def _has_caption(head: bytes) -> bool:
    return is_picture(head) or is_sidecar(head.decode(wide_encoding(head) or "utf-8", "replace"))


def _read(
    stream: BinaryIO, name: str, rules: Rules, tail: bytes | None
) -> Iterator[RawRecord | str]:
    head = _head(stream)
    text = head.decode(wide_encoding(head) or "utf-8", "replace")
    if not text.strip("\ufeff \t\r\n") and len(head) < _HEAD:
        raise ProviderError(Message("the file is empty").at(name))
    if head.startswith(_WORKBOOKS):
        from providers.sheets.workbook import read_workbook

        return read_workbook(stream, name, rules.sheets)
    if is_iso2709(head):
        return read_iso2709(stream, name)
    if _is_markup(text, name.lower().removesuffix(".gz")):
        return read_xml(stream, name, rules.is_record, rules.any_format, tail)
    named_json = name.lower().removesuffix(".gz").endswith((".json", ".jsonl"))
    if (named_json or _JSON.match(text)) and rules.last_tier >= Tier.JSON:
        return read_json(stream, name, rules.sheets)
    if _JSON.match(text) or len(_CONTROL.findall(text)) > 4 + len(text) // 50:
        raise NotASheetError(Message("not XML, MARC (ISO 2709) or a spreadsheet").at(name))
    return read_delimited(stream, name, rules.sheets)


def _is_markup(head: str, name: str) -> bool:
    """The name settles only what the content leaves open, as a cell may hold a tag."""
    if name.endswith((".csv", ".tsv")):
        return bool(_PLAINLY_MARKUP.match(head))
    named_xml = name.endswith((".xml", ".rdf"))
    return bool(_MARKUP.search(head) or (named_xml and _MARKUP_AFTER_JUNK.search(head)))
