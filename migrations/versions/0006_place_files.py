"""Gazetteer files that an operator loads."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

KEY = sa.BigInteger().with_variant(sa.Integer, "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "place_files",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("name", NAME, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("places", sa.Integer, nullable=False),
        sa.Column("digest", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "place_parts",
        sa.Column("name", NAME, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
