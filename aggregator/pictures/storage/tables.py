"""The picture store's tables. They are no part of a backup, and have no migrations.

A change here, or in how pictures are described, needs a new LAYOUT. The store is then emptied,
unless store.py knows how to bring the earlier layout up to date.
"""

from sqlalchemy import (
    BigInteger,
    Column,
    Double,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

LAYOUT = 2

metadata = MetaData()

_Key = BigInteger().with_variant(Integer, "sqlite")

counters = Table(
    "picture_counters",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", BigInteger, nullable=False),
)

# How far each source's part of the feed has been read, and under which settings.
cursors = Table(
    "picture_cursors",
    metadata,
    Column("source", Text, primary_key=True),
    Column("followed", BigInteger, nullable=False),
    Column("pruned", BigInteger, nullable=False),
    Column("origin", Text, nullable=False),
    Column("hosts", Text, nullable=False),
)

# One for each address in a source, however many of its records give it.
links = Table(
    "picture_links",
    metadata,
    Column("key", _Key, primary_key=True, autoincrement=False),
    Column("source", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("url", Text, nullable=False),
    Column("host", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("problem", Text),
    Column("due", BigInteger, nullable=False),
    Column("failures", Integer, nullable=False),
    Column("failed", BigInteger, nullable=False),
    Index("picture_links_by_host", "source", "host", "due"),
    Index("picture_links_by_due", "source", "due"),
)
links_by_state = Index("picture_links_by_state", links.c.source, links.c.state, links.c.kind)

uses = Table(
    "picture_uses",
    metadata,
    Column("record", Text, primary_key=True),
    Column("link", BigInteger, primary_key=True),
    Column("source", Text, nullable=False),
    Column("position", Integer, nullable=False),
    Index("picture_uses_by_link", "link"),
    Index("picture_uses_by_source", "source", "record"),
    sqlite_with_rowid=False,
)

# The pictures that a link led to: one, or for an IIIF manifest one for each canvas.
views = Table(
    "picture_views",
    metadata,
    Column("link", BigInteger, primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("preview", BigInteger, nullable=False),
    Column("address", Text, nullable=False),
    Column("service", Text),
    Column("width", Integer),
    Column("height", Integer),
    Column("etag", Text),
    Column("modified", Text),
    Column("media_type", Text),
    Column("version", Integer),
    Index("picture_views_by_preview", "preview"),
)

# Numbered in order of arrival. A number is never used again.
previews = Table(
    "picture_previews",
    metadata,
    Column("number", _Key, primary_key=True, autoincrement=False),
    Column("name", Text, nullable=False),
    Column("webp", LargeBinary, nullable=False),
    Index("picture_previews_by_name", "name", unique=True),
)

# What each machine builds its motif index from, and what it must take out again.
features = Table(
    "picture_features",
    metadata,
    Column("preview", _Key, primary_key=True, autoincrement=False),
    Column("entries", LargeBinary, nullable=False),
)
removals = Table(
    "picture_removals",
    metadata,
    Column("seq", _Key, primary_key=True, autoincrement=False),
    Column("preview", BigInteger, nullable=False),
)

# Each pair is here both ways round.
matches = Table(
    "picture_matches",
    metadata,
    Column("preview", BigInteger, primary_key=True),
    Column("other", BigInteger, primary_key=True),
    Index("picture_matches_by_other", "other"),
    sqlite_with_rowid=False,
)

# Hosts that have asked us to wait.
pauses = Table(
    "picture_pauses",
    metadata,
    Column("host", Text, primary_key=True),
    Column("until", Double, nullable=False),
)
