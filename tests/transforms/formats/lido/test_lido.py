import pytest

from tests.support.lido import INVENTORIED, TERMS, TITLE, event, lido, link, related, resource
from tests.support.museum import BY, CC0, INC, convert, nest, one, published, roles, years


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
    assert list(convert(lido(key="m/71", admin=nest("recordWrap/recordID", "71"))).records) == [
        "m/71"
    ]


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
    remark = nest("objectDescriptionSet/descriptiveNoteValue", "SECRET", type="internal")
    identification = nest("repositoryWrap/repositorySet", kept) + nest(
        "objectDescriptionWrap", remark
    )
    record = one(
        lido(identification=TITLE + identification, events=event("Erwerb", "SECRET donor"))
    )
    assert "SECRET vault" in record.copies[0].location
    assert len(record.admin_notes) == 2
    assert "SECRET" not in published(record)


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
    assert [(p.name, p.latitude, p.longitude) for p in record.places] == [
        ("Bergen, Norway", 60.39, 5.32)
    ]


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
            nest("measurementType", kind)
            + nest("measurementUnit", "cm")
            + nest("measurementValue", value),
        )
        for kind, value in (("Breite", "12"), ("Höhe", "9"))
    )
    sizes = nest("objectMeasurementsWrap/objectMeasurementsSet/objectMeasurements", sets)
    size = one(lido(identification=sizes)).copies[0].dimensions
    assert (size.height, size.width, size.unit) == (9, 12, "cm")


def measured(extent, **sides):
    sets = "".join(
        nest(
            "measurementsSet",
            nest("measurementType", kind)
            + nest("measurementUnit", "cm")
            + nest("measurementValue", value),
        )
        for kind, value in sides.items()
    )
    return nest(
        "objectMeasurementsSet/objectMeasurements", sets + nest("extentMeasurements", extent)
    )


def test_sides_in_separate_sets_are_one_size_and_the_frames_is_a_note():
    sizes = measured("frame", height=30, width=40) + measured("", height=9) + measured("", width=12)
    (copy,) = one(lido(identification=nest("objectMeasurementsWrap", sizes))).copies
    assert (copy.dimensions.height, copy.dimensions.width) == (9, 12)
    assert copy.technical_note == "height 30 cm, width 40 cm"


def licensed(of_work, of_image):
    credit = nest("creditLine", "Sample Museum")
    admin = nest("rightsWorkWrap/rightsWorkSet", nest("rightsType/conceptID", of_work) + credit)
    admin += resource(nest("rightsResource", nest("rightsType/conceptID", of_image) + credit))
    return one(lido(admin=admin)).rights


def test_a_credit_line_does_not_restrict_an_open_licence():
    rights = licensed("", CC0)
    assert (rights.uri, rights.scope, rights.comment) == (CC0, None, "Sample Museum")


def test_neither_the_works_freedom_nor_the_images_overrides_the_others_terms():
    assert licensed(CC0, "http://example.org/terms").uri == "http://example.org/terms"
    assert licensed(INC, BY).uri == INC


@pytest.mark.parametrize(
    "kind", ["Standortwechsel", "Loan", "Insurance valuation", "Magasinering", "gåva"]
)
def test_the_staffs_events_are_private(kind):
    record = one(lido(events=event(kind, "SECRET", more=nest("eventPlace/displayPlace", "SECRET"))))
    assert "SECRET" in record.admin_notes[0].text
    assert "SECRET" not in published(record)


def test_stores_remarks_and_images_that_are_marked_internal_are_private():
    store = nest("repositoryName/legalBodyName/appellationValue", "SECRET store") + nest(
        "workID", "SECRET 4"
    )
    remark = '<descriptiveNoteValue label="Interne Bemerkung">SECRET</descriptiveNoteValue>'
    identification = nest("repositoryWrap", f'<repositorySet type="Depot">{store}</repositorySet>')
    identification += nest("objectDescriptionWrap/objectDescriptionSet", remark)
    events = event("Production", more=nest("eventDescriptionSet", remark))
    events += event("Exhibition", more=nest("eventDescriptionSet", remark))
    image = link("http://example.org/SECRET.jpg") + nest("resourceType/term", "internal")
    admin = resource(
        image
        + nest("resourceDescription", "SECRET damage")
        + nest("resourceDateTaken/displayDate", "2001")
    )
    record = one(lido("photograph", TITLE + identification, events, admin=admin))
    assert record.copies[0].location == "SECRET store, SECRET 4"
    assert [note.text for note in record.admin_notes] == ["SECRET", "SECRET damage"]
    assert "SECRET" not in published(record)


def test_a_preview_is_small_a_bare_master_is_internal_and_an_iiif_picture_is_a_file():
    links = link("http://example.org/p", "image_preview") + link("1.tif", "masterfile")
    links += link("http://example.org/f", "image_master") + link(
        "http://example.org/full/max/0/default.jpg", "iiif"
    )
    images = one(lido(admin=resource(links))).images
    assert [(image.url.rpartition("/")[2], image.kind, image.internal) for image in images] == [
        ("1.tif", "full", True),
        ("f", "full", False),
        ("default.jpg", "full", False),
        ("p", "thumbnail", False),
    ]


def test_a_translation_that_has_only_a_title_borrows_the_rest():
    english = nest("objectIdentificationWrap", TITLE.replace("Harbour", "The port"))
    xml = lido(identification=INVENTORIED, events=event("Herstellung", "Berg, Ida")).replace(
        '"en"', '"de"'
    )
    xml = xml.replace(
        "</lidoRecID>",
        f'</lidoRecID><descriptiveMetadata xml:lang="en">{english}</descriptiveMetadata>',
    )
    record = one(xml)
    assert [(title.text, title.language) for title in record.titles] == [
        ("The port", "en"),
        ("Harbour", "de"),
    ]
    assert (record.identifier, roles(record.agents)) == ("SM.12", [("Berg, Ida", "photographer")])


def test_materials_are_read_in_one_language():
    materials = "".join(
        nest(
            "eventMaterialsTech",
            f'<displayMaterialsTech xml:lang="{code}">{text}</displayMaterialsTech>',
        )
        for code, text in (("sv", "Olja på duk"), ("en", "Oil on canvas"))
    )
    assert (
        one(lido("painting", events=event("Creation", more=materials))).copies[0].technique
        == "Oil on canvas"
    )


def test_a_notation_is_a_classification_and_an_account_a_description():
    account = "A shore with stones in shallow water. " * 5
    subjects = f'<subject type="iconclass">{nest("subjectConcept/term", "25H112")}</subject>'
    subjects += nest("subject/subjectConcept/term", account)
    record = one(lido(relations=nest("subjectWrap/subjectSet", subjects)))
    assert [(each.scheme, each.code) for each in record.classifications] == [
        ("iconclass", "25H112")
    ]
    assert (record.subjects, record.description) == ((), account.strip())


def test_an_exhibition_is_named_once():
    exhibition = event("Exhibition", date="2010", more=nest("eventName/appellationValue", "Light"))
    events = exhibition.replace("<event>", nest("displayEvent", "Light") + "<event>")
    assert one(lido(events=events)).notes == ("Exhibition: Light, 2010",)


def test_a_point_in_crs84_has_its_longitude_first():
    point = nest("gml", nest("Point/pos", "5.32 60.39", srsName="urn:ogc:def:crs:OGC:1.3:CRS84"))
    (place,) = one(lido(events=event("Production", more=nest("eventPlace/place", point)))).places
    assert (place.latitude, place.longitude) == (60.39, 5.32)
