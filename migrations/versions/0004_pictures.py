"""What is kept of a look at the pictures: rejected matches, and marks for the search."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

KEY = sa.BigInteger().with_variant(sa.Integer, "sqlite")
NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "motif_rejections",
        sa.Column("record", NAME, primary_key=True),
        sa.Column("other", NAME, primary_key=True),
        sa.Column("since", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "picture_marks",
        sa.Column("seq", KEY, primary_key=True, autoincrement=False),
        sa.Column("id", NAME, nullable=False),
        sa.Column("pictured", sa.Boolean),
    )
    op.create_index("picture_marks_by_id", "picture_marks", ["id"], unique=True)
