"""From the code in a short link to the record, also after it has been withdrawn."""

import threading
from array import array

from aggregator.search.analysis.short_codes import short_number
from aggregator.store.feed import Feed

_BATCH = 20_000


class Withdrawn:
    """The codes of tombstones, which the index does not hold. Read once, and then kept up."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        self._lock = threading.Lock()
        self._epoch, self._position = "", 0
        self._numbers = array("q")

    def has(self, number: int) -> bool:
        with self._lock:
            if (epoch := self._feed.epoch()) != self._epoch:
                self._epoch, self._position, self._numbers = epoch, 0, array("q")
            head = self._feed.head()
            while self._position < head:
                found = self._feed.tombstones_after(self._position, _BATCH)
                self._numbers.extend(short_number(id) for _, id in found)
                self._position = found[-1][0] if len(found) == _BATCH else head
            return number in self._numbers
