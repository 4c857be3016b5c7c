import msgspec

from aggregator.publication import pack_provenance, unpack_provenance
from oai.provenance import Origin
from transforms.outputs.oai_dc import OAI_DC_NAMESPACE


def test_provenance_is_read_both_packed_and_as_the_first_release_stored_it():
    first = Origin("http://a.example/oai", "oai:a:1", "2024-03-01", OAI_DC_NAMESPACE, "2024-03-02")
    origin = msgspec.structs.replace(first, base_url="http://b.example/oai", earlier=first)
    plain, packed = msgspec.msgpack.encode(origin), pack_provenance(origin)
    assert unpack_provenance(plain) == unpack_provenance(packed) == origin
    assert len(packed) < len(plain)
