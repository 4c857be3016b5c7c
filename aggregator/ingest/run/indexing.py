"""Keeping the search index current during a run, in a process of its own once that pays."""

import logging
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import msgspec

from aggregator.child_process import Child, be_a_child, receive
from aggregator.home import Home
from aggregator.settings import Settings
from aggregator.store.runs import Run
from messages import Message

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
        """Bring the index up to date."""
        if self._process:
            if hurry:
                self._process.kill()
            self._process.finish()
        if not hurry:
            with index_trouble_noted(run):
                self._home.index.catch_up()


@contextmanager
def index_trouble_noted(run: Run) -> Iterator[None]:
    """The index is disposable, so trouble with it does not fail the run."""
    try:
        yield
    except Exception as error:
        log.debug("the search index could not be updated", exc_info=True)
        run.warn(
            Message(
                "The search index is behind, and catches up when next used: {cause}", cause=error
            )
        )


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
