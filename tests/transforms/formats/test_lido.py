import pytest

from tests.support.museum import convert, nest, one, roles, years
from transforms.profile.model import to_json

TERMS = "http://terminology.lido-schema.org/"
BY = "http://creativecommons.org/licenses/by/4.0/"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
TITLE = nest("titleWrap/titleSet/appellationValue", "Harbour")


def lido(kind="photograph", identification=TITLE, events="", relations="", admin="", key="r1"):
    return f"""<lido><lidoRecID>{key}</lidoRecID><descriptiveMetadata xml:lang="en">
      {nest("objectClassificationWrap/objectWorkTypeWrap/objectWorkType/term", kind)}
      <objectIdentificationWrap>{identification}</objectIdentificationWrap>
      <eventWrap>{events}</eventWrap><objectRelationWrap>{relations}</objectRelationWrap>
    </descriptiveMetadata><administrativeMetadata>{admin}</administrativeMetadata></lido>"""


def event(kind, name="", role="", date="", more=""):
    kind = nest("conceptID" if "://" in kind else "term", kind)
    actor = nest("actor/nameActorSet/appellationValue", name) + nest("roleActor/term", role)
    parts = nest("eventActor/actorInRole", actor) + nest("eventDate/displayDate", date)
    return nest("eventSet/event", nest("eventType", kind) + parts + more)


def resource(content):
    return nest("resourceWrap/resourceSet", content)


def link(url, kind=""):
    return f'<resourceRepresentation type="{kind}">{nest("linkResource", url)}</resourceRepresentation>'


def related(kind, work):
    relation = nest("relatedWork", work) + nest("relatedWorkRelType/term", kind)
    return nest("relatedWorksWrap/relatedWorkSet", relation)


INVENTORIED = TITLE + nest("repositoryWrap/repositorySet/workID", "SM.12")


@pytest.mark.parametrize("namespace", ["http://www.lido-schema.org", "urn:local"])
def test_any_namespace_reads_like_none(namespace):
    plain = lido(events=event("Production", "Berg, Ida", date="1902"))
    assert one(plain.replace("<lido>", f'<lido xmlns="{namespace}">')) == one(plain)


@pytest.mark.parametrize(
    "kind",
    [
        "Herstellung",
        "valmistus",
        "Tillverkning",
        "Fotografering",
        TERMS + "lido00007",
        TERMS + "eventType/production",
    ],
)
def test_the_making_is_known_by_word_or_address(kind):
    record = one(lido(events=event(kind, "Berg, Ida", date="1902")))
    assert roles(record.agents) == [("Berg, Ida", "photographer")]
    assert years(record.motif_date) == ("1902", "1902")


def test_skos_concepts_read_like_terms():
    skos = (
        'xmlns:s="http://www.w3.org/2004/02/skos/core#" '
        'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    )
    concept = f"""<s:Concept {skos} r:about="http://example.org/boat">
      <s:prefLabel xml:lang="de">Boot</s:prefLabel><s:prefLabel xml:lang="en">boat</s:prefLabel>
    </s:Concept>"""
    record = one(lido(relations=nest("subjectWrap/subjectSet/subject/subjectConcept", concept)))
    assert [(s.text, s.uri) for s in record.subjects] == [("boat", "http://example.org/boat")]


def test_records_that_share_a_lido_id_get_their_own_keys():
    keys = [
        next(iter(convert(lido(key="0", admin=nest("recordWrap/recordID", number))).records))
        for number in ("71", "72")
    ]
    assert keys == ["0/71", "0/72"]
    assert list(convert(lido(key="m/71", admin=nest("recordWrap/recordID", "71"))).records) == ["m/71"]


def test_the_sources_language_picks_the_section_and_all_titles_stay():
    def section(language, title, text):
        wraps = nest("titleWrap/titleSet/appellationValue", title) + nest(
            "objectDescriptionWrap/objectDescriptionSet/descriptiveNoteValue", text
        )
        body = nest("objectIdentificationWrap", wraps)
        return f'<descriptiveMetadata xml:lang="{language}">{body}</descriptiveMetadata>'

    xml = nest("lido", section("en", "Harbour", "Boats.") + section("swe", "Hamn", "Båtar."))
    record = one(xml, language="sv")
    assert [title.text for title in record.titles] == ["Hamn", "Harbour"]
    assert record.description == "Båtar."
    assert one(xml).description == "Boats."


def test_storage_acquisition_and_internal_text_are_private():
    kept = nest("repositoryLocation/namePlaceSet/appellationValue", "SECRET vault")
    kept += '<workID type="shelf mark">SECRET 4</workID>'
    remark = f'<objectDescriptionSet type="internal">{nest("descriptiveNoteValue", "SECRET")}</objectDescriptionSet>'
    identification = nest("repositoryWrap/repositorySet", kept) + nest("objectDescriptionWrap", remark)
    record = one(lido(identification=TITLE + identification, events=event("Erwerb", "SECRET donor")))
    assert "SECRET vault" in record.copies[0].location
    assert len(record.admin_notes) == 2
    record.copies, record.admin_notes = (), ()
    assert b"SECRET" not in to_json(record)


def test_the_metadata_licence_is_not_the_pictures():
    of_record = nest("recordWrap/recordRights/rightsType/conceptID", CC0)
    assert one(lido(admin=of_record)).rights is None
    of_work = nest("rightsWorkWrap/rightsWorkSet/rightsType/conceptID", CC0)
    of_image = resource(nest("rightsResource/rightsType/conceptID", BY))
    assert one(lido(admin=of_work + of_record + of_image)).rights.uri == BY


@pytest.mark.parametrize(
    ("kind", "field", "role"),
    [("painting", "depicted", "object_creator"), ("Plakat", "agents", "illustrator")],
)
def test_the_makers_role_follows_the_kind_of_work(kind, field, role):
    record = one(lido(kind, events=event("Creation", "Berg, Ida", "artist")))
    assert roles(getattr(record, field)) == [("Berg, Ida", role)]


def test_a_photograph_typed_by_its_motif_is_a_photograph():
    events = event("Production", "Dahl, Per", "architect", "1850")
    record = one(lido("Kirche", events=events + event("Aufnahme", "Berg, Ida", date="1923")))
    assert record.work_type == "photograph"
    assert roles(record.agents) == [("Berg, Ida", "photographer")]
    assert roles(record.depicted) == [("Dahl, Per", "object_creator")]
    assert years(record.motif_date) == ("1923", "1923")


def test_a_later_print_has_its_own_date():
    record = one(lido(events=event("Production", date="1917") + event("Aufnahme", date="1882")))
    assert years(record.motif_date) == ("1882", "1882")
    assert years(record.copies[0].production_date) == ("1917", "1917")


@pytest.mark.parametrize(
    ("kind", "taken", "motif"),
    [("sculpture", "1961", "1961"), ("sculpture", "2014", "1850"), ("photograph", "1961", "1850")],
)
def test_an_images_date_is_the_motif_date_unless_it_is_a_digitisation(kind, taken, motif):
    admin = resource(nest("resourceDateTaken/displayDate", taken))
    record = one(lido(kind, INVENTORIED, event("Production", date="1850"), admin=admin))
    assert years(record.motif_date) == (motif, motif)


def test_representations_give_images_by_kind_and_sound_gives_none():
    links = link("http://example.org/t.jpg", TERMS + "lido00451")
    links += link("http://example.org/f.jpg", "image_master")
    links += link("http://example.org/i", "iiif_image_api") + link("http://example.org/s", "audio")
    images = one(lido(admin=resource(links))).images
    assert {(image.url[19:], image.kind) for image in images} == {
        ("t.jpg", "thumbnail"),
        ("f.jpg", "full"),
        ("i", "iiif"),
    }


def test_subject_actors_and_places_are_what_is_shown():
    place = nest("namePlaceSet/appellationValue", "Bergen") + nest("gml/Point/pos", "60.39 5.32")
    place += nest("partOfPlace/namePlaceSet/appellationValue", "Norway")
    subject = nest("subjectActor/displayActor", "Dahl, Per") + nest("subjectPlace/place", place)
    record = one(lido(relations=nest("subjectWrap/subjectSet/subject", subject)))
    assert roles(record.depicted) == [("Dahl, Per", "depicted")]
    assert [(p.name, p.latitude, p.longitude) for p in record.places] == [("Bergen, Norway", 60.39, 5.32)]


def test_related_works_are_wholes_literature_or_works():
    album = nest("displayObject", "Album") + nest("object/objectID", "A.1")
    relations = related("ist Teil von", album) + related("Literatur", nest("displayObject", "Book"))
    record = one(lido(relations=relations + related("copy after", nest("displayObject", "Fjord"))))
    assert record.part_of == ("Album (A.1)",)
    assert record.notes == ("Literatur: Book",)
    assert [(w.title, w.relation) for w in record.related_works] == [("Fjord", "reproduces")]


def test_measurements_give_height_and_width():
    sets = "".join(
        nest(
            "measurementsSet",
            nest("measurementType", kind) + nest("measurementUnit", "cm") + nest("measurementValue", value),
        )
        for kind, value in (("Breite", "12"), ("Höhe", "9"))
    )
    sizes = nest("objectMeasurementsWrap/objectMeasurementsSet/objectMeasurements", sets)
    size = one(lido(identification=sizes)).copies[0].dimensions
    assert (size.height, size.width, size.unit) == (9, 12, "cm")
