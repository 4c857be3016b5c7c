import pytest

from tests.support.sources import foto
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.options import MappingOptions, NamedText


def converter(terms):
    return Converter(MappingOptions(vocabulary=NamedText("vocabulary.toml", terms)))


def test_an_operator_adds_wordings_and_concepts():
    terms = """
        [support.glass]
        terms = ["rute"]
        [support.bark]
        labels = { nb = "never", en = "birch bark" }
        [role.assistant]
        broader = "other"
        labels = { nb = "lampeholder" }
    """
    xml = foto("1", "<support>Rute; never</support>", '<agent role="Lampeholder">Lund</agent>')
    (record,) = converter(terms).convert(xml.encode()).records.values()
    assert record.copies[0].support_concepts == ("glass", "bark")
    assert (record.agents[0].role, record.warnings) == ("other", ())


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ("[support.glass", "not valid TOML"),
        ("[flavour.sweet]\nterms = 'x'", "no such vocabulary"),
        ("[support.glas]\nterms = 'x'", "check the spelling"),
        ("[support.glass]\nterm = 'x'", "unknown field"),
        ("[support.film]\nbroader = 'nitrate'", "circle"),
    ],
)
def test_a_mistake_names_the_file_and_its_cause(terms, cause):
    with pytest.raises(TransformError, match=rf"vocabulary\.toml.*{cause}"):
        converter(terms)
