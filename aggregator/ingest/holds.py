"""The end of a run: what has waited is let through, or held for an operator to decide."""

from collections.abc import Callable, Iterable

from sqlalchemy import Connection

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate import openings
from aggregator.ingest.gate.damage import review_damage
from aggregator.ingest.gate.newcomers import Newcomers
from aggregator.ingest.gate.questions import message, questions
from aggregator.ingest.gate.unmarked import review_unmarked
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.run.job import Job
from aggregator.ingest.settle import settle
from aggregator.sources.model import Listing, Source
from aggregator.store import deletions, gates, holds, marks, protections, records
from aggregator.store.deletions import CERTAIN, PENDING, Deletion
from aggregator.store.holds import UNRECOGNISED, Reason, Stage
from aggregator.store.sources import save_state

HOLD_OVER_SHARE = 0.2
HOLD_OVER_COUNT = 10

_INDEXED_AT_FIRST = 50_000  # A larger source gets its index of marks in its second run.
_JUDGED_AFTER_SETTLING = (Reason.OPENING, Reason.EXPOSURE, Reason.DAMAGE)


def recognise_newcomers(job: Job, listing: Listing | None, complete: bool) -> Newcomers:
    """Let renamed records keep their ids. It comes first, or their old selves would be deleted."""
    source, newcomers = job.source, Newcomers(job.source, listing, complete=complete)
    if not _any_wait(job, UNRECOGNISED):
        return newcomers
    marks.build(job.database, source.pk, source.name)
    for step in (newcomers.drop_those_gone, newcomers.pair, newcomers.place_the_rest):
        _in_batches(job, step)
    if source.state.linked and listing:  # A newcomer that its whole closes needs no question.
        settle(job.home, source, job.check_stop, cautious=True)
    found, run = newcomers.recognised, job.run
    run.added = max(0, run.added - found.changed - found.unchanged)
    run.changed, run.unchanged = run.changed + found.changed, run.unchanged + found.unchanged
    source.state.additions_recognised(found.changed + found.unchanged)
    if found.example:
        run.warn(
            f"Records that have another identifier at the source, and keep their public one: "
            f"{found.renamed}, such as {found.example[0]}, which stays {found.example[1]}."
        )
    return newcomers


def _in_batches(job: Job, step: Callable[[Connection, int], int | None]) -> None:
    after: int | None = 0
    while after is not None:
        job.check_stop()
        with job.database.writing() as connection:
            after = step(connection, after)


def review_deletions(connection: Connection, job: Job, inferring: bool) -> None:
    """Approve the marked deletions or hold them. Only a complete list approves inferred ones."""
    source, state = job.source, job.source.state
    marked = deletions.count(connection, source.pk, PENDING)
    # Counted over the whole list, so that a run cut into pieces cannot slip under the limit.
    added, earlier = (state.listing.added, state.listing.deleted) if state.listing else (0, 0)
    size = max(records.count(connection, source.pk) - added, marked) + earlier if marked else 0
    allowed = max(HOLD_OVER_COUNT, HOLD_OVER_SHARE * size) - earlier
    held = marked > max(allowed, 0)
    with gates.changing(connection, source.pk) as memory:
        memory.deletions_held = held
    kinds: tuple[Deletion, ...] = PENDING if inferring else CERTAIN
    if held:  # A few that the source withdraws by name do not wait for the others.
        few = deletions.count(connection, source.pk, [Deletion.ANNOUNCED]) <= HOLD_OVER_COUNT
        kinds = (Deletion.ANNOUNCED,) if few else ()
    elif not inferring:
        deletions.remark(connection, source.pk, [Deletion.INFERRED], None)
    approved = deletions.remark(connection, source.pk, kinds, Deletion.APPROVED)
    state.deletions_approved(approved)
    job.run.deleted += approved
    _count_held(connection, source)


def review_certain_deletions(job: Job) -> None:
    """Apply what is known to be gone without a complete list, unless deletions are held."""
    with job.committing(), job.database.writing() as connection:
        if not gates.load(connection, job.source.pk).deletions_held:
            review_deletions(connection, job, inferring=False)
        job.save(connection)


def judge_newcomers(job: Job, newcomers: Newcomers) -> None:
    if _any_wait(job, UNRECOGNISED):
        _in_batches(job, newcomers.judge)


def _any_wait(job: Job, reasons: Iterable[Reason]) -> bool:
    with job.database.reading() as connection:
        return holds.exist(connection, job.source.pk, reasons)


def ask_about_the_pending(job: Job) -> None:
    """Keep what waits from an earlier run apart from what a remap is about to change."""
    with job.database.writing() as connection:
        holds.advance(
            connection, job.source.pk, _JUDGED_AFTER_SETTLING, [Stage.PENDING], Stage.ASKED
        )


def review_changes(job: Job, remap: bool, trusted: bool = False) -> None:
    """Publish what is due, then judge the openings and the damage that the gate kept back."""
    home, source = job.home, job.source
    settle(home, source, job.check_stop)
    with job.database.reading() as connection:
        guarded = protections.exist(connection, source.name)
        if guarded and source.state.list_number == 1:
            guarded = records.count(connection, source.pk) <= _INDEXED_AT_FIRST
    # Records that came before a protected one may show the same picture.
    if guarded and marks.build(job.database, source.pk, source.name):
        settle(home, source, job.check_stop)
    if _any_wait(job, [Reason.OPENING]):
        with job.database.writing() as connection:
            if remap:
                openings.follow_operator(connection, source, job.placement)
            else:
                openings.follow_source(connection, source, job.placement, job.run)
        settle(home, source, job.check_stop)
        with job.database.writing() as connection:
            review_unmarked(connection, source, job.placement, remap=remap)
        settle(home, source, job.check_stop)
    if _any_wait(job, _JUDGED_AFTER_SETTLING):
        with job.database.writing() as connection:
            _review_the_pending(connection, source, trusted)
        settle(home, source, job.check_stop)


def _review_the_pending(connection: Connection, source: Source, trusted: bool) -> None:
    review_damage(connection, source, trusted)
    holds.advance(connection, source.pk, [Reason.OPENING], [Stage.PENDING], Stage.ASKED)


def report_holds(job: Job, known: int = 0) -> None:
    """Make the run `held` if more awaits the operator than the `known` number of records."""
    with job.committing(), job.database.writing() as connection:
        source, run = job.source, job.run
        _count_held(connection, source)
        run.holds = questions(connection, source) if source.state.held else []
        if source.state.held > known and run.status == "running":
            run.status, run.message = "held", message(source, run.holds)
        job.save(connection)


def _count_held(connection: Connection, source: Source) -> None:
    source.state.changes_held(sum(each.count for each in questions(connection, source, 0)))


def are_deletions(home: Home, name: str) -> bool:
    """Whether deletions are all that is held."""
    with home.store.database.reading() as connection:
        asked = questions(connection, home.store.sources.get(name), examples=0)
    return all(each.kind == "deleted" for each in asked)


def approve(home: Home, name: str, who: str) -> int:
    """Carry out all that is held. Gives the number of records."""
    return _decide(home, name, who, approved=True)


def refuse(home: Home, name: str, who: str) -> int:
    """Keep the feed as it is. Deletions are asked about again; the rest only when it changes."""
    return _decide(home, name, who, approved=False)


def _decide(home: Home, name: str, who: str, approved: bool) -> int:
    store = home.store
    with store.sources.locked(name) as source:
        if not source.state.held:
            raise LysbordError(f"{name} has no held deletions or other held changes.")
        settle(home, source, cautious=True)
        what = "deletions" if are_deletions(home, name) else "changes"
        with store.database.writing() as connection:
            asked = questions(connection, source, 0)
            with gates.changing(connection, source.pk) as memory:
                if memory.deletions_held:
                    decision = Deletion.APPROVED if approved else None
                    deletions.remark(connection, source.pk, PENDING, decision)
                memory.deletions_held = False
            if approved:
                openings.approve_openings(connection, source, placement_for(home, source))
            stage = Stage.APPROVED if approved else Stage.REFUSED
            holds.advance(connection, source.pk, Reason, [Stage.ASKED], stage)
            source.state.changes_held(0)
            save_state(connection, source)
        count = sum(each.count for each in asked)
        store.audit.add(
            who, f"{'approve' if approved else 'refuse'} {what}", name, f"{count} records"
        )
        settle(home, source, cautious=True)
        if source.state.listing is None:
            _ask_what_follows(home, source)
    home.index.catch_up()
    return count


def _ask_what_follows(home: Home, source: Source) -> None:
    """An approved deletion or newcomer may raise a question that has not been asked."""
    with home.store.database.writing() as connection:
        _review_the_pending(connection, source, trusted=False)
        _count_held(connection, source)
        save_state(connection, source)
    settle(home, source)
