import random

import pytest

from benchmarks.columns.__main__ import score
from tests.support.files import as_csv, records
from tests.support.shared import SHARED, require_shared
from transforms.formats.sheet.asking import ColumnAsker
from transforms.formats.sheet.looks import Sample
from transforms.formats.sheet.matcher import match_columns
from transforms.options import MappingOptions
from transforms.profile.model import to_json
from transforms.profile.public import public_view
from transforms.questions import InvalidAnswerError, Topic

PICTURES = "https://a.example/1.jpg|https://a.example/2.JPG"
TOWNS = "Vik|Bodø|Moss|Voss|Lom|Mo i Rana|Alta|Hamar"


def matched(header, values, beside=("ID", "Tittel")):
    return match_columns((*beside, header), {header: Sample(values.split("|"))})[header]


@pytest.mark.parametrize(
    ("header", "values", "field"),
    [
        ("fx9", PICTURES, "image"),
        ("Weiterverwertung", "https://creativecommons.org/licenses/by/4.0/|CC0", "rights"),
        ("pkt", "59.9127, 10.7461", "place.lat_lon"),
        ("Haus 1 Latitude", "47.37519|47.38215", "place.latitude"),
        ("Wirkliche Maße", "18 x 24 cm|9x12", "dimensions"),
        ("Subject Occupation", "Fishers|Millers", "subject"),
        ("Identifier Postcard", "GL204", "other_identifier"),
        ("Location", "Box 3|Shelf 12", "location"),
        ("Location", TOWNS, "place"),
        ("Format", "image/jpeg|image/tiff", "ignore"),
        ("data_date", "2021-03-09 04:15|2021-03-09 04:15", "cataloguing.date"),
        ("dating.date_beginning", "1924", "motif_date"),
        ("date.@type", "x:Period", "ignore"),
        ("URL", PICTURES, "image"),
        ("telif copyright", "© Ada Lund", "rights"),
        ("Date taken", "2021-03-09 04:15|2021-03-10 09:30", "motif_date"),
        ("Date taken", "2021-03-09 04:15:07|2021-03-10 09:30:41", "motif_date"),
        ("Date", "1932-05-17 00:00:00|2016-08-02 12:00:00", "motif_date"),
        ("Årstall ca.", "1932|1948", "approximate_date"),
        ("Format", "9x12 cm|13 x 18", "dimensions"),
        ("Fotograf (hvis kjent)", "Lund, Ada", "photographer"),
        ("Titre / légende", "Le quai", "title"),
        ("Physical descriptions", "1 negative", "material"),
        ("Plats", "Box Hill|Vik", "place"),
        ("Historikk", "Huset ble revet i 1962", "note"),
    ],
)
def test_values_settle_what_a_header_leaves_open(header, values, field):
    assert matched(header, values).field == field


@pytest.mark.parametrize(
    ("header", "values", "first"),
    [
        ("x1", "1932|ca. 1925|17.05.1905", "motif_date"),
        ("x2", "2014-04-01|2018-02-22", "cataloguing.date"),
        ("Date", "02/08/2016 10.01.04|02/08/2016 10.07.51", "cataloguing.date"),
        ("Dato", "2016-08-02T10:01:04|2016-08-03T09:12:00|2016-08-03T09:14:31", "cataloguing.date"),
        ("x3", "Lund, Ada|Per O. Vik|Åse von der Lippe", "photographer"),
        ("x4", "Kari, kari@example.org", "admin_note"),
        ("x5", "https://a.example/1.tif", "landing_page"),
        ("x6", "http://192.168.1.4/1.jpg|http://nas/2.jpg", "landing_page"),
        ("Dato ukjentord", "1932|1948", "motif_date"),
        ("Fotograf ukjentord", "Lund, Ada", "photographer"),
        ("Beskrivelse ukjentord", "En lang tekst som ingen vet hvem er til", "description"),
        ("Fotogarf", "Lund, Ada", "photographer"),
        ("Location", "Loftet|Kjelleren", "place"),
        ("Master copy", PICTURES, "admin_note"),
        ("Giverens posisjon", "59.9127, 10.7461", "admin_note"),
        ("Fotograf", "ada@example.org", "admin_note"),
        ("Photographer portrait", PICTURES, "image"),
        ("Dato", "1.jpg|2.jpg", "picture_file"),
        ("Når omtrent", "1932|ca. 1925|etter brannen|1961", "motif_date"),
        ("Hva ser vi", "Ferja ved kaia", "title"),
        ("Fått fra", "Kari Giver", "admin_note"),
        ("Local note", "Ask Kari", "admin_note"),
        ("Sperret av giver", "x", "withheld"),
        ("Måned", "5|11|3", "year.month"),
        ("Area", "12.5|80|144", "ignore"),
        ("Eier", "Kari Lund", "admin_note"),
        ("Plats", "Pärm 3|Låda 12", "location"),
        ("Samling", "Eske 3|Eske 4", "location"),
        ("Historikk", "Huset er revet|Kjøpt av Per Vik|Flyttet hit", "note"),
        ("Notes", "Torn|Ask first, ada@example.org|Faded", "note"),
        ("Link Rechnung", "https://a.example/7", "admin_note"),
    ],
)
def test_what_is_not_sure_is_only_proposed(header, values, first):
    planned = matched(header, values)
    assert (planned.field, planned.proposals[0][0]) == (None, first)


@pytest.mark.parametrize(
    "headers",
    [
        "Bilde nr.;Hva viser bildet?;Sted/gård;Årstall ca.;Giver;Gate;Postnr;Sted;Dato",
        "Bildnr;Vad föreställer bilden;By/gård;Årtal (ungefär);Ägare;Adress;Ort;Inlämnad av;Datum",
        "Arkivnr.;Billedtekst;Lokalitet;Årstal;Indleveret af;Vej;By;Ejer;Dato",
        "Kuvan nro;Kuvaus;Kuvauspaikka;Kuvausvuosi;Lahjoittaja;Katu;Kunta;Pvm;Omistaja",
        "Bild-Nr.;Motiv / Beschreibung;Aufnahmeort;Jahr (ca.);Leihgeber;Straße;PLZ;Ort;Datum",
        "ID;Caption;Place;Year;Donor;City;State;Price;Notes",
    ],
)
def test_a_home_made_sheet_tells_nothing_of_its_givers(tmp_path, headers):
    [record] = records(tmp_path, f"{headers}\nF.7;Ferja;Vik;1932{';Secret 1987' * 5}\n")
    public = public_view(record)
    assert (public.identifier, public.description) == ("F.7", "Ferja")
    assert (public.places[0].name, public.motif_date.earliest) == ("Vik", "1932-01-01")
    assert b"Secret" not in to_json(public)


def test_a_name_after_a_giver_is_no_agents_beside_a_role(row):
    record = row("Rolle", "Fotograf", "Navn", "Lund, Ada", "Gave", "1987", "Navn", "Vik, Per")
    assert [each.name for each in record.agents] == ["Lund, Ada"]


def test_a_place_is_the_pictures_again_after_a_column_about_the_picture():
    assert matched("Sted", TOWNS, beside=("Giver", "Tittel")).field == "place"


def test_the_owners_in_an_export_of_our_own_are_public_already():
    beside = ("repro_photographer", "earliest", "latest", "rights_scope")
    assert matched("owner", "Vik museum", beside).field == "owner"


def test_a_second_column_of_pictures_is_asked_about():
    assert matched("fx9", PICTURES, beside=("ID", "Bilde")).field is None


@pytest.mark.parametrize(("prefix", "field"), [("a.b.xy_", "motif_date"), ("gift.donor_", None)])
def test_a_prefix_that_the_headers_share_is_stripped(prefix, field):
    beside = (f"{prefix}title", f"{prefix}creator")
    assert matched(f"{prefix}date", "1932", beside).field == field


def test_a_sheet_with_no_other_title_takes_one_that_is_partly_named():
    assert matched("başlık-title", "Portre|Koru", beside=("ID",)).field == "title"
    assert matched("başlık-title", "Portre|Koru").field is None


def test_the_sample_does_not_depend_on_the_order_of_rows():
    cells = [f"value {number}" for number in range(500)]
    whole, in_parts = Sample(cells), Sample()
    random.Random(1).shuffle(cells)
    for start in range(0, 500, 70):
        in_parts.add(cells[start : start + 70])
    assert in_parts.values == whole.values


@pytest.mark.parametrize(
    ("other", "language", "edtf", "asked"),
    [
        ("7/28/1988", "nb", "1987-03-04", False),
        ("28/7/1988", "en", "1987-04-03", False),
        ("28/7/1988", None, "1987-04-03", False),
        ("1988", "nb", "1987-04-03", False),
        ("1988", None, "1987", True),
    ],
)
def test_the_whole_column_shows_the_order_of_day_and_month(tmp_path, other, language, edtf, asked):
    rows = [("Id", "Dato"), ("1", "3/4/1987"), *((n, "1900") for n in range(2, 600)), (600, other)]
    first = records(tmp_path, as_csv(*rows), language=language)[0]
    assert (first.motif_date.text, first.motif_date.edtf) == ("3/4/1987", edtf)
    assert any(each.code == "day_order" for each in first.warnings) == asked


def test_a_kulturnav_column_identifies_the_person_before_it(row):
    uuid = "c2e07b2a-0000-4b47-b84e-5f357001f9d7"
    [agent] = row("Fotograf", "Lund, Ada", "KulturNav-ID", uuid).agents
    assert agent.uri == f"https://kulturnav.org/{uuid}"


def test_a_kulturnav_column_identifies_the_subject_that_it_is_named_after(row):
    uri = "https://kulturnav.org/c2e07b2a-0000-4b47-b84e-5f357001f9d7"
    [subject] = row("Avbildade namn", "Glimt", "Avbildade-KulturNav", uri).subjects
    assert subject.uri == uri


def test_an_answer_is_a_field_as_a_mapping_names_it():
    asker, topic = ColumnAsker(MappingOptions()), Topic("column", "Hvem")
    assert [asker.accept(topic, each) for each in ("title@se", "Fotograf")] == [
        "title@se",
        "photographer",
    ]
    with pytest.raises(InvalidAnswerError, match="photographer"):
        asker.accept(topic, "titlle")


def test_the_real_sheets_are_matched_as_well_as_the_manual_says():
    require_shared()
    counts = score(SHARED / "sheets/columns.tsv", SHARED / "sheets")
    assert counts["mapped"] >= 0.8 * counts["useful"]
    assert counts["mapped"] >= 0.94 * counts["chosen"]
    assert counts["private published"] == 0


def test_a_forms_timestamp_before_the_date_is_not_published(tmp_path):
    rows = ["02/08/2016 10.01.04,1,Kai,1932", "02/08/2016 10.07.51,2,Torg,1948"]
    found = records(tmp_path, "\n".join(["Date,ID,Title,Datering", *rows]))
    assert [each.motif_date.text for each in found] == ["1932", "1948"]
    assert not any(b"2016" in to_json(public_view(each)) for each in found)
