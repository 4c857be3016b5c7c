"""What LIDO and MARC say of a photograph and of a poster."""

import pytest
from lxml import etree
from msgspec.structs import replace

from tests.support.crosswalks import SITE, as_pymarc, losses, read_back, valid
from transforms.dates import read_date
from transforms.outputs.lido import render_lido
from transforms.outputs.site import Site
from transforms.profile.model import (
    Agent,
    Copy,
    Date,
    Dimensions,
    Image,
    Place,
    Record,
    Rights,
    Subject,
    Title,
)

LICENCE = "http://creativecommons.org/licenses/by/4.0/"
PHOTOGRAPH = Record(
    id="oai:aggregate.example:m/1",
    parent="oai:aggregate.example:m/album",
    institution="Sample museum",
    identifier="F.1",
    titles=(Title("Havna < 1900 & kaia."), Title("Kaia", "alternative")),
    work_type="photograph",
    language="no",
    agents=(
        Agent(
            "Lund, Ada",
            "photographer",
            kind="person",
            born="1850",
            died="1920",
            comment="attributed",
        ),
        Agent("Vik, Per", "repro_photographer", kind="person"),
    ),
    depicted=(Agent("Holm, Signe", "depicted", kind="person"),),
    subjects=(Subject("Harbors--Norway", "lcsh"), Subject("kai")),
    motif_date=read_date("ca. 1882"),
    places=(Place("Svolvær", latitude=68.234, longitude=14.568),),
    copies=(
        Copy(
            read_date("1917"),
            technique="negative",
            dimensions=Dimensions("13 x 18 cm", 13, 18, "cm"),
        ),
        Copy(read_date("1965"), technique="gelatin silver print"),
    ),
    rights=Rights(uri=LICENCE, holder="The Lund estate"),
    images=(
        Image("https://m.example/1.jpg", "full"),
        Image("https://m.example/1s.jpg", "thumbnail"),
    ),
    landing_page="https://m.example/1",
)
POSTER = Record(
    id="oai:aggregate.example:kb/2",
    titles=(Title("Res med tåg"),),
    work_type="poster",
    agents=(
        Agent("Rö", "illustrator", kind="person", comment="Illustratör okänd; sign."),
        Agent("Provbolaget", "publisher", kind="organisation"),
        Agent("Provtryck", "printer", kind="organisation"),
    ),
    depicted=(Agent("Exempel, Eva", "depicted", kind="person", born="1905"),),
    motif_date=read_date("1935"),
    places=(Place("Malmö", role="place of printing"),),
)
both = pytest.mark.parametrize("prefix", ["lido", "marcxml"])


def roles(record):
    return {(each.name, each.role) for each in record.agents + record.depicted}


def fields(record, *tags):
    return [str(field) for field in as_pymarc(valid("marcxml", record)).get_fields(*tags)]


@both
@pytest.mark.parametrize("record", [PHOTOGRAPH, POSTER], ids=["photograph", "poster"])
def test_roles_places_and_type_read_back(prefix, record):
    xml = valid(prefix, record)
    again = read_back(xml)
    assert losses(record, xml) == []
    assert (roles(again), again.work_type) == (roles(record), record.work_type)
    assert [(p.name, p.latitude) for p in again.places] == [
        (p.name, p.latitude) for p in record.places
    ]


@both
def test_the_motif_stays_apart_from_its_copies_and_keeps_its_doubt(prefix):
    again = read_back(valid(prefix, PHOTOGRAPH))
    assert again.motif_date.edtf == "1882~"
    assert [copy.production_date.edtf for copy in again.copies] == ["1917", "1965"]
    assert again.part_of == (PHOTOGRAPH.parent,)
    assert set(again.images) == set(PHOTOGRAPH.images)
    assert again.landing_page == PHOTOGRAPH.landing_page


@both
def test_a_copys_date_never_stands_in_for_the_motifs(prefix):
    assert read_back(valid(prefix, replace(PHOTOGRAPH, motif_date=None))).motif_date is None


@both
@pytest.mark.parametrize(
    "date",
    [
        *map(read_date, ("før 1945", "after 1945", "1920s", "1920?-1925", "17. mai 1945")),
        read_date("05/11/1932", "no"),
        Date("1931", "1931/1940", "1931-01-01", "1940-12-31", inherited_bound="latest"),
    ],
    ids=lambda date: date.text,
)
def test_a_date_keeps_its_bounds_out_of_its_context(prefix, date):
    record = replace(PHOTOGRAPH, motif_date=date, language=None)
    assert losses(record, valid(prefix, record)) == []


@both
def test_a_condition_survives_beside_an_open_licence(prefix):
    rights = Rights(
        True, "use", comment="Permission is required: https://m.example/ask", uri=LICENCE
    )
    again = read_back(valid(prefix, replace(PHOTOGRAPH, rights=rights))).rights
    assert (again.restricted, again.uri) == (True, LICENCE)
    assert rights.comment in again.comment


@both
def test_a_record_with_next_to_nothing_or_with_illegal_characters_is_valid(prefix):
    assert (
        read_back(valid(prefix, Record(id="oai:a.example:m/1", identifier="F\x01"))).title
        == "F\ufffd"
    )


def test_a_poster_follows_the_rules_of_kb():
    assert fields(POSTER, "100", "245", "260", "300", "500", "600", "700", "710") == [
        "=245  00$aRes med tåg$h[Affisch]",
        "=260  \\\\$c1935$eMalmö$fProvtryck",
        "=300  \\\\$a1 affisch$bill.",
        "=500  \\\\$aIllustratör okänd",
        "=500  \\\\$aBildaffisch",
        "=600  17$aExempel, Eva$d1905-$vbilder$2sao",
        "=700  0\\$aRö$csign.$4ill",
        "=710  2\\$aProvbolaget$4oth",
    ]
    text_only = replace(POSTER, work_type_term="Textaffisch")
    leaders = [as_pymarc(valid("marcxml", each)).leader[6] for each in (POSTER, text_only)]
    assert leaders == ["k", "a"]


def test_a_photograph_has_its_coded_fields():
    marc = as_pymarc(valid("marcxml", replace(PHOTOGRAPH, description="ø" * 9000)))
    assert (marc["008"].data[6:15], marc["008"].data[33:38]) == ("s1882    ", "innor")
    assert len(marc["008"].data) == 40
    assert str(marc["100"]) == "=100  1\\$aLund, Ada$d1850-1920$jattributed$ephotographer$4pht"
    assert max(len(field.as_marc("utf-8")) for field in marc.get_fields("520")) < 9999


def test_lido_marks_a_doubtful_date_as_estimated():
    root = etree.fromstring(valid("lido", PHOTOGRAPH))
    dates = [
        (each.text, each.values()[0][-5:]) for each in root.iterfind(".//{*}date/{*}earliestDate")
    ]
    assert dates == [("1882", "00529"), ("1917", "00528"), ("1965", "00528")]


def test_only_a_doubt_qualifies_an_attribution():
    agent = Agent("Holm, Signe", "photographer", kind="person", comment="active 1890-1910; attrib.")
    record = replace(PHOTOGRAPH, agents=(agent,))
    lido = etree.fromstring(render_lido(record, SITE))
    assert lido.findtext(".//{*}attributionQualifierActor") == "attrib."
    assert lido.findtext(".//{*}displayActorInRole").endswith(", active 1890-1910")
    assert as_pymarc(valid("marcxml", record))["100"]["j"] == "attrib."


def test_lido_shows_each_related_work_and_states_the_records_licence():
    free = "http://creativecommons.org/publicdomain/zero/1.0/"
    for site, licence in ((SITE, "/CNE/1.0/"), (Site("A", SITE.url, free), free)):
        lido = etree.fromstring(render_lido(PHOTOGRAPH, site))
        assert lido.findtext(".//{*}recordRights/{*}rightsType/{*}conceptID").endswith(licence)
        assert lido.findtext(".//{*}relatedWork/{*}displayObject") == PHOTOGRAPH.parent


@pytest.mark.parametrize(
    ("described_in", "own", "coded"),
    [("is", None, "ice"), ("cy", None, "wel"), ("de", "zxx", "zxx")],
)
def test_marc_has_its_own_language_codes(described_in, own, coded):
    marc = as_pymarc(
        valid("marcxml", replace(PHOTOGRAPH, language=described_in, resource_language=own))
    )
    assert marc["008"].data[35:38] == coded
    assert marc["040"]["b"] == {"is": "ice", "cy": "wel", "de": "ger"}[described_in]
