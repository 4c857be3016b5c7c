"""Picture files as records, with their sidecars, and the folders that hold them as series."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message, located
from providers.page import ProviderError, RawRecord
from providers.pictures.embedded import Embedded
from providers.pictures.file_types import HEAD_BYTES, embedded_in, is_picture
from providers.pictures.limits import MAX_METADATA_BYTES, DamagedPictureError, check_size
from providers.pictures.originals import original_of
from providers.sheets.table import clean

IsCaptioned = Callable[[Element], bool]

_SIDECAR = ".xmp"
_READABLE = (
    *(".jpg", ".jpeg", ".tif", ".tiff", ".png", ".webp"),
    *(".jp2", ".jpf", ".jpx", ".psd", ".jpe", ".jfif"),
)
# Of these, only those that are TIFF files inside are read. The others need a sidecar.
_OTHERS = (".heic", ".avif", ".dng", ".cr2", ".cr3", ".nef", ".arw", ".orf", ".raf", ".rw2")
_PREFERENCE = (_SIDECAR, *_READABLE, *_OTHERS)
_NO_CAPTION = Message("no caption in XMP or IPTC")
_NO_SIDECAR = Message("no XMP sidecar, and captions within such files are not read")


def read_picture(
    stream: IO[bytes], path: Path, name: str, is_captioned: IsCaptioned, *, sidecar: bool
) -> Iterator[RawRecord]:
    """One picture or sidecar that is a source by itself. The files beside it are heard too."""
    suffixes = (*_PREFERENCE, *map(str.upper, _PREFERENCE), path.suffix + _SIDECAR)
    beside = [each for each in map(path.with_suffix, suffixes) if each != path and each.is_file()]
    try:
        own = [_in_sidecar(stream) if sidecar else embedded_in(stream)]
        sidecars = [_metadata(each) for each in beside if _suffix(each.name) == _SIDECAR]
        others = [_metadata(each) for each in beside if _suffix(each.name) != _SIDECAR]
        original = original_of(name, list(filter(None, [*sidecars, *own, *others])))
    except DamagedPictureError as error:
        raise ProviderError(located(name, error)) from error
    if not is_captioned(original):
        raise ProviderError(
            Message("a picture with {lack}, so there is nothing to read", lack=_NO_CAPTION).at(name)
        )
    yield RawRecord(payload=etree.tostring(original, encoding="utf-8"), where=name)


def read_pictures(files: dict[str, Path], is_captioned: IsCaptioned) -> Iterator[RawRecord | str]:
    """`files` are by their paths within the folder. "a.tif" and "a.jpg" are one picture."""
    folders: set[PurePosixPath] = set()
    left_out: dict[str, list[str]] = defaultdict(list)
    for names in _grouped(files):
        shown = next((name for name in names if _suffix(name) != _SIDECAR), names[0])
        try:
            found = [each for name in names if (each := _metadata(files[name]))]
            original = original_of(shown, found)
        except (DamagedPictureError, OSError) as error:
            cause = getattr(error, "strerror", None) or error
            yield RawRecord(problem=str(cause), where=", ".join(names))
            continue
        if not is_captioned(original):
            left_out[_NO_CAPTION if found else _NO_SIDECAR].append(shown)
            continue
        for folder in reversed(PurePosixPath(shown).parents[:-1]):
            if folder not in folders:
                folders.add(folder)
                series = etree.Element("pictureFolder", path=clean(str(folder)))
                yield RawRecord(payload=etree.tostring(series, encoding="utf-8"), where=str(folder))
        yield RawRecord(payload=etree.tostring(original, encoding="utf-8"), where=shown)
    for lack, names in left_out.items():
        more = " " + Message("and {count} more", count=len(names) - 1) if len(names) > 1 else ""
        yield Message("left out, as there is {lack}", lack=lack).at(names[0] + more)


def is_picture_name(name: str) -> bool:
    return _suffix(name) in _PREFERENCE


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _grouped(files: dict[str, Path]) -> Iterator[list[str]]:
    """A sidecar is called "a.xmp" by Adobe's programs, and "a.jpg.xmp" by darktable and digiKam."""
    groups: dict[PurePosixPath, list[str]] = {}
    for name in files:
        stem = PurePosixPath(name).with_suffix("")
        if _suffix(name) == _SIDECAR and stem.suffix.lower() in (*_READABLE, *_OTHERS):
            stem = stem.with_suffix("")
        groups.setdefault(stem, []).append(name)
    for names in groups.values():
        yield sorted(names, key=lambda each: _PREFERENCE.index(_suffix(each)))


def _metadata(path: Path) -> Embedded | None:
    """None for a raw or other file that cannot be read."""
    if not path.is_file():
        raise DamagedPictureError(Message("a broken link"))
    with path.open("rb") as stream:
        if is_picture(stream.read(HEAD_BYTES)) or _suffix(path.name) in _READABLE:
            return embedded_in(stream)
        return _in_sidecar(stream) if _suffix(path.name) == _SIDECAR else None


def _in_sidecar(stream: IO[bytes]) -> Embedded:
    stream.seek(0)
    packet = stream.read(MAX_METADATA_BYTES + 1)
    check_size(len(packet))
    return Embedded(xmp=[packet])
