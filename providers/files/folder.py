"""Which files of a folder are catalogue data."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterator
from pathlib import Path

from msgspec.structs import replace

from providers.files.kinds import Rules, Tier, read_one
from providers.files.pictures import is_picture_name, read_pictures
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import NotASheetError

_HIDDEN = (".", "~$", "#", "__MACOSX")
_LEFT_BEHIND = ("~", ".tmp", ".bak", ".swp", ".lock", ".part", ".crdownload", "thumbs.db", ".ini")
_NOT_DATA = frozenset(
    """
    .gif .bmp .svg .mp3 .mp4 .mov .wav
    .pdf .doc .docx .odt .rtf .ppt .pptx .md .rst .html .htm .css .js
    .xsl .xslt .xsd .dtd .ent .toml .yaml .yml .log .md5 .sha256 .py .sh .zip
    """.split()  # noqa: SIM905
)
_JSON = (".json", ".jsonl", ".ndjson", ".geojson")
_NOTHING = {
    Tier.CATALOGUES: "no XML, MARC or spreadsheet file, which this source is read from",
    Tier.JSON: "no XML, MARC, spreadsheet or JSON file",
    Tier.PICTURES: "no XML, MARC, spreadsheet or JSON file, and no picture with a caption",
}
_NOTES = ("readme", "license", "licence", "lesmeg", "leggimi", "läsmig", "changelog")
_MAYBE_PROSE = ("", ".txt")


def read_folder(folder: Path, rules: Rules) -> Iterator[RawRecord | str]:
    """A file that cannot be read is one rejected record, and the others are still read."""
    tiers: dict[Tier | None, dict[str, Path]] = defaultdict(dict)
    for path in _files(folder, frozenset()):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        tiers[_tier(path)][name] = path
    found = False
    for tier in (each for each in Tier if each <= rules.last_tier and not found):
        files = tiers.pop(tier, {})
        if tier == Tier.PICTURES:
            for finding in read_pictures(files, rules.is_captioned):
                found = found or isinstance(finding, RawRecord)
                yield finding
        else:
            found = yield from _read_each(files, replace(rules, last_tier=tier))
    if skipped := Counter(
        path.suffix.lower() or path.name for files in tiers.values() for path in files.values()
    ):
        kinds = ", ".join(f"{count} {kind}" for kind, count in skipped.most_common())
        yield f"{folder}: files left out, as they are not the catalogue: {kinds}"
    if not found:
        raise ProviderError(f"{folder}: the folder holds {_NOTHING[rules.last_tier]}")


def _tier(path: Path) -> Tier | None:
    if path.name.lower().removesuffix(".gz").endswith(_JSON):
        return Tier.JSON
    if is_picture_name(path.name):
        return Tier.PICTURES
    not_data = path.suffix.lower() in _NOT_DATA or path.stem.lower() in _NOTES
    return None if not_data else Tier.CATALOGUES


def _read_each(files: dict[str, Path], rules: Rules) -> Generator[RawRecord | str, None, bool]:
    """Returns whether any of the files is a catalogue, or may be one."""
    found = False
    for name, path in files.items():
        try:
            if not path.is_file():
                raise ProviderError(f"{name}: a broken link, or a folder that cannot be listed")
            yield from read_one(path, name, rules)
        except ProviderError as error:
            may_be_other = path.suffix.lower() in _MAYBE_PROSE or rules.last_tier == Tier.JSON
            if isinstance(error, NotASheetError) and may_be_other:
                yield f"{error}; left out"
                continue
            yield RawRecord(problem=str(error).removeprefix(name).lstrip(":, "), where=name)
        found = True
    return found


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
