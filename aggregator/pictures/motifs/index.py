"""This machine's motif index: a disposable copy of the stored features, sorted for looking up.

It is a chain of segment files, each named by the first and last preview number that it covers.
New pictures become a new segment, and small segments are merged.
"""

import fcntl
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import select

from aggregator.home import Home
from aggregator.pictures.extra import index_folder
from aggregator.pictures.motifs import segment
from aggregator.pictures.motifs.codebook import INDEXED_POINTS
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import features, removals

SEGMENT_PICTURES = 65_536  # A merge is made in memory, so segments stop growing here.
_LARGEST_BYTES = SEGMENT_PICTURES * INDEXED_POINTS * segment.POINT_BYTES
_PICTURES_AT_ONCE = 8_192


class _Part(NamedTuple):
    first: int
    last: int
    size: int
    path: Path


class MotifIndex:
    def __init__(self, home: Home) -> None:
        self._store = store_of(home)
        self._root = index_folder(home)
        self._folder = self._root / f"{self._store.counter('epoch'):x}"

    def segments(self) -> list[segment.Columns]:
        while True:
            with suppress(FileNotFoundError):  # Merged away since it was listed.
                return [segment.read_segment(part.path) for part in self._chain()]

    def catch_up(self, stopped: Callable[[], bool] = lambda: False, wait: bool = True) -> None:
        """Add the pictures that have been described since. Unless `wait`, another may be at it."""
        with self._writing(wait) as ours:
            if not ours:
                return
            self._scrub()
            described = self._store.counter("described")
            while (position := self._position()) < described and not stopped():
                last = min(position + _PICTURES_AT_ONCE, described)
                query = select(features).where(features.c.preview.between(position + 1, last))
                with self._store.reading() as connection:
                    rows = connection.execute(query).all()
                self._write(position + 1, last, [segment.columns_of(rows)])
                self._merge()

    def scrub(self) -> None:
        """Overwrite what it holds of pictures that have been removed."""
        with self._writing(wait=True):
            self._scrub()

    @contextmanager
    def _writing(self, wait: bool) -> Iterator[bool]:
        self._folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        with (self._root / "lock").open("ab") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
                held = True
            except BlockingIOError:
                held = False
            yield held

    def _chain(self) -> list[_Part]:
        """The files that follow each other from the first picture on, up to one that is damaged."""
        widest: dict[int, _Part] = {}
        for path in self._folder.glob("*-*-*.segment"):
            first, last, size = map(int, path.stem.split("-"))
            if path.stat().st_size == size and (first not in widest or widest[first].last < last):
                widest[first] = _Part(first, last, size, path)
        chain: list[_Part] = []
        while part := widest.get(chain[-1].last + 1 if chain else 1):
            chain.append(part)
        return chain

    def _position(self) -> int:
        return max((part.last for part in self._chain()), default=0)

    def _write(self, first: int, last: int, parts: list[segment.Columns]) -> None:
        draft = self._folder / "draft"
        segment.write_segment(draft, parts)
        draft.replace(self._folder / f"{first}-{last}-{draft.stat().st_size}.segment")

    def _merge(self) -> None:
        while len(pair := self._chain()[-2:]) == 2:
            older, newer = pair
            if older.size > 2 * newer.size or older.size + newer.size > _LARGEST_BYTES:
                return
            self._write(older.first, newer.last, [segment.read_segment(p.path) for p in pair])
            for part in pair:
                part.path.unlink()

    def _scrub(self) -> None:
        self._clear_leftovers()
        note, done = self._folder / "scrubbed", 0
        with suppress(OSError, ValueError):
            done = int(note.read_text())
        with self._store.reading() as connection:
            rows = connection.execute(select(removals).where(removals.c.seq > done)).all()
        if rows:
            for part in self._chain():
                if numbers := [r.preview for r in rows if part.first <= r.preview <= part.last]:
                    segment.blank_out(part.path, numbers)
            note.write_text(str(max(row.seq for row in rows)))

    def _clear_leftovers(self) -> None:
        """Of a crash, or of an earlier picture store."""
        for folder in self._root.iterdir():
            if folder.is_dir() and folder != self._folder:
                shutil.rmtree(folder, ignore_errors=True)
        kept = {self._folder / "scrubbed", *(part.path for part in self._chain())}
        for path in set(self._folder.iterdir()) - kept:
            path.unlink()
