"""`lysbord people`: authority files, as lists and as SKOS."""

import pytest

from aggregator.people.names import Life
from aggregator.people.reading import Authority
from tests.support.commands import lysbord
from tests.support.files import save

ANNA = Authority(
    ("Prøvesen, Anna Berta", "Anna Mønster"),
    Life("1850", "1920"),
    ("https://people.example/1", "https://other.example/a"),
)
LIST = (
    "Navn;Varianter;Født;Død;URI;Wikidata\r\n"
    "Prøvesen, Anna Berta;Anna Mønster;01.02.1850;1920;https://people.example/1;"
    "https://other.example/a\r\n;;;;;\r\nTotal;1;;;;\r\n"
)
A_ROW_FOR_EACH_NAME = """name,uri
"Prøvesen, Anna Berta, 1850-1920",https://people.example/1 | https://other.example/a
Anna Mønster,https://people.example/1
"""
TURTLE = """# Sample data
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<https://people.example/1> skos:altLabel "Anna Mønster"; skos:prefLabel "Prøvesen, Anna Berta"@nb;
  skos:exactMatch <https://other.example/a>; <http://schema.org/birthDate> "1850-02-01";
  <http://xmlns.com/foaf/0.1/focus> [ <http://schema.org/deathDate> "1920" ] .
"""


@pytest.mark.parametrize("content", [LIST.encode("cp1252"), A_ROW_FOR_EACH_NAME, TURTLE])
def test_each_kind_of_file_gives_the_same_person_until_it_is_removed(home, tmp_path, content):
    assert "Loaded 1 " in lysbord(home, "people", "load", save(tmp_path, content, "own")).stdout
    register = home.people.register()
    assert register.with_uri("http://other.example/a/") == register.like("A. Mønster") == [ANNA]
    assert home.places.files.all() == home.words.files.all() == ()
    lysbord(home, "people", "remove", "own")
    assert home.people.register().like("A. Mønster") == []
    assert [each.action for each in home.store.audit.latest(2)] == ["remove people", "load people"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Tittel;Dato\n", "neither SKOS nor a list"),
        ("name,uri\n", "has no names"),
        ("name,uri\nAnna,people.example/1\n", "line 2: 'people.example/1' is not an address"),
        ("name,born\nAnna,01.02.50\n", "line 2: give the years"),
        ("name,born\nPrøvesen, Anna,1850\n", "line 2: it has more cells"),
        (TURTLE[:-9], "cannot be read as SKOS"),
    ],
)
def test_a_file_with_a_mistake_changes_nothing(home, tmp_path, content, cause):
    assert cause in lysbord(home, "people", "load", save(tmp_path, content), status=1).stderr
    assert home.people.files.all() == ()
