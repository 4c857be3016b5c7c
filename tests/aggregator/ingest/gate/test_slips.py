"""What is protected, where it slips into another row, column, whole, source or identifier."""

import pytest

from aggregator.ingest.holds import approve
from aggregator.management.withholding import release, withhold
from tests.support.archives import finding_aid
from tests.support.commands import lysbord
from tests.support.sources import Catalogue, add, harvest, live

NUMBERS = range(1, 9)
CODES = {2: "2", 4: "3"}


def save(path, shifted=None, numbered=True, codes=CODES):
    lines = ["Nr;Tittel;Bilde;År;Klausul"]
    for number in NUMBERS:
        title, link = (number - (shifted == column) for column in ("title", "link"))
        cells = f"F.{number}" * numbered, f"Motiv {title}", f"https://bilder.example/{link}.jpg"
        lines.append(";".join([*cells, f"190{number}", codes.get(number, "")]))
    path.write_text("\n".join(lines), "utf-8")


def public_text(home):
    return b" ".join(entry.json for entry in home.store.feed.live()).decode()


@pytest.fixture
def path(home, tmp_path):
    add(home, "arkiv", tmp_path / "kat.csv")
    return tmp_path / "kat.csv"


@pytest.mark.parametrize("column", ["link", "title"])
def test_a_shifted_column_shows_nothing_protected_and_leaves_no_trace(home, path, column):
    save(path)
    harvest(home, "arkiv")
    withhold(home, "arkiv/F.6", "test")
    before = live(home)

    save(path, shifted=column)
    run = harvest(home, "arkiv", status="held")

    assert "shifted" in {each.kind for each in run.holds}
    hidden = ("/2.jpg", "/4.jpg", "/6.jpg", "Motiv 2", "Motiv 6")
    assert [each for each in hidden if each in public_text(home)] == []
    save(path)
    harvest(home, "arkiv")
    assert live(home) == before


def test_an_approved_link_is_shown_and_not_asked_about_again(home, path):
    save(path)
    harvest(home, "arkiv")
    save(path, shifted="link")
    harvest(home, "arkiv", status="held")
    approve(home, "arkiv", "test")
    harvest(home, "arkiv")
    assert "/2.jpg" in public_text(home)


def test_a_hidden_link_does_not_become_an_identifier_and_no_identifier_changes(home, path):
    save(path, numbered=False)
    harvest(home, "arkiv")
    names = set(live(home))
    assert "4.jpg" not in public_text(home)

    for codes in ({4: "Nei"}, {4: "Nei", 5: "3"}):
        save(path, numbered=False, codes=CODES | codes)
        harvest(home, "arkiv")

    assert set(live(home)) == names
    assert [each.title for each in live(home).values() if not each.images] == ["Motiv 5"]


def test_restrictions_shifted_by_one_row_open_nothing_however_often_they_are_read(home, path):
    answers = dict.fromkeys(NUMBERS, "Nei")
    save(path, codes=answers | {2: "2", 5: "2"})
    harvest(home, "arkiv")
    before = live(home)

    save(path, codes=answers | {3: "2", 6: "2"})
    for _ in range(2):
        run = harvest(home, "arkiv", status="held")
        assert [(each.kind, each.count) for each in run.holds] == [("traded", 2)]
        assert set(live(home)) == {"F.1", "F.4", "F.7", "F.8"}

    save(path, codes=answers | {2: "2", 5: "2"})
    harvest(home, "arkiv")
    assert live(home) == before


def test_a_description_swapped_with_an_internal_note_is_not_held_when_swapped_back(home):
    catalogue, sound = Catalogue(home), ("description", "admin_note")
    for (shown, hidden), status in ((sound, "ok"), (sound[::-1], "held"), (sound, "ok")):
        for n in range(5):
            catalogue.put(
                f"F.{n}", f"<{shown}>Utsikt {n}</{shown}><{hidden}>Giver nr. {n}</{hidden}>"
            )
        catalogue.harvest(status)
        assert "Giver" not in public_text(home)


def test_a_withheld_series_that_is_retitled_keeps_its_new_parts_closed(home, tmp_path):
    def export(title, *numbers):
        parts = "".join(
            f'<c level="item"><did><unitid>F.{n}</unitid><unittitle>Motiv {n}</unittitle></did></c>'
            for n in numbers
        )
        series = f'<c level="series"><did><unittitle>{title}</unittitle></did>{parts}</c>'
        (tmp_path / "kat.xml").write_text(finding_aid(series), "utf-8")

    add(home, "arkiv", tmp_path / "kat.xml")
    export("Familie", 1, 2)
    harvest(home, "arkiv")
    [series] = [each.id for each in live(home).values() if each.title == "Familie"]
    withhold(home, series, "test")
    before = live(home)

    export("Slekt", 1, 2, 3)
    harvest(home, "arkiv")
    assert live(home) == before

    release(home, series, "test")
    assert home.store.feed.get(series).record.title == "Slekt"
    assert len(live(home)) == len(before) + 4


def test_the_operator_is_told_that_another_source_still_publishes_a_protected_picture(home, path):
    save(path, codes={})
    for name in ("museum", "portal"):
        add(home, name, path, institution="Sample museum")
        harvest(home, name)

    told = lysbord(home, "record", "withhold", "museum/F.1").stderr

    assert "public in another source: 1, such as oai:lysbord.example:portal/F.1." in told
    assert any("portal/F.1." in each for each in harvest(home, "museum").warnings)
    withhold(home, "portal/F.1", "test")
    assert harvest(home, "museum").warnings == []


def test_links_that_the_operator_hides_do_not_become_identifiers(home, tmp_path):
    save(tmp_path / "kat.csv", numbered=False)
    add(home, "arkiv", tmp_path / "kat.csv", restrictions={"all": "image"})
    harvest(home, "arkiv")
    assert len(live(home)) == 7
    assert "bilder.example" not in public_text(home)


def test_a_subfolder_or_a_heading_between_rows_closes_what_is_under_it(home, tmp_path):
    folder, header = tmp_path / "Intern", "Nr;Tittel;År"  # The source's own folder says nothing.
    (folder / "Sperret").mkdir(parents=True)
    rows = [header, "1;Havna;1901", "Skal ikke publiseres", "2;Torget;1902", "3", "4;Brua;1904"]
    (folder / "kat.csv").write_text("\n".join([*rows, "Gater", "5;Storgata;1905"]), "utf-8")
    (folder / "Sperret" / "kat.csv").write_text(f"{header}\n6;Skolen;1906", "utf-8")
    add(home, "arkiv", folder)
    add(home, "fil", folder / "kat.csv")
    for name in ("arkiv", "fil"):
        harvest(home, name)
        assert {each.title for each in live(home, name).values()} - {None} == {"Havna", "Storgata"}


def test_a_reprint_that_is_numbered_after_its_original_is_not_held(home, path):
    save(path)
    harvest(home, "arkiv")
    with path.open("a", encoding="utf-8") as file:
        file.write("\nF.1b;Motiv 1;https://bilder.example/1.jpg;1901;")
    harvest(home, "arkiv")
    assert {"F.1", "F.1b"} <= set(live(home))
