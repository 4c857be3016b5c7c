"""The three rules, as an operator meets them."""

import pytest

from aggregator.ingest.holds import approve
from aggregator.maintenance.erasure import erase
from aggregator.management.withholding import withhold
from aggregator.packing import unpack
from aggregator.store import schema
from tests.support.archives import finding_aid
from tests.support.commands import lysbord
from tests.support.sources import add, harvest, live, stored

HEADER = "Nr;Tittel;Fotograf;År;Bilde;Klausul"


@pytest.fixture
def send(home, tmp_path):
    """Saves a source's file, and harvests it. Rows are given without their empty last cells."""

    def send(*rows, name="a", status="ok", header=HEADER, **settings):
        path = tmp_path / f"{name}.txt"
        if not path.exists():
            add(home, name, path, **settings)
        filled = [row + ";" * (header.count(";") - row.count(";")) for row in rows]
        is_xml = rows[0].startswith("<")
        path.write_text(finding_aid(*rows) if is_xml else "\n".join([header, *filled]), "utf-8")
        return harvest(home, name, status=status)

    return send


def titles(home, name="a"):
    return {id: record.title for id, record in live(home, name).items()}


def kinds(run):
    return {each.kind: each.count for each in run.holds}


def unit(title, *parts, number="", more=""):
    did = f"<did><unitid>{number}</unitid><unittitle>{title}</unittitle>{more}</did>"
    return f'<c level="{"series" if parts else "item"}">{did}{"".join(parts)}</c>'


def test_erasing_touches_no_other_museums_number_12_and_lists_what_may_be_the_picture(home, send):
    send("12;Portrett;Ada Lund;1900", "13;Havna")
    send("12;Portrett;Per Vik;1960", name="b")
    send("12;Portrett", name="portal")
    said = lysbord(home, "record", "erase", "a/12", "--yes").stdout
    assert "have not been erased: portal/12." in said
    send("12;Portrett;Liv Moe;1930", name="c")
    assert [set(titles(home, name)) for name in ("a", "b", "portal", "c")] == [
        {"13"},
        *[{"12"}] * 3,
    ]
    assert kinds(send("12;Portrett", name="d", status="held")) == {"like_protected": 1}


def test_a_picture_to_come_joins_no_records(home, send):
    link = "https://example.org/kommer.jpg"
    send(*(f"{n};Portrett;;;{link}" for n in (1, 2, 3)), f"4;Havna;;;{link}", f"5;Kaia;;;{link};2")
    assert erase(home, "a/1", "test").erased == ["a/1"]
    assert set(titles(home)) == {"2", "3", "4"}
    assert live(home)["4"].images


def test_an_erased_picture_takes_its_certain_copies_and_is_reported_when_it_comes_again(home, send):
    row = ";Portrett;;;https://example.org/1.jpg"
    send(f"1{row}", f"1b{row}", "2;Havna")
    assert erase(home, "a/1", "test").erased == ["a/1", "a/1b"]
    assert any("7 is left out" in each for each in send(f"7{row}", "2;Havna").warnings)
    assert set(stored(home)) == {"2"}


def test_rows_that_keep_their_numbers_keep_their_ids_whatever_their_words(home, send):
    send("1;Havna", "2;Torget", "3;Skolen")
    send("1;Torget", "2;Havna", "3;Skolen")
    assert titles(home) == {"1": "Torget", "2": "Havna", "3": "Skolen"}


def test_rows_that_share_a_number_keep_their_ids_when_both_are_edited_and_change_places(home, send):
    send("1;Havna;;1901", "1;Torget;;1902")
    send("1;Torget;Ada Lund;1902", "1;Havna;Ada Lund;1901")
    assert titles(home) == {"1": "Havna", "1~2": "Torget"}


def test_row_numbers_that_are_dealt_out_afresh_wait_and_a_withholding_follows_its_picture(
    home, send
):
    names = ["Havna", "Fru Lund", "Torget", "Skolen"]
    send(*(f"{n};{name}" for n, name in enumerate(names)))
    withhold(home, "a/1", "test")
    before = titles(home)
    send(*(f"{n};{name}" for n, name in enumerate(["Kirka", *names])), status="held")
    assert titles(home) == before
    approve(home, "a", "test")
    assert titles(home) == {"0": "Kirka", "3": "Torget", "4": "Skolen"}


@pytest.mark.parametrize("close", [withhold, erase])
@pytest.mark.parametrize("series", ["Album", "Familiens bilder"])
def test_unnumbered_components_keep_their_ids_when_they_or_their_series_are_retitled(
    home, send, close, series
):
    def export(series, lady, harbour):
        same = [unit("Uten tittel"), unit("Uten tittel")]
        return unit(series, unit(lady), unit(harbour), unit("Torget"), *same), unit("Løse", *same)

    send(*export("Album", "Fru Zyxwarth på kaia", "Havna"))
    close(home, next(r.id for r in live(home).values() if "Zyx" in r.title), "test")
    before = titles(home)
    for harbour in ("Hamna", "Hamna om vinteren"):
        run = send(*export(series, "Fru Zyxworth på kaia", harbour))
        renamed = {"Album": series, "Havna": harbour}
        assert titles(home) == {id: renamed.get(title, title) for id, title in before.items()}
        assert (run.added, run.deleted) == (0, 0)
    with home.store.database.reading() as connection:
        kept = [
            unpack(xml)
            for xml in connection.scalars(
                schema.originals.select().with_only_columns(schema.originals.c.xml)
            )
        ]
    kept += [row.json for row in stored(home).values()]
    assert any(b"Zyxw" in each for each in kept) == (close is withhold)


def test_a_withheld_component_that_is_wholly_retitled_waits_unless_its_box_tells(home, send):
    box = '<container type="folder">7</container>'
    send(unit("Album", unit("Pasient"), unit("Fange", more=box), unit("Torget")))
    for record in live(home).values():
        if record.title in ("Pasient", "Fange"):
            withhold(home, record.id, "test")
    before = titles(home)
    send(unit("Album", unit("Pasient"), unit("Mann i celle", more=box), unit("Torget")))
    retitled = unit("Album", unit("Syk gutt"), unit("Mann i celle", more=box), unit("Torget"))
    for _ in range(2):
        assert kinds(send(retitled, status="held"))["like_protected"] == 1
    assert titles(home) == before


@pytest.mark.parametrize("slip", [1, 3])
def test_a_restriction_that_slips_in_a_sheet_that_was_resorted_opens_nothing(home, send, slip):
    def rows(order, closed):
        return [f"{n};Motiv {n};;;;{'2' if at == closed else 'Nei'}" for at, n in enumerate(order)]

    order = [5, 2, 7, 0, 3, 6, 1, 4]
    send(*rows(range(8), 2))
    send(*rows(order, 1))
    before = titles(home)
    for _ in range(2):
        assert kinds(send(*rows(order, 1 + slip), status="held")) == {"traded": 1}
        assert set(titles(home)) == set(before) - {str(order[1 + slip])}
    run = send(*rows(order, 1))
    assert (titles(home), run.opened) == (before, [str(order[1 + slip])])
    assert any(f"opened, with any parts: 1 ({run.opened[0]})" in each for each in run.warnings)


def test_a_row_that_is_inserted_beside_the_restrictions_opens_nothing(home, send):
    send("1;Havna;;;;Nei", "2;Pasient;;;;2")
    run = send("1;Havna;;;;Nei", "3;Torget;;;;2", "2;Pasient;;;;Nei", status="held")
    assert (kinds(run), set(titles(home))) == ({"traded": 1}, {"1"})


@pytest.mark.parametrize("size", [4, 30])
@pytest.mark.parametrize("title", ["Motiv", "Picture"])
def test_a_new_system_waits_with_the_deletions_so_that_nothing_is_public_twice(
    home, send, size, title
):
    old = [f"{n};Motiv {n};;;https://a.example/{n}.jpg;{'2' * (n == 1)}" for n in range(size)]
    send(*old)
    before = titles(home)
    new = [f"N{n + 500};{title} {n};;;https://b.example/x{n}.jpg" for n in range(size)]
    run = send(*new, header=HEADER.removesuffix(";Klausul"), status="held")
    assert (kinds(run)["deleted"], titles(home)) == (size, before)
    send(*old)
    assert (titles(home), len(stored(home))) == (before, size)


def test_a_question_counts_the_parts_that_it_would_open(home, send):
    series = unit("Pasienter", unit("Gutt"), unit("Jente"), number="S")
    send(series.replace("<c ", '<c audience="internal" ', 1))
    assert "With their parts, that is 3 records." in send(series, status="held").message


def test_a_new_systems_export_beside_the_old_one_waits(home, send):
    old = [f"{n};Motiv {n};;;https://a.example/{n}.jpg;{'2' * (n == 1)}" for n in range(6)]
    send(*old)
    new = [f"N{n + 500};Motiv {n};;;https://b.example/x{n}.jpg" for n in range(6)]
    assert (kinds(send(*old, *new, status="held")), len(live(home))) == ({"doubled": 6}, 5)


def test_a_closed_pictures_link_that_is_copied_down_its_column_is_not_shown(home, send):
    def rows(*links):
        return [
            f"{n};Motiv {n};;;https://a.example/{at}.jpg;{'2' * (n == 1)}"
            for n, at in enumerate(links)
        ]

    send(*rows(0, 1, 2))
    before = live(home)
    assert kinds(send(*rows(0, 1, 1, 1, 1), status="held")) == {"shifted": 1, "like_protected": 2}
    assert live(home) == before


def test_another_picture_in_the_box_of_an_erased_one_is_published(home, send):
    def export(*names):
        return unit(
            "Album", *(unit(name, more='<container type="box">1</container>') for name in names)
        )

    send(export("Fru Lund", "Skolen", "Torget"))
    erase(home, next(each.id for each in live(home).values() if "Lund" in each.title), "test")
    school = next(id for id, title in titles(home).items() if title == "Skolen")
    send(export("Kongebesøket", "Torget"))
    assert (set(titles(home).values()) >= {"Kongebesøket"}, school in titles(home)) == (True, False)


def test_a_restriction_that_slips_while_the_numbers_change_opens_nothing(home, send):
    send("01;Havna;;;;2", "02;Torget;;;;Nei", "03;Skolen;;;;Nei")
    run = send("1;Havna;;;;Nei", "2;Torget;;;;2", "3;Skolen;;;;Nei", status="held")
    assert (kinds(run), set(titles(home))) == ({"traded": 1}, {"03"})


def test_erasing_while_the_numbers_are_shifted_erases_no_other_identifier(home, send):
    def rows(shift):
        return [f"{n + shift};Motiv {n};;;https://a.example/{n}.jpg" for n in range(6)]

    send(*rows(0))
    send(*rows(1), status="held")
    erase(home, "a/3", "test")
    send(*rows(0))
    assert titles(home) == {str(n): f"Motiv {n}" for n in (0, 1, 2, 4, 5)}


@pytest.mark.parametrize("at_once", [True, False])
def test_a_closed_picture_stays_closed_when_its_number_goes_to_an_open_one(home, send, at_once):
    saga = ";Saga;Ada Lund;1907;https://a.example/7.jpg"
    others = ["1;Havna", "2;Pasient;;;;2"]
    send(*others, f"7{saga};2")
    reused = "7;Helt nytt;Per Vik;1980;https://a.example/n.jpg;Nei"
    if not at_once:
        assert kinds(send(*others, reused, status="held")) == {"reused": 1}
    send(*others, reused, f"8{saga}", status="held")
    assert titles(home) == {"1": "Havna"}


def test_one_of_many_portraits_does_not_take_the_id_of_another_years(home, send):
    def export(*years):
        return unit("Album", *(unit("Portrett", more=f"<unitdate>{n}</unitdate>") for n in years))

    send(export(1901, 1902, 1903))
    run = send(export(1902, 1903, 1904))
    assert (run.added, run.deleted) == (1, 1)


def test_a_picture_closed_under_a_shifted_number_stays_closed_when_the_column_is_lost(home, send):
    def rows(shift, closed=None):
        return [
            f"{n + shift};Motiv {n};;;https://a.example/{n}.jpg;{'2' * (n == closed)}"
            for n in range(6)
        ]

    send(*rows(0))
    send(*rows(1, closed=2), status="held")
    send(*rows(0), status="held")
    assert "Motiv 2" not in titles(home).values()
