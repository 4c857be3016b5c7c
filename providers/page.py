"""What every kind of provider yields."""

from datetime import datetime

import msgspec

from oai.provenance import Origin


class RawRecord(msgspec.Struct, gc=False):
    """One original: a record, or a document of many, as the provider holds it."""

    identifier: str | None = None  # From its OAI header; without one, its content names it.
    payload: bytes = b""  # One XML element in UTF-8, with every namespace in scope declared.
    deleted: bool = False
    datestamp: str | None = None  # YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.
    origin: Origin | None = None  # The provenance that came with it.
    repairs: tuple[str, ...] = ()
    problem: str | None = None  # Why it is rejected. The payload is then whatever was received.
    where: str | None = None  # File and line or row, for messages.
    sets: tuple[str, ...] = ()  # From its OAI header. Read only where sets are chosen.
    excluded: bool = False  # Given as deleted, because the operator has left out its set.


class Page(msgspec.Struct):
    """The last page of a list is `final`, and may be empty."""

    records: list[RawRecord]
    checkpoint: str | None = None  # Opaque. Given back, the list goes on after this page.
    expected: int | None = None  # Records in the whole list, if known.
    warnings: tuple[str, ...] = ()
    final: bool = False
    complete: bool = False  # The list provably ended, so what it lacks is gone.
    next_from: str | None = None  # Where the next incremental run starts.
    filled_sets: tuple[str, ...] = ()  # Sets found to hold records. "" is the list without a set.


class ProviderError(Exception):
    """The list cannot go on. The message names the place, the cause and what to do."""


class DeferredError(ProviderError):
    """The server asks for a longer wait than a run should sit through."""

    def __init__(self, message: str, until: datetime) -> None:
        super().__init__(message)
        self.until = until


class StoppedError(ProviderError):
    """The caller's stop event was set."""
