import pytest

from aggregator.web.site.pictures import files_of, pictures_of
from transforms.profile.model import Image, Record

AT = "https://x.invalid/"


def scaled(name):
    return tuple(f"{name}/full/!{size},{size}/0/default.jpg" for size in (480, 1400))


@pytest.mark.parametrize(
    ("images", "shown", "linked"),
    [
        ({"t.jpg": "thumbnail", "f.jpg": "full"}, [("t.jpg", "f.jpg")], []),
        ({"t": "thumbnail", "1": "full", "2": "full"}, [("t", "1"), ("2", "2")], []),
        ({"t.jpg": "thumbnail", "f.TIF": "full"}, [("t.jpg", "t.jpg")], ["f.TIF"]),
        ({"a.tif/info.json": "iiif"}, [scaled("a.tif")], []),
        ({"a/full/max/0/default.jpg": "full"}, [scaled("a")], []),
        ({"a/manifest": "iiif"}, [], ["a/manifest"]),
        ({"opac-image.pl?n=1": "full"}, [("opac-image.pl?n=1",) * 2], []),
        ({"a b.jpg": "full"}, [("a%20b.jpg", "a%20b.jpg")], []),
    ],
)
def test_what_a_browser_can_show_is_shown_and_the_rest_is_linked(images, shown, linked):
    record = Record(images=tuple(Image(AT + path, kind) for path, kind in images.items()))
    assert [each[:2] for each in pictures_of(record)] == [
        (AT + small, AT + large) for small, large in shown
    ]
    assert [image.url for image in files_of(record)] == [AT + path for path in linked]
