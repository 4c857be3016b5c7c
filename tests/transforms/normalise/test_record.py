import pytest

from tests.support.drafts import drafted, dublin_core, element, warned
from transforms.profile.model import to_json
from transforms.profile.public import public_view


@pytest.mark.parametrize(
    ("written", "name"),
    [("Bildearkivet/", "Bildearkivet"), ("Nord Ltd.", "Nord Ltd."), ("Ukjent", None), ("/", None)],
)
def test_an_institution_is_tidied(written, name):
    assert drafted(element("institution", written)).institution == name


@pytest.mark.parametrize(
    "path",
    ["img/crestlogo.jpg", "no_image.png", "portal-web/images/online_48.png", "icons/pdf.gif"],
)
def test_a_logo_or_icon_is_no_picture(path):
    url = f"https://example.org/{path}"
    record = drafted(element("image", url))
    assert (record.images, warned(record)) == ((), [("bad_link", url)])


@pytest.mark.parametrize(
    "path",
    ["catalogo.jpg", "F12_logo.jpg", "icons/madonna.jpg", "images/bilde_48.png", "0/default.jpg"],
)
def test_a_picture_with_a_like_name_is_kept(path):
    url = f"https://example.org/{path}"
    assert [image.url for image in drafted(element("image", url)).images] == [url]


@pytest.mark.parametrize(
    ("level", "terms", "work_type"),
    [
        ("item", ["Photographs", "Postcards"], "postcard"),
        ("item", ["Letters", "Posters", "Photographs"], "photograph"),
        ("series", ["Posters", "Photographs"], "photograph"),
        ("series", ["Posters and photographs"], "photograph"),
        ("series", ["Correspondence", "Postcards"], "manuscript"),
        ("series", ["Image", "Posters"], "poster"),
    ],
)
def test_mixed_material_is_not_named_for_its_posters(level, terms, work_type):
    record = drafted(element("level", level), *(element("work_type", each) for each in terms))
    assert record.work_type == work_type


@pytest.mark.parametrize(
    ("fields", "location"),
    [
        ({"identifier": ["F.1", "Box 31, Folder 12"]}, "Box 31, Folder 12"),
        ({"relation": "Lund papers, Box 31"}, "Lund papers, Box 31"),
        ({"description": "Shelf location: Vault 31\n\nLund at sea"}, "Vault 31"),
    ],
)
def test_a_place_on_a_shelf_is_private_in_any_field(fields, location):
    record = dublin_core(title="Havna", **fields)
    published = to_json(public_view(record)).decode()
    assert record.copies[0].location == location
    assert "31" not in published
    assert ("Lund" in published) == ("identifier" not in fields)


def test_a_number_that_starts_with_a_box_is_kept():
    assert dublin_core(identifier="Box 3, Item 4").identifier == "Box 3, Item 4"


@pytest.mark.parametrize("written", ["1930, printed 1950", "1930 (printed 1950)"])
def test_a_later_printing_dates_the_copy(written):
    record = dublin_core(date=written)
    assert (record.motif_date.edtf, record.copies[0].production_date.edtf) == ("1930", "1950")


@pytest.mark.parametrize(
    ("written", "height", "width"),
    [
        ("Länge 9 cm, Höhe 14 cm", 14, 9),
        ("lengde 18 cm, bredde 13 cm", 18, 13),
        ("length 30 cm, width 13 cm, height 5 cm", 5, 13),
        ("B 12 x H 9 cm", 9, 12),
        ("b&w 9 x 12 cm", 9, 12),
    ],
)
def test_named_sides(written, height, width):
    size = drafted(element("dimensions", written)).copies[0].dimensions
    assert (size.height, size.width) == (height, width)


def test_a_count_of_photographs_is_no_note():
    record = drafted(element("material", "8300 fototipi"))
    (copy,) = record.copies
    assert (copy.count, copy.technical_note, record.work_type) == ("8300", None, "photograph")


@pytest.mark.parametrize(
    ("written", "uri"),
    [
        (
            "https://www.deutsche-digitale-bibliothek.de/content/lizenzen/rv-fz/",
            "http://rightsstatements.org/vocab/InC/1.0/",
        ),
        ("CC BY-SA 3.0 IT", "http://creativecommons.org/licenses/by-sa/3.0/it/"),
    ],
)
def test_national_statements(written, uri):
    assert drafted(element("rights", written)).rights.uri == uri


@pytest.mark.parametrize(
    "written", ["http://vocab.getty.edu/aat/300046300", "Glasplattennegativ", "Kleinbilddia"]
)
def test_other_ways_to_say_photograph(written):
    assert dublin_core(type=written).work_type == "photograph"
