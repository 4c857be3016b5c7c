"""Walking one harvest's lists to their end, and judging whether they were whole."""

import zlib
from collections.abc import Iterator
from itertools import islice

from msgspec.structs import replace

from messages import Message
from providers import limits
from providers.harvester.client import Client
from providers.harvester.detour import Detour
from providers.harvester.errors import FaultError, OaiError, UnreachableError
from providers.harvester.met import Met
from providers.harvester.position import Position, as_day
from providers.harvester.progress import Progress, StalledError
from providers.harvester.records import header_record
from providers.harvester.response import Response
from providers.harvester.selection import Choice, Selection
from providers.page import DeferredError, Page, ProviderError, RawRecord, StoppedError

_EXCLUDED_A_PAGE = 1000
_SHUT_OUT = (401, 403, 429, 503)  # Asking for more, and more often, would not help.
_SAME_TOKEN = Message(
    "A page was asked for twice with a token that does not change, which may skip one"
)
_ABOUT_A_RECORD = ("cannotDisseminateFormat", "idDoesNotExist")


class _RewoundError(Exception):
    """The list has to be asked for again."""


class Listing:
    def __init__(
        self, client: Client, prefix: str, choice: Choice, since: str | None, at: Position
    ) -> None:
        self._client = client
        self._prefix = prefix
        self._sets = sorted(set(choice.sets)) or [""]
        self._choice = choice
        self._since = since
        self._whole = since is None
        self._at = at
        self._warnings: list[str] = []
        self._saved = self._at.token  # From an earlier run, until the server has honoured it.
        self._witness: str | None = None  # A record that the server has delivered.
        self._met = Met()
        self._selection = Selection(client, prefix, choice, self._warn, self._doubt)

    def pages(self) -> Iterator[Page]:
        try:
            self._find_place()
            yield from self._excluded()
            while self._at.part < len(self._sets):
                yield from self._part() if self._sets[self._at.part] else self._without_set()
                self._judge()
                self._at.next_part()
            self._selection.require_sets()
        except StalledError:
            yield replace(self._page([]), checkpoint=None)
            raise
        last = self._page([])
        last.final, last.next_from = True, self._at.next_from()
        last.complete = self._whole and not self._at.in_doubt
        yield last

    def _page(self, records: list[RawRecord]) -> Page:
        at, warnings = self._at, tuple(self._warnings)
        filled = tuple(self._selection.filled)
        self._warnings.clear()
        self._selection.filled.clear()
        expected = at.earlier + at.size if at.size else None
        return Page(records, at.checkpoint(), expected, warnings, filled_sets=filled)

    def _find_place(self) -> None:
        """Go on from the checkpoint, unless the sets that it counts by have changed."""
        saved = self._at.by_set
        if saved:
            self._go_by_set()
        if saved != self._at.by_set or not 0 <= self._at.part <= len(self._sets):
            self._at, self._saved = Position(), ""
            self._sets = sorted(set(self._choice.sets)) or [""]
        self._at.repeated |= bool(self._at.token)  # The last run may have sent it already.

    def _excluded(self) -> Iterator[Page]:
        """A record may join an excluded set and keep its datestamp, so no later list names it."""
        records = self._selection.excluded_records()
        while some := list(islice(records, _EXCLUDED_A_PAGE)):
            if not self._whole:
                yield self._page(some)

    def _without_set(self) -> Iterator[Page]:
        """The whole repository. One that has never given records that way may list only by set."""
        filled = {*self._choice.filled} - {*self._choice.excluded}
        if "" in filled:
            yield from self._part()
            return
        refusal = None
        try:
            if self._whole or not filled:
                yield from self._part()
        except OaiError as error:
            if error.code != "badArgument":
                raise
            refusal = error
        if self._at.listed or self._at.had_records or self._go_by_set():
            return
        if refusal:
            raise refusal
        if filled:
            self._doubt(Message("The repository lists only by set, and did not name its sets"))

    def _go_by_set(self) -> bool:
        specs = self._selection.offered
        self._sets = ["", *specs]
        self._at.by_set = zlib.crc32(" ".join(specs).encode()) + 1 if specs else 0
        return bool(specs)

    def _part(self) -> Iterator[Page]:
        yield from self._part_once()
        for _ in range(limits.MAX_RESTARTS):
            if self._at.may_have_skipped:
                self._at.rewind(self._at.detour)
                self._warn(Message("{cause}, so the list was started again.", cause=_SAME_TOKEN))
                yield from self._part_once()
        if self._at.may_have_skipped:
            self._doubt(_SAME_TOKEN)

    def _part_once(self) -> Iterator[Page]:
        resumed_at = self._at.token
        try:
            yield from self._with_restarts()
        except FaultError as fault:
            if isinstance(fault, UnreachableError) or fault.status in _SHUT_OUT:
                raise
            if resumed_at and self._at.token == resumed_at:
                # Many servers crash on a token from yesterday, rather than refuse it.
                self._give_up_saved()
                self._at.rewind()
                with self._client.in_haste():
                    yield from self._part_once()
            elif self._at.detour:
                raise
            else:
                yield from self._way_round(fault)

    def _give_up_saved(self) -> None:
        self._saved = ""
        self._warnings.append(Message("The saved token failed, so the list was started again."))

    def _way_round(self, fault: FaultError) -> Iterator[Page]:
        size = self._at.size
        self._at.rewind(detour=True)
        self._warnings.append(
            Message("Went round by ListIdentifiers and GetRecord, because of {fault}", fault=fault)
        )
        try:
            with self._client.in_haste():
                yield from self._with_restarts()
        except (DeferredError, StoppedError):
            raise
        except ProviderError as error:
            also = Message("The way round, by ListIdentifiers and GetRecord, failed too")
            raise FaultError(
                Message("{fault} {also}: {cause}", fault=fault, also=also, cause=error),
                fault.status,
            ) from None
        if not self._at.listed:
            raise fault
        self._at.size = max(self._at.size, size)

    def _with_restarts(self) -> Iterator[Page]:
        restarts = 0
        while True:
            try:
                yield from self._walk()
            except _RewoundError:
                pass
            except OaiError as error:
                if error.code == "noRecordsMatch":
                    if self._saved:
                        self._give_up_saved()  # It may mean "expired" as well as "no more".
                    elif self._is_sound_start(error.response_date):
                        return
                elif self._at.token:
                    restarts += 1
                    self._restart(error, restarts)
                elif error.code == "badArgument" and self._since:
                    self._loosen_from(self._since)
                else:
                    raise
            else:
                return
            self._at.rewind(self._at.detour)

    def _restart(self, error: OaiError, restarts: int) -> None:
        self._saved = ""
        if restarts > 1 and error.code in _ABOUT_A_RECORD:
            raise FaultError(str(error)) from None  # The page is at fault, and not its token.
        if restarts > limits.MAX_RESTARTS:
            raise StalledError(
                Message(
                    "{cause} The list was started again {limit} times, and its token was refused "
                    "each time. What came is kept. Tell the repository's owner.",
                    cause=error,
                    limit=limits.MAX_RESTARTS,
                )
            ) from None
        self._warnings.append(
            Message("A token was refused ({code}), so the list was started again.", code=error.code)
        )

    def _loosen_from(self, since: str) -> None:
        self._since = as_day(since) if "T" in since else None
        self._warnings.append(
            Message("The repository refused from={since}, so more was asked for.", since=since)
        )

    def _is_sound_start(self, response_date: str | None) -> bool:
        """False if the list was asked for from a time that the server has not reached."""
        if self._at.token:
            return True
        if self._at.part == 0 or self._at.by_set:
            self._at.began = self._at.began or response_date
        if self._since and response_date and response_date < self._since[: len(response_date)]:
            self._since = None
            self._warnings.append(
                Message("The repository's clock has gone back, so all was asked for.")
            )
            return False
        return True

    def _arguments(self) -> dict[str, str]:
        if self._at.token:
            return {"resumptionToken": self._at.token}
        spec = self._sets[self._at.part]
        is_new = self._at.by_set and spec not in self._choice.filled
        since = None if is_new else self._since
        wanted = {"metadataPrefix": self._prefix, "set": spec, "from": since}
        return {name: value for name, value in wanted.items() if value}

    def _replies(self, verb: str) -> Iterator[Response]:
        replies = self._client.replies(verb, self._arguments())
        while True:
            before = self._client.repeated_tokens
            try:
                response = next(replies, None)
            finally:
                self._at.repeated |= self._client.repeated_tokens > before
            if response is None:
                return
            self._at.varied |= bool(self._at.token and response.token not in ("", self._at.token))
            yield response

    def _walk(self) -> Iterator[Page]:
        at, detour = self._at, Detour(self._client, self._prefix, self._witness)
        verb = "ListIdentifiers" if at.detour else "ListRecords"
        progress = Progress(self._client.place.shown({"verb": verb}))
        self._met.begin_walk()
        for response in self._replies(verb):
            if not self._is_sound_start(response.response_date):
                raise _RewoundError
            records, listed = self._records(response, detour)
            if self._saved and not listed and not response.token:
                self._give_up_saved()
                raise _RewoundError
            self._saved = ""
            new = sum([self._met.add(each.identifier or each.payload) for each in listed])
            before = at.checkpoint()
            at.listed, at.size = at.listed + new, max(at.size, response.list_size)
            if response.doubt:
                self._doubt(response.doubt)
            if not response.token:
                detour.check_end()
            if detour.many_failed and not at.in_doubt:
                self._doubt(Message("GetRecord failed for several records in a row"))
            if not response.token:
                if records:
                    # The list is yet to be judged, so a run resumed here reads this page again.
                    yield replace(self._page(records), checkpoint=before)
                return
            at.token = response.token
            if not at.detour:
                self._client.hasty = False
            if records or not at.detour:
                yield self._page(records)
            progress.note(new, response.token)

    def _records(
        self, response: Response, detour: Detour
    ) -> tuple[list[RawRecord], list[RawRecord]]:
        """What is to be stored, and all that the page lists."""
        choosing = bool(self._choice.sets or self._choice.excluded or self._at.by_set)
        records, listed = self._read(response, detour, with_sets=choosing)
        if choosing:
            records = self._selection.sift(records, self._sets[self._at.part], among=self._sets)
        return records, listed

    def _read(
        self, response: Response, detour: Detour, with_sets: bool
    ) -> tuple[list[RawRecord], list[RawRecord]]:
        if not self._at.detour:
            records = response.records(with_sets)
            sound = (each.identifier for each in records if not (each.deleted or each.problem))
            self._witness = next(sound, self._witness)
            return records, records
        headers = [header_record(header) for header in response.elements("header")]
        unmet = [each for each in headers if not self._met.in_any_walk(each.identifier)]
        return [detour.fetch(header) for header in unmet], headers

    def _judge(self) -> None:
        at, spec = self._at, self._sets[self._at.part]
        if at.listed and spec not in self._selection.gone:
            self._selection.filled.append(spec)
        if limits.falls_short(at.listed, at.size):
            self._doubt(
                Message(
                    "The list ended after {listed} of the {size} records that it announced "
                    "(completeListSize)",
                    listed=at.listed,
                    size=at.size,
                )
            )
        elif at.had_records and not at.listed:
            self._doubt(Message("The list was empty when it was started again"))
        elif spec in self._choice.sets and not at.listed:
            self._judge_empty(spec)
        elif spec and at.listed and at.by_set and not at.earlier and self._whole:
            self._warn(
                Message("The repository gives records only by set, so each set was harvested.")
            )

    def _judge_empty(self, spec: str) -> None:
        selection, was_filled = self._selection, spec in self._choice.filled
        if not (self._whole or (was_filled and selection.is_empty(spec))):
            return
        if selection.note_if_gone(spec):
            return
        if was_filled and len(self._sets) > 1 and not selection.offered:
            self._doubt(
                Message(
                    "The set {spec} has lost all its records, and may have been renamed", spec=spec
                )
            )
        else:
            self._warn(Message("The set {spec} holds no records. Check its spelling.", spec=spec))

    def _warn(self, warning: str) -> None:
        if warning not in self._warnings:
            self._warnings.append(warning)

    def _doubt(self, cause: str) -> None:
        self._at.in_doubt = True
        self._warn(Message("{cause}, so no deletions are inferred.", cause=cause))
