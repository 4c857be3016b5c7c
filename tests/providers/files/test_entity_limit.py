import pytest

from providers.files.entities import MAX_ENTITY_BYTES
from providers.page import ProviderError
from tests.support.files import Listing, dc, save


def with_entity(size):
    return f'<!DOCTYPE dc [<!ENTITY long "{"a" * size}">]>{dc(1, "&long;")}'


def test_an_entity_with_no_other_in_it_is_limited_too(tmp_path):
    [original] = Listing(save(tmp_path, with_entity(MAX_ENTITY_BYTES), "a.xml")).originals
    assert b"a" * MAX_ENTITY_BYTES in original.payload
    with pytest.raises(ProviderError, match="limit of 64 KB"):
        Listing(save(tmp_path, with_entity(70_000), "b.xml"))
