import pytest

from tests.support.files import Listing, as_csv, records, save
from transforms.profile.public import public_view


def bounds(record):
    date = record.motif_date
    return date and (date.earliest and date.earliest[:4], date.latest and date.latest[:4])


@pytest.mark.parametrize(
    ("cells", "columns", "expected"),
    [
        (("Datierungszusatz", "vor", "Datierung", "1894"), None, (None, "1894")),
        (("År", "1908", "Date qualifier", "etter"), None, ("1908", None)),
        (("Tillegg", "før", "Dato", "1894"), None, (None, "1894")),
        (
            ("A", "nach", "Ort", "Vik", "Jahr", "1908"),
            'A = "motif_date.approximate"',
            ("1908", None),
        ),
        (("A", "vor", "Datum", "1894"), 'A = "motif_date.comment"', (None, "1894")),
        (("Fra dato", "1894", "Til dato", "1894", "Presisjon", "før"), None, (None, "1894")),
        (("Dato", "1894", "Date qualifier", "exact"), None, ("1894", "1894")),
        (("Dato", "1894", "Vær", "NA"), None, ("1894", "1894")),
    ],
)
def test_a_qualifier_in_its_own_column_changes_the_date(row, cells, columns, expected):
    assert bounds(row(*cells, columns=columns)) == expected


def test_about_and_doubt_in_their_own_column(row):
    assert row("ergänzende Datierung", "um", "Datierung", "1925").motif_date.approximate
    assert row("Date", "1925", "Date qualifier", "questionable").motif_date.uncertain


@pytest.mark.parametrize(
    ("cells", "year"),
    [
        (("Date", "", "Date created", "2013"), None),
        (("Date", "1911", "Date created", "2013-05-21"), "1911"),
        (("Date created", "2013-05-21", "Date modified", "2015-02-03"), None),
        (("Date created", "1913-05-21", "Date modified", "2015-02-03"), "1913"),
        (("Date created", "2013-05-21"), "2013"),
        (("created", "2013-05-21T09:14:07Z"), None),
        (("Date", "1975", "Date type", "Acquisition"), None),
        (("Date", "1975", "Date type", "inclusive"), "1975"),
    ],
)
def test_the_day_that_a_record_was_made_is_not_the_motifs(row, cells, year):
    assert bounds(row(*cells)) == (year and (year, year))


def test_each_event_has_its_own_actor_and_date(row):
    record = row(
        *("eventActors", "Berg, Ola|NULL|Lund, Ada", "eventTypes", "Accumulation|Custody|Creation"),
        *("eventDates", "1960-1975|1980|1912", "eventStartDates", "1960|NULL|1912"),
    )
    roles = [(agent.name, agent.role) for agent in record.agents]
    assert roles == [("Berg, Ola", "archive_creator"), ("Lund, Ada", "creator")]
    assert bounds(record) == ("1912", "1912")


@pytest.mark.parametrize(
    "literal",
    [
        "['nets', \"fishermen's huts\", 'Lund, Ada']",
        '["nets","fishermen\'s huts","Lund, Ada", null]',
        "[u'nets', u'fishermen\\'s huts', u'Lund, Ada']",
        'c("nets", "fishermen\'s huts", "Lund, Ada")',
        "[{'name': 'nets'}, {'name': \"fishermen's huts\"}, {'name': 'Lund, Ada'}]",
    ],
)
def test_a_list_literal_is_a_list(row, literal):
    assert [s.text for s in row("Subject", literal).subjects] == [
        "nets",
        "fishermen's huts",
        "Lund, Ada",
    ]


def test_brackets_that_are_no_list_stay(tmp_path):
    cells = ("['F.1']", '["Glimt" at the quay]', "[1920]", "[]")
    [record] = records(tmp_path, as_csv(("Identifier", "Title", "Date", "Creator"), cells))
    assert (record.identifier, record.title) == ("F.1", '["Glimt" at the quay]')
    assert (record.motif_date.text, record.agents) == ("[1920]", ())


@pytest.mark.parametrize("cell", ["Vik museum | {}", "Vik museum ({})", "Vik museum, {}"])
def test_a_link_after_a_name_is_its_address(row, cell):
    record = row("Publisher", cell.format("http://example.org/"))
    assert [(each.name, each.uri) for each in record.agents] == [
        ("Vik museum", "http://example.org/")
    ]
    assert record.related_works == ()


def test_a_manifest_that_is_the_identifier_is_a_picture_too(tmp_path):
    cells = ("https://example.org/7/manifest.json", "https://example.org/7/")
    [record] = records(tmp_path, as_csv(("id", "shown_at"), cells))
    assert (record.images[0].kind, record.landing_page) == ("iiif", cells[1])


@pytest.mark.parametrize("cell", ["9x12 cm glass negative", "Black and white photograph"])
def test_the_original_and_its_scan_are_two_copies(row, cell):
    original, scan = row("format original", cell, "F", "image/jpeg", columns="F,material").copies
    assert "jpeg" not in original.support_concepts
    assert scan.technical_note == "image/jpeg"


def test_the_markup_of_a_commons_upload_is_taken_off(row):
    record = row(
        *("description", "{{sv|Hamnen i [[Visby]]}}", "photographer", "{{Creator:Ada Lund}}"),
        *("date", "{{other date|circa|1920}}"),
    )
    assert (record.description, record.agents[0].name) == ("Hamnen i Visby", "Ada Lund")
    assert record.motif_date.edtf == "1920~"


@pytest.mark.parametrize(
    ("point", "columns", "latitude"),
    [
        ("POINT (10.7 59.9)", None, 59.9),
        ("POINT (59.9 10.7)", None, 59.9),
        ("POINT (48.1 11.6)", None, None),
        ("POINT (48.1 11.6)", 'Koordinater = "place.lat_lon"', 48.1),
        ("POINT (48.1 11.6)", 'Koordinater = "place.point"', 11.6),
    ],
)
def test_a_point_that_may_be_turned_round(row, point, columns, latitude):
    [place] = row("Sted", "Torget", "Koordinater", point, columns=columns).places
    assert place.latitude == latitude


def test_a_turned_point_is_reported(tmp_path):
    assert "place.lat_lon" in Listing(save(tmp_path, "ID;GPS\n1;POINT (48.1 11.6)\n")).warnings


def test_one_position_beside_several_places_is_kept(row):
    places = row("Place", "Butte; Montana", "Latitude", "46.0", "Longitude", "-112.5").places
    assert [(each.name, each.latitude) for each in places] == [
        ("Butte", None),
        ("Montana", None),
        (None, 46.0),
    ]


@pytest.mark.parametrize("cell", ["['Nei']", '["Ja", "Nei"]', "[]"])
def test_a_list_in_a_restriction_column_still_withholds(row, cell):
    assert public_view(row("Publiseres", cell)) is None


def test_a_header_twice_running_describes_one_copy(row):
    [copy] = row("Technik", "Negativ", "Technik", "s/w", "Material", "Glas").copies
    assert (copy.technique, copy.support) == ("Negativ; s/w", "Glas")


def test_years_beside_a_day_leave_it_a_day(row):
    record = row("Datering", "1888-10-31", "Fra år", "1888", "Til år", "1888")
    assert record.motif_date.edtf == "1888-10-31"


@pytest.mark.parametrize(
    ("cell", "holder"),
    [
        ("Stadtarchiv Neustadt", "Stadtarchiv Neustadt"),
        ("© 1998 Ada Lund", "Ada Lund"),
        ("Emil Brandt", "Emil Brandt"),
        ("© All Rights Reserved", None),
        ("Nur Mit Genehmigung", None),
    ],
)
def test_a_holders_name_beside_a_licence_restricts_nothing(row, cell, holder):
    rights = row("Fotograf", "Brandt, Emil", "Copyright", cell, "Lizenz", "CC BY 4.0").rights
    assert (rights.holder, bool(rights.restricted)) == (holder, not holder)
    assert rights.uri == "http://creativecommons.org/licenses/by/4.0/"


@pytest.mark.parametrize("header", ["standardized rights", "Lisenssi", "URL Lizenz", "Licentie"])
def test_a_second_column_of_rights_gives_the_statement(row, header):
    statement = "http://rightsstatements.org/vocab/InC-EDU/1.0/"
    assert row("Rights", "Ask before reuse.", header, statement).rights.uri == statement


def test_a_citation_under_place_of_publishing_is_no_place(row):
    record = row("Place of publishing", "pp. 418. Album: Palermo")
    assert (record.places, record.notes) == ((), ("pp. 418. Album: Palermo",))


@pytest.mark.parametrize(
    ("cell", "restricted"),
    [("Erkännande-Dela lika", None), ("Navngivelse-Ikkekommersiell", True), ("Kreditering", True)],
)
def test_a_licence_may_be_named_by_its_terms_alone(row, cell, restricted):
    assert row("Rättigheter", cell).rights.restricted == restricted


def test_one_title_under_two_languages_claims_neither(row):
    record = row("title_de", "Via Bottai", "title_it", "Via Bottai")
    assert ([title.language for title in record.titles], record.language) == ([None], None)
