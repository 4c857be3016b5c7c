"""The feed's entries know whether they have neither title nor description."""

import sqlalchemy as sa
from alembic import op

from aggregator.packing import unpack
from transforms.profile.model import from_json

revision = "0009"
down_revision = "0008"

_LIVE = sa.text(
    "SELECT seq, body FROM feed WHERE seq > :after AND body IS NOT NULL ORDER BY seq LIMIT 2000"
)
_MARK = sa.text("UPDATE feed SET undescribed = 1 WHERE seq = :seq")


def upgrade() -> None:
    column = sa.Column("undescribed", sa.SmallInteger, nullable=False, server_default="0")
    op.add_column("feed", column)
    connection, after = op.get_bind(), 0
    while rows := connection.execute(_LIVE, {"after": after}).all():
        records = {seq: from_json(unpack(body).partition(b"\n")[0]) for seq, body in rows}
        marked = [{"seq": seq} for seq, r in records.items() if not (r.titles or r.description)]
        if marked:
            connection.execute(_MARK, marked)
        after = rows[-1].seq
    where = sa.text("undescribed > 0")
    op.create_index(
        "feed_undescribed", "feed", ["source"], sqlite_where=where, postgresql_where=where
    )
