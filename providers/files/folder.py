"""Which files of a folder are catalogue data."""

import tomllib
from collections import Counter, defaultdict
from collections.abc import Generator, Iterator
from pathlib import Path

from msgspec.structs import replace

from messages import Message
from providers.files.kinds import Rules, Tier, read_one
from providers.files.pictures import is_picture_name, read_pictures
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import NotASheetError

_NAMES: dict[str, tuple[str, ...]] = {
    kind: tuple(names)
    for kind, names in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items()
}
_FOLDER = Message("the folder")
_NOTHING = {
    Tier.CATALOGUES: Message("no XML, MARC or spreadsheet file, which this source is read from"),
    Tier.JSON: Message("no XML, MARC, spreadsheet or JSON file"),
    Tier.PICTURES: Message("no XML, MARC, spreadsheet or JSON file, and no picture with a caption"),
}


def read_folder(folder: Path, rules: Rules, kind: str = _FOLDER) -> Iterator[RawRecord | str]:
    """A file that cannot be read is one rejected record, and the others are still read."""
    tiers: dict[Tier | None, dict[str, Path]] = defaultdict(dict)
    for path in _files(folder, frozenset()):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        if _is_recycle_bin(path):
            yield Message("left out, as it is a recycle bin").at(name)
        else:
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
        kinds = ", ".join(f"{count} {suffix}" for suffix, count in skipped.most_common())
        yield Message("files left out, as they are not the catalogue: {kinds}", kinds=kinds).at(
            folder
        )
    if not found:
        raise ProviderError(
            Message("{kind} holds {nothing}", kind=kind, nothing=_NOTHING[rules.last_tier]).at(
                folder
            )
        )


def _cause(message: str, name: str) -> str:
    """Without the file's name, which a rejection gives beside it."""
    if isinstance(message, Message) and message.arguments.get("place") == name:
        return str(message.arguments["cause"])
    return message.removeprefix(name).lstrip(":, ")


def _tier(path: Path) -> Tier | None:
    if path.name.lower().removesuffix(".gz").endswith(_NAMES["json_suffixes"]):
        return Tier.JSON
    if is_picture_name(path.name):
        return Tier.PICTURES
    other = path.suffix.lower() in _NAMES["other_suffixes"] or path.stem.lower() in _NAMES["notes"]
    return None if other else Tier.CATALOGUES


def _read_each(files: dict[str, Path], rules: Rules) -> Generator[RawRecord | str, None, bool]:
    """Returns whether any of the files is a catalogue, or may be one."""
    found = False
    for name, path in files.items():
        begun = False
        try:
            if not path.is_file():
                raise ProviderError(
                    Message("a broken link, or a folder that cannot be listed").at(name)
                )
            for finding in read_one(path, name, rules):
                begun = begun or isinstance(finding, RawRecord)
                yield finding
        except ProviderError as error:
            if not begun and path.is_file() and _is_stray(path, error, rules.last_tier):
                yield Message("{cause}; left out", cause=error)
                continue
            yield RawRecord(problem=_cause(str(error), name), where=name)
        found = True
    return found


def _is_stray(path: Path, error: ProviderError, tier: Tier) -> bool:
    """Whether a file that gave no record was never meant to, as a program's own database."""
    if tier == Tier.JSON or path.suffix.lower() in _NAMES["vague_suffixes"]:
        return isinstance(error, NotASheetError)
    return path.suffix.lower() not in _NAMES["catalogue_suffixes"]


def is_left_out(path: str) -> bool:
    """Whether a file is hidden, or lies in a recycle bin or in a folder that a program keeps."""
    steps = path.lower().split("/")
    return any(_is_passed_over(step) or step in _NAMES["recycle_bins"] for step in steps)


def _is_recycle_bin(path: Path) -> bool:
    return path.name.lower() in _NAMES["recycle_bins"] and path.is_dir()


def _is_passed_over(name: str) -> bool:
    return (
        name.startswith(_NAMES["hidden_beginnings"])
        or name.endswith(_NAMES["left_behind_endings"] + _NAMES["system_folder_endings"])
        or name in _NAMES["system_folders"]
    )


def _files(folder: Path, above: frozenset[Path]) -> Iterator[Path]:
    """In order of name. A recycle bin, or a folder that cannot be listed, is given as it is."""
    if (real := folder.resolve()) in above:
        return
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        yield folder
        return
    for path in paths:
        if _is_passed_over(path.name.lower()):
            continue
        if path.is_dir() and not _is_recycle_bin(path):
            yield from _files(path, above | {real})
        else:
            yield path
