import json
import sqlite3
from contextlib import closing

import pytest
from click.testing import CliRunner

from aggregator.cli.words import words
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.search.language.skos import read_skos
from tests.support.catalogue import picture
from tests.support.commands import lysbord

SKOS = "http://www.w3.org/2004/02/skos/core#"
TURTLE = f"""@prefix skos: <{SKOS}> .
<#all> a skos:ConceptScheme; skos:prefLabel "Sample"@en, "Prøve"@nb .
<#1> skos:prefLabel "hesjer (tørking)"@nb, "drying racks"@en; skos:altLabel "Hässja"@sv .
"""
XML = f"""<?xml version="1.0" encoding="UTF-16"?>
<!DOCTYPE rdf:RDF [<!ENTITY skos "{SKOS}">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="&skos;"
  xmlns:xl="http://www.w3.org/2008/05/skos-xl#">
<skos:Concept rdf:about="#1" xml:lang="nb"><skos:prefLabel>hesjer</skos:prefLabel>
<skos:altLabel xml:lang="en">drying racks</skos:altLabel>
<xl:altLabel>
<xl:Label><xl:literalForm xml:lang="sv">hässja</xl:literalForm></xl:Label>
</xl:altLabel></skos:Concept></rdf:RDF>"""
LABELS = {("no", "hesjer"), ("en", "drying racks"), ("sv", "hässja")}
JSON_LD = json.dumps({f"{SKOS}prefLabel": [{"@language": c, "@value": v} for c, v in LABELS]})


@pytest.mark.parametrize(
    ("text", "encoding"), [(TURTLE, "utf-8-sig"), (XML, "utf-16"), (JSON_LD, "utf-8")]
)
def test_each_syntax_gives_the_same_labels(tmp_path, text, encoding):
    (path := tmp_path / "words").write_text(text, encoding)
    assert list(map(set, read_skos(path))) == [LABELS]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no SKOS concept"), (TURTLE[:-9], "line 3"), (XML[:-20], "cannot be read as SKOS")],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, cause):
    (path := tmp_path / "words").write_text(text, "utf-8")
    with pytest.raises(LysbordError, match=cause):
        read_skos(path)


def test_a_loaded_vocabulary_is_searched_at_once_and_joins_the_built_in_one(catalogue, tmp_path):
    def run(*arguments):
        return CliRunner().invoke(words, [*arguments, "--home", str(catalogue.home.path)]).output

    catalogue.put(
        {
            "no": picture("Hesja", language="no"),
            "en": picture("Drying racks"),
            "se": picture("Girku", language="se"),
            "it": picture("Chiesa", language="it"),
        }
    )
    assert catalogue.found("hässja") == set()
    path = tmp_path / "my words.ttl"
    path.write_text(f'{TURTLE}<#2> skos:prefLabel "kirker"@nb, "girku"@se .', "utf-8")
    assert "Loaded 2 concepts" in run("load", str(path))
    for typed in ("hässja", "hesje", "drying rack"):
        assert catalogue.found(typed) == {"no", "en"}, typed
    assert catalogue.found("church") == catalogue.found("girku") == {"se", "it"}
    assert run("list").split()[3:] == ["my-words", "SKOS", "2"]
    run("remove", "my-words")
    assert catalogue.found("hässja") == set()
    assert [change.action for change in catalogue.home.store.audit.latest(2)] == [
        "remove words",
        "load words",
    ]


def test_a_vocabulary_that_a_release_kept_as_a_file_is_taken_into_the_backup(home, tmp_path):
    home.store.sources.all()
    (home.path / "words").mkdir()
    with closing(sqlite3.connect(home.path / "words/own.sqlite")) as old, old:
        old.execute("CREATE TABLE labels (concept, language, text, key, stems)")
        old.executemany("INSERT INTO labels VALUES (0, ?, ?, '', '')", sorted(LABELS))
    (tmp_path / "restored").mkdir()
    lysbord(home, "db", "backup", tmp_path / "restored/lysbord.db")
    with closing(Home(tmp_path / "restored")) as restored:
        assert set(restored.words.same_thing(["hesjer"], [])) == LABELS
