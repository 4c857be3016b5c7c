"""A record's public form, packed as the change feed takes it."""

import msgspec

from aggregator.packing import digest, is_packed, pack, unpack
from oai.provenance import Origin
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.oai_dc import render_oai_dc
from transforms.outputs.sets import Sets, sets_of
from transforms.profile.model import Record, to_json

# Whether a record is offered in EDM, as reusable, or as having a picture. One that has been is a
# tombstone there, so that those who harvest only that part drop their copy.
NEVER, OFFERED, WITHDRAWN = 0, 1, 2

_read_origin = msgspec.msgpack.Decoder(Origin).decode


class Publication(msgspec.Struct, array_like=True, gc=False):
    sector: str
    level: str
    edm: bool
    digest: int
    body: bytes
    sets: Sets

    def pack(self) -> None:
        self.digest, self.body = digest(self.body), pack(self.body)


def publication_of(public: Record | None) -> Publication | None:
    """`public` is what `public_view` gave."""
    if publication := unpacked_publication(public):
        publication.pack()
    return publication


def unpacked_publication(public: Record | None) -> Publication | None:
    """For a caller that packs many in a step of their own."""
    if public is None:
        return None
    # The oai_dc form is served most, so it is made once. Packed together, it takes little room.
    forms = b"%b\n%b" % (to_json(public), render_oai_dc(public).encode())
    sector, level = public.sector or "other", public.level or "item"
    return Publication(
        sector, level, edm=not edm_obstacles(public), digest=0, body=forms, sets=sets_of(public)
    )


def pack_provenance(origin: Origin) -> bytes:
    return pack(msgspec.msgpack.encode(origin))


def unpack_provenance(stored: bytes) -> Origin:
    """Release 0.1 stored it without compression."""
    return _read_origin(unpack(stored) if is_packed(stored) else stored)
