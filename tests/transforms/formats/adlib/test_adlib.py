import pytest

from tests.support.library import links, published, texts
from tests.support.museum import convert, nest, roles

GROUPS = [
    ("Title", {"title": "De kade"}),
    ("Object_name", {"object_name": "foto"}),
    ("Production", {"creator": "Lund, Ada", "creator.role": "fotograaf"}),
    ("Production", {"creator": "Vik, Per", "creator.role": "uitgever"}),
    ("Production_date", {"production.date.start": "1910", "production.date.start.prec": "circa"}),
    ("Content_subject", {"content.subject": "netten", "content.subject.type": "onderwerp"}),
    ("Content_subject", {"content.subject": "Veendal", "content.subject.type": "geografie"}),
    ("Dimension", {"dimension.type": "hoogte", "dimension.value": "9", "dimension.unit": "cm"}),
    ("Dimension", {"dimension.type": "breedte", "dimension.value": "12", "dimension.unit": "cm"}),
    ("Reproduction", {"reproduction.reference": "7.jpg", "reproduction.web_exclusion": ""}),
    ("Reproduction", {"reproduction.reference": "SECRET.jpg", "reproduction.web_exclusion": "x"}),
    ("Current_location", {"current_location": "SECRET"}),
    ("Acquisition", {"acquisition.source": "SECRET", "acquisition.price.value": "SECRET"}),
    ("Notes", {"notes": "SECRET", "home.made": "SECRET"}),
]


def fields(values):
    return "".join(nest(name, text) for name, text in values.items())


UNSTRUCTURED = "".join(fields(values) for _, values in GROUPS)
GROUPED = "".join(nest(group, fields(values)) for group, values in GROUPS)


def read(content):
    record = nest("record", nest("object_number", "F.7") + content, priref="41")
    ((key, found),) = convert(nest("adlibXML/recordList", record)).records.items()
    assert (key, found.identifier) == ("41", "F.7")
    return found


@pytest.mark.parametrize("content", [UNSTRUCTURED, GROUPED])
def test_both_layouts_read_alike(content):
    record = read(content)
    assert (record.title, record.work_type) == ("De kade", "photograph")
    assert roles(record.agents) == [("Lund, Ada", "photographer"), ("Vik, Per", "publisher")]
    assert record.motif_date.edtf == "1910~"
    assert (texts(record.subjects), record.places[0].name) == (["netten"], "Veendal")
    size = record.copies[0].dimensions
    assert (size.height, size.width, size.unit) == (9, 12, "cm")
    assert links(record) == [("7.jpg", "full"), ("SECRET.jpg", "internal")]
    assert "De kade" in published(record)
    assert "SECRET" not in published(record)


def test_a_linked_record_gives_only_its_name():
    person = nest("name/value", "Lund, Ada") + nest("address", "SECRET")
    other = nest("Related_object", nest("title", "Another") + nest("creator", "Vik, Per"))
    record = read(nest("Production/creator", person) + other)
    assert (roles(record.agents), record.titles) == ([("Lund, Ada", "creator")], ())
    assert "SECRET" not in published(record)


def test_a_role_is_not_guessed_where_positions_do_not_agree():
    makers = nest("creator", "Lund, Ada") + nest("creator", "Vik, Per")
    assert {each.role for each in read(makers + nest("creator.role", "drukker")).agents} == {
        "creator"
    }
    numbered = nest("creator", "Vik, Per", occurrence="2") + nest("creator", "Lund", occurrence="1")
    found = read(numbered + nest("creator.role", "drukker", occurrence="2")).agents
    assert roles(found) == [("Vik, Per", "printer"), ("Lund", "creator")]


def test_the_maker_of_a_thing_did_not_make_its_picture():
    record = read(fields({"object_name": "schilderij", "creator": "Lund, Ada"}))
    assert (record.agents, roles(record.depicted)) == ((), [("Lund, Ada", "object_creator")])


@pytest.mark.parametrize(
    ("flag", "shown"),
    [
        ({"publish_on_web": "x"}, True),
        ({"publish_on_web": ""}, False),
        ({"web_exclusion": "x"}, False),
    ],
)
def test_a_box_for_publishing_is_obeyed(flag, shown):
    assert bool(published(read(fields(flag)))) is shown


def test_a_path_on_the_museums_disk_is_private():
    record = read(nest("reproduction.identifier_URL", r"..\images\7.jpg"))
    assert [kind for _, kind in links(record)] == ["internal"]


def test_an_exact_precision_and_a_links_number_are_passed_over():
    dated = {"production.date.start": "1911", "production.date.start.prec": "exact"}
    record = read(fields({**dated, "creator.lref": "12"}))
    assert (record.motif_date.text, record.warnings) == ("1911", ())


def test_the_date_shown_dates_a_photograph():
    record = read(fields({"object_name": "foto", "content.date.start": "1911"}))
    assert record.motif_date.edtf == "1911"
