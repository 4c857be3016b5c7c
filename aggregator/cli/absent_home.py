"""Running a command where there is no home, without leaving an empty one behind."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager

from aggregator.errors import LysbordError
from aggregator.home import Home

# These only read or change what is already stored.
_NEEDING_CONTENT = (
    "source",
    "harvest",
    "remap",
    "questions",
    "answer",
    "export",
    "search",
    "record",
    "user",
    "index",
)
_ADDING = ("add", "apply")


@contextmanager
def home_for(home: Home, command: list[str]) -> Iterator[Home]:
    """The home itself, or a temporary, empty one for a command that would find nothing in it."""
    adds = command[0] not in _NEEDING_CONTENT or command[-1] in _ADDING
    if adds or home.settings.database_url or home.path.exists():
        yield home
        return
    with (
        tempfile.TemporaryDirectory(prefix="lysbord-") as folder,
        closing(Home(folder, home.settings)) as empty,
    ):
        try:
            yield empty
        except LysbordError as error:
            raise LysbordError(
                f"{error} There is no home at {home.path}. "
                "Run the command from the usual folder, or give --home."
            ) from error
