"""Files that are uploaded in the console, and the right to upload them."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

KEY = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "uploads",
        sa.Column("pk", KEY, primary_key=True, autoincrement=False),
        sa.Column("source_pk", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("size", sa.BigInteger, nullable=False),
        sa.Column("digest", sa.BigInteger, nullable=False),
        sa.Column("who", sa.Text, nullable=False),
        sa.Column("at", sa.BigInteger, nullable=False),
        sa.Column("draft", sa.Text),
        sa.Column("summary", sa.LargeBinary),
        sa.Column("survey", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "upload_parts",
        sa.Column("upload_pk", sa.BigInteger, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.add_column(
        "users", sa.Column("uploads", sa.Boolean, nullable=False, server_default=sa.false())
    )
