"""An operator's decision on what is held."""

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate.doubts import carry_withholdings
from aggregator.ingest.gate.questions import count_held, questions
from aggregator.ingest.review import ask_about_the_rest
from aggregator.ingest.settle import settle
from aggregator.store import deletions, gates, holds
from aggregator.store.deletions import PENDING, Deletion
from aggregator.store.holds import Reason, Stage
from aggregator.store.sources import save_state
from messages import Message


def are_deletions(home: Home, name: str) -> bool:
    """Whether deletions are all that is held."""
    with home.store.database.reading() as connection:
        asked = questions(connection, home.store.sources.get(name), examples=0)
    return [each.kind for each in asked] == ["deleted"]


def approve(home: Home, name: str, who: str) -> int:
    """Carry out all that is held. Gives the number of records."""
    return _decide(home, name, who, Stage.APPROVED)


def refuse(home: Home, name: str, who: str) -> int:
    """Keep the feed as it is. Deletions are asked about again; the rest only when it changes."""
    return _decide(home, name, who, Stage.REFUSED)


def _decide(home: Home, name: str, who: str, stage: Stage) -> int:
    store, approved = home.store, stage == Stage.APPROVED
    with store.sources.locked(name) as source:
        settle(home, source, cautious=True)
        what = "deletions" if are_deletions(home, name) else "changes"
        with store.database.writing() as connection:
            if approved and not source.state.held:
                holds.advance(
                    connection, source.pk, Reason, [Stage.REFUSED], Stage.ASKED, ["reread"]
                )
            count = sum(each.count for each in questions(connection, source, 0))
            if not (count or source.state.held):
                raise LysbordError(
                    Message("{name} has no held deletions or other held changes.", name=name)
                )
            with gates.changing(connection, source.pk) as memory:
                if memory.deletions_held:
                    decision = Deletion.APPROVED if approved else None
                    deletions.remark(connection, source.pk, PENDING, decision)
                memory.deletions_held = False
            if approved:
                carry_withholdings(connection, source)
            holds.advance(connection, source.pk, Reason, [Stage.ASKED], stage)
            source.state.changes_held(0)
            save_state(connection, source)
        store.audit.add(
            who, f"{'approve' if approved else 'refuse'} {what}", name, f"{count} records"
        )
        settle(home, source, cautious=True)
        if source.state.listing is None:  # What was approved may raise another question.
            ask_about_the_rest(home, source)
            with store.database.writing() as connection:
                count_held(connection, source)
                save_state(connection, source)
    home.index.catch_up()
    return count
