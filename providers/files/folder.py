"""Which files of a folder are catalogue data."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from providers.files.kinds import Rules, read_one
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import NotASheetError

_HIDDEN = (".", "~$", "#", "__MACOSX")
_LEFT_BEHIND = ("~", ".tmp", ".bak", ".swp", ".lock", ".part", ".crdownload", "thumbs.db", ".ini")
_NOT_DATA = frozenset(
    """
    .jpg .jpeg .jp2 .png .gif .tif .tiff .webp .bmp .heic .svg .psd .dng .cr2 .nef .xmp
    .mp3 .mp4 .mov .wav .pdf .doc .docx .odt .rtf .ppt .pptx .md .rst .html .htm .css .js
    .json .jsonl .xsl .xslt .xsd .dtd .ent .toml .yaml .yml .log .md5 .sha256 .py .sh .zip
    """.split()  # noqa: SIM905
)
_NOTES = ("readme", "license", "licence", "lesmeg", "leggimi", "läsmig", "changelog")
_MAYBE_PROSE = ("", ".txt")


def read_folder(folder: Path, rules: Rules) -> Iterator[RawRecord | str]:
    """A file that cannot be read is one rejected record, and the others are still read."""
    skipped: Counter[str] = Counter()
    tried = 0
    for path in _files(folder, frozenset()):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        if path.suffix.lower() in _NOT_DATA or path.stem.lower() in _NOTES:
            skipped[path.suffix.lower() or path.name] += 1
            continue
        tried += 1
        try:
            if not path.is_file():
                raise ProviderError(f"{name}: a broken link, or a folder that cannot be listed")
            yield from read_one(path, name, rules)
        except ProviderError as error:
            if isinstance(error, NotASheetError) and path.suffix.lower() in _MAYBE_PROSE:
                yield f"{error}; left out"
            else:
                yield RawRecord(problem=str(error).removeprefix(name).lstrip(":, "), where=name)
    if skipped:
        kinds = ", ".join(f"{count} {kind}" for kind, count in skipped.most_common())
        yield f"{folder}: files left out, as they are not XML, MARC or spreadsheets: {kinds}"
    if not tried:
        raise ProviderError(f"{folder}: the folder holds no XML, MARC or spreadsheet file")


def _files(folder: Path, above: frozenset[Path]) -> Iterator[Path]:
    """In order of name. A folder that cannot be listed is given as it is."""
    if (real := folder.resolve()) in above:
        return
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        yield folder
        return
    for path in paths:
        if path.name.startswith(_HIDDEN) or path.name.lower().endswith(_LEFT_BEHIND):
            continue
        if path.is_dir():
            yield from _files(path, above | {real})
        else:
            yield path
