"""A record's public form, packed as the change feed takes it."""

import msgspec
from msgspec.structs import astuple, replace

from aggregator.packing import digest, is_packed, pack, unpack
from oai.provenance import Origin
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.oai_dc import render_oai_dc
from transforms.outputs.sets import Sets, sets_of
from transforms.profile.model import Record, to_json

# Whether a record is offered in EDM, as reusable, or as having a picture. One that has been is a
# tombstone there, so that those who harvest only that part drop their copy.
NEVER, OFFERED, WITHDRAWN = 0, 1, 2

# What placing and publishing fill in. Stored remainders rely on this list, so it never changes.
_FILLED_IN = dict.fromkeys(("id", "source", "institution", "sector", "label"))

_read_origin = msgspec.msgpack.Decoder(Origin).decode
_read_fields = msgspec.json.Decoder(dict[str, msgspec.Raw]).decode


class Publication(msgspec.Struct, array_like=True, gc=False):
    sector: str
    level: str
    edm: bool
    digest: int
    body: bytes
    sets: Sets
    undescribed: bool
    remainder: bytes | None = None  # What it lacks of the stored record that it was made from.

    def pack(self) -> None:
        self.digest, self.body = digest(self.body), pack(self.body)


def publication_of(public: Record | None, stored: Record | None = None) -> Publication | None:
    """`public` is what `public_view` gave, and `stored` the record as it was catalogued."""
    if publication := unpacked_publication(public, stored):
        publication.pack()
    return publication


def unpacked_publication(public: Record | None, stored: Record | None) -> Publication | None:
    """For a caller that packs many in a step of their own."""
    if public is None:
        return None
    # The oai_dc form is served most, so it is made once. Packed together, it takes little room.
    forms = b"%b\n%b" % (to_json(public), render_oai_dc(public).encode())
    return Publication(
        sector=public.sector or "other",
        level=public.level or "item",
        edm=not edm_obstacles(public),
        digest=0,
        body=forms,
        sets=sets_of(public),
        undescribed=not (public.titles or public.description),
        remainder=_remainder(stored, public) if stored else None,
    )


def _remainder(stored: Record, public: Record) -> bytes:
    """The fields in which the stored record differs from its public form, packed."""
    shared = replace(public, **_FILLED_IN)
    if stored == shared:
        return b""
    fields = zip(Record.__struct_fields__, astuple(stored), astuple(shared), strict=True)
    return pack(to_json({name: own for name, own, other in fields if own != other}))


def rejoined(remainder: bytes, body: bytes) -> bytes:
    """A stored record's JSON, from its remainder and the packed body of its publication."""
    public = _read_fields(unpack(body).partition(b"\n")[0])
    shared = {name: value for name, value in public.items() if name not in _FILLED_IN}
    return to_json(shared | _read_fields(unpack(remainder)) if remainder else shared)


def pack_provenance(origin: Origin) -> bytes:
    return pack(msgspec.msgpack.encode(origin))


def unpack_provenance(stored: bytes) -> Origin:
    """Release 0.1 stored it without compression."""
    return _read_origin(unpack(stored) if is_packed(stored) else stored)
