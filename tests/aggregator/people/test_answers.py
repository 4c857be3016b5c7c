"""Questions about places and people, from the harvest to every outlet and back."""

import pytest

from aggregator.reports import report_for_source
from aggregator.search.query import SearchQuery
from tests.support.commands import json_lines, lysbord
from tests.support.files import save

URI = "https://people.example/1"
LICENCE = "http://creativecommons.org/publicdomain/mark/1.0/"


def harvested(home, tmp_path, rows, name="m"):
    lines = [
        f"{n};Bilde {n};{row};https://pictures.example/{name}{n}.jpg" for n, row in rows.items()
    ]
    sheet = "\n".join(["identifier;title;photographer;place;image url", *lines])
    path = save(tmp_path, sheet, f"{name}.csv")
    lysbord(home, "source", "add", name, path, "--institution", "Prøvemuseet", "--rights", LICENCE)
    lysbord(home, "harvest", name)


def questions(home):
    listed = json_lines(lysbord(home, "questions", "--json"))
    return {each["subject"]: each for each in listed if each["kind"] in ("place", "person")}


def found(home, **params):
    results = home.index.search(SearchQuery.from_params(params))
    return sorted(record.identifier for record in results.records)


def test_a_catalogue_of_known_places_and_distinct_people_asks_nothing(home, tmp_path):
    harvested(home, tmp_path, {1: "Kari Lund;Storgata 1, Bodø", 2: "Karl Lund;Norge", 3: ";Røros"})
    assert questions(home) == {}


@pytest.mark.both_databases
def test_a_places_answer_puts_it_on_the_map_until_it_is_taken_back(home, tmp_path):
    harvested(home, tmp_path, {1: ";Cambridge", 2: ";cambridge", 3: ";Prøvegarden"})
    asked = {subject.lower(): each for subject, each in questions(home).items()}
    cambridge = asked["cambridge"]
    assert cambridge["records"] == 2
    assert cambridge["proposals"][0] == "Cambridge, England, United Kingdom"
    refused = lysbord(home, "answer", cambridge["id"], "Portland", status=1).stderr
    assert "Portland, Oregon, United States" in refused
    lysbord(home, "answer", cambridge["id"], cambridge["proposals"][0])
    lysbord(home, "answer", asked["prøvegarden"]["id"], "61.12, 10.47")
    assert found(home, place="England", bbox="0,52,1,53") == ["1", "2"]
    assert found(home, place="Prøvegarden, Lillehammer", bbox="10,61,11,62") == ["3"]
    assert questions(home) == {}
    lysbord(home, "answer", cambridge["id"], "")
    assert found(home, bbox="-180,-90,180,90") == ["3"]
    assert [each["id"] for each in questions(home).values()] == [cambridge["id"]]


def test_variants_in_two_sources_become_one_person_whose_uri_the_outputs_carry(home, tmp_path):
    harvested(home, tmp_path, {1: "A. B. Prøvesen;"})
    harvested(home, tmp_path, {2: "Prøvesen, Anna Berta (1850-1920);"}, "n")
    [short] = questions(home).values()
    assert (short["source"], short["proposals"]) == ("m", ["Prøvesen, Anna Berta"])
    assert "No photographer" in lysbord(home, "answer", short["id"], "Ola", status=1).stderr
    lysbord(home, "answer", short["id"], short["proposals"][0])
    assert found(home, photographer="Anna Berta Prøvesen") == ["1", "2"]
    assert found(home, photographer="A. B. Prøvesen") == ["1", "2"]

    people = f"name;born;uri\nAnna Berta Prøvesen;1790;{URI}0\nAnna Berta Prøvesen;1850;{URI}\n"
    lysbord(home, "people", "load", save(tmp_path, people, "people.csv"))
    [full] = questions(home).values()
    assert full["proposals"] == [URI]
    assert URI not in lysbord(home, "export", "--to", "edm").stdout
    lysbord(home, "answer", full["id"], URI)
    for output in ("edm", "lido", "marcxml"):
        assert URI in lysbord(home, "export", "--to", output).stdout, output
    [value] = home.index.search(SearchQuery()).facets["photographer"]
    assert (value.value, value.count) == (URI, 2)
    assert found(home, photographer=URI) == found(home, photographer="A. B. Prøvesen") == ["1", "2"]
    lysbord(home, "answer", full["id"], "")
    assert found(home, photographer=URI) == []


def test_an_answer_and_its_taking_back_reach_a_record_that_is_withheld(home, tmp_path):
    harvested(home, tmp_path, {1: ";Cambridge", 2: ";Cambridge"})
    [asked] = questions(home).values()
    for answer, placed in (("Cambridge, England", ["1", "2"]), ("", [])):
        lysbord(home, "record", "withhold", "m/2")
        lysbord(home, "answer", asked["id"], answer)
        lysbord(home, "record", "release", "m/2")
        assert found(home, place="England") == placed


def test_the_commoner_spelling_is_proposed_in_whichever_order_it_is_written(home, tmp_path):
    names = ("Anna Prøvesen", "Prøvesen, Anna", "Anna Prøvessen", "Prøvesen, Anna, Prøveferden")
    harvested(home, tmp_path, {n: f"{name};" for n, name in enumerate(names)})
    asked = questions(home)
    assert set(asked) == set(names[2:])
    assert all(each["proposals"][0] in names[:2] for each in asked.values())


def test_one_answer_covers_a_name_however_it_is_ordered_or_punctuated(home, tmp_path):
    names = ("Anna Berta Prøvesen", "A. B. Prøvesen", "Prøvesen, A.B.", "A.B.Prøvesen")
    harvested(home, tmp_path, {n: f"{name};" for n, name in enumerate(names)})
    [asked] = questions(home).values()
    lysbord(home, "answer", asked["id"], names[0])
    assert found(home, photographer=names[0]) == ["0", "1", "2", "3"]


def test_coordinates_far_from_the_named_place_are_a_finding(home, tmp_path):
    sheet = "id;title;place;latitude;longitude\n1;A;Leipzig;12.37;51.34\n2;B;Leipzig;51.34;12.37\n"
    lysbord(home, "source", "add", "m", save(tmp_path, sheet, "m.csv"))
    lysbord(home, "harvest", "m")
    report = report_for_source(home, home.store.sources.get("m"))
    [finding] = [each for each in report.findings if each.code == "far_coordinates"]
    assert finding.records == 1
    assert "far from the named place: 1 " in lysbord(home, "check", tmp_path / "m.csv").stdout
