"""Decoding where a bad file can take down only a child process, which is then replaced."""

import threading
from contextlib import suppress

import msgspec

from aggregator.child_process import Child
from aggregator.pictures import limits
from aggregator.pictures.previews.preview import Preview, UnreadableError


class Decoder:
    """Threads may share it. It reads one file at a time, and so takes one core at most."""

    def __init__(self, seconds: float = limits.DECODING_SECONDS) -> None:
        self._seconds = seconds
        self._child: Child | None = None
        self._turn = threading.Lock()

    def preview_of(self, data: bytes) -> Preview:
        """Raises UnreadableError."""
        with self._turn:
            child = self._child = self._child or Child("aggregator.pictures.previews.rendering")
            watchdog = threading.Timer(self._seconds, child.kill)
            watchdog.start()
            reply = None
            with suppress(OSError):
                child.send(data)
                reply = child.receive()
            late = watchdog.finished.is_set()
            watchdog.cancel()
            if reply is None or late:
                self.close()
        if reply is None:
            raise UnreadableError(f"The picture could not be read in {self._seconds:g} seconds.")
        result: Preview | str = msgspec.msgpack.decode(reply, type=Preview | str)
        if isinstance(result, str):
            raise UnreadableError(result)
        return result

    def close(self) -> None:
        if child := self._child:
            self._child = None
            child.kill()
            child.finish()
