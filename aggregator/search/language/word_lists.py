"""simplemma's lists of word forms, compiled once to sorted files that all processes map."""

import fcntl
import logging
import mmap
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from aggregator.errors import LysbordError

log = logging.getLogger(__name__)

# Names the files. Raise it with simplemma's version, or when their lines change.
_EDITION = "simplemma-2.0.0-1"
_END = b"\xff\n"
# In bytes. Longer inflections are most of a list, and can be read by their parts.
_LONGEST = {"fi": 12}
_LONGEST_ELSEWHERE = 20
_CHANGING_LETTERS = 5  # An inflection changes at most so many of a word's last letters.

_opened: dict[str, "WordList"] = {}
_opening = threading.Lock()


class WordList:
    """Lines of a form, a tab and its lemma, in byte order. A lemma's own line ends at the tab."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._lines = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        if self._lines[-len(_END) :] != _END:
            raise ValueError(f"{path} is cut short")
        self.lemma = lru_cache(maxsize=10_000)(self._lemma)

    def _lemma(self, form: str) -> str | None:
        key = f"{form}\t".encode()
        start = self._first_from(key)
        if self._lines[start : start + len(key)] != key:
            return None
        start += len(key)
        return self._lines[start : self._lines.find(b"\n", start)].decode() or form

    def forms(self, lemma: str) -> list[str]:
        """Its inflections. A form of two words is listed under only one of them."""
        start, end = self._span(lemma[: max(len(lemma) - _CHANGING_LETTERS, 1)])
        key, found = f"\t{lemma}\n".encode(), []
        while (tab := self._lines.find(key, start, end)) >= 0:
            found.append(self._lines[self._lines.rfind(b"\n", 0, tab) + 1 : tab].decode())
            start = tab + len(key)
        return found

    def extent(self, beginning: str) -> int:
        """A measure of how many words begin so."""
        start, end = self._span(beginning)
        return end - start

    def _span(self, beginning: str) -> tuple[int, int]:
        key = beginning.encode()
        return self._first_from(key), self._first_from(key + b"\xff")

    def _first_from(self, key: bytes) -> int:
        """Where the first line begins that does not sort before `key`."""
        lines, low, high, length = self._lines, 0, len(self._lines) - len(_END), len(key)
        while low < high:
            start = lines.rfind(b"\n", 0, (low + high) // 2) + 1
            if lines[start : start + length] < key:
                low = lines.find(b"\n", start) + 1
            else:
                high = start
        return low


def word_list(code: str, spare_folder: Path) -> WordList:
    """Kept in the user's cache folder, or in `spare_folder` where that cannot be written."""
    with _opening:
        if code not in _opened:
            _opened[code] = _open(code, [*_cache_folder(), spare_folder])
        return _opened[code]


def _cache_folder() -> list[Path]:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    return [cache / "lysbord"] if cache.is_absolute() else []


def _open(code: str, folders: list[Path]) -> WordList:
    paths = [folder / f"{_EDITION}.{code}" for folder in folders]
    failure = None
    for compiling in (False, True):
        for path in paths:
            try:
                if compiling:
                    _compile(code, path)
                return WordList(path)
            except (OSError, ValueError) as error:
                failure = error
    raise LysbordError(f"The word lists for searching cannot be written: {failure}.")


def _compile(code: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.with_name("compiling.lock").open("ab") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with suppress(OSError, ValueError):
            WordList(path)
            return  # Another process has just done it.
        log.info("Compiling the word list %s. This is done once.", path)
        draft = path.with_name(f"{path.name}.new")
        with draft.open("wb") as file:
            file.writelines(_lines_of(code))
            file.write(_END)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


def _lines_of(code: str) -> Iterator[bytes]:
    # Its public readers either hold a whole list in memory, or take ten times as long.
    from simplemma.strategies.dictionaries import dictionary_factory, frontcode

    data = dictionary_factory._read_decompressed(code)
    longest = _LONGEST.get(code, _LONGEST_ELSEWHERE)
    for _, form, lemma in frontcode._iter_records(data, frontcode._read_header(data)[2]):
        if len(form) <= longest or form == lemma:
            yield b"%b\t%b\n" % (form, b"" if lemma == form else lemma)
