import pytest

from tests.support.museum import convert, nest, one, published, roles, vra, years

CHURCH = (
    nest("titleSet/title", "Stave church")
    + nest("agentSet/agent", "<name>Dahl, Per</name><role>architect</role>")
    + nest("dateSet", '<date type="creation"><earliestDate>1180</earliestDate></date>')
    + nest("worktypeSet/worktype", "church")
)
DOOR = nest("titleSet/title", "The door") + nest("agentSet/display", "Berg, Ida")


def relation(attributes, title=""):
    return nest("relationSet", f"<relation {attributes}>{title}</relation>")


@pytest.mark.parametrize(
    ("on_work", "on_image"),
    [
        ("", relation('type="imageOf" relids="w1"')),
        ("", relation('type="imageOf" refid="7"')),
        (relation('type="imageIs" relids="i0 i1"'), ""),
        (relation('type="imageIs" refid="7"'), ""),
    ],
)
def test_an_image_is_linked_to_its_work_whichever_says_so(on_work, on_image):
    records = convert(
        vra(
            f'<work id="w1" refid="7">{CHURCH}{on_work}</work>',
            f'<image id="i1" refid="7">{DOOR}{on_image}</image>',
        )
    ).records
    image, work = records["i1"], records["w1"]
    assert [(w.relation, w.identifier, w.title) for w in image.related_works] == [
        ("depicts", "w1", "Stave church")
    ]
    assert ("has_image", "i1") in [(w.relation, w.identifier) for w in work.related_works]
    assert roles(image.agents) == [("Berg, Ida", "photographer")]
    assert roles(image.depicted) == roles(work.depicted) == [("Dahl, Per", "object_creator")]
    assert image.motif_date is None
    assert years(work.motif_date) == ("1180", "1180")


def test_a_work_in_another_document_is_still_named():
    image = one(vra(nest("image", DOOR + relation('type="imageOf" relids="w9"', "Church"))))
    assert [(w.relation, w.identifier, w.title) for w in image.related_works] == [
        ("depicts", "w9", "Church")
    ]


def test_a_scan_of_a_photograph_keeps_its_photographer_and_date():
    photograph = CHURCH.replace("church</w", "lantern slide</w").replace("architect", "")
    scan = (
        DOOR + nest("dateSet/display", "2007 (creation)") + relation('type="imageOf" relids="w1"')
    )
    image = convert(
        vra(
            f'<work id="w1">{photograph.replace("1180", "1905")}</work>',
            f'<image id="i1">{scan}</image>',
        )
    ).records["i1"]
    assert set(roles(image.agents)) == {
        ("Dahl, Per", "photographer"),
        ("Berg, Ida", "repro_photographer"),
    }
    assert years(image.motif_date) == ("1905", "1905")
    assert years(image.copies[0].production_date) == ("2007", "2007")
    assert image.related_works[0].relation == "reproduces"


def test_a_work_and_an_image_with_one_refid_are_two_records():
    document = vra(f'<work refid="7">{CHURCH}</work>', f'<image refid="7">{DOOR}</image>')
    assert list(convert(document).records) == ["work-7", "image-7"]


def test_a_bare_record_is_read_and_a_page_image_is_not():
    assert one(f'<image id="i1">{DOOR}</image>').title == "The door"
    feed = f"<feed><image><url>logo.png</url></image><work id='w1'>{CHURCH}</work></feed>"
    assert list(convert(feed).records) == ["w1"]


def test_the_date_of_making_is_picked_from_a_display_of_several():
    dates = """<display>1911 (design); ca. 1914-1922 (creation)</display>
      <date type="design"><earliestDate>1911</earliestDate></date>
      <date type="creation"><earliestDate>1910</earliestDate><latestDate>1925</latestDate></date>"""
    assert one(vra(nest("work/dateSet", dates))).motif_date.text == "ca. 1914-1922"


def test_a_year_of_zeros_is_no_date():
    dates = '<date type="creation"><earliestDate>0000</earliestDate></date>'
    assert one(vra(nest("work", nest("dateSet", dates) + DOOR))).motif_date is None


def test_a_site_is_public_and_a_shelf_is_not():
    locations = """<location type="site"><name type="geographic">Lom</name></location>
      <location type="repository"><name type="corporate">Sample Museum</name>
      <refid type="shelfList">Box 4</refid><refid type="accession">SM.1</refid></location>"""
    record = one(vra(nest("work/locationSet", locations)))
    assert [place.name for place in record.places] == ["Lom"]
    assert (record.identifier, record.other_identifiers) == ("SM.1", ())
    assert record.copies[0].location == "Box 4"


def test_subjects_come_from_both_the_display_and_the_index():
    subjects = """<display>doors; dragons</display>
      <subject><term vocab="AAT" refid="300002803">doors</term></subject>"""
    record = one(vra(nest("image/subjectSet", subjects)))
    assert [(s.text, s.uri) for s in record.subjects] == [
        ("doors", "http://vocab.getty.edu/aat/300002803"),
        ("dragons", None),
    ]


def test_an_image_may_come_before_its_work_and_takes_a_photographs_view_date():
    dates = "".join(
        f'<date type="{kind}">{nest("earliestDate", year)}</date>'
        for kind, year in (("creation", 1950), ("view", 1905))
    )
    work = nest("worktypeSet/worktype", "photograph") + nest("dateSet", dates)
    image = f"""<image id="i1">{relation('type="imageOf" relids="w1"')}</image>"""
    records = convert(nest("vra", nest("images", image) + f'<work id="w1">{work}</work>')).records
    assert [years(record.motif_date) for record in records.values()] == [("1905", "1905")] * 2


@pytest.mark.parametrize(
    "attributes", ['type="geographic"', 'type="geographic" extent="organization"']
)
def test_a_museum_among_geographic_names_is_the_institution(attributes):
    names = f'<name {attributes}>Sample Museum</name><name type="geographic" vocab="TGN">Lom</name>'
    record = one(vra(nest("work/locationSet", f'<location type="repository">{names}</location>')))
    assert (record.institution, record.copies[0].location) == ("Sample Museum", "Lom")


def test_a_box_and_a_donor_are_private():
    box = nest("name", "SECRET store", type="corporate") + nest("refid", "SECRET 12")
    box = nest("location", box, type="other")
    donor = nest("sourceSet/source", '<name type="donor">SECRET giver</name>')
    record = one(vra(f'<image id="i1">{nest("locationSet", box)}{donor}</image>'))
    assert record.copies[0].location == "SECRET store, SECRET 12"
    assert [note.text for note in record.admin_notes] == ["SECRET giver"]
    assert "SECRET" not in published(record)


@pytest.mark.parametrize(
    "status", ['<rights type="publicDomain"/>', "<display>publicDomain</display>"]
)
def test_the_public_domain_is_not_restricted(status):
    rights = one(vra(nest("image/rightsSet", status))).rights
    assert (rights.comment, rights.scope) == ("public domain", None)


def test_a_year_before_christ_indexed_without_its_sign_is_not_guessed():
    dates = nest("display", "ca. 1600 BCE") + nest("date/earliestDate", "1600", type="creation")
    assert years(one(vra(nest("work/dateSet", dates))).motif_date) == (None, None)


def test_an_images_relative_address_is_its_file():
    (image,) = one(vra('<image id="i1" href="scans/1.jpg"/>')).images
    assert image.url == "scans/1.jpg"


def test_a_scan_takes_its_photographs_type_and_restriction():
    work = nest("worktypeSet/worktype", "photograph") + nest(
        "rightsSet/display", "Klausulering: kode 4"
    )
    scan = relation('type="imageOf" relids="w1"')
    scan = f'<image id="i1" href="http://example.org/SECRET.jpg">{scan}</image>'
    image = convert(vra(f'<work id="w1">{work}</work>', scan)).records["i1"]
    assert (image.work_type, image.rights.scope) == ("photograph", "image")
    assert "SECRET" not in published(image)


def test_a_remark_on_a_discovery_is_no_motif_date():
    dates = '<notes>Lost</notes><date type="discovery"><earliestDate>1873</earliestDate></date>'
    record = one(vra(nest("work/dateSet", dates)))
    assert (record.motif_date, record.notes) == (None, ("Lost", "discovery: 1873"))
