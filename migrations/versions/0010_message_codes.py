"""Runs and rejections keep their messages' codes. Those stored earlier stay as they are."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    for table in ("runs", "rejections"):
        op.add_column(table, sa.Column("codes", sa.Text))
