"""Telling a list that is slow to deliver from one that goes on for ever."""

from messages import Message
from providers import limits
from providers.page import ProviderError


class StalledError(ProviderError):
    """Going on from the last token would only stall again."""


class Progress:
    def __init__(self, place: str) -> None:
        self._place = place
        self._idle: list[int] = []  # Hashes of the tokens since the last new record.

    def note(self, new: int, token: str) -> None:
        if new or not token:
            self._idle.clear()
            return
        self._idle.append(hash(token))
        pages = len(self._idle)
        if pages > limits.MAX_IDLE_PAGES or pages - len(set(self._idle)) > limits.MAX_IDLE_REPEATS:
            raise StalledError(
                Message(
                    "stopped for lack of progress, after {pages} pages in a row with a "
                    "resumptionToken and nothing new. What came is kept. Tell the repository's "
                    "owner.",
                    pages=pages,
                ).at(self._place)
            )
