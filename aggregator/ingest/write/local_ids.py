"""Who gets a local id when two originals give the same one.

An original with no OAI header is known by its content, so an edited one arrives as a stranger and
takes its records over from its earlier self. If both are in the same list, they are different
records with one identifier, and the later gets a suffix.
"""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import Connection

from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord, renamed_wholes
from aggregator.packing import digest, pack
from aggregator.store import originals, records
from aggregator.store.originals import Original
from aggregator.store.records import Stored
from transforms.profile.model import Notice, to_json

_NUMBERED = range(2, 10)


class LocalIds:
    def __init__(
        self,
        connection: Connection,
        source_pk: int,
        list_number: int | None,
        batch: Sequence[tuple[Original, Prepared]],
        rewritten: Sequence[int],
    ) -> None:
        """Look up the batch's ids. With no `list_number`, every stored original is present."""
        self._connection = connection
        self._source_pk = source_pk
        self._list_number = list_number
        self._taken: set[str] = set()
        self._present: set[int] = set()
        self.stored: dict[str, Stored] = {}
        self.owned: defaultdict[int, dict[str, Stored]] = defaultdict(dict)
        for row in records.of_originals(connection, rewritten):
            self.stored[row.local_id] = self.owned[row.original_pk][row.local_id] = row
        wanted = {record.local_id for _, prepared in batch for record in prepared.records}
        self.look_up(wanted)

    def look_up(self, local_ids: set[str]) -> None:
        found = records.by_local_id(
            self._connection, self._source_pk, local_ids - self.stored.keys()
        )
        self.stored |= found
        owners = {row.original_pk for row in found.values()}
        if self._list_number is not None:
            owners = originals.seen_among(self._connection, owners, self._list_number)
        self._present |= owners

    def assign(self, original: Original, prepared: Prepared) -> dict[str, str]:
        """Settle the ids of an original's records. Gives those that had to change."""
        owned = self.owned.get(original.pk, {})
        renamed = {}
        for record in prepared.records:
            name = record.local_id
            if name in self._taken or (name not in owned and (owned or name in self.stored)):
                name = self._choose(name, original, owned)
            if name != record.local_id:
                renamed[record.local_id] = name
            self._taken.add(name)
        if renamed:
            for record in prepared.records:
                _rename(record, renamed)
        return renamed

    def _choose(self, name: str, original: Original, owned: dict[str, Stored]) -> str:
        suffixes = [*_NUMBERED, f"{digest(original.name.encode()) % 2**48:012x}"]
        others = [f"{name}~{suffix}" for suffix in suffixes]
        if kept := next(
            (each for each in others if each in owned and self.is_free(each, original)), None
        ):
            return kept
        if self.is_free(name, original):
            return name
        self.look_up(set(others))
        return next((each for each in others if self.is_free(each, original)), others[-1])

    def is_free(self, name: str, original: Original) -> bool:
        if name in self._taken:
            return False
        owner = self.stored[name].original_pk if name in self.stored else original.pk
        return owner == original.pk or not (owner in self._present or owner in self.owned)


def _rename(prepared: PreparedRecord, renamed: dict[str, str]) -> None:
    record = renamed_wholes(prepared.record, renamed)
    if prepared.local_id in renamed:
        record.warnings += (Notice("repeated_identifier", "identifier", prepared.local_id),)
        prepared.local_id = renamed[prepared.local_id]
    json = to_json(record)
    prepared.digest, prepared.body = digest(json), pack(json)
    if prepared.publication:
        prepared.publication.remainder = None  # It was taken from the record as it was.
