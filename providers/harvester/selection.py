"""Keeping a harvest to the sets that were chosen, whatever the server makes of `set`."""

import difflib
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property

import msgspec

from messages import Message
from providers.harvester.client import Client
from providers.harvester.met import Met
from providers.harvester.progress import StalledError
from providers.harvester.rolls import BROKEN, RollError, Rolls, list_sets
from providers.page import RawRecord

_NO_SUCH_SET = "lysbord-no-such-set"


class Choice(msgspec.Struct, frozen=True):
    sets: Collection[str] = ()  # Empty for the whole repository.
    excluded: Collection[str] = ()
    filled: Collection[str] = ()  # The `filled_sets` of earlier runs' pages.


class SetGoneError(StalledError):
    """A set that has held records is no longer there."""


class _Manner(msgspec.Struct, frozen=True):
    """How the server treats one set, going by the first page of its list."""

    ignored: bool  # It sends everything, whatever set is asked for.
    like_all: bool  # The list begins as that of the whole repository does.
    names_sets: bool  # Its headers name sets.
    names_this: bool  # They name this one. A set that is a saved search is often not named.


def names_any(record: RawRecord, specs: Iterable[str]) -> bool:
    """Whether its header names one of the sets, or a part of one."""
    return any(_is_within(own, spec) for own in record.sets for spec in specs)


def _is_within(own: str, spec: str) -> bool:
    return f"{own}:".casefold().startswith(f"{spec}:".casefold())


def _left_out(record: RawRecord) -> RawRecord:
    return RawRecord(record.identifier, deleted=True, excluded=True)


class Selection:
    """`warn` takes a warning, and `doubt` the reason why the list may lack records."""

    def __init__(
        self,
        client: Client,
        prefix: str,
        choice: Choice,
        warn: Callable[[str], None],
        doubt: Callable[[str], None],
    ) -> None:
        self.gone: list[str] = []  # Chosen sets that are no longer there.
        self.filled: list[str] = []  # Sets found to hold records, since it was last emptied.
        self._client = client
        self._rolls = Rolls(client, prefix)
        self._choice = choice
        self._warn, self._doubt = warn, doubt
        self._excluded = Met()
        self._manners: dict[str, _Manner | None] = {}
        self._members: dict[str, Met] = {}

    @cached_property
    def offered(self) -> list[str]:
        """The repository's sets; none if it cannot list them."""
        with suppress(*BROKEN, StalledError), self._client.in_haste():
            return sorted(each.spec for each in list_sets(self._client))
        return []

    def excluded_records(self) -> Iterator[RawRecord]:
        """List the excluded sets, since a header need not name them. It comes before `sift`."""
        for spec in sorted(self._choice.excluded):
            empty = True
            try:
                for record in self._rolls.whole(spec):
                    if self._is_in_excluded(record, spec):
                        empty = False
                        if not record.deleted and record.identifier:
                            self._excluded.add(record.identifier)
                            yield _left_out(record)
            except RollError as error:
                raise RollError(
                    Message(
                        "Nothing was harvested, as the excluded set {spec} cannot be listed: "
                        "{cause}",
                        spec=spec,
                        cause=error,
                    )
                ) from None
            if not empty:
                self.filled.append(spec)
            elif self._is_gone(spec):
                raise SetGoneError(
                    Message(
                        "The excluded set {spec} is no longer in the repository.{hint} Nothing "
                        "was harvested, since its records would have been published. Change the "
                        "source's --exclude-set.",
                        spec=spec,
                        hint=self._like(spec),
                    )
                )
            else:
                self._warn(
                    Message(
                        "The excluded set {spec} holds no records. Check its spelling.", spec=spec
                    )
                )

    def _is_in_excluded(self, record: RawRecord, spec: str) -> bool:
        if names_any(record, [spec]):
            return True
        manner = self._manner(spec)
        if manner is None or (manner.ignored and not manner.names_sets):
            raise RollError(
                Message("neither its list nor the headers tell which records are in it.")
            )
        return not (manner.ignored or (manner.like_all and manner.names_this and record.sets))

    def sift(self, records: list[RawRecord], spec: str, among: Collection[str]) -> list[RawRecord]:
        """What to store of a page from the list of `spec`, which is one `among` those harvested."""
        sifted = (self._sifted(record, spec, among) for record in records)
        return [record for record in sifted if record]

    def _sifted(self, record: RawRecord, spec: str, among: Collection[str]) -> RawRecord | None:
        if not (name := record.identifier):
            return record
        if self._excluded.in_any_walk(name) or (
            not record.deleted and names_any(record, self._choice.excluded)
        ):
            return _left_out(record)
        if not record.deleted:
            if (chosen := self._is_chosen(record, spec)) is not False:
                return record if chosen else None
            self._warn(
                Message(
                    "The server sends records that are not in the set {spec}. They are left out.",
                    spec=spec,
                )
            )
            record = _left_out(record)
        others = (other for other in among if other and other != spec)
        return None if any(self._live_in(each).in_any_walk(name) for each in others) else record

    def _is_chosen(self, record: RawRecord, spec: str) -> bool | None:
        """None if it is to be neither published nor withdrawn."""
        if not self._choice.sets or names_any(record, self._choice.sets):
            return True
        if record.problem and not record.sets:
            return True  # Its header may be unread. It is rejected in any case.
        if (manner := self._manner(spec)) is None:
            if not record.sets:
                return True
            self._doubt(
                Message(
                    "Records whose headers do not name the set {spec} were passed over", spec=spec
                )
            )
            return None
        if manner.ignored and any(map(self.note_if_gone, self._choice.sets)):
            return None  # It may be one of that set's, under the new name.
        if record.sets:
            return not (manner.ignored or manner.names_this)
        if manner.ignored and not manner.names_sets:
            self._warn(
                Message(
                    "The server sends all its records whatever set is asked for, and its headers "
                    "name no sets. So --set {spec} has no effect.",
                    spec=spec,
                )
            )
        return not (manner.ignored and manner.names_sets)

    def _manner(self, spec: str) -> _Manner | None:
        """None if the server could not be asked."""
        if spec not in self._manners:
            self._manners[spec] = None
            with suppress(*BROKEN):
                self._manners[spec] = self._find_manner(spec)
        return self._manners[spec]

    def _find_manner(self, spec: str) -> _Manner:
        own = self._rolls.first_page(spec)
        placed = [each for each in own.records if each.sets]
        strays = any(not names_any(each, [spec]) for each in placed)
        like_all = answers_anything = False
        with suppress(*BROKEN):  # Some servers crash on either question.
            everything = self._rolls.first_page("")
            like_all = (own.names, own.size) == (everything.names, everything.size)
        if like_all != strays:
            with suppress(*BROKEN):
                answers_anything = bool(self._rolls.first_page(_NO_SUCH_SET).records)
        return _Manner(
            ignored=strays + like_all + answers_anything >= 2,  # One sign alone has other causes.
            like_all=like_all,
            names_sets=bool(placed),
            names_this=any(names_any(each, [spec]) for each in placed),
        )

    def _live_in(self, spec: str) -> Met:
        """Some servers give a tombstone in the set that a record has left."""
        if spec not in self._members:
            members = Met()
            for record in self._rolls.whole(spec):
                if record.identifier and not record.deleted and self._is_chosen(record, spec):
                    members.add(record.identifier)
            self._members[spec] = members
        return self._members[spec]

    def is_empty(self, spec: str) -> bool:
        with suppress(*BROKEN):
            return not self._rolls.first_page(spec).records
        return False

    def note_if_gone(self, spec: str) -> bool:
        if spec not in self.gone and self._is_gone(spec):
            self.gone.append(spec)
        return spec in self.gone

    def _is_gone(self, spec: str) -> bool:
        if spec not in self._choice.filled or not self.offered:
            return False
        return spec not in self._offered_with_wholes

    @cached_property
    def _offered_with_wholes(self) -> set[str]:
        paths = (spec.split(":") for spec in self.offered)
        return {":".join(path[: depth + 1]) for path in paths for depth in range(len(path))}

    def require_sets(self) -> None:
        for spec in self.gone:
            raise SetGoneError(
                Message(
                    "The set {spec} is no longer in the repository.{hint} Its records are kept, "
                    "and no deletions are inferred. Change the source's --set.",
                    spec=spec,
                    hint=self._like(spec),
                )
            )

    def _like(self, spec: str) -> str:
        others = [each for each in self.offered if each not in self._choice.sets]
        near = difflib.get_close_matches(spec, others, n=3, cutoff=0.5)
        shown = self._client.place.excerpt(" or ".join(near))
        if not near:
            return " " + Message("It may have been renamed.")
        return " " + Message("It may have been renamed to {name}.", name=shown)
