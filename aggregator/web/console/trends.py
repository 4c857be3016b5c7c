"""How record counts have moved, as lines to draw."""

from bisect import bisect_right
from collections.abc import Sequence

import msgspec

from aggregator.store.runs import Run

DAYS = 30
_DAY = 86_400


class Trend(msgspec.Struct, frozen=True):
    """Public records at the same hour of each day, ending with now."""

    counts: tuple[int, ...]

    @property
    def change(self) -> int:
        return self.counts[-1] - self.counts[0]

    @property
    def points(self) -> str:
        """For a polyline in a box of 100 by 30, with zero at its foot."""
        top, steps = max(self.counts) or 1, len(self.counts) - 1
        return " ".join(
            f"{100 * day / steps:.1f},{29 - 27 * count / top:.1f}"
            for day, count in enumerate(self.counts)
        )


def trend_of(runs: Sequence[Run], pruned: bool, records: int, now: float) -> Trend:
    """`runs` are newest first. Where older ones are `pruned`, the count was not zero before."""
    ended = [run for run in reversed(runs) if run.records is not None]
    times = [run.finished or run.started for run in ended]
    counts = [run.records or 0 for run in ended]
    counts.insert(0, [*counts, records][0] if pruned else 0)
    earlier = (counts[bisect_right(times, now - days * _DAY)] for days in range(DAYS, 0, -1))
    return Trend((*earlier, records))


def total(trends: Sequence[Trend]) -> Trend:
    return Trend(tuple(sum(each.counts[day] for each in trends) for day in range(DAYS + 1)))
