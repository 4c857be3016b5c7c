"""The pictures that come with a catalogue: which of them its records name, and which not."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

import msgspec

from aggregator.inspection.staff_view import Inspected
from aggregator.pictures.links import may_be_seen
from providers.files.picture_names import PictureNames
from transforms.formats.sheet.restriction_names import is_closing

_THUMBNAILS = 24
_NAMES_SHOWN = 10


class Match(msgspec.Struct, frozen=True):
    path: str
    record: str  # Its title, description or id.
    public: bool


class Found(msgspec.Struct):
    """What has become of the file names in some records."""

    named: int = 0
    found: int = 0
    withheld: int = 0  # Of those found.
    missing: list[str] = []  # The first of those not found.
    shared: list[str] = []  # The first files that both a public and a withheld record name.
    first: list[Match] = []
    unused: list[str] = []  # Every file that no record names.


def picture_names(paths: Iterable[str]) -> PictureNames:
    return PictureNames(paths, is_closing)


def named_files(each: Inspected) -> list[tuple[str, bool]]:
    """The file names that a record gives for its pictures, and whether each would be shown."""
    shown = each.public.images if each.public and may_be_seen(each.public) else ()
    images = (image for image in each.record.images if not image.internal)
    return [(image.url, image in shown) for image in images if "://" not in image.url]


class Finder:
    def __init__(self, paths: Iterable[str]) -> None:
        self._names = picture_names(paths)
        self._found = Found()
        self._public: dict[str, set[bool]] = {}

    def add(self, records: Iterable[Inspected]) -> None:
        found = self._found
        for each in records:
            for name, public in named_files(each):
                found.named += 1
                if path := self._names.find(name):
                    found.found += 1
                    found.withheld += not public
                    self._public.setdefault(path, set()).add(public)
                    if len(found.first) < _THUMBNAILS:
                        caption = each.record.title or each.record.description or each.local_id
                        found.first.append(Match(path, caption, public))
                elif len(found.missing) < _NAMES_SHOWN:
                    found.missing.append(name)

    def found(self) -> Found:
        shared = [path for path, public in self._public.items() if len(public) > 1]
        unused = [path for path in self._names.paths if path not in self._public]
        return msgspec.structs.replace(self._found, shared=shared[:_NAMES_SHOWN], unused=unused)


def sheet_to_fill_in(paths: Sequence[str], headers: Sequence[str], separator: str) -> bytes:
    """A row for each picture, with a number and the file's name under the first two headers."""
    names = picture_names(paths)
    files = [path for path in paths if names.find(_bare(path)) == path]  # One of a.tif and a.jpg.
    stems = Counter(PurePosixPath(path).stem.lower() for path in files)
    text = io.StringIO()
    rows = csv.writer(text, delimiter=separator)
    rows.writerow(headers)
    for path in files:
        # The name is published, so its folders are given only where they are needed.
        name = path if stems[PurePosixPath(path).stem.lower()] > 1 else PurePosixPath(path).name
        rows.writerow([_as_text(_bare(name)), _as_text(name), *[""] * (len(headers) - 2)])
    return text.getvalue().encode("utf-8-sig")


def _bare(path: str) -> str:
    return path.rpartition(".")[0]


def _as_text(value: str) -> str:
    """A spreadsheet would make 1 of 0001 and a date of 3-4, and would run =A1."""
    if re.fullmatch(r"\d[\d .,/-]*", value):
        return f'="{value}"'
    return f"'{value}" if value.lstrip().startswith(tuple("=+-@")) else value
