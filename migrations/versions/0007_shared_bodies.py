"""A record may keep only what differs from its entry in the feed. Present rows stay whole."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("records", sa.Column("entry_seq", sa.BigInteger))
    sharing = sa.text("entry_seq IS NOT NULL")
    op.create_index(
        "records_by_entry", "records", ["entry_seq"], sqlite_where=sharing, postgresql_where=sharing
    )
