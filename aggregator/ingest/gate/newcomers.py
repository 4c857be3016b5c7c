"""Finding out who the newcomers are, once a list has shown which records went.

A newcomer is stored, but not published, under an id that is new or provisional. If it is the
picture of a record that went, it takes that record's place and public identifier.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import msgspec
from sqlalchemy import Connection

from aggregator.ingest.gate.memory import distrust, queue_lookalikes
from aggregator.ingest.gate.standing import closing
from aggregator.sources.model import Listing, Source
from aggregator.store import (
    aliases,
    deletions,
    holds,
    marks,
    originals,
    protections,
    records,
    todo,
    withholdings,
)
from aggregator.store.deletions import Deletion
from aggregator.store.holds import UNAPPROVED, UNRECOGNISED, Hold, Reason, Stage
from aggregator.store.protections import Protection, rank
from aggregator.store.records import Stored
from aggregator.store.sources import mark_revised, source_names
from aggregator.store.todo import Step
from transforms.likeness import LINKS, NAMING, TELLING, Facet, Likeness, compare

T = TypeVar("T")

_BATCH = 500
_MANY = 10
_CERTAIN_SCORE = 4


class Recognised(msgspec.Struct):
    """How many newcomers took the place of a record, or the id of a deleted one."""

    changed: int = 0
    unchanged: int = 0
    renamed: int = 0
    example: tuple[str, str] | None = None  # What the source calls one, and its local id.


class Newcomers:
    """Each method does one batch after the record `after`, and gives its last key, or None."""

    def __init__(self, source: Source, listing: Listing | None, complete: bool) -> None:
        """`listing` has just ended, if any. Only a `complete` one shows which records went."""
        self._source = source
        self._whole_list = complete and listing is not None and listing.since is None
        self._list_of_changes = listing is not None and listing.since is not None
        self._in_bulk: bool | None = None
        self.recognised = Recognised()
        self.need_whole_list = False

    def _batch(
        self, connection: Connection, reasons: Sequence[Reason], stages: Sequence[Stage], after: int
    ) -> list[tuple[Hold, Stored]]:
        found = holds.after(connection, self._source.pk, reasons, stages, after, _BATCH)
        rows = {row.pk: row for row in records.load(connection, [h.record_pk for h in found])}
        if self._in_bulk is None:
            size = records.count(connection, self._source.pk) if found else 0
            self._in_bulk = len(found) > _MANY or (len(found) > 1 and len(found) * 4 > size)
        return [(hold, rows[hold.record_pk]) for hold in found]

    def _gone(self, connection: Connection, rows: Sequence[Stored]) -> set[int]:
        gone = {row.pk for row in rows if row.deletion}
        if self._whole_list:
            number = self._source.state.list_number
            seen = originals.seen_among(connection, {row.original_pk for row in rows}, number)
            gone |= {row.pk for row in rows if row.original_pk not in seen}
        return gone

    def _lookalikes(
        self, connection: Connection, rows: Sequence[Stored], newcomers: bool
    ) -> dict[int, list[tuple[Stored, Likeness]]]:
        """For each row, its look-alikes among the newcomers, or among the other records."""
        portraits = {row.pk: marks.portrait(row) for row in rows}
        alike = marks.lookalikes(connection, self._source.pk, portraits)
        waiting = holds.load(connection, {row.pk for each in alike.values() for row, _ in each})
        new = {pk for pk, hold in waiting.items() if hold.reason == Reason.NEWCOMER}
        return {
            pk: [(row, like) for row, like in each if row.pk != pk and (row.pk in new) == newcomers]
            for pk, each in alike.items()
        }

    def drop_those_gone(self, connection: Connection, after: int) -> int | None:
        """A newcomer that goes was never public, so a mended mishap leaves nothing behind."""
        batch = self._batch(connection, [Reason.NEWCOMER], UNAPPROVED, after)
        gone = self._gone(connection, [row for _, row in batch])
        names = [row.local_id for _, row in batch if row.pk in gone]
        self._forget_protections(connection, [row for _, row in batch if row.pk in gone])
        deletions.remove(connection, self._source.pk, gone)
        aliases.save(connection, self._source.name, dict(zip(names, names, strict=True)))
        return batch[-1][0].record_pk if batch else None

    def _forget_protections(self, connection: Connection, rows: Sequence[Stored]) -> None:
        """Those that only repeat what we remember of the picture under its lasting id."""
        name, ids = self._source.name, {row.local_id for row in rows}
        known = protections.load(connection, name, ids)
        portraits = {at: each.portraits[0] for at, each in known.items() if each.portraits}
        repeating = [
            at
            for at, alike in protections.resembling(connection, portraits, name).items()
            if not known[at].by_hand
            and any(
                like.apart_from_names.probable
                and not like.differ & TELLING
                and each.local_id not in ids
                and rank(each.scope) >= rank(known[at].scope)
                for each, like in alike
            )
        ]
        protections.forget(connection, name, repeating)
        queue_lookalikes(connection, self._source, known.values())

    def pair(self, connection: Connection, after: int) -> int | None:
        """Give a newcomer the id of a record that went, where each is the other's best match."""
        batch = self._batch(connection, [Reason.NEWCOMER], UNAPPROVED, after)
        alike = self._lookalikes(connection, [row for _, row in batch], newcomers=False)
        gone = self._gone(connection, [row for each in alike.values() for row, _ in each])
        chosen = {}
        for hold, row in batch:
            sure = self._is_sure(displaced=hold.detail is not None)
            matches = [(old, like) for old, like in alike[row.pk] if old.pk in gone and sure(like)]
            if old := _best(matches):
                chosen[row.pk] = row, old
        suitors = self._lookalikes(connection, [old for _, old in chosen.values()], newcomers=True)
        pairs = [
            (row, old)
            for row, old in chosen.values()
            if (best := _best(suitors[old.pk])) and best.pk == row.pk
        ]
        self._succeed(connection, [(row, old.local_id, old) for row, old in pairs])
        return batch[-1][0].record_pk if batch else None

    def _is_sure(self, displaced: bool) -> Callable[[Likeness], bool]:
        """Words alone outweigh a changed number only where numbers are seen to be changing."""
        if self._in_bulk or displaced:
            return lambda like: like.probable or (like.possible and _same_words(like))
        return lambda like: like.probable and bool(like.agree & LINKS or not like.differ & NAMING)

    def place_the_rest(self, connection: Connection, after: int) -> int | None:
        """Give a newcomer a deleted, protected picture's id, or else the id that it asked for."""
        source = self._source
        batch = self._batch(connection, [Reason.NEWCOMER], UNAPPROVED, after)
        portraits = {row.pk: marks.portrait(row) for _, row in batch}
        protected = protections.resembling(connection, portraits, source.name)
        wanted = {hold.detail for hold, _ in batch if hold.detail}
        wanted |= {each.local_id for alike in protected.values() for each, _ in alike}
        stored = records.by_local_id(connection, source.pk, wanted)
        gone = self._gone(connection, list(stored.values()))
        returning: dict[str, tuple[Stored, str, Stored | None]] = {}
        edited: dict[str, tuple[Stored, str, Stored | None]] = {}
        sure = self._is_sure(displaced=False)
        for hold, row in batch:
            alike = protected.get(row.pk, ())
            absent = _best(
                [(p, like) for p, like in alike if p.local_id not in stored and sure(like)]
            )
            namesake = stored.get(hold.detail or "")
            if absent and absent.local_id not in returning:
                returning[absent.local_id] = row, absent.local_id, None
            elif namesake and namesake.pk in gone and namesake.local_id not in edited:
                edited[namesake.local_id] = row, namesake.local_id, namesake
        self._succeed(connection, [*returning.values(), *edited.values()])
        strangers = [Hold(row.pk, source.pk, Reason.STRANGER) for row, _, _ in edited.values()]
        holds.save(connection, strangers)
        return batch[-1][0].record_pk if batch else None

    def _succeed(
        self, connection: Connection, successions: Sequence[tuple[Stored, str, Stored | None]]
    ) -> None:
        """Give each newcomer that local id, in place of the record that has it, if one does."""
        if not successions:
            return
        source, counts = self._source, self.recognised
        provisional = [row.local_id for row, _, _ in successions]
        names = aliases.names_of(connection, source.name, provisional)
        pks = [row.pk for row, _, _ in successions]
        deletions.remove(connection, source.pk, [old.pk for _, _, old in successions if old])
        marks.drop(
            connection, source.pk, {row.pk: marks.portrait(row) for row, _, _ in successions}
        )
        renamed = {local_id: local_id for local_id in provisional}
        for row, local_id, old in successions:
            name = renamed[local_id] = names.get(row.local_id, row.local_id)
            row.local_id = local_id
            if old:
                counts.changed += old.digest != row.digest
                counts.unchanged += old.digest == row.digest
            if name != local_id:
                counts.renamed, counts.example = (
                    counts.renamed + 1,
                    counts.example or (name, local_id),
                )
        records.set_local_ids(connection, [row for row, _, _ in successions])
        marks.add(connection, source.pk, {row.pk: marks.portrait(row) for row, _, _ in successions})
        aliases.save(connection, source.name, renamed)
        protections.move(
            connection,
            source.name,
            dict(zip(provisional, [each[1] for each in successions], strict=True)),
        )
        # One that has waited beside the record is no news from the source, but perhaps an old copy.
        waited = {pk for pk, h in holds.load(connection, pks).items() if h.stage != Stage.PENDING}
        distrust(
            connection, source, [row.local_id for row, _, _ in successions if row.pk in waited]
        )
        holds.drop(connection, pks)
        todo.add(connection, source.pk, Step.NAME if source.state.linked else Step.SPREAD, pks)
        mark_revised(connection, source.pk)

    def judge(self, connection: Connection, after: int) -> int | None:
        """Ask about the newcomers that are still doubtful, and let the others through."""
        stages = UNAPPROVED if self._whole_list else [Stage.PENDING]
        batch = self._batch(connection, UNRECOGNISED, stages, after)
        rows = [row for _, row in batch]
        alike = self._lookalikes(connection, rows, newcomers=False)
        gone = self._gone(connection, [row for each in alike.values() for row, _ in each])
        protected = self._follow_withholdings(
            connection, list(self._like_protected(connection, rows))
        )
        kept, passed = [], []
        for hold, row in batch:
            went = [(old, like) for old, like in alike[row.pk] if old.pk in gone and like.possible]
            stay = [(old, like) for old, like in alike[row.pk] if old.pk not in gone]
            if closing(row.record.rights) == "record":  # So what it succeeds must go now.
                deletions.approve(connection, [old.pk for old, _ in went])
                went = []
            if self._list_of_changes and any(self._may_be_renamed(like) for _, like in stay):
                self.need_whole_list = True
                continue
            if row.pk in protected:
                kind = "like_protected"
            elif any(old.deletion != Deletion.APPROVED for old, _ in went):
                kind = "like_missing"
            elif hold.reason == Reason.NEWCOMER and any(self._repeats(row, *each) for each in stay):
                kind = "repeated"
            else:
                passed.append(row.pk)
                continue
            answered = hold.stage == Stage.REFUSED and hold.kind == kind != "like_missing"
            hold.kind, hold.stage = kind, Stage.REFUSED if answered else Stage.ASKED
            kept.append(hold)
        holds.save(connection, kept)
        holds.drop(connection, passed)
        todo.add(connection, self._source.pk, Step.SPREAD, passed)
        return batch[-1][0].record_pk if batch else None

    def _may_be_renamed(self, like: Likeness) -> bool:
        """Whether only a whole list can tell if the record that it resembles is still there."""
        return like.same or like.score >= _CERTAIN_SCORE or bool(self._in_bulk and like.probable)

    def _repeats(self, row: Stored, other: Stored, like: Likeness) -> bool:
        """Whether the newcomer seems to be another version of a record that is still offered."""
        if self._source.state.last_success is None or row.original_pk == other.original_pk:
            return False
        if not self._in_bulk and like.differ & Facet.NUMBER and _is_numbered_after(row, other):
            return False
        told_apart = like.differ & (Facet.NUMBER | Facet.IMAGE | Facet.DETAILS | Facet.WHOLE)
        retitled = like.agree & (Facet.NUMBER | Facet.IMAGE) and not told_apart
        titled_alike = like.score >= _CERTAIN_SCORE and like.agree & Facet.TITLE
        copied = self._in_bulk and (titled_alike or like.agree & Facet.IMAGE)
        renumbered = like.agree & TELLING == TELLING and like.agree & (Facet.NAME | Facet.DETAILS)
        return bool(like.same or retitled or renumbered or copied)

    def _follow_withholdings(
        self, connection: Connection, doubts: Sequence[tuple[Stored, Protection, Likeness]]
    ) -> set[int]:
        """Withhold what surely is another source's withheld picture. Gives the other records."""
        name, followed = self._source.name, set()
        for row, protection, like in doubts:
            sure = like.same or (like.agree & TELLING == TELLING)
            if sure and protection.by_hand and protection.source != name:
                reason = f"Also withheld as {protection.source}/{protection.local_id}"
                withholdings.add(connection, name, row.local_id, reason)
                mark_revised(connection, self._source.pk)
                followed.add(row.pk)
        return {row.pk for row, _, _ in doubts} - followed

    def _like_protected(
        self, connection: Connection, rows: Sequence[Stored]
    ) -> Iterator[tuple[Stored, Protection, Likeness]]:
        """Those that may be a protected picture which is no longer where it was."""
        source, by_key = self._source, {row.pk: row for row in rows}
        portraits = {row.pk: marks.portrait(row) for row in rows}
        alike = protections.resembling(connection, portraits)
        ours = {p.local_id for each in alike.values() for p, _ in each if p.source == source.name}
        heads = records.by_local_id(connection, source.pk, ours).values()
        stored = {row.local_id: row for row in records.load(connection, [row.pk for row in heads])}
        gone, present = self._gone(connection, list(stored.values())), source_names(connection)
        known = protections.load(connection, source.name, [row.local_id for row in rows])
        for pk, each in alike.items():
            own = known.get(by_key[pk].local_id)
            closed = rank(own.scope if own else closing(by_key[pk].record.rights))
            for protection, like in each:
                if closed >= rank(protection.scope) and not protection.by_hand:
                    continue
                if protection.source != source.name:
                    doubtful = is_protected_elsewhere(like, protection.source in present)
                elif protection.local_id == by_key[pk].local_id:
                    doubtful = False
                elif holder := stored.get(protection.local_id):
                    moved = not _looks_the_same(holder, protection)
                    doubtful = _may_be(like) or _same_words(like)
                    if not (moved or holder.pk in gone):  # Then this would be a second copy.
                        doubtful = not like.same and _is_close(like)
                else:
                    doubtful = _may_be(like)
                if doubtful:
                    yield by_key[pk], protection, like


def is_protected_elsewhere(like: Likeness, source_present: bool) -> bool:
    """Whether a likeness to another source's picture is close enough to ask about."""
    if source_present:
        return _is_close(like)
    return like.probable and bool(like.agree & (LINKS | Facet.TITLE) or not like.differ)


def _is_numbered_after(row: Stored, other: Stored) -> bool:
    """As a reprint is: 12b or 12-2 after 12."""
    mine, theirs = row.identifier or "", other.identifier or ""
    return bool(theirs) and mine.startswith(theirs) and not mine[len(theirs) :][:1].isdigit()


def _is_close(like: Likeness) -> bool:
    return like.score >= _CERTAIN_SCORE and bool(like.agree & (Facet.IMAGE | Facet.NUMBER))


def _may_be(like: Likeness) -> bool:
    described_alike = like.agree & Facet.TITLE and like.agree & Facet.DETAILS
    return like.probable or bool(like.agree & (Facet.IMAGE | Facet.PAGE) or described_alike)


def _same_words(like: Likeness) -> bool:
    return bool(like.agree & Facet.TITLE) and not like.differ & Facet.IMAGE


def _looks_the_same(row: Stored, protection: Protection) -> bool:
    now = marks.portrait(row)
    return all(compare(now, each).apart_from_names.score >= 0 for each in protection.portraits)


def _best(matches: Sequence[tuple[T, Likeness]]) -> T | None:
    """The one with the highest score, unless another is as good."""
    ranked = sorted(matches, key=lambda each: _merit(each[1]), reverse=True)
    if not ranked or (len(ranked) > 1 and _merit(ranked[0][1]) == _merit(ranked[1][1])):
        return None
    return ranked[0][0]


def _merit(like: Likeness) -> tuple[int, int, bool]:
    """What a picture shows comes before what it is called, since numbers may have been shuffled."""
    return like.apart_from_names.score, like.score, bool(like.agree & Facet.WHOLE)
