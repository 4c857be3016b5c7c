import pytest

from tests.support.museum import NAMESPACES, convert, one, published, roles
from transforms.formats.ese.utm import in_degrees

TITLE = "<dc:title>Havna</dc:title>"
PAGE = "http://example.org/1"


def abm(fields, namespace="http://abmu.org/abm"):
    record = f'<abm:record {NAMESPACES} xmlns:abm="{namespace}">{TITLE}{fields}</abm:record>'
    return f"<metadata>{record}</metadata>"


@pytest.mark.parametrize(
    "namespace",
    ["http://abmu.org/abm", "http://to_be_decided/abm/", "http://example.org/schemas/abm/"],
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
    fields = (
        "<dcterms:created>2013-11-04</dcterms:created><abm:digitised>2013-11-04</abm:digitised>"
    )
    assert one(abm(fields)).motif_date is None


def test_the_items_of_a_feed_are_records():
    items = "".join(
        f"""<item><title>Mill {n}</title><guid>m:{n}</guid><pubDate>Mon, 25 Nov 2013</pubDate>
        <enclosure url="http://example.org/t{n}" type="image/jpeg"/><dc:type>Foto</dc:type>
        <ese:isShownBy>http://example.org/f{n}</ese:isShownBy></item>"""
        for n in (1, 2)
    )
    records = convert(
        f"<rss {NAMESPACES}><channel><title>Feed</title>{items}</channel></rss>"
    ).records
    assert {key: record.title for key, record in records.items()} == {
        "m:1": "Mill 1",
        "m:2": "Mill 2",
    }
    assert {image.kind for image in records["m:1"].images} == {"thumbnail", "full"}
    assert records["m:1"].motif_date is None


def test_dublin_core_with_an_edm_link_is_not_ese():
    record = f"<dc {NAMESPACES}>{TITLE}<edm:isShownAt>{PAGE}</edm:isShownAt></dc>"
    assert convert(record).format != "ese"
    assert convert(record.replace("edm:is", "ese:is")).format == "ese"


def test_an_unknown_field_is_reported():
    (warning,) = one(
        abm("<dc:identifier>1</dc:identifier><abm:estateName>Li</abm:estateName>")
    ).warnings
    assert "estateName" in (warning.field or "") + (warning.value or "")


def test_a_name_with_point_in_it_is_a_name():
    assert [
        place.name for place in one(abm("<dcterms:spatial>WEST POINT</dcterms:spatial>")).places
    ] == ["WEST POINT"]


@pytest.mark.parametrize(
    ("point", "degrees"),
    [
        ("SRID=25832;POINT(500000 0)", "POINT(9.00000 0.00000)"),
        ("SRID=3006;POINT(500000 6651411.19)", "POINT(15.00000 60.00000)"),
        ("SRID=32631;POINT(833978.556 0)", "POINT(6.00000 0.00000)"),
        ("SRID=4326;POINT(10 59)", "SRID=4326;POINT(10 59)"),
    ],
)
def test_grid_points_of_known_position(point, degrees):
    assert in_degrees(point) == degrees


def test_of_an_image_banks_sizes_the_small_are_thumbnails_and_a_stand_in_is_none():
    def kinds(name):
        links = (
            f"<ese:isShownBy>http://example.org/{size}/{name}</ese:isShownBy>"
            for size in ("70x70", "1200x1200")
        )
        return [image.kind for image in one(abm("".join(links))).images]

    assert (kinds("1.jpg"), kinds("noimg.png")) == (["thumbnail", "full"], [])


def test_memorix_gives_its_number_and_rights_and_nothing_else():
    values = {"Signatuur": "PB 2", "auteursrechthebbende": "Sample Studio", "Depot": "SECRET"}
    fields = "".join(
        f'<field name="{name}"><value>{value}</value></field>' for name, value in values.items()
    )
    record = one(abm(f'<m:MEMORIX xmlns:m="urn:sample">{fields}</m:MEMORIX>'))
    assert (record.identifier, record.rights.comment) == ("PB 2", "Sample Studio")
    assert "SECRET" not in published(record)


def test_an_archives_creator_is_its_archive_creator_and_its_source_is_no_note():
    record = one(
        abm("""<dc:type>Arkiv</dc:type><dc:creator>Dahl, Per</dc:creator>
      <dc:source>Sample Museum</dc:source>
      <abm:contentProvider>Sample Museum</abm:contentProvider>""")
    )
    assert (record.level, record.institution, record.notes) == ("collection", "Sample Museum", ())
    assert roles(record.agents) == [("Dahl, Per", "archive_creator")]
