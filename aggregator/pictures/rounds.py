"""One round of what is due: note new links, check them, and compare the new previews.

Every step stores its work as it goes, so a round that is killed loses next to nothing.
"""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import msgspec
from sqlalchemy import func, select

from aggregator.home import Home
from aggregator.pictures.extra import require_installed
from aggregator.pictures.fetching.closed_files import forget_closed_files
from aggregator.pictures.following import follow, forget_closed
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links
from aggregator.sources.model import Source

COMPARING = "Comparing motifs"
_HOSTS_AT_ONCE = 4
_TURN_SECONDS = 120

# Told a source's name or COMPARING, how many more are done, and how many there are in all.
Progress = Callable[[str, int, int], None]


class Tally(msgspec.Struct):
    """How many of a source's links a round checked, and how many are now in each state."""

    source: str
    checked: int = 0
    ok: int = 0
    waiting: int = 0
    failing: int = 0
    dead: int = 0
    unreachable: int = 0
    refused: int = 0
    unreadable: int = 0


def fetch_due(
    home: Home,
    sources: Sequence[Source],
    stop: threading.Event,
    progress: Progress = lambda *_: None,
    by_hand: bool = True,
    now: Callable[[], float] = time.time,
) -> list[Tally]:
    """`sources` have consented. A round `by_hand` also retries files, and hosts that were down.

    Any other gives each host a short turn, so that a large source keeps no other waiting.
    """
    require_installed()
    from aggregator.pictures.fetching.checking import Checker
    from aggregator.pictures.motifs import matching

    forget_closed(home)
    checked: dict[tuple[str, str], int] = {}

    def check(checker: Checker, name: str, host: str, total: int) -> None:
        began = time.monotonic()
        for count, _ in enumerate(checker.check_host(host), 1):
            checked[name, host] = count
            progress(name, 1, total)
            if not by_hand and time.monotonic() - began > _TURN_SECONDS:
                return

    with closing(Decoder()) as decoder, ThreadPoolExecutor(_HOSTS_AT_ONCE, "pictures") as threads:
        turns = []
        for source in sources:
            follow(home, source, stop)
            checker = Checker(home, source, decoder, now, stop)
            if by_hand:
                checker.hasten()
            due = checker.due_by_host()
            turns += [
                threads.submit(check, checker, source.name, h, sum(due.values())) for h in due
            ]
        for turn in turns:
            turn.result()
    forget_closed(home)
    for source in (each for each in sources if (each.name, "") in checked):
        forget_closed_files(home, source)  # A record may have been closed during the round.
    total = matching.waiting(home)
    for count in matching.compare_new(home, stop.is_set, wait=by_hand):
        progress(COMPARING, count, total)
    return [
        Tally(name, sum(n for (of, _), n in checked.items() if of == name), **_states(home, name))
        for name in (source.name for source in sources)
    ]


def _states(home: Home, name: str) -> dict[str, int]:
    query = select(links.c.state, func.count()).where(links.c.source == name)
    with store_of(home).reading() as connection:
        return dict(connection.execute(query.group_by(links.c.state)).all())
