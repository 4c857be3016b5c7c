import random

import pytest
from lxml import etree
from msgspec.structs import replace

from tests.support.europeana import assert_valid_edm, breaches, scores, select
from transforms.dates import read_date
from transforms.outputs.edm import edm_obstacles, render_edm
from transforms.outputs.edm.rights import accepted_rights
from transforms.outputs.edm.tier import score
from transforms.outputs.site import Site
from transforms.profile.model import (
    AdminNote,
    Agent,
    Cataloguing,
    Classification,
    Copy,
    Image,
    Place,
    Record,
    RelatedWork,
    Rights,
    Subject,
    Title,
)

SITE = Site("Sample aggregate", "https://aggregate.example")
CC, RS = "http://creativecommons.org/", "http://rightsstatements.org/vocab/"
BARE = Record(id="oai:a.example:s/1", titles=(Title("Hav"),), work_type_term="bilde")
RICH = Record(
    id="oai:a.example:s/1",
    institution="Sample museum",
    identifier="SM.1",
    language="nob",
    titles=(Title("Bølger", "alternative"), Title("Hav"), Title("Sea", language="eng")),
    parent="oai:a.example:s/0",
    agents=(
        Agent("Berg, Kari", "photographer", kind="person", born="1901", died="1980"),
        Agent("Sample forlag", "publisher"),
        Agent("Sample eier", "owner"),
    ),
    depicted=(Agent("Vik, Ola", "depicted", uri="https://names.example/7"),),
    description="Bølger mot land",
    subjects=(Subject("sjø"), Subject("coasts", uri="https://terms.example/3", language="en")),
    classifications=(Classification("133", "Outline"),),
    motif_date=read_date("slutten av 1950-tallet"),
    places=(Place("Vardø", latitude=70.37, longitude=0.00001), Place("Finnmark")),
    copies=(Copy(read_date("1975"), technique="albuminkopi", technique_concepts=("albumen",)),),
    rights=Rights(uri=CC + "licenses/by/4.0/", holder="Sample museum"),
    images=(
        Image("https://img.example/t.jpg", "thumbnail"),
        Image("https://img.example/iiif/1/full/max/0/default.jpg", "full"),
        Image("https://img.example/back.jpg", "full"),
        Image("https://img.example/iiif/1/info.json", "iiif"),
        Image("https://img.example/iiif/1/manifest", "iiif"),
    ),
    related_works=(RelatedWork("Skrik", "reproduces", uri="https://works.example/1"),),
    work_type="photograph",
    landing_page="https://museum.example/1?a=1&b=2",
)


def edm(record):
    return etree.fromstring(render_edm(record, SITE))


def entity(root, name):
    [address, *_] = select(root, f"edm:ProvidedCHO/{name}/@rdf:resource")
    [found] = select(root, f"*[@rdf:about = '{address}']")
    return found


@pytest.mark.parametrize("record", [BARE, RICH])
def test_a_record_is_valid_and_meets_the_mandatory_rules(record):
    assert breaches(edm(record)) == []
    assert_valid_edm(edm(record))


def test_texts_carry_the_shortest_tag_of_their_language():
    root = edm(RICH)
    assert select(root, "*/dc:title[@xml:lang='nb']/text()") == ["Hav"]
    assert select(root, "*/dc:title[@xml:lang='en']/text()") == ["Sea"]
    assert select(root, "*/dcterms:alternative[@xml:lang='nb']/text()") == ["Bølger"]


@pytest.mark.parametrize("language", [None, "", "und", "Norsk bokmål", 'x" y="'])
def test_what_is_not_a_language_gives_no_tag(language):
    assert select(edm(replace(BARE, language=language)), "//@xml:lang") == []


def test_entities_hold_what_the_record_knows():
    root = edm(RICH)
    assert [each.text for each in entity(root, "dc:creator")] == ["Berg, Kari", "1901", "1980"]
    assert [each.text for each in entity(root, "dcterms:spatial")] == ["70.37", "0.00001", "Vardø"]
    span = [each.text for each in entity(root, "dcterms:created")]
    assert span == ["slutten av 1950-tallet", "1957-01-01", "1959-12-31", "1957/1959"]
    assert entity(root, "dc:date").findtext("{*}begin") == "1975-01-01"
    assert select(root, "*/dc:publisher/text()") == ["Sample forlag"]


def test_a_term_of_the_vocabulary_is_a_concept_with_labels_and_a_broader_one():
    concept = entity(edm(RICH), "dc:type")
    assert select(concept, "skos:prefLabel[@xml:lang='it']/text()") == ["fotografia"]
    assert select(concept, "skos:broader/@rdf:resource") == ["urn:lysbord:concept:work_type:image"]


def test_an_operators_own_work_type_stays_text():
    root = edm(replace(BARE, work_type="stereo_card", work_type_term=None))
    assert select(root, "*/dc:type/text()") == ["stereo card"]


@pytest.mark.parametrize(
    ("work_type", "medium"),
    [("poster", "IMAGE"), ("book", "TEXT"), ("sound", "SOUND"), ("moving_image", "VIDEO")],
)
def test_what_is_not_a_picture_has_its_own_type(work_type, medium):
    root = edm(replace(BARE, work_type=work_type))
    assert (select(root, "*/edm:type/text()"), breaches(root)) == ([medium], [])
    assert_valid_edm(root)


def test_an_organisations_years_count_towards_the_tier():
    firm = Agent("Sample atelier", "photographer", kind="organisation", born="1890", died="1930")
    record = replace(BARE, agents=(firm,))
    assert score(record).context == scores(edm(record))[2] == "B"
    assert_valid_edm(edm(record))


@pytest.mark.parametrize(
    "topic",
    [
        {"places": (Place(latitude=70.4, longitude=31.1),)},
        {"related_works": (RelatedWork("Skrik", "depicts"),)},
    ],
)
def test_any_topic_that_is_sent_lets_a_record_be_offered(topic):
    record = Record(titles=BARE.titles, **topic)
    assert (edm_obstacles(record), breaches(edm(record))) == ((), [])


def test_a_part_links_to_the_object_of_its_whole():
    whole = replace(BARE, id="oai:a.example:s/A 1#ø", level="series")
    part = edm(replace(BARE, parent=whole.id))
    assert select(part, "*/dcterms:isPartOf/@rdf:resource") == select(edm(whole), "*[1]/@rdf:about")


def test_images_take_their_places():
    root = edm(RICH)
    links = {each.tag.partition("}")[2]: each.values() for each in root.find("{*}Aggregation")}
    assert links["object"] == [RICH.images[0].url]
    assert links["isShownBy"] == [RICH.images[1].url]
    assert links["hasView"] == [RICH.images[2].url]
    assert links["isShownAt"] == [RICH.landing_page]
    assert select(root, "*/svcs:has_service/@rdf:resource") == ["https://img.example/iiif/1"]


def test_landing_page_and_rights_have_fallbacks():
    root = edm(BARE)
    assert select(root, "*/edm:isShownAt/@rdf:resource") == [SITE.record_page(BARE.id)]
    assert select(root, "*/edm:rights/@rdf:resource") == [RS + "CNE/1.0/"]


@pytest.mark.parametrize(
    ("stated", "accepted"),
    [
        ("https://www.creativecommons.org/licenses/BY-SA/4.0/deed.no", CC + "licenses/by-sa/4.0/"),
        (CC + "licenses/by-nc/3.0/no/", CC + "licenses/by-nc/3.0/no/"),
        (CC + "licenses/by-nc/2.5/fi/", CC + "licenses/by-nc/2.5/"),
        (CC + "licenses/by/2.1/ca/", RS + "InC/1.0/"),
        (CC + "licenses/sampling/1.0/", RS + "InC/1.0/"),
        ("https://creativecommons.org/publicdomain/zero/1.0", CC + "publicdomain/zero/1.0/"),
        ("https://rightsstatements.org/page/InC-EDU/1.0/?language=en", RS + "InC-EDU/1.0/"),
        (RS + "InC-NC/1.0/", RS + "InC/1.0/"),
        (RS + "NoC-US/1.0/", RS + "CNE/1.0/"),
        (RS + "NKC/1.0/", RS + "CNE/1.0/"),
        ("http://www.europeana.eu/rights/rr-f/", RS + "InC/1.0/"),
        ("https://museum.example/creativecommons.org/licenses/by/4.0/", RS + "CNE/1.0/"),
    ],
)
def test_rights_become_a_statement_that_europeana_accepts(stated, accepted):
    assert accepted_rights(stated) == accepted


def test_a_replaced_statement_is_still_told():
    root = edm(replace(BARE, rights=Rights(uri=RS + "NoC-US/1.0/")))
    assert select(root, "ore:Aggregation/dc:rights/@rdf:resource") == [RS + "NoC-US/1.0/"]


def test_unknown_values_and_private_fields_are_left_out():
    record = replace(
        BARE,
        agents=(Agent("MARK", "photographer", unknown=True),),
        subjects=(Subject("MARK", unknown=True),),
        places=(Place("MARK", unknown=True),),
        motif_date=replace(read_date("ukjent"), text="MARK"),
        copies=(Copy(location="MARK"),),
        admin_notes=(AdminNote("MARK"),),
        cataloguing=(Cataloguing("MARK"),),
    )
    assert render_edm(record, SITE) == render_edm(BARE, SITE)


def test_odd_text_and_addresses_stay_valid():
    odd = 'a <b> & "c" 100% [d] #e #f \x0b ø'
    record = replace(
        RICH,
        id=f"oai:a.example:s/{odd}",
        titles=(Title(odd),),
        landing_page=f"https://museum.example/{odd}",
        images=(Image(f"https://img.example/{odd}", "full"), Image("https://:x/", "full")),
    )
    root = edm(record)
    assert select(root, "*/dc:title/text()") == [odd.replace("\x0b", "\ufffd")]
    assert_valid_edm(root)


def test_obstacles_and_scores_agree_with_the_xml_whatever_is_left_out():
    chance = random.Random(1)
    fields = [name for name in Record.__struct_fields__ if getattr(RICH, name)]
    tiers, obstacles = set(), set()
    for _ in range(600):
        kept = chance.sample(fields, chance.randint(0, len(fields)))
        record = Record(**{name: getattr(RICH, name) for name in kept})
        root, found = edm(record), score(record)
        assert len(edm_obstacles(record)) == len(breaches(root)), kept
        assert (found.language, found.enabling, found.context) == scores(root), kept
        tiers.add(found.tier)
        obstacles.update(edm_obstacles(record))
    assert tiers == set("0ABC")
    assert len(obstacles) == 2
