"""Remembering which records a list has named, in 8 bytes each: a list may hold millions."""

from collections import defaultdict

_BUCKETS = 2**14


def _place(name: str | bytes | None) -> tuple[int, bytes]:
    number = hash(name)
    return number % _BUCKETS, number.to_bytes(8, signed=True)


class Met:
    def __init__(self) -> None:
        self._this_walk: defaultdict[int, bytearray] = defaultdict(bytearray)
        self._earlier: defaultdict[int, bytearray] = defaultdict(bytearray)

    def begin_walk(self) -> None:
        while self._this_walk:
            bucket, hashes = self._this_walk.popitem()
            self._earlier[bucket] += hashes

    def add(self, name: str | bytes) -> bool:
        """True if this walk has not met it before."""
        bucket, key = _place(name)
        hashes = self._this_walk[bucket]
        if key in hashes:
            return False
        hashes += key
        return True

    def in_any_walk(self, name: str | None) -> bool:
        bucket, key = _place(name)
        return key in self._this_walk[bucket] or key in self._earlier[bucket]
