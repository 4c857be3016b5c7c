"""The end of a run: what has waited is let through, or held for an operator to decide."""

from collections.abc import Callable, Iterable

from sqlalchemy import Connection

from aggregator.cache_files import release
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate import openings
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.edits import Edits, carry_withholdings
from aggregator.ingest.gate.losses import judge_losses
from aggregator.ingest.gate.newcomers import Extent, Newcomers
from aggregator.ingest.gate.questions import message, questions
from aggregator.ingest.gate.succession import AT_ONCE, Succession
from aggregator.ingest.run.job import Job
from aggregator.ingest.settle import BATCH, settle
from aggregator.sources.model import Source
from aggregator.store import deletions, gates, holds, marks, protections, records
from aggregator.store.deletions import CERTAIN, PENDING, Deletion
from aggregator.store.holds import UNAPPROVED, UNRECOGNISED, Batch, Reason, Stage
from aggregator.store.scrubbing import scrub
from aggregator.store.sources import save_state

_INDEXED_AT_FIRST = 50_000  # A larger source gets its index of marks in its second run.
_NAMED = 100


def review_arrivals(job: Job, extent: Extent) -> tuple[bool, bool]:
    """Settle which picture each waiting record is. It comes before the deletions.

    Gives whether the deletions must wait too, and whether only a whole list can tell.
    """
    home, source = job.home, job.source
    if not _any_wait(job, UNRECOGNISED):
        return False, False
    marks.build(job.database, source.pk, source.name)
    maybe = _pass_ids_on(job)
    settle(home, source, job.check_stop)
    edits = Edits(source, unfinished=extent is Extent.UNFINISHED)
    if _any_wait(job, [Reason.EDIT]):
        for reason in UNRECOGNISED:
            _in_batches(job, edits.count, reason)
        _in_batches(job, edits.classify, Reason.EDIT)
        with job.database.writing() as connection:
            edits.decide(connection)
        settle(home, source, job.check_stop)
    if extent in (Extent.WHOLE, Extent.CHANGES):
        _open(job, remap=False)
    if extent is Extent.UNFINISHED and not _is_familiar(job):
        return edits.moving, False
    with job.database.reading() as connection:
        newcomers = Newcomers(connection, source, job.placement, extent, maybe, edits)
    _in_batches(job, newcomers.classify, Reason.NEWCOMER, newcomers.stages)
    with job.database.writing() as connection:
        newcomers.decide(connection)
    return edits.moving or newcomers.keep_deletions, newcomers.need_whole_list


def _is_familiar(job: Job) -> bool:
    """Whether a list that broke off has shown that the source still knows its old identifiers."""
    listing, run = job.source.state.listing, job.run
    return run.kind != "remap" and bool((listing and listing.since) or run.unchanged or run.changed)


def _pass_ids_on(job: Job) -> dict[str, list[str]]:
    found, run = Succession(job.source), job.run
    with job.database.writing() as connection:
        found.sort_out_repeats(connection)
    _in_batches(job, found.drop_those_gone, Reason.NEWCOMER)
    _in_batches(job, found.pair, Reason.NEWCOMER, size=AT_ONCE)
    if found.erased:
        scrub(job.database)
    run.added = max(0, run.added - found.changed - found.unchanged)
    run.changed, run.unchanged = run.changed + found.changed, run.unchanged + found.unchanged
    job.source.state.additions_recognised(found.changed + found.unchanged)
    if found.renamed:
        name, local_id = found.renamed[0]
        run.warn(
            f"Records that have another identifier at the source, and keep their public one: "
            f"{len(found.renamed)}, such as {name}, which stays {local_id}."
        )
    return found.maybe


def _in_batches(
    job: Job,
    step: Callable[[Connection, Batch], None],
    reason: Reason,
    stages: Iterable[Stage] = UNAPPROVED,
    size: int = BATCH,
) -> None:
    """Each batch in a transaction of its own, so that other writers need not wait."""
    after = 0
    while True:
        job.check_stop()
        with job.database.writing() as connection:
            if not (batch := holds.after(connection, job.source.pk, reason, stages, after, size)):
                return
            after = batch[-1][0].record_pk
            step(connection, batch)


def _any_wait(job: Job, reasons: Iterable[Reason]) -> bool:
    with job.database.reading() as connection:
        return holds.exist(connection, job.source.pk, reasons)


def review_deletions(connection: Connection, job: Job, inferring: bool, keep: bool) -> None:
    """Approve the marked deletions or hold them. Only a complete list approves inferred ones."""
    source, state = job.source, job.source.state
    with gates.changing(connection, source.pk) as memory:
        if not (inferring or keep or memory.deletions_held):
            deletions.remark(connection, source.pk, [Deletion.INFERRED], None)
        marked = deletions.count(connection, source.pk, PENDING)
        # Counted over the whole list, so that a run cut into pieces cannot slip under the limit.
        added, earlier = (state.listing.added, state.listing.deleted) if state.listing else (0, 0)
        size = max(records.count(connection, source.pk) - added, marked) if marked else 0
        held = bool(marked) and (keep or exceeds("deleted", marked + earlier, size + earlier))
        memory.deletions_held = held
    kinds: tuple[Deletion, ...] = PENDING if inferring else CERTAIN
    if held:  # A few that the source withdraws by name do not wait for the others.
        announced = deletions.count(connection, source.pk, [Deletion.ANNOUNCED])
        kinds = () if exceeds("deleted", announced) else (Deletion.ANNOUNCED,)
    elif not inferring:
        deletions.remark(connection, source.pk, [Deletion.INFERRED], None)
    approved = deletions.remark(connection, source.pk, kinds, Deletion.APPROVED)
    state.deletions_approved(approved)
    job.run.deleted += approved
    _count_held(connection, source)


def review_without_a_list(job: Job) -> None:
    """After a remap or a list that broke off: apply what is certain, unless deletions are held."""
    extent = Extent.UNFINISHED if job.source.state.listing else Extent.PARTLY
    keep, _ = review_arrivals(job, extent)
    with job.committing(), job.database.writing() as connection:
        if not gates.load(connection, job.source.pk).deletions_held:
            review_deletions(connection, job, inferring=False, keep=keep)
        job.save(connection)


def ask_about_the_pending(job: Job) -> None:
    """Keep what waits from an earlier run apart from what a remap is about to change."""
    with job.database.writing() as connection:
        reasons = (Reason.OPENING, Reason.EDIT, Reason.LOSS)
        holds.advance(connection, job.source.pk, reasons, [Stage.PENDING], Stage.ASKED)


def review_remap(job: Job, trusted: bool) -> None:
    """With `trusted`, what has changed comes of our own better reading of the same originals."""
    if trusted:
        with job.database.writing() as connection:
            holds.advance(connection, job.source.pk, [Reason.EDIT], [Stage.PENDING], Stage.APPROVED)
    review_without_a_list(job)
    _review_changes(job, remap=True, trusted=trusted)


def recognise_newcomers(*_: object, **__: object) -> None:
    """Until stored_originals calls `review_remap`."""


review_certain_deletions = judge_newcomers = recognise_newcomers


def review_changes(job: Job, remap: bool, trusted: bool = False) -> None:
    review_remap(job, trusted) if remap else _review_changes(job, remap)


def _review_changes(job: Job, remap: bool, trusted: bool = False) -> None:
    """Publish what is due, then judge the openings and the losses that the gate kept back."""
    home, source = job.home, job.source
    settle(home, source, job.check_stop)
    with job.database.reading() as connection:
        guarded = protections.exist(connection, source.name)
        if guarded and source.state.list_number == 1:
            guarded = records.count(connection, source.pk) <= _INDEXED_AT_FIRST
    # Records that came before a protected one may show the same picture.
    if guarded and marks.build(job.database, source.pk, source.name):
        settle(home, source, job.check_stop)
    _open(job, remap)
    with job.database.writing() as connection, gates.changing(connection, source.pk) as memory:
        if trusted:
            holds.advance(connection, source.pk, [Reason.LOSS], [Stage.PENDING], Stage.APPROVED)
        if trusted and memory.release != release():
            _keep_what_was_closed(connection, job)
        if not (remap or holds.exist(connection, source.pk, [Reason.EDIT], UNAPPROVED)):
            memory.rows_closed = None
        memory.release = release()
        _ask(connection, home, source)
    settle(home, source, job.check_stop)


def _open(job: Job, remap: bool) -> None:
    source, run = job.source, job.run
    if not _any_wait(job, [Reason.OPENING]):
        return
    with job.database.writing() as connection:
        if remap:
            opened = openings.follow_operator(connection, source)
        else:
            opened = openings.follow_source(connection, source, run.resumed)
    if opened:
        run.opened = [*run.opened, *opened][:_NAMED]
        names = ", ".join(opened[:_NAMED]) + " …" * (len(opened) > _NAMED)
        run.warn(f"Closed records that have been opened, with any parts: {len(opened)} ({names}).")
        settle(job.home, source, job.check_stop)


def _keep_what_was_closed(connection: Connection, job: Job) -> None:
    """An upgrade neither opens a record nor makes a hold."""
    source = job.source
    holds.reword(connection, source.pk, Reason.OPENING, Stage.PENDING, "reread")
    if count := holds.advance(
        connection, source.pk, [Reason.OPENING], [Stage.PENDING], Stage.REFUSED
    ):
        job.run.warn(
            f"Records that an earlier release closed, and that this one reads as open: {count}. "
            f"They stay closed until `lysbord source approve {source.name}`."
        )


def _ask(connection: Connection, home: Home, source: Source) -> None:
    judge_losses(connection, source, home.store.feed)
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
    return [each.kind for each in asked] == ["deleted"]


def approve(home: Home, name: str, who: str) -> int:
    """Carry out all that is held. Gives the number of records."""
    return _decide(home, name, who, approved=True)


def refuse(home: Home, name: str, who: str) -> int:
    """Keep the feed as it is. Deletions are asked about again; the rest only when it changes."""
    return _decide(home, name, who, approved=False)


def _decide(home: Home, name: str, who: str, approved: bool) -> int:
    store = home.store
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
                raise LysbordError(f"{name} has no held deletions or other held changes.")
            with gates.changing(connection, source.pk) as memory:
                if memory.deletions_held:
                    decision = Deletion.APPROVED if approved else None
                    deletions.remark(connection, source.pk, PENDING, decision)
                memory.deletions_held = False
            if approved:
                openings.approve_openings(connection, source)
                carry_withholdings(connection, source)
            stage = Stage.APPROVED if approved else Stage.REFUSED
            holds.advance(connection, source.pk, Reason, [Stage.ASKED], stage)
            source.state.changes_held(0)
            save_state(connection, source)
        store.audit.add(
            who, f"{'approve' if approved else 'refuse'} {what}", name, f"{count} records"
        )
        settle(home, source, cautious=True)
        if source.state.listing is None:  # What was approved may raise another question.
            with store.database.writing() as connection:
                _ask(connection, home, source)
                _count_held(connection, source)
                save_state(connection, source)
            settle(home, source)
    home.index.catch_up()
    return count
