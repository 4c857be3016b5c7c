import pytest

from tests.support.files import Listing, as_csv, options, records, save
from transforms.convert import Converter
from transforms.formats.sheet.headers import understood_target
from transforms.formats.sheet.looks import looks
from transforms.formats.sheet.tables import fold, named_target, table
from transforms.profile.model import to_json
from transforms.profile.public import public_view


def test_the_tables_name_real_fields_and_each_word_once():
    data = table("header_words")
    listed = [*data["fields"], *data["combinations"]]
    listed += [name for each in data["doubtful"] for name in each["scores"]]
    listed += [name for look in looks().values() for name in look.fields if name != "ignore"]
    assert [name for name in listed if not named_target(name)] == []
    kinds = {kind for each in data["combinations"].values() for kind in " ".join(each).split()}
    assert [kind for kind in kinds - set(data["qualifiers"]) if not named_target(kind)] == []
    seen = {}
    for name, headers in data["fields"].items():
        assert [each for each in headers if seen.setdefault(fold(each), name) != name] == []


@pytest.mark.parametrize(
    "headers",
    [
        "Biletnr;Tittel på biletet;Teke av;Tidfesting;Avbilda stad;Nykelord;Personar på biletet",
        "Billednr.;Billedets titel;Fotograferet af;Optagelsesår;Optagelsessted;Nøgleord;Afbildede",
        "Kuvan numero;Otsikko;Kuvaajan nimi;Kuvausaika;Kuvauspaikka;Asiasanat;Kuvan henkilöt",
        "Archivsignatur;Titel des Bildes;Fotografin;Aufnahmejahr;Aufnahmeort;Schlagwörter;"
        "Abgebildete Personen",
        "Inventarisnummer;Titel van de foto;Naam fotograaf;Opnamedatum;Plaats van opname;"
        "Trefwoorden;Afgebeelde personen",
        "Fotonummer;Rubrik;Personnamn / fotograf;Fotodatum;Ort, fotograferad i;Sökord;"
        "Personnamn, avbildad",
        "Cote;Titre du document;Auteur du cliché;Date de prise de vue;Lieu;Mots-clés;"
        "Personnes représentées",
    ],
)
def test_a_sheet_is_read_in_each_language(tmp_path, headers):
    row = "F.7;Kaia;Lund, Ada;1912;Vik;båter;Holm, Signe"
    [record] = records(tmp_path, f"{headers}\n{row}\n")
    assert (record.identifier, record.title, record.motif_date.edtf) == ("F.7", "Kaia", "1912")
    named = [(each.name, each.role) for each in record.agents + record.depicted]
    assert named == [("Lund, Ada", "photographer"), ("Holm, Signe", "depicted")]
    assert (record.places[0].name, record.subjects[0].text) == ("Vik", "båter")


@pytest.mark.parametrize(
    ("header", "target"),
    [
        ("format original", "material"),
        ("URL Datei", "image"),
        ("URL Datensatz", "landing_page"),
        ("Datierung Ende (autom.)", "motif_date.to"),
        ("Datierungszusatz", "motif_date.qualifier"),
        ("Place of publishing", "publication_place"),
        ("Date digitized", "cataloguing.date"),
        ("Beschrijving (en)", "description@en"),
        ("Item Type Metadata:Original Format", "material"),
        ("fields.creator.label", "creator"),
        ("Alte Inv.-Nr.", "other_identifier"),
        ("ns1:thumbnail", "thumbnail"),
        ("Aufnahmezeitraum (JJJJ)", "motif_date"),
        ("dating.date_beginning", "motif_date.from"),
        ("Vervaardiger (sk_vervaardiger)", "creator"),
        ("Nome autore", "creator"),
        ("donor:title", None),
        ("Original Dateiname", None),
    ],
)
def test_a_header_is_recognised_by_its_words(header, target):
    assert understood_target(header) == named_target(target or "")


@pytest.mark.parametrize(
    "header",
    [
        *("Bemerkung", "Bemærkninger", "Opmerkingen", "Huomautukset", "Interne Beschreibung"),
        *("Fotograf Adresse", "Adres fotograaf", "Standort", "Lahjoittajan nimi", "Eigentümer"),
        *("Source", "Quelle", "Herkomst", "Name", "Naam", "Wohnort", "Woonplaats", "Geburtsort"),
        *("Donor city", "Date of birth", "Kaufdatum", "Scanned by", "File name", "Dateiname"),
        *("Stadtarchiv", "Storage place", "Record title note", "Person", "Bildstandort"),
    ],
)
def test_a_header_that_may_be_private_is_never_guessed(tmp_path, header):
    [record] = records(tmp_path, as_csv(("ID", "Titel", header), ("1", "Kai", "SECRET 1999")))
    assert b"SECRET" not in to_json(public_view(record))


def test_a_guessed_identifier_does_not_rename_a_record(tmp_path):
    [payload] = Listing(save(tmp_path, "Nr;Archivsignatur;Titel\n12;BA 7;Kai\n")).payloads
    [(local_id, record)] = Converter(options()).convert(payload).records.items()
    assert (local_id, record.identifier, record.other_identifiers) == ("12", "BA 7", ("12",))


def test_a_german_day_is_no_keyword(row):
    record = row("Jahr", "1931", "Monat", "5", "Tag", "17")
    assert (record.motif_date.edtf, record.subjects) == ("1931-05-17", ())
