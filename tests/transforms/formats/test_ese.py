import pytest

from tests.support.museum import NAMESPACES, convert, one, roles

TITLE = "<dc:title>Havna</dc:title>"
PAGE = "http://example.org/1"


def abm(fields, namespace="http://abmu.org/abm"):
    return f'<metadata><abm:record {NAMESPACES} xmlns:abm="{namespace}">{TITLE}{fields}</abm:record></metadata>'


@pytest.mark.parametrize(
    "namespace", ["http://abmu.org/abm", "http://to_be_decided/abm/", "http://example.org/schemas/abm/"]
)
def test_abm_names_one_place_and_the_persons_shown(namespace):
    fields = """<abm:county>Troms</abm:county><abm:municipality>Lavangen</abm:municipality>
      <abm:namedPlace>Tennevoll</abm:namedPlace><abm:lat>68.74</abm:lat><abm:long>17.81</abm:long>
      <abm:aboutPerson>Dahl, Per</abm:aboutPerson>"""
    record = one(abm(fields, namespace))
    assert [(p.name, p.latitude) for p in record.places] == [("Tennevoll, Lavangen, Troms", 68.74)]
    assert roles(record.depicted) == [("Dahl, Per", "depicted")]


def test_a_utm_point_becomes_degrees():
    point = "<dcterms:spatial>SRID=32633;POINT(262000 6649000)</dcterms:spatial>"
    (place,) = one(abm("<abm:county>Oslo</abm:county>" + point)).places
    assert (place.name, round(place.latitude, 1), round(place.longitude, 1)) == ("Oslo", 59.9, 10.7)


@pytest.mark.parametrize(
    ("text", "subjects"),
    [
        ("båt,kai -,hus (naust, bu)", ["båt", "kai", "hus (naust, bu)"]),
        ("båt, kai, hus", ["båt", "kai", "hus"]),
        ("Dahl, Per", ["Dahl, Per"]),
    ],
)
def test_abm_keywords_are_split_and_names_are_not(text, subjects):
    assert [s.text for s in one(abm(f"<dc:subject>{text}</dc:subject>")).subjects] == subjects


def test_the_day_of_digitising_is_not_the_motif_date():
    fields = "<dcterms:created>2013-11-04</dcterms:created><abm:digitised>2013-11-04</abm:digitised>"
    assert one(abm(fields)).motif_date is None


def test_the_items_of_a_feed_are_records():
    items = "".join(
        f"""<item><title>Mill {n}</title><guid>m:{n}</guid><pubDate>Mon, 25 Nov 2013</pubDate>
        <enclosure url="http://example.org/t{n}" type="image/jpeg"/><dc:type>Foto</dc:type>
        <ese:isShownBy>http://example.org/f{n}</ese:isShownBy></item>"""
        for n in (1, 2)
    )
    records = convert(f"<rss {NAMESPACES}><channel><title>Feed</title>{items}</channel></rss>").records
    assert {key: record.title for key, record in records.items()} == {"m:1": "Mill 1", "m:2": "Mill 2"}
    assert {image.kind for image in records["m:1"].images} == {"thumbnail", "full"}
    assert records["m:1"].motif_date is None


def test_dublin_core_with_an_edm_link_is_not_ese():
    record = f"<dc {NAMESPACES}>{TITLE}<edm:isShownAt>{PAGE}</edm:isShownAt></dc>"
    assert convert(record).format != "ese"
    assert convert(record.replace("edm:is", "ese:is")).format == "ese"


def test_an_unknown_field_is_reported():
    (warning,) = one(abm("<dc:identifier>1</dc:identifier><abm:estateName>Li</abm:estateName>")).warnings
    assert "estateName" in (warning.field or "") + (warning.value or "")
