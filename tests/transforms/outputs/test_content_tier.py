import pytest

from transforms.outputs.edm.content_tier import content_tier
from transforms.profile.model import Image, Record, Rights

FULL, SMALL = "https://a.example/1.jpg", "https://a.example/thumb.jpg"
FREE = "http://creativecommons.org/licenses/by-sa/4.0/"


@pytest.mark.parametrize(
    ("pixels", "rights", "tier"),
    [
        (99_999, FREE, "0"),
        (100_000, FREE, "1"),
        (420_000, FREE, "2"),
        (949_999, FREE, "2"),
        (950_000, FREE, "4"),
        (950_000, "http://creativecommons.org/licenses/by-nd/4.0/", "3"),
        (950_000, "http://rightsstatements.org/vocab/InC-EDU/1.0/", "3"),
        (950_000, "http://rightsstatements.org/vocab/InC/1.0/", "2"),
        (950_000, None, "2"),
    ],
)
def test_size_sets_the_tier_and_rights_cap_it(pixels, rights, tier):
    record = Record(
        images=(Image(SMALL, "thumbnail"), Image(FULL, "full")), rights=Rights(uri=rights)
    )
    assert content_tier(record, {FULL: pixels, SMALL: 2_000_000}) == tier


def test_no_picture_is_tier_0_and_an_unread_one_has_no_tier():
    assert content_tier(Record(), {}) == "0"
    assert content_tier(Record(images=(Image(FULL, "full"),)), {}) is None
