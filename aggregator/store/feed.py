"""Reading the change feed: one entry for each record that is or was public, in order of change."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, Literal, NamedTuple
from urllib.parse import unquote

import msgspec
from sqlalchemy import (
    ColumnElement,
    Connection,
    Select,
    and_,
    case,
    func,
    literal_column,
    null,
    select,
)

from aggregator.packing import unpack
from aggregator.publication import NEVER, OFFERED
from aggregator.store.bulk import among, rows_for
from aggregator.store.clock import safe_time
from aggregator.store.database import Database
from aggregator.store.picture_marks import PictureMarks
from aggregator.store.schema import feed, feed_stamps, installation, picture_marks
from transforms.profile.model import Record, from_json

SET_KINDS = ("source", "sector", "level", "institution", "type")


class Entry(msgspec.Struct, gc=False):
    seq: int
    id: str
    source: str
    sector: str = ""
    level: str = ""
    datestamp: int = 0
    created: int = 0
    edm: int = NEVER
    digest: int | None = None
    provenance: bytes | None = None
    body: bytes | None = None
    institution: str = ""  # As in its setSpec, like `type`.
    type: str = ""
    reusable: int = NEVER
    pictured: int = NEVER
    undescribed: int = 0  # 1 while it is public with neither title nor description.

    @property
    def deleted(self) -> bool:
        return self.digest is None

    def _forms(self) -> tuple[bytes, bytes, bytes]:
        if self.body is None:
            raise LookupError(f"{self.id} is a tombstone")
        return unpack(self.body).partition(b"\n")

    @property
    def json(self) -> bytes:
        return self._forms()[0]

    @property
    def oai_dc(self) -> bytes:
        return self._forms()[2]

    @property
    def record(self) -> Record:
        return from_json(self.json)


class FeedFilter(msgspec.Struct, frozen=True):
    kind: str | None = None  # One of SET_KINDS, whose column must equal `value`.
    value: str | None = None
    since: int | None = None
    until: int | None = None
    edm: bool = False  # Only what is, or was, offered in EDM.
    offered_as: Literal["reusable", "pictured"] | None = None  # Only what is, or was.


class Progress(NamedTuple):
    """How far the feed has come."""

    epoch: str
    head: int
    marks: int  # The last of the picture marks.


_EVERYTHING = FeedFilter()
# Every search asks these, and building a statement takes longer than running it.
_HEAD = select(installation.c.head)
_LAST_MARK = select(func.coalesce(func.max(picture_marks.c.seq), 0)).scalar_subquery()
_PROGRESS = select(installation.c.epoch, installation.c.head, _LAST_MARK)
_BY_ID, _BY_SEQ = (select(feed).where(among(feed.c[key])) for key in ("id", "seq"))
HEADERS = select(*[null() if each.name in ("provenance", "body") else each for each in feed.c])


class Feed:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.marks = PictureMarks(database)

    def _scalar(self, query: Select[Any]) -> Any:
        with self._database.reading() as connection:
            return connection.scalar(query)

    def epoch(self) -> str:
        """Changes when sequence numbers start to mean something else, as after a restore."""
        return str(self._scalar(select(installation.c.epoch)))

    def head(self) -> int:
        return int(self._scalar(_HEAD))

    def progress(self) -> Progress:
        with self._database.reading() as connection:
            return Progress(*connection.execute(_PROGRESS).one())

    def earliest_datestamp(self) -> int:
        return int(self._scalar(select(installation.c.created)))

    def safe_time(self) -> int:
        """A responseDate: now, or a moment no later than any datestamp that is yet to be seen."""
        return safe_time(self._database)

    def get(self, id: str) -> Entry | None:
        return self.get_many([id]).get(id)

    def get_many(self, ids: Collection[str]) -> dict[str, Entry]:
        # Identifiers are ASCII, and a database may refuse other text outright.
        possible = [id for id in ids if id.isascii() and id.isprintable()]
        return {entry.id: entry for entry in self._among(_BY_ID, possible)}

    def at(self, seqs: Collection[int]) -> dict[int, Entry]:
        return {entry.seq: entry for entry in self._among(_BY_SEQ, seqs)}

    def _among(self, query: Select[Any], keys: Collection[object]) -> list[Entry]:
        with self._database.reading() as connection:
            rows = rows_for(connection, query, keys)
        return [Entry(*row) for row in rows]

    def after(
        self, seq: int, limit: int, wanted: FeedFilter = _EVERYTHING, bodies: bool = True
    ) -> list[Entry]:
        rows = self._listed(select(feed) if bodies else HEADERS, seq, limit, wanted)
        return [Entry(*row) for row in rows]

    def dates_after(self, seq: int, limit: int, wanted: FeedFilter) -> dict[int, int | None]:
        """Of the same entries, only the sequence numbers, with the datestamps of those on offer."""
        offered: list[ColumnElement[bool]] = [feed.c.digest.is_not(None)]
        offered += [feed.c[wanted.offered_as] == OFFERED] if wanted.offered_as else []
        offered += [feed.c.edm == OFFERED] if wanted.edm else []
        query = select(feed.c.seq, case((and_(*offered), feed.c.datestamp)))
        return dict(self._listed(query, seq, limit, wanted))

    def _listed(
        self, query: Select[Any], seq: int, limit: int, wanted: FeedFilter
    ) -> Sequence[Any]:
        with self._database.reading() as connection:
            query = query.where(*_conditions(connection, wanted, seq))
            if wanted.edm:
                query = query.where(feed.c.edm != NEVER)
            if wanted.until is not None:  # A later write may have landed since the range was read.
                query = query.where(feed.c.datestamp <= wanted.until)
            return connection.execute(query.order_by(feed.c.seq).limit(limit)).all()

    def tombstones_after(self, seq: int, limit: int) -> list[tuple[int, str]]:
        """Their sequence numbers and ids."""
        query = select(feed.c.seq, feed.c.id).where(feed.c.seq > seq, feed.c.digest.is_(None))
        with self._database.reading() as connection:
            return [(*row,) for row in connection.execute(query.order_by(feed.c.seq).limit(limit))]

    def next_live(self, seq: int) -> int | None:
        """The sequence number of the first public record after `seq`."""
        query = select(feed.c.seq).where(feed.c.seq > seq, feed.c.digest.is_not(None))
        found: int | None = self._scalar(query.order_by(feed.c.seq).limit(1))
        return found

    def count(self, wanted: FeedFilter = _EVERYTHING) -> int:
        """Entries, tombstones included, counted from indexes alone."""
        with self._database.reading() as connection:
            query = select(func.count()).select_from(feed)
            query = query.where(*_conditions(connection, wanted, 0))
            total = connection.execute(query).scalar_one()
            if wanted.edm:
                never = feed.c.edm == literal_column(str(NEVER))
                total -= connection.execute(query.where(never)).scalar_one()
            return total

    def count_live(self, source: str) -> int:
        query = select(func.count()).select_from(feed).where(feed.c.source == source)
        return int(self._scalar(query) - self._scalar(query.where(feed.c.digest.is_(None))))

    def count_undescribed(self, source: str) -> int:
        query = select(func.count()).where(feed.c.undescribed > literal_column("0"))
        return int(self._scalar(query.where(feed.c.source == source)))

    def live(self, source: str | None = None) -> Iterator[Entry]:
        wanted, seq = FeedFilter("source" if source else None, source), 0
        while entries := self.after(seq, 1000, wanted):
            yield from (entry for entry in entries if not entry.deleted)
            seq = entries[-1].seq

    def set_values(self, kind: str) -> list[str]:
        """The values of one of SET_KINDS that have entries: one index probe for each."""
        values = [""]
        column = feed.c[kind]
        while value := self._scalar(select(func.min(column)).where(column > values[-1])):
            values.append(value)
        return values[1:]

    def newest_live(self, kind: str, value: str) -> Entry | None:
        query = select(feed).where(feed.c[kind] == value, feed.c.digest.is_not(None))
        with self._database.reading() as connection:
            row = connection.execute(query.order_by(feed.c.seq.desc()).limit(1)).first()
        return Entry(*row) if row else None

    def id_prefix(self, source: str) -> str | None:
        """How this source's identifiers begin, if it has ever published any."""
        found = self._scalar(select(feed.c.id).where(feed.c.source == source).limit(1))
        return f"{found.partition('/')[0]}/" if found else None


def _conditions(
    connection: Connection, wanted: FeedFilter, after: int
) -> list[ColumnElement[bool]]:
    """A selection as SQL. Datestamps rise with the sequence, so a period is a key range."""
    conditions = [feed.c[wanted.kind] == wanted.value] if wanted.kind else []
    if wanted.offered_as:  # Spelt as its partial index is.
        conditions.append(feed.c[wanted.offered_as] > literal_column("0"))
    if wanted.since is not None:
        first = _first_seq(connection, wanted.since)
        after = max(after, first - 1) if first else 2**62
    if wanted.until is not None and (beyond := _first_seq(connection, wanted.until + 1)):
        conditions.append(feed.c.seq < beyond)
    return [*conditions, feed.c.seq > after] if after else conditions


def _first_seq(connection: Connection, since: int) -> int | None:
    query = select(feed_stamps.c.first_seq).where(feed_stamps.c.datestamp >= since)
    return connection.scalar(query.order_by(feed_stamps.c.datestamp).limit(1))


def local_id_of(public_id: str) -> str:
    """What follows the source's name in a public identifier."""
    return unquote(public_id.partition("/")[2])
