"""Answers are data: exported, backed up and erased as the rest is."""

import pytest

from tests.support.commands import lysbord
from tests.support.files import save
from tests.support.questions import CATALOGUE, answer, asked, harvested, public


def answers(home):
    return {subject: each["answer"] for subject, each in asked(home, "--answered").items()}


def test_export_and_apply_carry_answers(make_home, tmp_path):
    first, second = make_home(), make_home()
    harvested(first, tmp_path)
    answer(first, "Se avtale", "use", "--all-sources")
    answer(first, "Konfidensielt", "image")
    answer(first, "Zq7", "leave")
    file = save(tmp_path, lysbord(first, "source", "export").stdout, "sources.toml")
    assert "name =" not in file.read_text()
    lysbord(second, "source", "apply", file)
    lysbord(second, "harvest")
    assert answers(second) == answers(first)
    assert set(public(second)) == {"1", "2", "3", "4", "5"}
    assert "unchanged" in lysbord(second, "source", "apply", file).stdout

    file.write_text(file.read_text().replace('value = "use"', 'value = "free"'))
    assert "Se avtale" in lysbord(second, "source", "apply", file, status=1).stderr
    file.write_text(file.read_text().replace('value = "free"', 'value = ""'))
    lysbord(second, "source", "apply", file)
    assert set(public(second)) == {"1", "4", "5"}


def test_a_backup_restores_answers_but_opens_nothing_that_was_closed_since(make_home, tmp_path):
    home, new, backup = make_home(), make_home(), tmp_path / "backup.db"
    harvested(home, tmp_path)
    answer(home, "Se avtale", "use", "--all-sources")
    lysbord(home, "db", "backup", backup)
    lysbord(new, "db", "restore", backup, "--yes")
    assert (answers(new), asked(new)) == (answers(home), asked(home))

    answer(home, "Se avtale", "")
    lysbord(home, "db", "restore", backup, "--yes")
    lysbord(home, "harvest")
    assert set(public(home)) == {"1", "5"}
    assert "Se avtale" in asked(home)


def test_an_erased_records_values_leave_questions_answers_and_the_log(home, tmp_path):
    harvested(home, tmp_path, text=CATALOGUE + "6;Fyr;da Olavus døde;Spør Karianne;\n")
    answer(home, "Spør Karianne", "use", "--all-sources")
    answer(home, "da Olavus døde", "leave", "--all-sources")
    answer(home, "Se avtale", "use")
    harvested(home, tmp_path, "by", "ID;Tittel\nB1;Rådhuset\n")
    lysbord(home, "record", "erase", "lag/6", "--yes")
    stored = b"".join(
        path.read_bytes() for path in home.path.glob("*.db*") if path.is_file()
    ).lower()
    assert b"se avtale" in stored
    assert (b"karianne" in stored, b"olavus" in stored) == (False, False)
    assert answers(home)["Se avtale"] == "use"


def test_each_erasure_takes_its_own_answered_names_and_no_other_answer(home, tmp_path):
    rows = "1;Kai;;\n2;Bru;Zqrtvika;\n3;Fyr;Xyzzvika;\n4;Torg;;k3\n"
    harvested(home, tmp_path, text=f"ID;Tittel;Sted;Klausul\n{rows}")
    answer(home, "Zqrtvika", "67.2, 14.3", "--all-sources")
    answer(home, "Xyzzvika", "68.2, 14.3", "--all-sources")
    harvested(home, tmp_path, "by", "ID;Tittel;Sted\nB1;Rådhuset;Xyzzvika\n")
    lysbord(home, "source", "edit", "lag", "--restrict", "k3=use")
    for local_id in "123":
        lysbord(home, "record", "erase", f"lag/{local_id}", "--yes")
    stored = b"".join(path.read_bytes() for path in home.path.glob("*.db*") if path.is_file())
    assert b"zqrtvika" not in stored.lower()
    assert answers(home)["Xyzzvika"] == "68.2, 14.3"
    assert home.store.sources.get("lag").config.wordings == {"k3": "use"}


def test_a_removed_source_takes_its_questions_and_answers_along(home, tmp_path):
    harvested(home, tmp_path)
    answer(home, "Zq7", "leave")
    lysbord(home, "source", "remove", "lag", "--yes")
    harvested(home, tmp_path)
    assert "Zq7" in asked(home)


def test_a_restore_does_not_publish_a_column_that_was_made_private_since(home, tmp_path):
    harvested(home, tmp_path)
    answer(home, "Zq7", "photographer")
    lysbord(home, "db", "backup", tmp_path / "backup.db")
    answer(home, "Zq7", "ignore")
    lysbord(home, "db", "restore", tmp_path / "backup.db", "--yes")
    assert public(home)["1"].agents == ()
    assert answers(home)["Zq7"] == "ignore"


@pytest.mark.postgres
def test_moving_the_database_takes_questions_and_answers_along(make_home, tmp_path):
    old, new = make_home(database_url=None), make_home()
    harvested(old, tmp_path)
    answer(old, "Zq7", "photographer")
    lysbord(old, "db", "move", new.settings.database_url)
    assert (answers(new), asked(new)) == (answers(old), asked(old))
    answer(new, "Zq7", "")
    assert public(new)["1"].agents == ()


def test_places_and_people_are_answered_and_carried_to_an_empty_home(make_home, tmp_path):
    first, second = make_home(), make_home()
    rows = ["Anna Prøvesen;Bodø"] * 3 + ["A. Prøvesen;Zqrtvika"]
    text = "".join(f"{number};Bilde {number};{row}\n" for number, row in enumerate(rows))
    harvested(first, tmp_path, text=f"ID;Tittel;Fotograf;Sted\n{text}")
    questions = asked(first)
    assert {each["kind"] for each in questions.values()} == {"place", "person"}
    answer(first, "Zqrtvika", "67.28, 14.38")
    answer(first, "A. Prøvesen", questions["A. Prøvesen"]["proposals"][0])
    record = public(first)["3"]
    assert (record.places[0].same_as, record.agents[0].same_as) == ("67.28, 14.38", "Anna Prøvesen")
    assert (asked(first), asked(first, "--answered")["Zqrtvika"]["records"]) == ({}, 1)

    file = save(tmp_path, lysbord(first, "source", "export").stdout, "sources.toml")
    lysbord(second, "source", "apply", file)
    lysbord(second, "harvest")
    assert public(second)["3"] == record
    answer(second, "Zqrtvika", "")
    assert list(asked(second)) == ["Zqrtvika"]
