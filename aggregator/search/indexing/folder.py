"""The index on disk: `state.json`, and the tantivy folder that it names."""

import fcntl
import os
import secrets
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec

from aggregator.search.indexing.schema import LAYOUT

_PARTS = ("idx", "pos", "term", "store", "fast", "fieldnorm")
# A file above this size is summed only if it was touched after the last commit.
_ALWAYS_SUMMED = 2_000_000

# A file's name, size and time of change.
Stamp = tuple[str, int, int]


class UnusableError(Exception):
    """The index must be built again. The argument says why: missing, damaged or outdated."""


class State(msgspec.Struct, frozen=True):
    """How far the index has come. Entries replayed after a crash replace themselves."""

    layout: int
    epoch: str
    build: str
    position: int = 0
    opstamp: int = 0
    marks: int = 0  # The last of the picture marks that has been applied.
    gazetteer: str = ""  # The version that its places were resolved by.
    homes: dict[str, frozenset[str]] = {}  # And the areas that each source is at home in.


class _Deletes(msgspec.Struct, frozen=True):
    opstamp: int


class _Segment(msgspec.Struct, frozen=True):
    segment_id: str
    max_doc: int
    deletes: _Deletes | None = None


class _Meta(msgspec.Struct):
    segments: list[_Segment]
    opstamp: int


class _Footer(msgspec.Struct):
    crc: int


class Contents(msgspec.Struct, frozen=True):
    """A mark of the index's files, equal until something is committed, merged or overwritten."""

    build: Path
    files: tuple[Stamp, ...]
    documents: int  # With those that are deleted but not yet merged away.


class IndexFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._state = path / "state.json"
        self._sound: frozenset[Stamp] = frozenset()

    @contextmanager
    def writing(self) -> Iterator[bool]:
        """Gives whether this caller is now the one writer, among all threads and processes."""
        # Beside the folder, so that it still holds if someone deletes the index.
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.with_name(f"{self.path.name}.lock").open("ab") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                held = True
            except BlockingIOError:
                held = False
            try:
                yield held
            finally:
                fcntl.flock(lock, fcntl.LOCK_UN)  # A forked child may have the file open too.

    def state(self, epoch: str) -> State:
        try:
            state = msgspec.json.decode(self._state.read_bytes(), type=State)
        except (FileNotFoundError, NotADirectoryError):
            raise UnusableError("missing") from None
        except (OSError, ValueError):
            raise UnusableError("damaged") from None
        if (state.layout, state.epoch) != (LAYOUT, epoch):
            raise UnusableError("outdated")
        return state

    def contents(self, state: State) -> Contents:
        """Mark the files. Every search does, as reading a mapped file that has shrunk kills."""
        build, seen = self.path / state.build, None
        try:
            while (listing := (build / "meta.json").read_bytes()) != seen:
                seen, meta = listing, msgspec.json.decode(listing, type=_Meta)
                # Fails if a merge has just removed a segment. Then there is a new listing.
                with suppress(FileNotFoundError):
                    files = [_stamp(build, name) for name in ("meta.json", *_file_names(meta))]
                    if meta.opstamp >= state.opstamp:
                        return Contents(build, tuple(files), sum(s.max_doc for s in meta.segments))
        except (OSError, ValueError):
            pass
        raise UnusableError("damaged")

    def verify(self, contents: Contents, thorough: bool = False) -> None:
        """Compare files with the checksums in their footers, which tantivy does not do."""
        committed = 0
        with suppress(OSError):
            committed = self._state.stat().st_mtime_ns
        for stamp in contents.files[1:]:
            name, size, changed = stamp
            trusted = stamp in self._sound or (size > _ALWAYS_SUMMED and changed < committed)
            if (thorough or not trusted) and not _is_sound(contents.build / name):
                self.condemn(contents)
                raise UnusableError("damaged")
        self._sound = frozenset(contents.files)

    def condemn(self, contents: Contents) -> None:
        """Make the damage plain to every process."""
        with suppress(OSError):
            (contents.build / "meta.json").unlink()

    def begin(self, epoch: str, gazetteer: str) -> State:
        """An empty folder, which readers know nothing of until its state is saved."""
        if self.path.is_file():
            self.path.unlink()
        state = State(LAYOUT, epoch, f"build-{secrets.token_hex(6)}", gazetteer=gazetteer)
        (self.path / state.build).mkdir(parents=True)
        return state

    def save(self, state: State) -> None:
        draft = self._state.with_suffix(".new")
        with draft.open("wb") as file:
            file.write(msgspec.json.encode(state))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self._state)

    def remove_all_but(self, state: State | None) -> None:
        for build in self.path.glob("build-*"):
            if state is None or build.name != state.build:
                shutil.rmtree(build, ignore_errors=True)


def _file_names(meta: _Meta) -> Iterator[str]:
    for segment in meta.segments:
        stem = segment.segment_id.replace("-", "")
        yield from (f"{stem}.{part}" for part in _PARTS)
        if segment.deletes:
            yield f"{stem}.{segment.deletes.opstamp}.del"


def _stamp(build: Path, name: str) -> Stamp:
    status = os.stat(f"{build}/{name}")  # noqa: PTH116 (a Path for each would double the cost)
    return name, status.st_size, status.st_mtime_ns


def _is_sound(path: Path) -> bool:
    """Whether a file ends as it should: a JSON footer, its length and a magic number."""
    try:
        with path.open("rb") as file:
            end = file.seek(-8, os.SEEK_END)
            length = int.from_bytes(file.read(4), "little")
            left = file.seek(end - length)
            footer = msgspec.json.decode(file.read(min(length, 1000)), type=_Footer)
            file.seek(0)
            crc = 0
            while block := file.read(min(left, 1 << 20)):
                crc, left = zlib.crc32(block, crc), left - len(block)
            return crc == footer.crc
    except FileNotFoundError:
        return True  # Merged away since it was listed.
    except (OSError, ValueError):
        return False
