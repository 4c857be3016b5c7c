"""What the outcome of a check means for a link: its state, and when it is due again."""

from msgspec.structs import replace

from aggregator.pictures.fetching.errors import (
    MissingError,
    RefusedError,
    UnreachableError,
)
from aggregator.pictures.storage.links import Link, State

HOUR = 3_600
DAY = 23 * HOUR  # A little short, so that a nightly job finds it due.
FAILURES_UNTIL_DEAD = 3

_WAITS: dict[State, int] = {
    "ok": 30 * DAY,
    "failing": DAY,
    "dead": 7 * DAY,
    "refused": 7 * DAY,
    "unreadable": 7 * DAY,
}


def keeps_pictures(link: Link) -> bool:
    """A server may be at fault for a day. Whoever takes a file out of a folder means it."""
    return link.state in ("ok", "unreachable") or (link.state == "failing" and link.kind != "file")


def judged(link: Link, error: Exception | None, now: int) -> Link:
    """The link after a check that ended in `error`, or went well."""
    if isinstance(error, UnreachableError):  # What was known of the link still holds.
        known = "unreachable" if link.state in ("waiting", "refused") else link.state
        return replace(link, state=known, problem=str(error), due=now + 6 * HOUR)
    state: State
    if isinstance(error, MissingError):
        if now - link.failed >= DAY:
            link = replace(link, failures=link.failures + 1, failed=now)
        state = "dead" if link.failures >= FAILURES_UNTIL_DEAD else "failing"
    else:
        link = replace(link, failures=0, failed=0)
        state = "refused" if isinstance(error, RefusedError) else "unreadable" if error else "ok"
    wait = DAY if link.kind == "file" else _WAITS[state]  # Looking at a file's date costs little.
    return replace(link, state=state, problem=str(error) if error else None, due=now + wait)
