"""The end of a run: what has waited at the gate is let through, or held for an operator."""

from collections.abc import Callable, Iterable
from functools import partial

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.cache_files import release
from aggregator.home import Home
from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.doubts import Doubts, Extent
from aggregator.ingest.gate.losses import possessions
from aggregator.ingest.gate.memory import count_closed, distrust, statements
from aggregator.ingest.gate.questions import count_held, message, questions
from aggregator.ingest.gate.succession import AT_ONCE, Succession
from aggregator.ingest.run.job import Job
from aggregator.ingest.settle import BATCH, settle
from aggregator.sources.model import Source
from aggregator.store import deletions, gates, holds, marks, originals, protections, records
from aggregator.store.deletions import CERTAIN, PENDING, Deletion
from aggregator.store.holds import (
    CLEARED,
    UNAPPROVED,
    UNDECIDED,
    UNRECOGNISED,
    Batch,
    Reason,
    Stage,
)
from aggregator.store.scrubbing import scrub
from messages import Message

_INDEXED_AT_FIRST = 50_000  # A larger source gets its index of marks in its second run.
_NAMED = 100
_MAY_REPLACE = {"replaced", "like_missing", "moved", "shifted"}  # The deletions wait with these.


def review_arrivals(job: Job, extent: Extent) -> tuple[bool, bool]:
    """Settle which picture each newcomer and edit is. It comes before the deletions.

    Gives whether the deletions must wait too, and whether only a whole list can tell.
    """
    source, run = job.source, job.run
    with job.database.reading() as connection:
        if not holds.exist(connection, source.pk, UNRECOGNISED):
            return False, False
    marks.build(job.database, source.pk, source.name)
    doubts = Doubts(source, job.placement, extent, maybe=_pass_ids_on(job))
    settle(job.home, source, job.check_stop)
    _in_batches(job, doubts.count, [*UNRECOGNISED, Reason.OPENING])
    with job.database.reading() as connection:
        met_before = run.unchanged or run.changed or run.kind == "incremental"
        doubts.weigh(connection, familiar=extent != "unfinished" or bool(met_before))
    stages = UNAPPROVED if extent == "whole" else [Stage.PENDING]
    _in_batches(job, doubts.classify_edits, [Reason.EDIT])
    _in_batches(job, doubts.classify_newcomers, [Reason.NEWCOMER], stages)
    with job.database.writing() as connection:
        counts = holds.count_kinds(connection, source.pk, UNRECOGNISED, UNAPPROVED)
        size = records.count(connection, source.pk)
        moving = counts.keys() & {"shifted", "repeated"} or exceeds(
            "moved", counts.get("moved", 0), size
        )
        kinds = ("moved", "doubled", "private_text")
        few = [kind for kind in kinds if not exceeds(kind, counts.get(kind, 0), size)]
        passing = [CLEARED] if moving else [CLEARED, *few]
        holds.advance(connection, source.pk, UNRECOGNISED, UNAPPROVED, Stage.APPROVED, passing)
        asked = counts.keys() - {"unsure", *passing}
        holds.advance(connection, source.pk, UNRECOGNISED, [Stage.PENDING], Stage.ASKED, asked)
        # What is published of an edit that waits may be a picture that was closed in another row.
        holds.queue(connection, source.pk, Reason.EDIT)
    return doubts.keep_deletions or bool(asked & _MAY_REPLACE), "unsure" in counts


def _pass_ids_on(job: Job) -> dict[str, list[str]]:
    found, run = Succession(job.source), job.run
    with job.database.writing() as connection:
        found.sort_out_repeats(connection)
    _in_batches(job, found.note_wholes, [Reason.EDIT])
    _in_batches(job, found.drop_those_gone, [Reason.NEWCOMER])
    _in_batches(job, found.pair, [Reason.NEWCOMER], size=AT_ONCE)
    for name in found.erased:
        run.warn(Message("{name} is left out, since it is a record that was erased.", name=name))
    if found.erased:
        scrub(job.database)
    run.added = max(0, run.added - found.changed - found.unchanged)
    run.changed, run.unchanged = run.changed + found.changed, run.unchanged + found.unchanged
    job.source.state.additions_recognised(found.changed + found.unchanged)
    for name, local_id in found.renamed[:1]:
        run.warn(
            Message(
                "Records that have another identifier at the source, and keep their public one: "
                "{count}, such as {name}, which stays {local_id}.",
                count=len(found.renamed),
                name=name,
                local_id=local_id,
            )
        )
    return found.maybe


def _in_batches(
    job: Job,
    step: Callable[[Connection, Batch], None],
    reasons: list[Reason],
    stages: Iterable[Stage] = UNAPPROVED,
    size: int = BATCH,
) -> None:
    """Each batch in a transaction of its own, so that other writers need not wait."""
    after = 0
    while True:
        job.check_stop()
        with job.database.writing() as connection:
            if not (batch := holds.after(connection, job.source.pk, reasons, stages, after, size)):
                return
            after = batch[-1][0].record_pk
            step(connection, batch)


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
    count_held(connection, source)


def review_without_a_list(job: Job) -> None:
    """After a remap or a list that broke off: apply what is certain, unless deletions are held."""
    keep, _ = review_arrivals(job, "unfinished" if job.source.state.listing else "partial")
    with job.committing(), job.database.writing() as connection:
        if not gates.load(connection, job.source.pk).deletions_held:
            review_deletions(connection, job, inferring=False, keep=keep)
        job.save(connection)


def ask_about_the_pending(job: Job) -> None:
    """Keep what waits from an earlier run apart from what a remap is about to change."""
    _advance_pending(job, [Reason.OPENING, Reason.EDIT, Reason.LOSS], Stage.ASKED)


def _advance_pending(job: Job, reasons: list[Reason], to: Stage) -> None:
    with job.database.writing() as connection:
        holds.advance(connection, job.source.pk, reasons, [Stage.PENDING], to)


def review_remap(job: Job, trusted: bool) -> None:
    """With `trusted`, what has changed comes of our own better reading of the same originals."""
    with job.database.writing() as connection, gates.changing(connection, job.source.pk) as memory:
        upgraded = memory.release != release()
        if upgraded and memory.index == "built":  # A release may find records by more marks.
            memory.index = "building"
    if trusted:
        _advance_pending(job, [Reason.EDIT], Stage.APPROVED)
    review_without_a_list(job)
    settle(job.home, job.source, job.check_stop)
    if trusted:
        _advance_pending(job, [Reason.LOSS], Stage.APPROVED)
    _in_batches(job, partial(_opened_by_operator, job, trusted and upgraded), [Reason.OPENING])
    _finish(job)


def review_list(job: Job) -> None:
    """After a list and its deletions: judge the openings and the losses."""
    source = job.source
    settle(job.home, source, job.check_stop)
    # What was asked about before a resumed list began may have come from a backup.
    stages = [Stage.PENDING] if job.run.resumed else UNDECIDED
    opened: list[int] = []
    _in_batches(job, partial(_opened_by_source, source, opened), [Reason.OPENING], stages)
    with job.database.writing() as connection, gates.changing(connection, source.pk) as memory:
        # Behind an edit that waits, or a reused number, are openings that cannot be counted.
        if opened and not (
            holds.exist(connection, source.pk, [Reason.EDIT], UNDECIDED)
            or holds.of_kind(connection, source.pk, "reused", UNDECIDED, 1)
            or exceeds("opened", len(opened), count_closed(connection, source))
            or exceeds(
                "opened_with_parts",
                holds.with_parts(connection, source.pk, "opened"),
                protections.count(connection, source.name),
            )
        ):
            found = holds.load(connection, opened).values()
            holds.save(connection, [replace(hold, kind=CLEARED) for hold in found])
        if not holds.exist(connection, source.pk, [Reason.EDIT], UNAPPROVED):
            memory.rows_closed = None
    _finish(job)


def _opened_by_source(
    source: Source, opened: list[int], connection: Connection, batch: Batch
) -> None:
    rows_closed = gates.load(connection, source.pk).rows_closed
    sent = {row.original_pk for _, row in batch}
    sent = originals.seen_among(connection, sent, source.state.list_number)
    for hold, row, own, looks in statements(connection, source, batch):
        news = row.original_pk in sent or any(said.until for said in row.record.access)
        if news and ratchet.source_opens(own, row.record):
            hold.kind = "traded" if ratchet.may_be_a_slip(own, rows_closed) else "opened"
            if ratchet.is_another_picture(marks.portrait(row), looks):
                hold.kind = "reused"
            if hold.kind == "opened":
                opened.append(row.pk)
    holds.save(connection, [hold for hold, _ in batch])
    # Or the next run would open them.
    distrust(connection, source, [row.local_id for hold, row in batch if hold.kind == "traded"])


def _opened_by_operator(job: Job, upgraded: bool, connection: Connection, batch: Batch) -> None:
    """The operator's own choices open any number. An upgrade opens none, and makes no hold."""
    fresh = [each for each in batch if each[0].stage == Stage.PENDING or each[0].kind == "reread"]
    for hold, _ in fresh if upgraded else ():
        hold.kind, hold.stage = "reread", Stage.REFUSED
    for hold, row, own, _ in statements(connection, job.source, fresh):
        hold.kind = CLEARED if ratchet.operator_opens(own, row.record) else hold.kind
    holds.save(connection, [hold for hold, _ in fresh])


def _finish(job: Job) -> None:
    """Open what may be opened, say so, and ask about the rest."""
    home, source, run = job.home, job.source, job.run
    with job.database.writing() as connection, gates.changing(connection, source.pk) as memory:
        if count := holds.with_parts(connection, source.pk, CLEARED):
            run.opened += holds.of_kind(
                connection, source.pk, CLEARED, UNAPPROVED, _NAMED, [Reason.OPENING]
            )
            names = ", ".join(run.opened)
            run.warn(
                Message(
                    "Closed records that have been opened, with any parts: {count} ({names}).",
                    count=count,
                    names=names,
                )
            )
            holds.advance(
                connection, source.pk, [Reason.OPENING], UNAPPROVED, Stage.APPROVED, [CLEARED]
            )
        if memory.release != release() and (
            count := holds.with_parts(connection, source.pk, "reread")
        ):
            run.warn(
                Message(
                    "Records that an earlier release closed, and that this one reads as open: "
                    "{count}. They stay closed until `lysbord source approve {name}`.",
                    count=count,
                    name=source.name,
                )
            )
        memory.release = release()
        guarded = protections.exist(connection, source.name) and (
            source.state.list_number > 1
            or records.count(connection, source.pk) <= _INDEXED_AT_FIRST
        )
    if guarded:  # Records that came before a protected one may show the same picture.
        marks.build(job.database, source.pk, source.name)
    settle(home, source, job.check_stop)
    ask_about_the_rest(home, source)


def ask_about_the_rest(home: Home, source: Source) -> None:
    """Let through the losses that are within the budget. Openings that are left need a person."""
    with home.store.database.writing() as connection:
        counts = holds.count_kinds(connection, source.pk, [Reason.LOSS], UNDECIDED)
        few = [
            kind for kind in counts if not exceeds(kind, counts[kind], _having(home, source, kind))
        ]
        holds.advance(connection, source.pk, [Reason.LOSS], UNDECIDED, Stage.APPROVED, few)
        reasons = [Reason.LOSS, Reason.OPENING]
        holds.advance(connection, source.pk, reasons, [Stage.PENDING], Stage.ASKED)
    settle(home, source)


def _having(home: Home, source: Source, kind: str) -> Iterable[int]:
    published = home.store.feed.live(source.name)
    return (kind in possessions(entry.record, source.config.rights) for entry in published)


def report_holds(job: Job, known: int = 0) -> None:
    """Make the run `held` if more awaits the operator than the `known` number of records."""
    with job.committing(), job.database.writing() as connection:
        source, run = job.source, job.run
        run.holds = questions(connection, source)
        source.state.changes_held(sum(each.count for each in run.holds))
        if source.state.held > known and run.status == "running":
            run.status, run.message = "held", message(source, run.holds)
        job.save(connection)
