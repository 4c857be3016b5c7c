"""The feed's entries know their institution, type, licence and picture, for the sets."""

import sqlalchemy as sa
from alembic import op

from aggregator.packing import unpack
from transforms.outputs.sets import sets_of
from transforms.profile.model import from_json

revision = "0002"
down_revision = "0001"

NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_LIVE = sa.text(
    "SELECT seq, body FROM feed WHERE seq > :after AND body IS NOT NULL ORDER BY seq LIMIT 2000"
)
_FILL = sa.text(
    "UPDATE feed SET institution = :institution, type = :type, reusable = :reusable, "
    "pictured = :pictured WHERE seq = :seq"
)


def upgrade() -> None:
    for name in ("institution", "type"):
        op.add_column("feed", sa.Column(name, NAME, nullable=False, server_default="unknown"))
    for name in ("reusable", "pictured"):
        op.add_column("feed", sa.Column(name, sa.SmallInteger, nullable=False, server_default="0"))
    connection, after = op.get_bind(), 0
    while rows := connection.execute(_LIVE, {"after": after}).all():
        connection.execute(_FILL, [_sets(seq, body) for seq, body in rows])
        after = rows[-1].seq
    for name in ("institution", "type"):
        op.create_index(f"feed_by_{name}", "feed", [name, "seq"])
    for name in ("reusable", "pictured"):
        where = sa.text(f"{name} > 0")
        op.create_index(f"feed_{name}", "feed", ["seq"], sqlite_where=where, postgresql_where=where)


def _sets(seq: int, body: bytes) -> dict[str, object]:
    sets = sets_of(from_json(unpack(body).partition(b"\n")[0]))
    return {
        "seq": seq,
        "institution": sets.institution,
        "type": sets.type,
        "reusable": int(sets.reusable),
        "pictured": int(sets.pictured),
    }
