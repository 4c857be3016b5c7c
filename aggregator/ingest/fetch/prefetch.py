"""Fetching the next page in a thread while this one is worked on."""

import queue
import threading
from collections.abc import Iterator
from contextlib import suppress

from messages import Message
from providers.page import Page, ProviderError


class Prefetched:
    def __init__(self, pages: Iterator[Page]) -> None:
        self._queue: queue.Queue[Page | BaseException] = queue.Queue(maxsize=1)
        self._closed = threading.Event()
        threading.Thread(target=self._fetch, args=(pages,), daemon=True).start()

    def _fetch(self, pages: Iterator[Page]) -> None:
        try:
            for page in pages:
                self._queue.put(page)
                if page.final or self._closed.is_set():
                    return
            raise ProviderError(Message("The list broke off without an end."))
        except BaseException as error:
            if not self._closed.is_set():
                self._queue.put(error)

    def next(self, timeout: float) -> Page | None:
        try:
            item = self._queue.get(timeout=timeout)
        except queue.Empty:
            return None
        if isinstance(item, BaseException):
            raise item
        return item

    def close(self) -> None:
        self._closed.set()
        with suppress(queue.Empty):
            self._queue.get_nowait()
