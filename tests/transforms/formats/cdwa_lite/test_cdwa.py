"""CDWA's Related Visual Documentation, category by category, as VRA Core and CDWA Lite carry it."""

import pytest

from tests.support.museum import convert, nest, one, published, roles, vra, years
from transforms.profile.public import public_view


def image(sets):
    return one(vra(f'<image id="i1">{sets}</image>'))


def dated(kind, earliest, latest, display=""):
    bounds = nest("earliestDate", earliest) + nest("latestDate", latest)
    return nest("display", display) + f'<date type="{kind}">{bounds}</date>'


def lite(resource="", kind="sculpture", more=""):
    creator = nest("nameCreatorSet/nameCreator", "Dahl, Per")
    creator += '<vitalDatesCreator birthDate="1820" deathDate="1890"/>'
    return one(f"""<cdwaliteWrap xmlns="http://www.getty.edu/CDWA/CDWALite"><cdwalite>
      <descriptiveMetadata>
        {nest("objectWorkTypeWrap/objectWorkType", kind)}{nest("titleWrap/titleSet/title", "Lion")}
        <displayCreator>Per Dahl (sculptor, 1820-1890)</displayCreator>
        {nest("indexingCreatorWrap/indexingCreatorSet", creator)}
        <displayCreationDate>1865</displayCreationDate>{more}
      </descriptiveMetadata>
      <administrativeMetadata>{nest("recordWrap/recordID", "r1")}
        {nest("resourceWrap/resourceSet", resource)}</administrativeMetadata>
    </cdwalite></cdwaliteWrap>""")


def test_catalog_level():
    assert image("").level == "item"
    assert one(vra('<collection id="c1"/>')).level == "collection"


def test_image_type():
    record = image(nest("worktypeSet/worktype", "albumen print"))
    assert (record.work_type, record.work_type_term) == ("photograph", "albumen print")


def test_image_title():
    titles = '<title pref="false">Lions</title><title pref="true">Lion Gate</title>'
    record = image(nest("titleSet", titles))
    assert [(t.text, t.type) for t in record.titles] == [
        ("Lion Gate", None),
        ("Lions", "alternative"),
    ]


def test_measurements_with_type_value_and_unit():
    sizes = """<display>10 cm (width) x 8 cm (height)</display>
      <measurements type="width" unit="cm">10</measurements>
      <measurements type="height" unit="cm">8</measurements>
      <measurements type="count">3</measurements>"""
    (copy,) = image(nest("measurementsSet", sizes)).copies
    assert (copy.dimensions.text, copy.count) == ("10 cm (width) x 8 cm (height)", "3")
    assert (copy.dimensions.height, copy.dimensions.width, copy.dimensions.unit) == (8, 10, "cm")


def test_format():
    (copy,) = image(nest("techniqueSet/technique", "cibachrome print")).copies
    assert copy.technique == "cibachrome print"


def test_colour():
    assert (
        image(nest("materialSet/material", "black-and-white")).copies[0].colour == "black-and-white"
    )


def test_image_date_is_the_production_date_and_view_date_the_motif_date():
    record = image(
        nest("dateSet", dated("creation", "1997", "1997") + dated("view", "1935", "1936"))
    )
    assert years(record.copies[0].production_date) == ("1997", "1997")
    assert years(record.motif_date) == ("1935", "1936")


def test_the_date_of_a_digital_image_is_never_the_motif_date():
    made = nest("dateSet", dated("creation", "2007", "2007"))
    assert image(made + nest("worktypeSet/worktype", "digital image")).motif_date is None
    assert years(image(made + nest("worktypeSet/worktype", "slide")).motif_date) == ("2007", "2007")


def test_earliest_and_latest_dates_stand_in_for_a_display_date_that_cannot_be_read():
    date = image(
        nest("dateSet", dated("view", "1950-12-01", "1950-12-31", "that Advent"))
    ).motif_date
    assert (date.text, date.earliest, date.latest) == ("that Advent", "1950-12-01", "1950-12-31")


def test_a_latest_date_of_9999_is_open():
    assert years(image(nest("dateSet", dated("view", "1945", "9999"))).motif_date) == ("1945", None)


def test_view_and_view_type():
    view = lite(
        nest("resourceViewDescription", "from below") + nest("resourceViewType", "raking light")
    ).view
    assert (view.description, view.type) == ("from below", "raking light")
    assert (
        image(nest("titleSet", '<title type="partialView">Paw</title>')).view.type == "partial view"
    )


def test_view_subject_and_its_indexing_terms():
    terms = nest("resourceViewSubjectTerm", "urn")
    terms += '<resourceViewSubjectTerm type="personalName">Berg, Ida</resourceViewSubjectTerm>'
    record = lite(terms)
    assert [subject.text for subject in record.subjects] == ["urn"]
    assert ("Berg, Ida", "depicted") in roles(record.depicted)
    assert image(nest("descriptionSet/description", "An urn.")).description == "An urn."


def test_view_date_is_apart_from_the_works_date():
    record = lite('<resourceViewDate earliestdate="1935" latestdate="1935">1935</resourceViewDate>')
    assert years(record.motif_date) == ("1935", "1935")
    assert [(w.relation, w.title, w.date) for w in record.related_works] == [
        ("depicts", "Lion", "1865")
    ]
    assert not any(copy.production_date for copy in record.copies)
    assert years(lite().motif_date) == ("1865", "1865")


def test_maker_with_role_life_dates_and_extent():
    life = (
        '<dates type="life"><earliestDate>1913</earliestDate><latestDate>1988</latestDate></dates>'
    )
    agents = f'<agent extent="original negative"><name>Berg, Ida</name>{life}</agent>'
    agents += "<agent><name>Lie, Ola</name><role>printer</role></agent>"
    photographer, printer = image(nest("agentSet", agents)).agents
    assert roles([photographer, printer]) == [
        ("Berg, Ida", "photographer"),
        ("Lie, Ola", "printer"),
    ]
    assert (photographer.born, photographer.died, photographer.comment) == (
        "1913",
        "1988",
        "original negative",
    )


@pytest.mark.parametrize(
    ("kind", "role"),
    [("sculpture", "object_creator"), ("photograph", "photographer"), ("poster", "illustrator")],
)
def test_the_works_maker_made_the_picture_only_if_the_work_is_one(kind, role):
    record = lite(kind=kind)
    (maker,) = record.agents + record.depicted
    assert (maker.name, maker.role, maker.born) == ("Dahl, Per", role, "1820")


REPOSITORY = nest(
    "locationSet",
    """<location type="repository"><name type="corporate">Sample Archive</name>
    <refid type="accession">BA-9</refid><refid type="other">no. 95</refid>
    <refid type="shelfList">Drawer 2</refid></location>""",
)


def test_label():
    sets = nest("titleSet/title", "Dome") + nest("worktypeSet/worktype", "photograph")
    record = image(sets + nest("dateSet", dated("view", "1961", "1961")) + REPOSITORY)
    assert public_view(record).label.lower() == "dome; photograph; 1961; sample archive; ba-9"


def test_repository_and_its_numbers_by_type():
    record = image(REPOSITORY)
    assert (record.institution, record.identifier) == ("Sample Archive", "BA-9")
    assert record.other_identifiers == ("i1", "no. 95")
    assert record.copies[0].location == "Drawer 2"


def test_copyright_with_holder_and_date():
    statement = nest("rightsHolder", "Sample Studio") + nest("text", "© 1992 Sample Studio")
    rights = image(nest("rightsSet/rights", statement)).rights
    assert (rights.holder, rights.comment) == ("Sample Studio", "© 1992 Sample Studio")
    assert lite(nest("rightsResource", "Photo © Ida Berg")).rights.comment == "Photo © Ida Berg"


def test_source_with_its_number():
    source = '<name type="vendor">Sample Slides</name><refid type="vendor">S-75</refid>'
    assert image(nest("sourceSet/source", source)).notes == ("Source: Sample Slides, S-75",)
    assert lite(nest("resourceSource", "Sample Slides")).notes == ("Source: Sample Slides",)


def test_related_work_and_the_type_of_relationship():
    record = lite(nest("resourceRelType", "conservation image"))
    assert [(w.title, w.creator) for w in record.related_works] == [
        ("Lion", "Per Dahl (sculptor, 1820-1890)")
    ]
    assert record.notes == ("conservation image",)


def test_related_image_and_the_type_of_relationship():
    def related(kind):
        parts = nest("relatedResourceRelType", kind) + nest("labelRelatedResource", "Negative 12")
        return lite(nest("linkRelatedResource", parts))

    assert related("scanned from").copies[-1].copy_of == "Negative 12"
    assert [(w.relation, w.title) for w in related("negative for").related_works] == [
        ("negative for", "Negative 12")
    ]


def test_broader_context_from_either_end():
    records = convert(
        vra(
            nest(
                "collection/relationSet", '<relation type="largerContextFor" relids="i1"/>', id="c1"
            ),
            '<image id="i1"/>',
            nest("image/relationSet", '<relation type="partOf" relids="c1"/>', id="i2"),
        )
    ).records
    assert (records["c1"].has_parts, records["i2"].part_of) == (("i1",), ("c1",))


def test_the_link_to_the_image_file():
    record = lite(nest("linkResource", "http://example.org/lion.jpg"))
    assert [(each.url, each.kind) for each in record.images] == [
        ("http://example.org/lion.jpg", "full")
    ]


def test_a_works_locations_by_type():
    def location(kind, name, more=""):
        return nest("locationSet", f'<locationName type="{kind}">{name}</locationName>{more}')

    locations = location("currentRepository", "Sample Museum", nest("workID", "SM.3"))
    locations += location("creationLocation", "Rome") + location("current", "Vault 2")
    record = lite(more=nest("locationWrap", locations))
    assert (record.institution, record.identifier) == ("Sample Museum", "SM.3")
    assert [place.name for place in record.places] == ["Rome"]
    assert record.copies[0].location == "Vault 2"


@pytest.mark.parametrize("level", ["group", "subgroup", "series", "set", "volume"])
def test_the_levels_between_item_and_collection(level):
    record = one(
        nest(
            "cdwalite",
            "<descriptiveMetadata/>" + nest("administrativeMetadata/recordWrap/recordType", level),
        )
    )
    assert (record.level, record.level_term) == ("series", level)


@pytest.mark.parametrize(
    "kind", ["slide", "negative", "X-ray photograph", "internegative", "duplicate slide"]
)
def test_the_types_of_image_that_are_photographs(kind):
    assert image(nest("worktypeSet/worktype", kind)).work_type == "photograph"


@pytest.mark.parametrize("size", ["18 MB", "656 K bytes"])
def test_a_files_size_is_no_dimension(size):
    (copy,) = image(nest("measurementsSet/display", size)).copies
    assert (copy.dimensions, copy.technical_note) == (None, size)


def test_bulk_dates_of_a_collection():
    record = one(vra(nest("collection/dateSet", dated("bulk", "1945", "1949", "1945-1949 (bulk)"))))
    assert years(record.motif_date) == ("1945", "1949")


@pytest.mark.parametrize(
    ("viewed", "motif", "copied"), [("1840", "1840", "1865"), ("2005", "1865", "2005")]
)
def test_of_a_photographs_two_dates_the_older_is_the_motifs(viewed, motif, copied):
    record = lite(nest("resourceViewDate", viewed), kind="photograph")
    assert years(record.motif_date) == (motif, motif)
    assert years(record.copies[0].production_date) == (copied, copied)


@pytest.mark.parametrize(
    ("term", "role"),
    [
        ("photographic studio", "photographer"),
        ("publisher", "publisher"),
        ("collector", "collector"),
        ("copy photographer", "repro_photographer"),
    ],
)
def test_the_roles_of_an_images_maker(term, role):
    (agent,) = image(nest("agentSet/agent", nest("name", "Berg, Ida") + nest("role", term))).agents
    assert (agent.role, agent.role_term) == (role, term)


def test_a_restriction_is_published_as_a_notice():
    notice = "For classroom projection only."
    rights = image(nest("rightsSet/display", notice)).rights
    assert (rights.scope, rights.comment) == ("use", notice)


def test_the_holders_number_stays_with_the_copyright():
    rights = image(
        nest("rightsSet", nest("rights/rightsHolder", "Sample Studio") + nest("notes", "no. 9876"))
    ).rights
    assert (rights.holder, rights.comment) == ("Sample Studio", "no. 9876")


def test_the_date_and_number_of_a_relationship_stay_in_its_notes():
    relations = '<notes>no. 3 of 12, compiled 1876</notes><relation type="partOf">Album</relation>'
    record = image(nest("relationSet", relations))
    assert (record.part_of, record.notes) == (("Album",), ("no. 3 of 12, compiled 1876",))


def test_an_internal_image_publishes_nothing():
    parts = nest("linkResource", "http://example.org/SECRET.jpg") + nest("resourceType", "internal")
    record = lite(parts + nest("resourceViewDescription", "SECRET crack"))
    assert [each.internal for each in record.images] == [True]
    assert "SECRET" not in published(record)


def test_a_record_with_qualified_attributes_prefers_its_preferred_title_and_its_creation():
    dates = "".join(
        f"<c:indexingDatesSet><c:dateQualifier>{kind}</c:dateQualifier><c:earliestDate>{year}</c:earliestDate></c:indexingDatesSet>"
        for kind, year in (("restoration", 1990), ("creation", 1902))
    )
    record = one(f"""<c:cdwalite xmlns:c="http://www.getty.edu/CDWA/CDWALite"><c:descriptiveMetadata>
      <c:titleWrap><c:titleSet><c:title c:pref="alternate">Cat</c:title></c:titleSet>
      <c:titleSet><c:title c:pref="preferred">Lion</c:title></c:titleSet></c:titleWrap>
      <c:indexingDatesWrap>{dates}</c:indexingDatesWrap></c:descriptiveMetadata></c:cdwalite>""")
    assert [title.text for title in record.titles] == ["Lion", "Cat"]
    assert years(record.motif_date) == ("1902", "1902")
