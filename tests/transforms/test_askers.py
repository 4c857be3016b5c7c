"""Terms, dates and XML elements that are not understood: asked about, and read as answered."""

import pytest

from tests.support.drafts import element
from tests.support.files import DC
from tests.support.library import marcxml
from tests.support.lido import event, lido
from tests.support.museum import nest, one, rdf, roles
from transforms.askers import DateAsker, TermAsker
from transforms.convert import Converter
from transforms.options import MappingOptions
from transforms.profile.model import Rights
from transforms.questions import Answer, Answers, InvalidAnswerError, Topic, topic_of

TERMS, DATES = TermAsker(MappingOptions()), DateAsker(MappingOptions("nb"))


def draft(*elements):
    return f'<record xmlns="urn:lysbord:foto:1" key="1">{"".join(elements)}</record>'


def topics(record):
    return [topic for topic in map(topic_of, record.warnings) if topic]


def answered(xml, *values):
    """The record once each of its questions has been answered. It still tells that it asked."""
    asked = topics(one(xml))
    answers = [Answer(t.kind, t.subject, v, t.about) for t, v in zip(asked, values, strict=True)]
    record = one(xml, answers=Answers.of(*answers))
    assert topics(record) == asked
    return record


def test_an_answered_term_has_its_concept_and_keeps_its_wording():
    xml = draft(element("agent", "Lund, Ada", role="pildistaja"), element("support", "klaas"))
    record = answered(xml, "photographer", "glass")
    assert (record.agents[0].role, record.agents[0].role_term) == ("photographer", "pildistaja")
    assert (record.copies[0].support, record.copies[0].support_concepts) == ("klaas", ("glass",))
    assert answered(draft(element("level", "säilik")), "series").level == "series"


def test_the_maker_of_what_is_answered_to_be_a_photograph_is_its_photographer():
    record = answered(lido("ülesvõte", events=event("production", "Lund, Ada")), "photograph")
    assert (record.work_type, record.work_type_term) == ("photograph", "ülesvõte")
    assert roles(record.agents) == [("Lund, Ada", "photographer")]


def test_an_unknown_event_loses_nothing_and_counts_once_it_is_answered():
    glass = nest("eventMaterialsTech/materialsTech/termMaterialsTech/term", "glass")
    xml = lido(events=event("valmistamine", date="1931", more=glass))
    assert (one(xml).notes, one(xml).motif_date) == (("valmistamine: 1931, glass",), None)
    record = answered(xml, "production")
    assert (record.motif_date.edtf, record.copies[0].support, record.notes) == ("1931", "glass", ())


def test_a_doubtful_value_goes_where_it_is_answered_to_belong():
    xml = draft(element("agent", "1881"))
    assert answered(xml, "motif_date").motif_date.edtf == "1881"
    assert answered(xml, "agent").agents[0].name == "1881"
    assert answered(xml, "admin_note").notes == ()


def test_an_answered_date_has_bounds_and_keeps_its_text():
    xml = draft(element("motif_date", "like etter brannen"), element("production_date", "seinere"))
    record = answered(xml, "unknown", "1916/1918")
    assert (record.motif_date.text, record.motif_date.latest) == (
        "like etter brannen",
        "1918-12-31",
    )
    assert record.copies[0].production_date.unknown


@pytest.mark.parametrize(
    ("about", "subject", "first"),
    [
        ("role", "flyfotografen", "photographer"),
        ("technique", "cyanotipe", "cyanotype"),
        ("event", "valmistamine", "production"),
        ("value:agent", "ca. 1930", "motif_date"),
        ("value:place", "urn:x:1", "note"),
    ],
)
def test_the_likeliest_answer_is_proposed_first(about, subject, first):
    topic = Topic("term", subject, about)
    proposed = [each.value for each in TERMS.propose(topic, ())]
    assert proposed[0] == first
    assert [TERMS.accept(topic, each) for each in proposed] == proposed


def test_a_wrong_answer_is_refused_with_the_valid_ones():
    with pytest.raises(InvalidAnswerError, match="glass"):
        TERMS.accept(Topic("term", "klaas", "support"), "klaas")
    with pytest.raises(InvalidAnswerError, match="1930/1935"):
        DATES.accept(Topic("date", "seinere"), "soon")


def test_a_dates_answer_is_read_in_the_sources_language():
    topic = Topic("date", "tatt 1916 el. omkr. brannen 1923")
    assert DATES.accept(topic, "05/11/1932") == "1932-11-05"
    assert [each.value for each in DATES.propose(topic, ())] == ["1916", "1916/1923", "1923"]


def test_a_filled_element_that_is_not_mapped_is_asked_about_and_stays_private():
    xml = f"""<oai_dc:dc {DC} xmlns:m="urn:m"><dc:title>Quay</dc:title><m:empty/>
      <m:taken_by>Lund, Ada</m:taken_by><m:born>1870</m:born><m:online>no</m:online></oai_dc:dc>"""
    assert Converter(MappingOptions()).unmapped(xml.encode())[0] == ("m:taken_by", "Lund, Ada")
    assert not one(xml).agents
    record = answered(xml, "photographer", "photographer.born", "public")
    assert [(a.name, a.role, a.born) for a in record.agents] == [
        ("Lund, Ada", "photographer", "1870")
    ]
    assert record.rights.scope == "record"


def test_local_fields_of_marc_and_extensions_of_mods_are_asked_about():
    local = marcxml("245 00 $aQuay", "042 ## $apcc", "956 ## $uhttps://a.example/7$zScan")
    assert [each.url for each in answered(local, "image").images] == ["https://a.example/7"]
    extended = nest("mods", nest("titleInfo/title", "Quay") + nest("extension/own/town", "Vik"))
    assert topics(one(extended)) == [Topic("column", "own/town")]
    assert answered(extended, "place").places[0].name == "Vik"


@pytest.mark.parametrize(
    ("written", "first"), [("26-mars-36", "1936-03-26"), ("avr.-25", "1925-04")]
)
def test_a_year_of_two_figures_is_proposed_in_each_century(written, first):
    proposed = [each.value for each in DATES.propose(Topic("date", written), ())]
    assert (proposed[:2], proposed[-1]) == ([first, f"18{first[2:]}"], "unknown")


def test_an_element_that_is_named_like_a_restriction_withholds_until_it_is_answered():
    def marked(value):
        return nest("mods", nest("titleInfo/title", "Quay") + nest("extension/sperret", value))

    assert one(marked("ja")).rights.scope == "record"
    assert not (one(marked("nei")).rights or Rights()).scope
    assert answered(marked("ja"), "admin_note").rights is None


def test_a_class_of_its_own_beside_an_edm_object_is_asked_about():
    xml = rdf(
        '<edm:ProvidedCHO rdf:about="#1"><dc:title>Quilt</dc:title></edm:ProvidedCHO>'
        '<n:Extra xmlns:n="urn:n"><n:material>paper</n:material></n:Extra>'
    )
    assert answered(xml, "support").copies[0].support == "paper"
