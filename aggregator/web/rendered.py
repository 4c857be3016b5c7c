"""Records as /oai last served them, so that the next harvester need not wait for rendering.

A file holds the records of a run of sequence numbers. A record that changes takes a new number, so
nothing here is ever out of date, and the feed alone says what may be served. The folder can be
deleted at any time.
"""

import shutil
import time
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

import msgspec

from aggregator.cache_files import read_cached, release, write_cached
from aggregator.home import Home
from aggregator.packing import digest
from aggregator.store.feed import Entry
from transforms.outputs.registry import Site

_RECORDS_IN_A_FILE = 125
_WORTH_A_FILE = 25  # Fewer are rendered sooner than their file is read.
_ADDRESSES = 3
_KEPT_SECONDS = 30 * 86_400  # Withdrawn records leave the disk when all is made anew.

_Kept = dict[int, tuple[int, bytes]]  # By sequence number, with the datestamp in its header.
_DECODER = msgspec.msgpack.Decoder(_Kept)


class RenderedRecords:
    """What is kept of one page's records, in one format."""

    def __init__(self, home: Home, prefix: str, site: Site, seqs: Collection[int]) -> None:
        numbers = {seq // _RECORDS_IN_A_FILE for seq in seqs}
        is_dense = seqs and len(seqs) >= _WORTH_A_FILE * len(numbers)
        folder = _folder(home, site) if is_dense else None
        self._paths = {n: folder / f"{prefix}-{n}" for n in numbers} if folder else {}
        self._kept: _Kept = {}
        for path in self._paths.values():
            if found := read_cached(path, _DECODER):
                self._kept |= found
        self._changed: set[int] = set()

    def kept(self, dates: dict[int, int | None]) -> dict[int, bytes]:
        """Those of these sequence numbers that are kept with these datestamps."""
        return {seq: xml for seq, (date, xml) in self._kept.items() if dates.get(seq) == date}

    def put(self, entry: Entry, xml: bytes) -> None:
        self._kept[entry.seq] = entry.datestamp, xml
        self._changed.add(entry.seq // _RECORDS_IN_A_FILE)

    def save(self) -> None:
        for number in self._changed & self._paths.keys():
            seqs = range(number * _RECORDS_IN_A_FILE, (number + 1) * _RECORDS_IN_A_FILE)
            records = {seq: self._kept[seq] for seq in seqs if seq in self._kept}
            # A full disk, or an erasure meanwhile, only means that they are rendered again.
            with suppress(OSError):
                write_cached(self._paths[number], records)


def _folder(home: Home, site: Site) -> Path | None:
    """Where this address's records are kept. Those of an earlier state of things go."""
    store, period = home.store, int(time.time()) // _KEPT_SECONDS
    state = (release(), store.feed.epoch(), store.audit.count("erase"), period, site.name)
    folder = home.rendered / f"{digest(msgspec.json.encode(state)) % 2**48:012x}"
    own = folder / f"{digest(site.url.encode()) % 2**48:012x}"
    with suppress(OSError):
        if not folder.exists():
            shutil.rmtree(home.rendered, ignore_errors=True)
            folder.mkdir(parents=True, exist_ok=True)
        # Without base_url the address is the visitor's word, so only a few get a folder.
        if own.exists() or len(list(folder.iterdir())) < _ADDRESSES:
            own.mkdir(exist_ok=True)
            return own
    return None
