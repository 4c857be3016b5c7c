"""Mass deletions wait for an operator."""

from sqlalchemy import Connection

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.settle import settle
from aggregator.sources.model import Source
from aggregator.store import deletions, records
from aggregator.store.deletions import CERTAIN, PENDING, Deletion
from aggregator.store.runs import Run
from aggregator.store.sources import save_state

HOLD_OVER_SHARE = 0.2
HOLD_OVER_COUNT = 10


def review_deletions(connection: Connection, source: Source, run: Run, inferring: bool) -> None:
    """Approve the marked deletions or hold them. Only a complete list approves inferred ones."""
    state = source.state
    marked = deletions.count(connection, source.pk, PENDING)
    if not marked:
        state.deletions_reviewed(held=0)
        return
    # Counted over the whole list, so that a run cut into pieces cannot slip under the limit.
    added, earlier = (state.listing.added, state.listing.deleted) if state.listing else (0, 0)
    size = max(records.count(connection, source.pk) - added, marked) + earlier
    if marked + earlier > max(HOLD_OVER_COUNT, HOLD_OVER_SHARE * size):
        state.deletions_reviewed(held=marked)
        if run.status == "running":
            run.status = "held"
            run.message = (
                f"{marked} of {size} records would be deleted. They stay published until "
                f"`lysbord source approve {source.name}`, or until a harvest finds them again."
            )
        return
    if not inferring:
        deletions.remark(connection, source.pk, [Deletion.INFERRED], None)
    approved = deletions.remark(
        connection, source.pk, PENDING if inferring else CERTAIN, Deletion.APPROVED
    )
    state.deletions_reviewed(approved=approved)
    run.deleted += approved


def approve(home: Home, name: str, who: str) -> int:
    return _decide(home, name, who, Deletion.APPROVED)


def refuse(home: Home, name: str, who: str) -> int:
    """Keep the records. A full harvest that lacks them holds their deletion again."""
    return _decide(home, name, who, None)


def _decide(home: Home, name: str, who: str, decision: Deletion | None) -> int:
    store = home.store
    with store.sources.locked(name) as source:
        if not source.state.held:
            raise LysbordError(f"{name} has no held deletions.")
        with store.database.writing() as connection:
            count = deletions.remark(connection, source.pk, PENDING, decision)
            source.state.deletions_reviewed(held=0)
            save_state(connection, source)
        action = "approve deletions" if decision else "refuse deletions"
        store.audit.add(who, action, name, f"{count} records")
        settle(home, source)
    home.index.catch_up()
    return count
