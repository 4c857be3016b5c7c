import json

import pytest
from click.testing import CliRunner

from aggregator.cli.words import words
from aggregator.errors import LysbordError
from aggregator.search.language.skos import read_skos
from tests.support.catalogue import picture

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
    assert "Concepts: 2. Labels: 5." in run("load", str(path))
    for typed in ("hässja", "hesje", "drying rack"):
        assert catalogue.found(typed) == {"no", "en"}, typed
    assert catalogue.found("church") == catalogue.found("girku") == {"se", "it"}
    assert run("list").split()[3:] == ["my-words", "2", "5"]
    run("remove", "my-words")
    assert catalogue.found("hässja") == set()
