import random
from hashlib import sha256

import pytest
import zstandard

from aggregator.packing import DICTIONARY, pack, unpack

RECORD = b'<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">Havna'
UNUSUAL = {
    "empty": b"",
    "another script": "Вид на гавань. 港の眺め。".encode() * 3,
    "noise": random.Random(1).randbytes(3_000),
    "several blocks": b"".join(b"%b %d" % (RECORD, number) for number in range(5_000)),
}


def test_the_dictionary_that_stored_data_needs_is_unchanged():
    assert sha256(DICTIONARY).hexdigest()[:16] == "d3616b98eb4b1382"


def test_a_record_is_packed_small_and_whole():
    assert (unpack(pack(RECORD)), len(pack(RECORD)) < len(RECORD) / 2) == (RECORD, True)


@pytest.mark.parametrize("kind", UNUSUAL)
def test_what_the_tables_were_not_made_for_stays_whole_and_hardly_grows(kind):
    packed = pack(UNUSUAL[kind])
    assert unpack(packed) == UNUSUAL[kind]
    assert len(packed) < len(UNUSUAL[kind]) + 16


def test_what_the_first_release_packed_is_unpacked():
    text = DICTIONARY[-3070:]
    assert sha256(text).hexdigest()[:16] == "d969e2dc83e9afc7"
    shared = zstandard.ZstdCompressionDict(text, zstandard.DICT_TYPE_RAWCONTENT)
    released = zstandard.ZstdCompressor(level=-1, dict_data=shared)
    for data in (RECORD, text, *UNUSUAL.values()):
        assert unpack(released.compress(data)) == data
