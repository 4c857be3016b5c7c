"""Preparing originals on several cores."""

import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Self

import msgspec
from msgspec.structs import replace

from aggregator.child_process import Child, be_a_child, receive, send
from aggregator.errors import LysbordError
from aggregator.ingest.prepare.preparer import Delivery, Prepared, Preparer
from aggregator.ingest.prepare.source_values import Recipe
from messages import Message
from messages.carrying import unpack
from providers.page import RawRecord

# Starting a process costs as much as preparing about this much XML here.
_BYTES_WORTH_A_PROCESS = 1_500_000


class PreparerPool:
    def __init__(self, recipe: Recipe, processes: int) -> None:
        self._recipe = recipe
        self._here = Preparer(recipe)
        self._threads = ThreadPoolExecutor(processes) if processes else None
        self._own = threading.local()
        self._started: list[Child] = []
        self._bytes = 0
        self.depth = processes + 1  # Pages to have in flight, so that no process waits.

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._threads:
            self._threads.shutdown(wait=False, cancel_futures=True)
            for process in list(self._started):
                process.kill()
            self._threads.shutdown()
        for process in self._started:
            process.kill()
            process.finish()

    def submit(
        self, originals: list[RawRecord], delivery: Delivery | None
    ) -> Future[list[Prepared]]:
        self._bytes += sum([len(raw.payload) for raw in originals])
        if self._threads and originals and self._bytes > _BYTES_WORTH_A_PROCESS:
            return self._threads.submit(self._elsewhere, originals, delivery)
        done: Future[list[Prepared]] = Future()
        done.set_result(self._here.prepare_all(originals, delivery))
        return done

    def _elsewhere(self, originals: list[RawRecord], delivery: Delivery | None) -> list[Prepared]:
        try:
            if not hasattr(self._own, "process"):
                self._own.process = Child(__name__)
                self._started.append(self._own.process)
                self._own.process.send(self._recipe)
            # Their places are messages, which the child would rebuild and never use.
            self._own.process.send(([replace(raw, where=None) for raw in originals], delivery))
            reply = self._own.process.receive()
        except BrokenPipeError:
            reply = None
        if reply is None:
            raise LysbordError(
                Message("A process that normalises records died, perhaps out of memory.")
            )
        return unpack(reply, list[Prepared])


def _serve() -> None:
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    if not (recipe := receive(requests)):
        return
    preparer = Preparer(msgspec.msgpack.decode(recipe, type=Recipe))
    while request := receive(requests):
        originals, delivery = unpack(request, tuple[list[RawRecord], Delivery | None])
        send(replies, preparer.prepare_all(originals, delivery))


if __name__ == "__main__":
    be_a_child()
    _serve()
