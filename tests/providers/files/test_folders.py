import pytest

from aggregator.ingest.fetch.files import file_pages
from providers.files.pages import MAX_PAGE_BYTES
from providers.page import ProviderError
from tests.support.files import Listing, dc, options, save, wrapped


def test_a_folder_is_read_in_order_without_what_is_not_data(tmp_path):
    for name in ("b.xml", "a/z.xml", ".hidden.xml", "~$b.xlsx", "b.xml.bak", ".git/c.xml"):
        save(tmp_path, wrapped(dc(1, name)), name)
    save(tmp_path, b"\xff\xd8", "photo.JPG")
    save(tmp_path, "Exported on Friday.", "notes.txt")
    (tmp_path / "a/loop").symlink_to(tmp_path)
    listing = Listing(tmp_path)
    assert listing.titles == ["a/z.xml", "b.xml"]
    assert listing.complete
    assert "1 .jpg" in listing.warnings
    assert "notes.txt" in listing.warnings


@pytest.mark.parametrize("content", ["", "<arkiv/>", wrapped(dc(1))[:-40], "not XML"])
def test_one_bad_file_is_rejected_and_the_list_is_not_complete(tmp_path, content):
    save(tmp_path, content, "a.xml")
    save(tmp_path, wrapped(dc(2)), "b.xml")
    listing = Listing(tmp_path)
    assert [raw.where for raw in listing.rejected] == ["a.xml"]
    assert (len(listing.sound), listing.complete) == (1, False)


def test_a_missing_location_or_a_folder_without_data_is_an_error(tmp_path):
    with pytest.raises(ProviderError, match="no such file"):
        Listing(tmp_path / "gone")
    with pytest.raises(ProviderError, match="holds no XML"):
        Listing(tmp_path)


def test_pages_are_bounded_in_records_and_only_the_last_is_final(tmp_path):
    pages = list(file_pages(save(tmp_path, wrapped(*map(dc, range(5)))), options(), page_size=2))
    assert [(len(page.records), page.final, page.complete) for page in pages] == [
        (2, False, False),
        (2, False, False),
        (1, True, True),
    ]


def test_pages_are_bounded_in_bytes(tmp_path):
    large = dc(1, "a" * (MAX_PAGE_BYTES // 3))
    listing = Listing(save(tmp_path, wrapped(*[large] * 5)))
    assert [len(page.records) for page in listing.pages] == [2, 2, 1]
