import pytest

from tests.support.drafts import drafted, element, warned
from tests.support.files import DC
from tests.support.lido import event, lido
from tests.support.museum import nest, one


@pytest.mark.parametrize(
    ("text", "height", "width", "unit"),
    [
        ("8,5 X 8,5 cm", 8.5, 8.5, "cm"),
        ("6x4,5", 6, 4.5, None),
        ("8 x 10 inches", 8, 10, "in"),
        ("4290 x 6759 pixels", 4290, 6759, "px"),
        ("4,290 x 6,759 pixels, 24 bit", 4290, 6759, "px"),
        ("9×12cm", 9, 12, "cm"),
        ("9 cm x 120 mm", 90, 120, "mm"),
        ("mm 240x180", 240, 180, "mm"),
        ('5 1/2" x 3 1/2"', 5.5, 3.5, "in"),
        ("3¼ x 4¼ in.", 3.25, 4.25, "in"),
        ("2-1/4 by 3-1/4 in", 2.25, 3.25, "in"),
        ("4 1/4 x 6 1/4 in. (10,8 x 15,9 cm)", 4.25, 6.25, "in"),
        ("31,6 x 25,5 x 3cm", 31.6, 25.5, "cm"),
        ("Mått 49 x 38,5 cm, Ram 69 x 59 x 7 cm", 49, 38.5, "cm"),
        ("12 cm (width) x 9 cm (height)", 9, 12, "cm"),
        ("Breite x Höhe: 12 x 9 cm", 9, 12, "cm"),
        ("Höhe: 110 mm Breite: 143 mm", 110, 143, "mm"),
        ("B 12 cm, H 9 cm", 9, 12, "cm"),
        ("21.5 centimeters high, 14 centimeters wide", 21.5, 14, "cm"),
        ("Høyde 17 cm", 17, None, "cm"),
        ("8 x 10 in frame", 8, 10, None),
        ("6.5 ins x 4.75 ins (half-plate)", 6.5, 4.75, "in"),
        (".75 in. x 1.1 in.", 0.75, 1.1, "in"),
        ("9 x 12 cm (picture 7-8 x 10 cm)", 9, 12, "cm"),
        ('between 4"×6" and 10"×14"', None, None, None),
        ("20 x 25 cm or smaller", None, None, None),
        ("9 x 12 - 18 x 24 cm", None, None, None),
        ("9-13 x 12-18 cm", None, None, None),
        ("35 mm", None, None, None),
        ("vari formati", None, None, None),
    ],
)
def test_dimensions(text, height, width, unit):
    record = drafted(element("dimensions", text))
    size = record.copies[0].dimensions
    assert (size.text, size.height, size.width, size.unit) == (text, height, width, unit)
    assert not record.warnings


@pytest.mark.parametrize("text", ["1/0 x 2 cm stor", "9" * 400 + " x 2"])
def test_an_unreadable_size_is_kept_as_text(text):
    size = drafted(element("dimensions", text)).copies[0].dimensions
    assert (size.text, size.height, size.width) == (text, None, None)


def test_stated_sides_say_which_is_the_height():
    stated = element("dimensions", "8 x 10 in", height="10", width="8", unit="in")
    assert drafted(stated).copies[0].dimensions.height == 10


@pytest.mark.parametrize(
    "elements",
    [
        [element("technique", "Fotografi")],
        [element("work_type", "Skråfoto")],
        [element("work_type", "Image"), element("agent", "Lund, Ada", role="pht")],
    ],
)
def test_what_shows_that_a_work_is_a_photograph(elements):
    record = drafted(*elements)
    assert (record.work_type, record.warnings) == ("photograph", ())


def test_a_field_may_give_the_unit():
    assert drafted(element("dimensions", "6x4,5", unit="cm")).copies[0].dimensions.unit == "cm"


@pytest.mark.parametrize("wording", ["albumina/carta", "albuminkopi", "Albumen prints"])
def test_wordings_meet_in_one_concept(wording):
    record = drafted(element("technique", wording))
    assert record.copies[0].technique == wording
    assert "albumen" in record.copies[0].technique_concepts
    assert record.work_type == "photograph"


def test_a_technique_may_name_its_support():
    (copy,) = drafted(element("technique", "collodio/vetro")).copies
    assert (copy.support, copy.support_concepts) == ("vetro", ("glass",))


def test_an_unknown_term_is_kept_and_reported():
    record = drafted(element("support", "birkebark"))
    assert record.copies[0].support == "birkebark"
    assert warned(record) == [("unknown_term", "birkebark")]


def test_a_physical_description_is_taken_apart():
    described = element("material", "2 photographs : gelatin silver, b&w ; 9 x 12 cm.")
    record = drafted(described, element("material", "image/tiff"), element("work_type", "Image"))
    original, scan = record.copies
    assert (original.count, original.dimensions.width) == ("2", 12)
    assert original.technique_concepts == ("gelatin_silver",)
    assert original.colour_concepts == ("black_and_white",)
    assert (scan.support, scan.technical_note) == (None, "image/tiff")
    assert (record.work_type, original.technical_note) == ("photograph", None)


def test_a_size_is_not_a_count():
    assert drafted(element("material", "9 cm x 12 cm")).copies[0].count is None


_RESOURCE = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:resource'
_MADE_OF = nest("eventMaterialsTech/materialsTech/termMaterialsTech/conceptID", "MATERIAL")


@pytest.mark.parametrize(
    "xml",
    [
        f'<oai_dc:dc {DC}><dc:title>Kai</dc:title><dc:type {_RESOURCE}="TYPE"/>'
        f'<dc:format {_RESOURCE}="MATERIAL"/></oai_dc:dc>',
        lido("TYPE", events=event("production", more=_MADE_OF)).replace(
            "<term>TYPE</term>", "<conceptID>TYPE</conceptID>"
        ),
    ],
    ids=["dc", "lido"],
)
def test_a_type_or_a_material_that_is_only_an_unknown_uri_is_not_lost(xml):
    kind, material = "https://a.example/term/1", "https://a.example/term/2"
    record = one(xml.replace("TYPE", kind).replace("MATERIAL", material))
    assert ("unknown_term", kind) in warned(record)
    assert record.work_type_term is None
    assert material in str(record.copies)
