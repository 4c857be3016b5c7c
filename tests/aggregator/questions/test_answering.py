"""Questions, from the run that meets them to the answer that settles them."""

import pytest
from sqlalchemy import update
from werkzeug import Request, Response

from aggregator.ingest.asking import tally
from aggregator.ingest.asking.gathering import gather
from aggregator.ingest.remap import apply_answers
from aggregator.questions import answering
from aggregator.questions.listing import find
from aggregator.store import schema
from aggregator.store.questions import drop_source
from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.files import save
from tests.support.loopback import serving
from tests.support.questions import CATALOGUE, answer, asked, harvested, public
from tests.support.sources import changes, harvest


def sheet(header, rows):
    return f"ID;Tittel;{header}\n" + "".join(f"{n};Bilde {n};{c}\n" for n, c in enumerate(rows, 1))


def test_a_clean_catalogue_asks_nothing(home, tmp_path):
    run = harvested(home, tmp_path, text=sheet("Klausul", ["Nei", "Konfidensielt"]))
    assert "question" not in run.output
    assert asked(home) == {}


@pytest.mark.both_databases
def test_each_doubt_is_asked_once_with_what_closes_records_first(home, tmp_path):
    run = harvested(home, tmp_path, text=CATALOGUE + "6;Fyr;like etter brannen;Nei;\n")
    assert run.stderr.splitlines()[-1].startswith("lag: 3 questions touch 5 records")
    first = asked(home)
    assert [(each["kind"], subject, each["records"]) for subject, each in first.items()] == [
        ("wording", "Se avtale", 2),
        ("date", "like etter brannen", 3),
        ("column", "Zq7", 2),
    ]
    assert first["Se avtale"]["examples"] == ["2", "3"]
    lysbord(home, "harvest", "--full")
    assert asked(home) == first


@pytest.mark.both_databases
def test_an_answer_reads_only_what_it_touches_and_can_be_taken_back(home, tmp_path):
    harvested(home, tmp_path)
    before, head = asked(home), home.store.feed.head()
    assert "2 changed, 0 unchanged" in answer(home, "Se avtale", "use").stdout
    assert changes(home, head) == {"2": False, "3": False}
    assert "Se avtale" not in asked(home)
    assert asked(home, "--answered")["Se avtale"]["answer"] == "use"

    save(tmp_path, CATALOGUE + "6;Fyr;1940;SE AVTALE;\n", "lag.csv")
    lysbord(home, "harvest")
    assert set(public(home)) == {"1", "2", "3", "5", "6"}
    lysbord(home, "answer", before["Se avtale"]["id"], "")
    assert set(public(home)) == {"1", "5"}
    assert asked(home)["Se avtale"]["id"] == before["Se avtale"]["id"]
    actions = [each.action for each in home.store.audit.latest()]
    assert actions[:2] == ["take back answer", "answer"]


def test_a_wrong_answer_or_id_is_refused(home, tmp_path):
    harvested(home, tmp_path)
    assert "open, use, image, record" in answer(home, "Se avtale", "public", status=1).stderr
    assert "no question" in lysbord(home, "answer", "a\0b", "open", status=1).stderr
    assert "Se avtale" in asked(home)


def test_leaving_a_question_ends_the_asking_and_changes_nothing(home, tmp_path):
    harvested(home, tmp_path)
    head = home.store.feed.head()
    for subject in list(asked(home)):
        answer(home, subject, "leave")
    assert "question" not in lysbord(home, "harvest", "--full").output
    assert changes(home, head) == {}
    answer(home, "Zq7", "")
    assert list(asked(home)) == ["Zq7"]


def test_restrict_is_another_door_to_the_same_answer(home, tmp_path):
    harvested(home, tmp_path)
    edit = lysbord(home, "source", "edit", "lag", "--restrict", "se avtale=open")
    assert "2 changed, 0 unchanged" in edit.stdout
    assert "Se avtale" not in asked(home)
    answer(home, "Se avtale", "")
    assert home.store.sources.get("lag").config.wordings == {}
    answer(home, "Se avtale", "open")
    lysbord(home, "source", "edit", "lag", "--restrict", "Se avtale=")
    assert set(public(home)) == {"1", "5"}


def test_a_column_mapping_is_listed_as_answers_and_proposed_to_other_sources(home, tmp_path):
    harvested(home, tmp_path)
    id = asked(home)["Zq7"]["id"]
    answer(home, "Zq7", "note")
    lysbord(home, "source", "edit", "lag", "--columns", save(tmp_path, 'Zq7 = "series"', "c.toml"))
    listed = asked(home, "--answered")["Zq7"]
    assert (listed["id"], listed["answer"]) == (id, "series")
    assert "column mapping" in answer(home, "Zq7", "photographer", status=1).stderr
    harvested(home, tmp_path, "by", CATALOGUE.replace("\n", "\nby", 5))
    assert asked(home, "by")["Zq7"]["proposals"][0] == "series"
    lysbord(home, "source", "edit", "lag", "--columns", "")
    assert asked(home, "lag", "--answered")["Zq7"]["answer"] == "note"


def test_a_run_that_changed_something_says_how_many_are_not_public(home, tmp_path):
    text = "ID;Tittel;Del av;Klausul\nA;Album;;Sperret\nA1;Blad;A;\nB;Kai;;\n"
    assert "2 records are not public" in harvested(home, tmp_path, text=text).stderr
    assert lysbord(home, "harvest", "--full").stderr == ""


@pytest.mark.both_databases
def test_a_record_with_several_doubts_counts_once(home, tmp_path):
    rows = ["Zqrtvika;etter raset;", "Zqrtvika;;", "Xyzzvika;;1", ";etter raset;", *[";1930;"] * 5]
    run = harvested(home, tmp_path, text=sheet("Sted;Datering;Del av", rows))
    assert "3 questions touch 4 records" in run.stderr
    answer(home, "etter raset", "1905")
    assert "2 questions touch 3 records" in lysbord(home, "harvest").stderr


def test_an_answer_may_begin_with_a_minus(home, tmp_path):
    harvested(home, tmp_path, text=sheet("Sted", ["Zqrtvika"]))
    answer(home, "Zqrtvika", "-33.9, 18.4")
    assert public(home)["1"].places[0].same_as == "-33.9, 18.4"


def test_an_upgraded_source_that_could_not_be_read_is_not_said_to_ask_nothing(home, tmp_path):
    harvested(home, tmp_path)
    with home.store.database.writing() as connection:  # As the migration leaves it.
        connection.execute(update(schema.records).values(topics=None))
        drop_source(connection, "lag")
    with home.store.sources.locked("lag") as source:
        gather(home, source)  # As a harvest does, also when the repository is down.
    assert "after its next harvest" in lysbord(home, "questions").stderr
    lysbord(home, "remap")
    assert len(asked(home)) == 3


def test_a_wording_that_was_understood_can_be_overruled(home, tmp_path):
    harvested(home, tmp_path)
    answer(home, "Konfidensielt", "image")
    assert public(home)["4"].rights.scope == "image"


def test_publishing_many_withheld_records_needs_a_second_word(home, tmp_path):
    harvested(home, tmp_path, text=sheet("Klausul", ["Se avtale"] * 30))
    assert "up to 30 records" in answer(home, "Se avtale", "open", status=1).stderr
    answer(home, "Se avtale", "record")
    assert public(home) == {}
    answer(home, "Se avtale", "open", "--yes")
    assert len(public(home)) == 30


@pytest.mark.both_databases
def test_parts_are_counted_and_follow_their_whole(home, tmp_path):
    parts = "".join(
        f"A{n};Blad {n};{'A0' if n else 'A'};{'Se avtale' * (n == 5)}\n" for n in range(12)
    )
    harvested(home, tmp_path, text=f"ID;Tittel;Del av;Klausul\nA;Album;;Se avtale\n{parts}")
    assert asked(home)["Se avtale"]["records"] == 13
    assert " 13 " in lysbord(home, "source", "wordings", "lag").stdout
    assert "up to 13 records" in answer(home, "Se avtale", "open", status=1).stderr
    answer(home, "Se avtale", "open", "--yes")
    assert len(public(home)) == 13


def test_an_answer_for_all_sources_yields_to_a_sources_own_and_reaches_later_ones(home, tmp_path):
    for name in ("lag", "by", "bygd"):
        harvested(home, tmp_path, name, CATALOGUE.replace("\n", f"\n{name}", 5))
    answer(home, "Se avtale", "record", source="bygd")
    answer(home, "Se avtale", "use", "--all-sources")
    harvested(home, tmp_path, "ny", CATALOGUE.replace("\n", "\nny", 5))
    names = ("lag", "by", "bygd", "ny")
    assert [len(public(home, name)) for name in names] == [4, 4, 2, 4]
    assert "all sources" in answer(home, "Se avtale", "", source="ny").stdout
    assert [len(public(home, name)) for name in names] == [2, 2, 2, 2]


def test_an_answer_given_during_a_run_is_followed_by_the_next(home, tmp_path):
    harvested(home, tmp_path)
    question = find(home, asked(home)["Se avtale"]["id"])
    with home.store.sources.locked("lag"):
        answering.give(home, question, "use", "test")
    assert "Se avtale" not in asked(home)
    lysbord(home, "harvest")
    assert set(public(home)) == {"1", "2", "3", "5"}


def test_an_answer_does_not_hide_that_the_last_harvest_failed(home, tmp_path):
    harvested(home, tmp_path)
    (tmp_path / "lag.csv").unlink()
    lysbord(home, "harvest", status=1)
    answer(home, "Se avtale", "use")
    assert home.store.runs.latest()["lag"].status == "failed"


def test_held_changes_are_the_first_question(home, tmp_path):
    harvested(home, tmp_path, text=sheet("Klausul", ["Se avtale"] + ["Nei"] * 30))
    save(tmp_path, sheet("Klausul", ["Se avtale", "Nei"]), "lag.csv")
    assert "2 questions touch 30 records" in lysbord(home, "harvest", status=1).stderr
    hold, _ = asked(home).values()
    assert (hold["kind"], hold["records"]) == ("hold", 29)
    assert hold["proposals"] == ["refuse", "approve"]
    assert "approve, refuse" in answer(home, hold["subject"], "", status=1).stderr
    answer(home, hold["subject"], "approve")
    assert set(public(home)) == {"2"}


def test_of_very_many_odd_values_the_weightiest_are_asked_first(home, tmp_path, monkeypatch):
    monkeypatch.setattr(tally, "KEPT", 3)
    monkeypatch.setattr(tally, "_COUNTED", 20)
    odd = [f"vet ikke når {a}{b}" for a in "abcdefghij" for b in "klmnopqrst"]
    dates = ["før flommen"] * 5 + odd + ["etter raset"] * 4 + ["under streiken"] * 3 + ["i vår"] * 2
    harvested(home, tmp_path, text=sheet("Datering", dates))
    weights = {subject: each["records"] for subject, each in asked(home).items()}
    assert weights == {"før flommen": 5, "etter raset": 4, "under streiken": 3}
    assert "more questions" in lysbord(home, "questions").stderr
    answer(home, "før flommen", "leave")
    assert list(asked(home)) == ["etter raset", "under streiken", "i vår"]


def test_an_answer_that_was_cut_short_is_undone_when_taken_back(home, tmp_path, monkeypatch):
    harvested(home, tmp_path)
    question = find(home, asked(home)["Se avtale"]["id"])
    answering.give(home, question, "use", "test")
    with monkeypatch.context() as patch:
        patch.setattr("aggregator.ingest.stored_originals.note_mapping", None)
        assert apply_answers(home, "lag").status == "failed"
    assert "2" in public(home)
    lysbord(home, "answer", question.id, "")
    assert "2" not in public(home)


def photographers(home, source="lag"):
    return {
        n: [a.name for a in each.agents] for n, each in public(home, source).items() if each.agents
    }


@pytest.mark.both_databases
def test_a_column_is_published_once_answered_and_private_again_when_taken_back(home, tmp_path):
    harvested(home, tmp_path)
    assert "photographer" in answer(home, "Zq7", "xyzzy", status=1).stderr
    assert "2 changed, 0 unchanged" in answer(home, "Zq7", "photographer").stdout
    assert photographers(home) == {"1": ["Prøvesen, Anna"]}
    answer(home, "Zq7", "")
    assert photographers(home) == {}


def test_one_sources_answer_is_the_next_ones_first_proposal_and_no_more(home, tmp_path):
    harvested(home, tmp_path)
    answer(home, "Zq7", "photographer")
    answer(home, "Se avtale", "open")
    harvested(home, tmp_path, "by", CATALOGUE.replace("\n", "\nby", 5))
    assert asked(home, "by")["Zq7"]["proposals"][0] == "photographer"
    assert asked(home, "by")["Se avtale"]["proposals"][0] != "open"
    assert photographers(home, "by") == {}


def test_a_column_that_speaks_by_its_empty_cells_reaches_every_row(home, tmp_path):
    harvested(home, tmp_path, text=sheet("Zq7", ["ja", "", "ja"]))
    answer(home, "Zq7", "public")
    assert set(public(home)) == {"1", "3"}


def test_what_an_answer_damages_waits_at_the_gate(home, tmp_path):
    rows = "".join(f"{n};Motiv nummer {n}\n" for n in range(30))
    harvested(home, tmp_path, text=f"ID;Zq7\n{rows}")
    answer(home, "Zq7", "title")
    assert "would lose the title" in answer(home, "Zq7", "note", status=1).stderr
    assert public(home)["7"].title == "Motiv nummer 7"


def test_a_date_and_a_term_are_given_a_meaning_and_keep_their_words(home, tmp_path):
    text = "ID;Tittel;Datering;Teknikk;Zq7\n1;Kai;like etter brannen;Sølvglans;Anna\n"
    harvested(home, tmp_path, text=text)
    assert asked(home)["Zq7"]["examples"] == ["Anna"]
    assert "not a date" in answer(home, "like etter brannen", "later", status=1).stderr
    answer(home, "like etter brannen", "1904")
    concept = home.vocabulary.concepts("technique")[0]
    answer(home, "Sølvglans", concept)
    record = public(home)["1"]
    assert (record.motif_date.text, record.motif_date.edtf) == ("like etter brannen", "1904")
    [copy] = record.copies
    assert (copy.technique, copy.technique_concepts) == ("Sølvglans", (concept,))


def test_the_metrics_and_the_webhook_count_the_open_questions(make_home, tmp_path):
    posted = []

    @Request.application
    def receive(request):
        posted.append(request.json)
        return Response(status=204)

    with serving(receive) as url:
        home = make_home(webhook_url=url)
        harvested(home, tmp_path)
        (tmp_path / "lag.csv").unlink()
        harvest(home, "lag", status="failed")
    assert [alert["questions"] for alert in posted] == [3]
    metrics = create_app(home).test_client().get("/metrics").text
    assert 'lysbord_source_questions{source="lag"} 3.0' in metrics


def test_taking_back_what_was_never_answered_changes_nothing(home, tmp_path):
    harvested(home, tmp_path)
    before = asked(home)
    answer(home, "Konfidensielt", "")
    assert asked(home) == before
