"""Picture files as records, with their sidecars, and the folders that hold them as series."""

from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from lxml import etree
from lxml.etree import _Element as Element

from providers.page import ProviderError, RawRecord
from providers.pictures.embedded import DamagedPictureError, Embedded
from providers.pictures.originals import metadata_in, original_of
from providers.sheets.table import clean

IsCaptioned = Callable[[Element], bool]

SIDECAR = ".xmp"
# In order of preference. The caption of a raw file is read from its sidecar alone.
READABLE = (".jpg", ".jpeg", ".tif", ".tiff")
_RAW = (".dng", ".cr2", ".cr3", ".nef", ".arw", ".orf", ".raf", ".rw2")
_WITH_SIDECAR = (*READABLE, ".png", ".webp", ".jp2", ".psd", ".heic", *_RAW)
_NO_CAPTION = "no caption in XMP or IPTC"


def read_picture(
    stream: IO[bytes], path: Path, name: str, is_captioned: IsCaptioned, *, sidecar: bool
) -> Iterator[RawRecord]:
    """One picture or sidecar that is a source by itself."""
    beside = (path.with_suffix(each) for each in (SIDECAR, SIDECAR.upper(), path.suffix + SIDECAR))
    own = None if sidecar else next(filter(Path.is_file, beside), None)
    try:
        found = [*([_metadata(own)] if own else []), metadata_in(stream, sidecar=sidecar)]
        original = original_of(name, found)
    except DamagedPictureError as error:
        raise ProviderError(f"{name}: {error}") from error
    if not is_captioned(original):
        raise ProviderError(f"{name}: a picture with {_NO_CAPTION}, so there is nothing to read")
    yield RawRecord(payload=etree.tostring(original, encoding="utf-8"), where=name)


def read_pictures(files: dict[str, Path], is_captioned: IsCaptioned) -> Iterator[RawRecord | str]:
    """`files` are by their paths within the folder. "a.tif" and "a.jpg" are one picture."""
    folders: set[PurePosixPath] = set()
    bare: list[str] = []
    for names in _grouped(files):
        shown = next((name for name in names if _suffix(name) != SIDECAR), names[0])
        read = [name for name in names if _suffix(name) in (SIDECAR, *READABLE)]
        if not read:
            continue
        try:
            original = original_of(shown, [_metadata(files[name]) for name in read])
        except (DamagedPictureError, OSError) as error:
            cause = getattr(error, "strerror", None) or error
            yield RawRecord(problem=str(cause), where=", ".join(read))
            continue
        if not is_captioned(original):
            bare.append(shown)
            continue
        for folder in reversed(PurePosixPath(shown).parents[:-1]):
            if folder not in folders:
                folders.add(folder)
                series = etree.Element("pictureFolder", path=clean(str(folder)))
                yield RawRecord(payload=etree.tostring(series, encoding="utf-8"), where=str(folder))
        yield RawRecord(payload=etree.tostring(original, encoding="utf-8"), where=shown)
    if bare:
        more = f" and {len(bare) - 1} more" if len(bare) > 1 else ""
        yield f"{bare[0]}{more}: left out, as there is {_NO_CAPTION}"


def is_picture_name(name: str) -> bool:
    return _suffix(name) in (SIDECAR, *_WITH_SIDECAR)


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _grouped(files: dict[str, Path]) -> Iterator[list[str]]:
    """A sidecar is called "a.xmp" by Adobe's programs, and "a.jpg.xmp" by darktable and digiKam."""
    order = (SIDECAR, *_WITH_SIDECAR)
    groups: dict[PurePosixPath, list[str]] = {}
    for name in files:
        stem = PurePosixPath(name).with_suffix("")
        if _suffix(name) == SIDECAR and stem.suffix.lower() in _WITH_SIDECAR:
            stem = stem.with_suffix("")
        groups.setdefault(stem, []).append(name)
    return (sorted(names, key=lambda each: order.index(_suffix(each))) for names in groups.values())


def _metadata(path: Path) -> Embedded:
    if not path.is_file():
        raise DamagedPictureError("a broken link")
    with path.open("rb") as stream:
        return metadata_in(stream, sidecar=path.suffix.lower() == SIDECAR)
