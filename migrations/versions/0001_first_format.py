"""The first stored format."""

import secrets
import time

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

KEY = sa.BigInteger().with_variant(sa.Integer, "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _partial_index(name: str, table: str, columns: list[str], where: str) -> None:
    op.create_index(
        name, table, columns, sqlite_where=sa.text(where), postgresql_where=sa.text(where)
    )


def upgrade() -> None:
    installation = op.create_table(
        "installation",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("epoch", sa.Text, nullable=False),
        sa.Column("secret", sa.Text, nullable=False),
        sa.Column("created", sa.BigInteger, nullable=False),
        sa.Column("clock", sa.BigInteger, nullable=False),
        sa.Column("head", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "sources",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("name", NAME, nullable=False),
        sa.Column("config", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("scheduled", sa.BigInteger, nullable=False),
    )
    op.create_index("sources_by_name", "sources", ["name"], unique=True)
    op.create_table(
        "originals",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("source_pk", sa.Integer, nullable=False),
        sa.Column("name", NAME, nullable=False),
        sa.Column("anonymous", sa.Boolean, nullable=False),
        sa.Column("digest", sa.BigInteger),
        sa.Column("seen", sa.Integer, nullable=False),
        sa.Column("size", sa.Integer, nullable=False),
        sa.Column("stale", sa.Boolean, nullable=False),
        sa.Column("repeated", sa.Boolean, nullable=False),
        sa.Column("repairs", sa.Text),
        sa.Column("provenance", sa.LargeBinary),
        sa.Column("xml", sa.LargeBinary, nullable=False),
    )
    op.create_index("originals_by_name", "originals", ["source_pk", "name"], unique=True)
    _partial_index("originals_stale", "originals", ["source_pk"], "stale")
    op.create_table(
        "records",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("source_pk", sa.Integer, nullable=False),
        sa.Column("local_id", NAME, nullable=False),
        sa.Column("original_pk", sa.BigInteger, nullable=False),
        sa.Column("identifier", NAME),
        sa.Column("holder", sa.BigInteger, nullable=False),
        sa.Column("digest", sa.BigInteger, nullable=False),
        sa.Column("deletion", sa.SmallInteger),
        sa.Column("whole_pk", sa.BigInteger),
        sa.Column("parent_pk", sa.BigInteger),
        sa.Column("problem", sa.Text),
        sa.Column("body", sa.LargeBinary, nullable=False),
    )
    op.create_index("records_by_local_id", "records", ["source_pk", "local_id"], unique=True)
    _partial_index(
        "records_by_object",
        "records",
        ["holder", "identifier", "source_pk"],
        "identifier IS NOT NULL",
    )
    op.create_index("records_by_original", "records", ["original_pk"])
    _partial_index("records_by_parent", "records", ["parent_pk"], "parent_pk IS NOT NULL")
    _partial_index(
        "records_to_delete", "records", ["source_pk", "deletion"], "deletion IS NOT NULL"
    )
    _partial_index(
        "records_with_problem", "records", ["source_pk", "problem"], "problem IS NOT NULL"
    )
    op.create_table(
        "names",
        sa.Column("source_pk", sa.Integer, primary_key=True),
        sa.Column("wanted", sa.Boolean, primary_key=True),
        sa.Column("key", sa.BigInteger, primary_key=True),
        sa.Column("record_pk", sa.BigInteger, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_index("names_by_record", "names", ["record_pk"])
    op.create_table(
        "claims",
        sa.Column("part_pk", sa.BigInteger, primary_key=True),
        sa.Column("whole_pk", sa.BigInteger, primary_key=True),
        sa.Column("rank", sa.Text, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_index("claims_by_whole", "claims", ["whole_pk"])
    op.create_table(
        "todo",
        sa.Column("source_pk", sa.Integer, primary_key=True),
        sa.Column("step", sa.SmallInteger, primary_key=True),
        sa.Column("record_pk", sa.BigInteger, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "withholdings",
        sa.Column("source", NAME, primary_key=True),
        sa.Column("local_id", NAME, primary_key=True),
        sa.Column("reason", sa.Text),
        sa.Column("since", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "feed",
        sa.Column("seq", KEY, primary_key=True, autoincrement=False),
        sa.Column("id", NAME, nullable=False),
        sa.Column("source", NAME, nullable=False),
        sa.Column("sector", NAME, nullable=False),
        sa.Column("level", NAME, nullable=False),
        sa.Column("datestamp", sa.BigInteger, nullable=False),
        sa.Column("created", sa.BigInteger, nullable=False),
        sa.Column("edm", sa.SmallInteger, nullable=False),
        sa.Column("digest", sa.BigInteger),
        sa.Column("provenance", sa.LargeBinary),
        sa.Column("body", sa.LargeBinary),
    )
    op.create_index("feed_by_id", "feed", ["id"], unique=True)
    op.create_index("feed_by_level", "feed", ["level", "seq"])
    op.create_index("feed_by_sector", "feed", ["sector", "seq"])
    op.create_index("feed_by_source", "feed", ["source", "seq"])
    _partial_index("feed_tombstones", "feed", ["source"], "digest IS NULL")
    _partial_index("feed_without_edm", "feed", ["seq", "source", "sector", "level"], "edm = 0")
    op.create_table(
        "feed_stamps",
        sa.Column("datestamp", KEY, primary_key=True, autoincrement=False),
        sa.Column("first_seq", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "runs",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("source_pk", sa.Integer, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("report", sa.Text, nullable=False),
    )
    op.create_index("runs_by_source", "runs", ["source_pk", "pk"])
    op.create_table(
        "rejections",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("run_pk", sa.BigInteger, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
        sa.Column("xml", sa.LargeBinary, nullable=False),
    )
    op.create_index("rejections_by_run", "rejections", ["run_pk", "pk"])
    op.create_table(
        "users",
        sa.Column("name", NAME, primary_key=True),
        sa.Column("password_hash", sa.Text, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("access", sa.Text, nullable=False),
        sa.Column("session_key", sa.Text, nullable=False),
        sa.Column("created", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "attempts",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("key", NAME, nullable=False),
        sa.Column("at", sa.Float, nullable=False),
    )
    op.create_index("attempts_by_key", "attempts", ["key", "at"])
    op.create_table(
        "audit",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("at", sa.BigInteger, nullable=False),
        sa.Column("who", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("target", sa.Text, nullable=False),
        sa.Column("detail", sa.Text),
    )
    now = int(time.time())
    op.execute(
        installation.insert().values(
            pk=1,
            epoch=secrets.token_hex(8),
            secret=secrets.token_hex(32),
            created=now,
            clock=now,
            head=0,
        )
    )
