class LysbordError(Exception):
    """A failure to show to the operator as one message, without a traceback."""


class BusyError(LysbordError):
    """Another process is working on the same source."""


class StoreError(LysbordError):
    """The database cannot be reached, read or written."""


class LostLockError(StoreError):
    """A run no longer owns its source, so it may write nothing more."""
