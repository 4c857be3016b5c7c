"""The Python interface, and the manual's example of it."""

import doctest
from pathlib import Path

import pytest

import lysbord
from tests.support.files import dc, save, wrapped

ROOT = Path(__file__).parents[2]


def test_the_example_in_the_manual_gives_what_it_shows(monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert (outcome.failed, outcome.attempted > 5) == (0, True)


def test_only_the_public_view_is_given(tmp_path):
    rows = "Identifikator;Tittel;Plassering;Klausulkode\nF.1;Havna;Hylle 2;\nF.2;Stua;;2\n"
    [record] = lysbord.convert(save(tmp_path, rows, "a.csv"), institution="Museet")
    assert (record.title, record.institution, record.copies) == ("Havna", "Museet", ())
    assert list(tmp_path.iterdir()) == [tmp_path / "a.csv"]


def test_a_rejected_record_is_a_warning_and_an_unreadable_file_an_error(tmp_path):
    path = save(tmp_path, wrapped(dc(1), dc(2, "</dc:titel>"), dc(3)), "a.xml")
    with pytest.warns(lysbord.ReadWarning, match="rejected"):
        assert [each.identifier for each in lysbord.convert(path)] == ["F.1", "F.3"]
    with pytest.raises(lysbord.ReadError, match=r"none\.xml"):
        next(lysbord.convert(tmp_path / "none.xml"))
    with pytest.raises(lysbord.ReadError, match="not a language code"):
        next(lysbord.convert(path, language="norsk!"))
