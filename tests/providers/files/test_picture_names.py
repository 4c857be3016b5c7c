import pytest

from providers.files.picture_names import PictureNames, pictures_under
from tests.support.files import save

FILES = (
    *("Skann/1.tif", "Skann/1.jpg", "Skann/F.2.JPG", "Skann/Ba\u030at.png", "rot.jpg"),
    *("Album A/7.jpg", "Album B/7.jpg", "Album B/8.jpg", "Sperret/Mer/9.jpg"),
)


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("1.tif", "Skann/1.tif"),
        ("1", "Skann/1.jpg"),
        ("f.2", "Skann/F.2.JPG"),
        ("F.2.tif", "Skann/F.2.JPG"),
        ("BÅT.png", "Skann/Ba\u030at.png"),
        ("bilder/rot.jpg", "rot.jpg"),
        ("Mine bilder\\Album A\\7.jpg", "Album A/7.jpg"),
        ("7.jpg", None),
        ("Album A/8.jpg", None),
        ("9.jpg", None),
        ("11.jpg", None),
        ("", None),
    ],
)
def test_a_name_finds_its_file_only_where_no_other_could_be_meant(name, found):
    assert PictureNames(FILES, is_closing="Sperret".__eq__).find(name) == found


def test_a_folder_lists_its_pictures_without_what_programs_leave_there(tmp_path):
    for name in (
        "b/1.JPG",
        "a.tif",
        "liste.csv",
        "__MACOSX/b/1.JPG",
        "b/._1.JPG",
        "#recycle/2.jpg",
        "b/Papirkurv/3.jpg",
        "Foto Previews.lrdata/4.jpg",
    ):
        save(tmp_path, "", name)
    assert pictures_under(tmp_path) == ["a.tif", "b/1.JPG"]
