"""Questions and answers. A record's topics are filled in when it is next read."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_Key = sa.BigInteger().with_variant(sa.Integer, "sqlite")
_Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("records", sa.Column("topics", sa.LargeBinary))
    asking = sa.text("topics IS NOT NULL")
    op.create_index(
        "records_by_topics",
        "records",
        ["source_pk", "topics"],
        sqlite_where=asking,
        postgresql_where=asking,
    )
    op.create_table(
        "questions",
        sa.Column("id", _Name, primary_key=True),
        sa.Column("source", _Name, nullable=False),
        sa.Column("kind", _Name, nullable=False),
        sa.Column("mark", sa.LargeBinary, nullable=False),
        sa.Column("open", sa.Boolean, nullable=False),
        sa.Column("closes", sa.Boolean, nullable=False),
        sa.Column("records", sa.BigInteger, nullable=False),
        sa.Column("body", sa.Text, nullable=False),
    )
    op.create_index("questions_by_source", "questions", ["source", "kind"])
    op.create_table(
        "question_states",
        sa.Column("source", _Name, primary_key=True),
        sa.Column("body", sa.Text, nullable=False),
    )
    op.create_table(
        "answers",
        sa.Column("id", _Name, primary_key=True),
        sa.Column("source", _Name, nullable=False),
        sa.Column("mark", sa.LargeBinary, nullable=False),
        sa.Column("at", sa.BigInteger, nullable=False),
        sa.Column("body", sa.Text, nullable=False),
    )
    op.create_index("answers_by_source", "answers", ["source"])
    op.create_index("answers_by_mark", "answers", ["mark"])
    _restate_holds()


def _restate_holds() -> None:
    """The gate now has fewer reasons for a hold."""
    op.execute("UPDATE holds SET reason = 1 WHERE kind = 'unmarked'")
    op.execute(
        """UPDATE holds SET detail = '{"private":' || COALESCE(detail, '[]') || '}' """
        "WHERE reason = 4"
    )
    op.execute("UPDATE holds SET reason = 4, detail = '{}' WHERE reason = 2")
