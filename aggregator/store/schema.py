"""The tables. Times are whole seconds since 1970 UTC. A change here needs a migration."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Float,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    SmallInteger,
    Table,
    Text,
    false,
    text,
)

REVISION = "0010"

metadata = MetaData()

# SQLite clusters a table on its key only when that is spelt INTEGER.
_Key = BigInteger().with_variant(Integer, "sqlite")
# Byte order on both databases, which is also the quickest to compare.
_Name = Text().with_variant(Text(collation="C"), "postgresql")


def _key(name: str = "pk") -> Column[int]:
    """A primary key that the one writer numbers, so that bulk writes need no sequence."""
    return Column(name, _Key, primary_key=True, autoincrement=False)


def _partial(name: str, *columns: str, where: str) -> Index:
    return Index(name, *columns, sqlite_where=text(where), postgresql_where=text(where))


installation = Table(
    "installation",
    metadata,
    _key(),
    Column("epoch", Text, nullable=False),
    Column("secret", Text, nullable=False),
    Column("created", BigInteger, nullable=False),
    Column("clock", BigInteger, nullable=False),
    Column("head", BigInteger, nullable=False),
)

sources = Table(
    "sources",
    metadata,
    _key(),
    Column("name", _Name, nullable=False),
    Column("config", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("revision", BigInteger, nullable=False),
    Column("scheduled", BigInteger, nullable=False),
    Index("sources_by_name", "name", unique=True),
)

originals = Table(
    "originals",
    metadata,
    _key(),
    Column("source_pk", Integer, nullable=False),
    Column("name", _Name, nullable=False),
    Column("anonymous", Boolean, nullable=False),
    Column("digest", BigInteger),
    Column("seen", Integer, nullable=False),
    Column("size", Integer, nullable=False),
    Column("stale", Boolean, nullable=False),
    Column("repeated", Boolean, nullable=False),
    Column("repairs", Text),
    Column("provenance", LargeBinary),
    Column("xml", LargeBinary, nullable=False),
    Index("originals_by_name", "source_pk", "name", unique=True),
    _partial("originals_stale", "source_pk", where="stale"),
)

records = Table(
    "records",
    metadata,
    _key(),
    Column("source_pk", Integer, nullable=False),
    Column("local_id", _Name, nullable=False),
    Column("original_pk", BigInteger, nullable=False),
    Column("identifier", _Name),
    Column("holder", BigInteger, nullable=False),
    Column("digest", BigInteger, nullable=False),
    Column("deletion", SmallInteger),
    Column("topics", LargeBinary),  # The marks of the topics that it raises, answered or not.
    Column("whole_pk", BigInteger),
    Column("parent_pk", BigInteger),
    Column("problem", Text),
    Column("body", LargeBinary, nullable=False),
    Column("entry_seq", BigInteger),  # If set, `body` is only what differs from that feed entry.
    Index("records_by_local_id", "source_pk", "local_id", unique=True),
    Index("records_by_original", "original_pk"),
    _partial(
        "records_by_object", "holder", "identifier", "source_pk", where="identifier IS NOT NULL"
    ),
    _partial("records_by_entry", "entry_seq", where="entry_seq IS NOT NULL"),
    _partial("records_by_parent", "parent_pk", where="parent_pk IS NOT NULL"),
    _partial("records_to_delete", "source_pk", "deletion", where="deletion IS NOT NULL"),
    _partial("records_with_problem", "source_pk", "problem", where="problem IS NOT NULL"),
    _partial("records_by_topics", "source_pk", "topics", where="topics IS NOT NULL"),
)

names = Table(
    "names",
    metadata,
    Column("source_pk", Integer, primary_key=True),
    Column("wanted", Boolean, primary_key=True),
    Column("key", BigInteger, primary_key=True),
    Column("record_pk", BigInteger, primary_key=True),
    Index("names_by_record", "record_pk"),
    sqlite_with_rowid=False,
)

claims = Table(
    "claims",
    metadata,
    Column("part_pk", BigInteger, primary_key=True),
    Column("whole_pk", BigInteger, primary_key=True),
    Column("rank", Text, nullable=False),
    Index("claims_by_whole", "whole_pk"),
    sqlite_with_rowid=False,
)

todo = Table(
    "todo",
    metadata,
    Column("source_pk", Integer, primary_key=True),
    Column("step", SmallInteger, primary_key=True),
    Column("record_pk", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

withholdings = Table(
    "withholdings",
    metadata,
    Column("source", _Name, primary_key=True),
    Column("local_id", _Name, primary_key=True),
    Column("reason", Text),
    Column("since", BigInteger, nullable=False),
)

protections = Table(
    "protections",
    metadata,
    Column("source", _Name, primary_key=True),
    Column("local_id", _Name, primary_key=True),
    Column("body", LargeBinary, nullable=False),
    sqlite_with_rowid=False,
)

protection_marks = Table(
    "protection_marks",
    metadata,
    Column("key", BigInteger, primary_key=True),
    Column("source", _Name, primary_key=True),
    Column("local_id", _Name, primary_key=True),
    sqlite_with_rowid=False,
)

aliases = Table(
    "aliases",
    metadata,
    Column("source", _Name, primary_key=True),
    Column("local_id", _Name, primary_key=True),
    Column("name", _Name, nullable=False),
    Index("aliases_by_name", "source", "name"),
    sqlite_with_rowid=False,
)

marks = Table(
    "marks",
    metadata,
    Column("source_pk", Integer, primary_key=True),
    Column("key", BigInteger, primary_key=True),
    Column("record_pk", BigInteger, primary_key=True),
    sqlite_with_rowid=False,
)

holds = Table(
    "holds",
    metadata,
    _key("record_pk"),
    Column("source_pk", Integer, nullable=False),
    Column("reason", SmallInteger, nullable=False),
    Column("stage", SmallInteger, nullable=False),
    Column("kind", Text, nullable=False),
    Column("digest", BigInteger, nullable=False),
    Column("detail", Text),
    Index("holds_by_source", "source_pk", "record_pk"),
)

gates = Table(
    "gates",
    metadata,
    _key("source_pk"),
    Column("memory", Text, nullable=False),
)

questions = Table(
    "questions",
    metadata,
    Column("id", _Name, primary_key=True),
    Column("source", _Name, nullable=False),
    Column("kind", _Name, nullable=False),
    Column("mark", LargeBinary, nullable=False),
    Column("open", Boolean, nullable=False),
    Column("closes", Boolean, nullable=False),
    Column("records", BigInteger, nullable=False),
    Column("body", Text, nullable=False),
    Index("questions_by_source", "source", "kind"),
)

question_states = Table(
    "question_states",
    metadata,
    Column("source", _Name, primary_key=True),
    Column("body", Text, nullable=False),
)

answers = Table(
    "answers",
    metadata,
    Column("id", _Name, primary_key=True),
    Column("source", _Name, nullable=False),  # Empty: all sources.
    Column("mark", LargeBinary, nullable=False),
    Column("at", BigInteger, nullable=False),
    Column("body", Text, nullable=False),
    Index("answers_by_source", "source"),
    Index("answers_by_mark", "mark"),
)

feed = Table(
    "feed",
    metadata,
    _key("seq"),
    Column("id", _Name, nullable=False),
    Column("source", _Name, nullable=False),
    Column("sector", _Name, nullable=False),
    Column("level", _Name, nullable=False),
    Column("datestamp", BigInteger, nullable=False),
    Column("created", BigInteger, nullable=False),
    Column("edm", SmallInteger, nullable=False),
    Column("digest", BigInteger),
    Column("provenance", LargeBinary),
    Column("body", LargeBinary),
    Column("institution", _Name, nullable=False, server_default="unknown"),
    Column("type", _Name, nullable=False, server_default="unknown"),
    Column("reusable", SmallInteger, nullable=False, server_default="0"),
    Column("pictured", SmallInteger, nullable=False, server_default="0"),
    Column("undescribed", SmallInteger, nullable=False, server_default="0"),
    Index("feed_by_id", "id", unique=True),
    Index("feed_by_source", "source", "seq"),
    Index("feed_by_sector", "sector", "seq"),
    Index("feed_by_level", "level", "seq"),
    Index("feed_by_institution", "institution", "seq"),
    Index("feed_by_type", "type", "seq"),
    _partial("feed_reusable", "seq", where="reusable > 0"),
    _partial("feed_pictured", "seq", where="pictured > 0"),
    _partial("feed_undescribed", "source", where="undescribed > 0"),
    _partial("feed_tombstones", "source", where="digest IS NULL"),
    _partial("feed_without_edm", "seq", "source", "sector", "level", where="edm = 0"),
)

feed_stamps = Table(
    "feed_stamps",
    metadata,
    _key("datestamp"),
    Column("first_seq", BigInteger, nullable=False),
)

picture_marks = Table(
    "picture_marks",
    metadata,
    _key("seq"),
    Column("id", _Name, nullable=False),
    Column("pictured", Boolean),
    Index("picture_marks_by_id", "id", unique=True),
)

motif_rejections = Table(
    "motif_rejections",
    metadata,
    Column("record", _Name, primary_key=True),
    Column("other", _Name, primary_key=True),
    Column("since", BigInteger, nullable=False),
)

runs = Table(
    "runs",
    metadata,
    _key(),
    Column("source_pk", Integer, nullable=False),
    Column("status", Text, nullable=False),
    Column("report", Text, nullable=False),
    Column("codes", Text),  # Of its messages: see messages/carrying.py.
    Index("runs_by_source", "source_pk", "pk"),
)

rejections = Table(
    "rejections",
    metadata,
    _key(),
    Column("run_pk", BigInteger, nullable=False),
    Column("name", Text, nullable=False),
    Column("reason", Text, nullable=False),
    Column("xml", LargeBinary, nullable=False),
    Column("codes", Text),
    Index("rejections_by_run", "run_pk", "pk"),
)

users = Table(
    "users",
    metadata,
    Column("name", _Name, primary_key=True),
    Column("password_hash", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("access", Text, nullable=False),
    Column("session_key", Text, nullable=False),
    Column("created", BigInteger, nullable=False),
    Column("uploads", Boolean, nullable=False, server_default=false()),
)

uploads = Table(
    "uploads",
    metadata,
    _key(),
    Column("source_pk", Integer, nullable=False),
    Column("name", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("digest", BigInteger, nullable=False),
    Column("who", Text, nullable=False),
    Column("at", BigInteger, nullable=False),
    Column("draft", Text),
    Column("summary", LargeBinary),
    Column("survey", LargeBinary, nullable=False),
)

upload_parts = Table(
    "upload_parts",
    metadata,
    Column("upload_pk", BigInteger, primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

attempts = Table(
    "attempts",
    metadata,
    _key(),
    Column("key", _Name, nullable=False),
    Column("at", Float, nullable=False),
    Index("attempts_by_key", "key", "at"),
)

place_files = Table(
    "place_files",
    metadata,
    _key(),
    Column("name", _Name, nullable=False),
    Column("kind", Text, nullable=False),
    Column("places", Integer, nullable=False),
    Column("digest", BigInteger, nullable=False),
)

place_parts = Table(
    "place_parts",
    metadata,
    Column("name", _Name, primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

audit = Table(
    "audit",
    metadata,
    _key(),
    Column("at", BigInteger, nullable=False),
    Column("who", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("target", Text, nullable=False),
    Column("detail", Text),
)
