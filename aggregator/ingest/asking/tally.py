"""Counting the records of each topic, in bounded memory."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from operator import itemgetter

import msgspec

from aggregator.ingest.prepare.topics import UNDERSTOOD, plain
from aggregator.store.topics import Group

KEPT = 500  # Open questions of one kind in one source. Lighter ones follow as these are answered.

_COUNTED = 20 * KEPT  # Of one kind, at a time.
_EXAMPLES = 3


class Tally(msgspec.Struct):
    records: Counter[bytes]  # By mark: the weightiest of each kind, and those that are answered.
    examples: dict[bytes, list[int]]  # Keys of records, the oldest first.
    touched: int  # Records with an open topic.
    unlisted: bool


def tally(groups: Callable[[], Iterable[Group]], answered: Collection[bytes]) -> Tally:
    """One pass finds the weightiest topics, and a second counts them exactly."""
    weightiest, unlisted = _weightiest(groups(), answered)
    found = Tally(Counter(), defaultdict(list), touched=0, unlisted=unlisted)
    for group in groups():
        if any_open(group.marks, answered):
            found.touched += group.size
        for mark in group.marks:
            if mark in weightiest or (answered and plain(mark) in answered):
                found.records[mark] += group.size
                if mark in group.own:
                    examples = sorted((*found.examples[mark], *group.examples))
                    found.examples[mark] = examples[:_EXAMPLES]
    return found


def any_open(marks: Iterable[bytes], answered: Collection[bytes]) -> bool:
    return any(not (mark[0] & UNDERSTOOD or mark in answered) for mark in marks)


def _weightiest(groups: Iterable[Group], answered: Collection[bytes]) -> tuple[set[bytes], bool]:
    """When a kind has too many to count, its lighter half so far is forgotten."""
    by_kind: dict[int, dict[bytes, int]] = defaultdict(dict)
    for group in groups:
        for mark in group.marks:
            if mark not in answered:
                counts = by_kind[mark[0]]
                counts[mark] = counts.get(mark, 0) + group.size
                if len(counts) > _COUNTED:
                    by_kind[mark[0]] = _heaviest(counts, _COUNTED // 2)
    weightiest = {mark for counts in by_kind.values() for mark in _heaviest(counts, KEPT)}
    open_kinds = [counts for kind, counts in by_kind.items() if not kind & UNDERSTOOD]
    return weightiest, any(len(counts) > KEPT for counts in open_kinds)


def _heaviest(counts: dict[bytes, int], how_many: int) -> dict[bytes, int]:
    return dict(heapq.nlargest(how_many, counts.items(), key=itemgetter(1)))
