"""A record's public form, packed as the change feed takes it."""

import msgspec
from transforms.outputs.edm import edm_obstacles

from aggregator.packing import digest, pack
from transforms.profile.model import Record, to_json

EDM_NEVER, EDM_OFFERED, EDM_WITHDRAWN = 0, 1, 2


class Publication(msgspec.Struct, array_like=True, gc=False):
    sector: str
    level: str
    edm: bool
    digest: int
    body: bytes


def publication_of(public: Record | None) -> Publication | None:
    """`public` is what `public_view` gave."""
    if public is None:
        return None
    json = to_json(public)
    sector, level = public.sector or "other", public.level or "item"
    return Publication(sector, level, not edm_obstacles(public), digest(json), pack(json))
