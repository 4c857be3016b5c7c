from pathlib import Path

import pytest

from aggregator.ingest.fetch.files import read_file
from tests.support.files import Listing, as_csv, options, records, save
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.sheet.headers import listed_target
from transforms.formats.sheet.tables import fields, fold, named_target, table
from transforms.hierarchy.lineage import Lineage, Node
from transforms.outputs.csv import CSV_HEADER, csv_row
from transforms.profile.model import to_json
from transforms.profile.public import public_view

ROOT = Path(__file__).parents[4]


def test_every_listed_header_names_one_real_field():
    seen = {}
    for name, headers in table("headers")["fields"].items():
        assert named_target(name), name
        for header in headers:
            assert seen.setdefault(fold(header), name) == name, header


@pytest.mark.parametrize(
    ("header", "target"),
    [
        ("TITTEL", "title"),
        ("titolo_it", "title@it"),
        ("Title (English)", "title@en"),
        ("dc:title", "title"),
        ("titles.text", "title"),
        ("Inv. no", "identifier"),
        ("Amnesord", "keywords"),
        ("10a. Fra dato", "motif_date.from"),
        ("13 b Til dato", "production_date.to"),
        ("14d. Teknikk", "technique"),
        ("6. Plassering", "location"),
        ("Motivdato (dd.mm.åååå)", "motif_date"),
        ("Fotograf født", "photographer.born"),
        ("copies.location", "location"),
        ("rights.scope", "rights.scope"),
        ("Image description", "description"),
        ("Titolo della fotografia", "title"),
        ("Beskrivning av bilden", "description"),
        ("People in photo", "depicted"),
        ("Dato/år", "motif_date"),
        ("Title or caption", "title"),
        ("title_en_GB", "title@en"),
        ("Subject (LCSH)", "subject"),
        ("dc.contributor.author", "creator"),
    ],
)
def test_a_header_is_recognised(header, target):
    assert listed_target(header) == named_target(target)


@pytest.mark.parametrize(
    "header",
    [
        *("Location", "Plassering", "Collocazione", "Placering", "Hylle", "Storage location"),
        *("Internal notes", "Notes (internal)", "Note interne", "Intern beskrivelse", "Kommentar"),
        *("Merknad", "Donor", "Giver", "Price", "Verdi", "Navn", "Owner address", "Internal URL"),
        *("Registrator", "Filsti", "Photographer e-mail", "Description private", "Proveniens"),
        *("Sted/plassering", "Fotograf/giver", "Eier av original", "dc.description.provenance"),
    ],
)
def test_a_column_that_may_be_private_fills_no_public_field(tmp_path, header):
    [record] = records(tmp_path, as_csv(("Tittel", "Dato", header), ("Havna", "1920", "SECRET")))
    assert b"SECRET" not in to_json(public_view(record))


def test_the_numbered_fields_of_the_standard(row):
    record = row(
        *("2a. Type tittel", "Konstruert", "2b. Tittel", "Hav", "3. Hierarkinivå", "Enkeltbilde"),
        *("4a. Type relasjon", "Er del av", "4b. Relasjon", "F"),
        *("4a. Type relasjon", "Har deler", "4b. Relasjon", "F.1.1"),
        *("5a. Rolle", "10R", "5b. Navn", "Prøve, Per", "5c. Født/etablert", "1865"),
        *("7a. Rolle", "Skaper av avbildet objekt", "7b. Navn", "Mal, Mari"),
        *("10a. Fra dato", "1882", "10b. Til dato", "1883", "10c. Kommentar", "Anslått"),
        *("11a. Avbildet sted", "Telemark, Tinn", "11b. Type avbildet sted", "Ute"),
        *("13a. Fra dato", "1917", "13b. Til dato", "1917", "17. Plassering", "Hylle 1"),
        *("18a. Klausulering", "Ja", "18b. Kommentar", "Forvaltes av giver"),
    )
    assert (record.titles[0].type, record.level) == ("constructed", "item")
    assert (record.part_of, record.has_parts) == (("F",), ("F.1.1",))
    assert (record.agents[0].role, record.agents[0].born) == ("repro_photographer", "1865")
    assert record.depicted[0].role == "object_creator"
    assert (record.motif_date.latest, record.motif_date.comment) == ("1883-12-31", "Anslått")
    assert (record.places[0].name, record.places[0].setting) == ("Telemark, Tinn", "outdoor")
    [copy] = record.copies
    assert (copy.production_date.earliest, copy.location) == ("1917-01-01", "Hylle 1")
    assert (record.rights.restricted, record.rights.comment) == (True, "Forvaltes av giver")


@pytest.mark.parametrize(
    "cells",
    [
        ("Rolle", "Fotograf", "Navn", "A", "Rolle", "Eier", "Navn", "B"),
        ("Navn", "A", "Rolle", "Fotograf", "Navn", "B", "Rolle", "Eier"),
        ("Role 1", "photographer", "Role 2", "owner", "Name 1", "A", "Name 2", "B"),
        ("Rolle", "Fotograf; Eier", "Navn", "A; B"),
    ],
)
def test_roles_pair_with_their_names(row, cells):
    agents = row(*cells).agents
    assert [(each.role, each.name) for each in agents] == [("photographer", "A"), ("owner", "B")]


@pytest.mark.parametrize(
    ("cell", "earliest"),
    [
        ("1932", "1932-01-01"),
        ("1932.0", "1932-01-01"),
        ("12018", "1932-11-25"),
        ("8904", "1924-05-17"),
        ("9999", None),
        ("1932-11-25 00:00:00", "1932-11-25"),
        ("1932.1125", "1932-11-25"),
    ],
)
def test_a_date_that_a_program_took_for_a_number(row, cell, earliest):
    assert row("Dato", cell).motif_date.earliest == earliest


def test_a_day_number_is_reported_once(tmp_path):
    listing = Listing(save(tmp_path, "ID,Dato\n1,12018\n2,12019\n"))
    assert listing.warnings.count("day number") == 1


def test_copy_columns_repeat_as_a_group(row):
    record = row("Antall", "1", "Tilstand", "God", "Antall", "2", "Tilstand", "Skadet")
    assert [(c.count, c.condition) for c in record.copies] == [("1", "God"), ("2", "Skadet")]


@pytest.mark.parametrize(
    ("header", "cell", "subjects"),
    [
        ("Emneord", "Hav, Båt, fiske", ["Hav", "Båt", "fiske"]),
        ("Emneord", "hav; Ibsen, Henrik", ["hav", "Ibsen, Henrik"]),
        ("Subjects", "Gardens, American", ["Gardens, American"]),
        ("Subjects", "harbours, boats", ["harbours", "boats"]),
        ("Keywords", "Field (Pittsburgh, Pa)", ["Field (Pittsburgh, Pa)"]),
        ("Soggetti", "mare|barche\nporti", ["mare", "barche", "porti"]),
    ],
)
def test_several_subjects_in_a_cell(row, header, cell, subjects):
    assert [each.text for each in row(header, cell).subjects] == subjects


def test_the_sources_language_is_preferred_among_translated_columns(row):
    cells = ("title_de", "Hafen", "title_it", "Porto", "place_de", "Bozen", "place_it", "Bolzano")
    record = row(*cells, language="it")
    assert [(t.text, t.language) for t in record.titles] == [("Porto", "it"), ("Hafen", "de")]
    assert [place.name for place in record.places] == ["Bolzano"]


@pytest.mark.parametrize(
    ("header", "cell", "scope"),
    [
        ("Klausulering", "Nei", None),
        ("Klausulering", "", None),
        ("Klausulering", "JA", "use"),
        ("Klausulering", "x", "use"),
        ("Klausul", "2", "record"),
        ("Klausul", "Ja, kode 2", "record"),
        ("Klausul", "Taushetsbelagt", "record"),
        ("Klausul", "1: Sperret pga. fysisk tilstand", "use"),
        ("Klausul", "Til 2030", "record"),
        ("Klausulkode", "4", "image"),
        ("Access", "open", None),
        ("Access", "Staff only", "record"),
        ("Publiseres", "ja", None),
        ("Publiseres", "nei", "record"),
        ("Publiseres", "", "record"),
        ("Sekretess", "ja", "record"),
        ("Private", "FALSE", None),
        ("Sperret av giver", "til 2040", "record"),
        ("Personvernhensyn", "nei", None),
        ("Vises på nett?", "Nei", "record"),
        ("Skal ikke publiseres", "x", "record"),
        ("Kun intern bruk", "ja", "record"),
        ("Published", "1923", None),
        ("Public domain", "false", None),
        ("publicationStatus", "Draft", "record"),
    ],
)
def test_a_restriction_is_never_missed(row, header, cell, scope):
    rights = row(header, cell).rights
    assert (rights and rights.scope) == scope


def test_unmapped_columns_are_noted_and_not_kept(tmp_path, row):
    listing = Listing(save(tmp_path, "ID,Vær,Sperret av giver\n1,sol,\n2,regn,\n"))
    assert "'Sperret av giver' may be a restriction" in listing.warnings
    record = row("Vær", "SOL")
    assert "Vær" in str(record.warnings)
    assert b"SOL" not in to_json(record)


@pytest.mark.parametrize(
    "columns",
    [
        '"Vær" = "note"\n"tittel" = "ignore"\n"Hvem#2" = "depicted"',
        '[columns]\n"VÆR" = "notes"\nTittel = ""\n"Hvem#2" = "Avbildet person"',
        "column;field\r\nVær;note\r\nTittel;ignore\r\nHvem#2;depicted\r\n",
        "sep=;\nVåre kolonner;;\nfelt;kolonne;hvorfor\nnote;Vær;\n;Tittel;a, b\ndepicted;Hvem#2;",
        "Vær,note,\nTittel,Ignore.,\nHvem#2,depicted,\n",
    ],
)
def test_a_columns_file_maps_and_ignores(row, columns):
    record = row("Vær", "sol", "Tittel", "Havna", "Hvem", "A", "Hvem", "B", columns=columns)
    assert (record.notes, record.titles) == (("sol",), ())
    assert [each.name for each in record.depicted] == ["B"]


def test_a_stored_row_follows_a_changed_columns_file(tmp_path):
    [payload] = Listing(save(tmp_path, "ID,Vær\n007,sol\n")).payloads
    conversion = Converter(options(columns='"Vær" = "title@nb"')).convert(payload)
    assert conversion.records["007"].title == "sol"
    assert conversion.hierarchical


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ('"A" = "titlle"', "did you mean 'title'"),
        ('"A" = 3', "both in quotes"),
        ("A = title", "line 1"),
        ('"A" = "title"\n"a" = "note"', "mapped twice"),
    ],
)
def test_a_bad_columns_file_is_refused_at_once(columns, cause):
    with pytest.raises(TransformError, match=f"columns.txt.*{cause}"):
        Converter(options(columns=columns))


def test_the_example_columns_file_is_accepted(row):
    columns = (ROOT / "config/columns.toml").read_text(encoding="utf-8")
    assert row("Hvem tok bildet", "A", columns=columns).agents[0].role == "photographer"


def test_the_template_is_read_whole_and_marked_as_sample():
    template = ROOT / "config/template.csv"
    assert Listing(template).warnings == ""
    found = list(read_file(template, options()))
    assert [record.level for record in found] == ["collection", "series", "item"]
    assert all("sample" in record.title and not record.warnings for record in found)


def test_our_own_export_reads_back(tmp_path):
    *_, item = read_file(ROOT / "config/template.csv", options())
    item.description = "=SUM(A1)"
    [again] = records(tmp_path, as_csv(CSV_HEADER, csv_row(item)))
    for name in ("identifier", "title", "level", "part_of", "description", "subjects", "images"):
        assert getattr(again, name) == getattr(item, name)
    assert again.motif_date.earliest == item.motif_date.earliest
    assert [(a.name, a.role) for a in again.agents] == [(a.name, a.role) for a in item.agents]


def test_the_manual_names_every_field():
    manual = (ROOT / "docs/formats/spreadsheets.md").read_text(encoding="utf-8")
    assert [name for name in fields() if f"`{name}`" not in manual] == []


@pytest.mark.parametrize(("header", "problem"), [("Samling", None), ("Del av", "missing_parent")])
def test_a_collection_needs_no_row_of_its_own(row, header, problem):
    record = row(header, "Havnesamlingen")
    resolved = Lineage({}.__getitem__).resolve(Node(1, record, None))
    assert (record.part_of, resolved.problem) == (("Havnesamlingen",), problem)
    assert resolved.rootless  # Its row, with a restriction, may yet arrive.
