"""simplemma's lists of word forms, compiled once to sorted files that all processes map."""

import logging
import mmap
import threading
from array import array
from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import groupby, islice
from pathlib import Path

import msgspec

from aggregator.compiled_files import cache_folders, open_compiled

log = logging.getLogger(__name__)

# Names the files. Raise it with simplemma's version, or when their lines change.
_EDITION = "simplemma-2.0.0-3"
_BLOCK = 96  # Lines.
_OFFSET = 7  # Bytes.
# In bytes. Longer inflections are most of a list, and can be read by their parts.
_LONGEST = {"fi": 12}
_LONGEST_ELSEWHERE = 20

_opened: dict[str, "WordList"] = {}
_opening = threading.Lock()


class _Blocks(msgspec.Struct):
    """The file's table of contents: each block's first form, and where the blocks begin and end."""

    firsts: list[bytes]
    bounds: list[int]


class WordList:
    """Lines of a form, a tab and its lemma, in byte order. A lemma's own line ends at the tab.

    After the lines of each initial, its lemmas have a line each that lists their forms.
    The table of contents follows all these, and the file ends with where that begins.
    """

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._file = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        contents = self._file[int.from_bytes(self._file[-_OFFSET:]) : -_OFFSET]
        blocks = msgspec.msgpack.decode(contents, type=_Blocks)  # Fails if the file is cut short.
        self._firsts, self._bounds = blocks.firsts, array("q", blocks.bounds)

    def lemma(self, form: str) -> str | None:
        found = self._value(form.encode())
        return found if found is None else found or form

    def forms(self, lemma: str, changing: int) -> list[str]:
        """The inflections that differ in at most the last `changing` letters of the lemma.

        A form of two words is listed under only one of them.
        """
        forms = self._value(_forms_key(lemma.encode()))
        kept = lemma[: max(len(lemma) - changing, 1)]
        return [form for form in forms.split("\t") if form.startswith(kept)] if forms else []

    def _value(self, name: bytes) -> str | None:
        key = b"\n%b\t" % name
        number = max(bisect(self._firsts, key[1:] + b"\xff") - 1, 0)
        block = self._file[self._bounds[number] - 1 : self._bounds[number + 1]]
        if (start := block.find(key)) < 0:
            return None
        start += len(key)
        return block[start : block.index(b"\n", start)].decode()

    def extent(self, beginning: str) -> int:
        """A measure of how many words begin so."""
        start, end = self._span(beginning)
        return end - start

    def _span(self, beginning: str) -> tuple[int, int]:
        """Where the lines are that begin so. Most often there are none."""
        key = beginning.encode()
        number = max(bisect_left(self._firsts, key) - 1, 0)
        # The first of them is in this block, or opens the next.
        start, end = self._bounds[number] - 1, self._bounds[number + 1] + len(key)
        found = self._file[start : min(end, self._bounds[-1])].find(b"\n" + key)
        return (start + found + 1, self._first_from(key + b"\xff")) if found >= 0 else (0, 0)

    def _first_from(self, key: bytes) -> int:
        """Where the first line begins that does not sort before `key`."""
        number = max(bisect(self._firsts, key) - 1, 0)
        start, end = self._bounds[number : number + 2]
        lines = self._file[start : end - 1].split(b"\n")
        before = bisect_left(lines, key)
        return start + before + sum(map(len, lines[:before]))


def word_list(code: str, spare_folder: Path) -> WordList:
    """Kept in the user's cache folder, or in `spare_folder` where that cannot be written."""
    with _opening:
        if code not in _opened:
            name, folders = f"{_EDITION}.{code}", cache_folders(spare_folder)
            _opened[code] = open_compiled(name, folders, WordList, partial(_compile, code))
        return _opened[code]


def _compile(code: str, path: Path) -> None:
    log.info("Compiling the word list %s. This is done once.", path)
    with path.open("wb") as file:
        blocks, lines = _Blocks([], [file.write(b"\n")]), _lines_of(code)
        while block := list(islice(lines, _BLOCK)):
            blocks.firsts.append(block[0].partition(b"\t")[0] + b"\t")
            blocks.bounds.append(blocks.bounds[-1] + file.write(b"".join(block)))
        file.write(msgspec.msgpack.encode(blocks) + blocks.bounds[-1].to_bytes(_OFFSET))


def _lines_of(code: str) -> Iterator[bytes]:
    # Its public readers either hold a whole list in memory, or take ten times as long.
    from simplemma.strategies.dictionaries import dictionary_factory, frontcode

    data = dictionary_factory._read_decompressed(code)
    longest = _LONGEST.get(code, _LONGEST_ELSEWHERE)
    listed = frontcode._iter_records(data, frontcode._read_header(data)[2])
    for initial, entries in groupby(listed, lambda entry: entry[1][:1]):
        forms = defaultdict(list)
        for _, form, lemma in entries:
            if form == lemma:
                yield b"%b\t\n" % form
            elif len(form) <= longest:
                yield b"%b\t%b\n" % (form, lemma)
                forms[lemma].append(form)
        for lemma in sorted(each for each in forms if each.startswith(initial)):
            yield b"%b\t%b\n" % (_forms_key(lemma), b"\t".join(forms[lemma]))


def _forms_key(lemma: bytes) -> bytes:
    """It sorts after every word of its initial, since no text has this byte."""
    return b"%b\xfe%b" % (lemma[:1], lemma)
