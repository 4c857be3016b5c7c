"""Keeping the search index current during a run, in a process of its own once that pays."""

import logging
import os
import sys
import threading
from contextlib import suppress

import msgspec

from aggregator.child_process import Child, be_a_child, receive
from aggregator.home import Home
from aggregator.ingest.asking.gathering import gather_names
from aggregator.settings import Settings
from aggregator.store.runs import Run

log = logging.getLogger("lysbord.run")

_RECORDS_WORTH_A_PROCESS = 4_000


class Indexer:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._process: Child | None = None

    def notice(self, run: Run) -> None:
        if self._process is None and run.added + run.changed >= _RECORDS_WORTH_A_PROCESS:
            self._process = Child(__name__)
            with suppress(BrokenPipeError):
                self._process.send((str(self._home.path), self._home.settings))

    def finish(self, run: Run, hurry: bool) -> None:
        """Bring the index up to date, and the questions that are read from it.

        It is disposable, so trouble does not fail the run.
        """
        if self._process:
            if hurry:
                self._process.kill()
            self._process.finish()
        if hurry:
            return
        try:
            self._home.index.catch_up()
            gather_names(self._home, [self._home.store.sources.get(run.source)])
        except Exception as error:
            log.debug("the search index could not be updated", exc_info=True)
            run.warn(f"The search index is behind, and catches up when next used: {error}")


def _follow() -> None:
    if not (request := receive(sys.stdin.buffer)):
        return
    home = Home(*msgspec.msgpack.decode(request, type=tuple[str, Settings]))
    run_is_on = threading.Thread(target=os.read, args=(sys.stdin.fileno(), 1), daemon=True)
    run_is_on.start()
    with suppress(Exception):  # The run's own catch-up meets the same trouble, and reports it.
        home.index.catch_up(run_is_on.is_alive)


if __name__ == "__main__":
    be_a_child()
    _follow()
