from hashlib import sha256

from aggregator.packing import DICTIONARY, pack, unpack


def test_the_dictionary_that_stored_data_needs_is_unchanged():
    assert sha256(DICTIONARY).hexdigest()[:16] == "d969e2dc83e9afc7"


def test_a_record_is_packed_small_and_whole():
    record = b'<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">Havna'
    assert (unpack(pack(record)), len(pack(record)) < len(record) / 2) == (record, True)
