"""The gate: protections, aliases, marks and holds. A source's first run fills them."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

KEY = sa.BigInteger().with_variant(sa.Integer, "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "protections",
        sa.Column("source", NAME, primary_key=True),
        sa.Column("local_id", NAME, primary_key=True),
        sa.Column("body", sa.LargeBinary, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "protection_marks",
        sa.Column("key", sa.BigInteger, primary_key=True),
        sa.Column("source", NAME, primary_key=True),
        sa.Column("local_id", NAME, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "aliases",
        sa.Column("source", NAME, primary_key=True),
        sa.Column("local_id", NAME, primary_key=True),
        sa.Column("name", NAME, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_index("aliases_by_name", "aliases", ["source", "name"])
    op.create_table(
        "marks",
        sa.Column("source_pk", sa.Integer, primary_key=True),
        sa.Column("key", sa.BigInteger, primary_key=True),
        sa.Column("record_pk", sa.BigInteger, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "holds",
        sa.Column("record_pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("source_pk", sa.Integer, nullable=False),
        sa.Column("reason", sa.SmallInteger, nullable=False),
        sa.Column("stage", sa.SmallInteger, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("digest", sa.BigInteger, nullable=False),
        sa.Column("detail", sa.Text),
    )
    op.create_index("holds_by_source", "holds", ["source_pk", "record_pk"])
    op.create_table(
        "gates",
        sa.Column("source_pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("memory", sa.Text, nullable=False),
    )
