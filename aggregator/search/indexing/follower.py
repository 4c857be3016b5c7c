"""Work on the index in the background, such as catching up, so that no request has to do it."""

import atexit
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from aggregator.threads import in_background

log = logging.getLogger(__name__)

INTERVAL_SECONDS = 1.0
# A search that finds the index behind gives it this long, counted from when the work began.
PATIENCE_SECONDS = 3.0
_PAUSE_AFTER_FAILURE = 15.0


class Follower:
    def __init__(self, catch_up: Callable[[Callable[[], bool]], object]) -> None:
        """`catch_up` is given a function that says when to stop early."""
        self._catch_up = catch_up
        self._lock = threading.Lock()
        self._stop = threading.Event()
        self._thread: threading.Thread | None = None
        self._began = 0.0
        self._not_before = 0.0

    def nudge(self, wait: bool = True) -> None:
        with self._lock:
            idle = self._thread is None or not self._thread.is_alive()
            if idle and time.monotonic() >= self._not_before and not self._stop.is_set():
                self._thread = threading.Thread(target=self._run, name="index", daemon=True)
                self._began = time.monotonic()
                self._thread.start()
            thread, deadline = self._thread, self._began + PATIENCE_SECONDS
        if thread and wait:
            thread.join(max(deadline - time.monotonic(), 0))

    def _run(self) -> None:
        atexit.register(self.stop)  # A thread that is cut off inside tantivy aborts the process.
        try:
            self._catch_up(self._stop.is_set)
        except Exception:
            log.exception("The search index could not catch up. It will be tried again.")
            self._not_before = time.monotonic() + _PAUSE_AFTER_FAILURE
        finally:
            atexit.unregister(self.stop)

    def stop(self) -> None:
        """End the work in hand, keeping what is done."""
        with self._lock:
            self._stop.set()
            if self._thread:
                self._thread.join()
            self._stop.clear()

    @contextmanager
    def following(self) -> Iterator[None]:
        def watch(done: threading.Event) -> None:
            self.nudge(wait=False)
            while not done.wait(INTERVAL_SECONDS):
                self.nudge(wait=False)

        try:
            with in_background("index-watch", watch):
                yield
        finally:
            self.stop()
