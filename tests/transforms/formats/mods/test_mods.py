import pytest

from tests.support.library import links, mods, published, texts
from tests.support.museum import convert, nest, one, roles, years
from transforms.hierarchy.references import keys_of, whole_references
from transforms.profile.model import to_json

TITLE = nest("titleInfo/title", "Harbour")
STILL = nest("typeOfResource", "still image")
PHOTO = STILL + nest("genre", "photographs")
BY = "http://creativecommons.org/licenses/by/4.0/"


def test_the_namespace_makes_no_difference():
    assert one(f"<metadata><mods><mods>{TITLE}</mods></mods></metadata>") == mods(TITLE)


def test_the_local_number_is_the_identifier_and_the_record_identifier_the_key():
    conversion = convert("""<mods><identifier type="local_collection">242</identifier>
      <identifier type="local" invalid="yes">old 1</identifier>
      <identifier type="local">A.12</identifier>
      <identifier type="uri">https://a.example/12</identifier>
      <recordInfo><recordIdentifier>r12</recordIdentifier></recordInfo></mods>""")
    record = conversion.records["r12"]
    assert (record.identifier, record.other_identifiers) == ("A.12", ("242", "r12"))
    assert record.landing_page == "https://a.example/12"


def test_titles_are_put_together_and_typed():
    record = mods("""<titleInfo type="translated" xml:lang="en">
      <title>The harbour</title></titleInfo>
      <titleInfo supplied="yes"><nonSort>Le</nonSort><title>port</title><subTitle>vue</subTitle>
      <partNumber>2</partNumber></titleInfo>
      <titleInfo type="alternative"><nonSort>L'</nonSort><title>aube</title></titleInfo>""")
    assert [(each.text, each.type, each.language) for each in record.titles] == [
        ("Le port : vue. 2", "constructed", None),
        ("The harbour", "alternative", "en"),
        ("L'aube", "alternative", None),
    ]


def test_a_name_is_built_from_its_parts():
    (agent,) = mods("""<name type="personal" valueURI="https://a.example/1">
      <namePart type="given">Ida</namePart><namePart type="family">Berg</namePart>
      <namePart type="date">1870-3-1/1940-0-0</namePart>
      <role><roleTerm type="text">Fotografin</roleTerm><roleTerm type="code">pht</roleTerm></role>
      </name>""").agents
    assert (agent.name, agent.role, agent.born, agent.died) == (
        "Berg, Ida",
        "photographer",
        "1870",
        "1940",
    )
    assert (agent.kind, agent.uri) == ("person", "https://a.example/1")


def test_the_creator_of_a_photograph_is_its_photographer():
    record = mods(
        PHOTO + nest("name/namePart", "Berg, Ida") + nest("originInfo/publisher", "Nordkort")
    )
    assert roles(record.agents) == [("Berg, Ida", "photographer"), ("Nordkort", "publisher")]


def test_a_person_is_depicted_in_a_picture_and_the_subject_of_a_text():
    person = '<subject><name type="personal"><namePart>Lie, Jon</namePart></name></subject>'
    assert roles(mods(STILL + person).depicted) == [("Lie, Jon", "depicted")]
    assert texts(mods(nest("typeOfResource", "text") + person).subjects) == ["Lie, Jon"]


def test_subjects_and_places():
    record = mods("""<subject authority="lcsh"><topic>Boats</topic><topic>Repair</topic></subject>
      <subject><topic>ropes</topic><topic>sails</topic></subject>
      <subject valueURI="https://a.example/x"/>
      <subject><hierarchicalGeographic><country>Norway</country>
      <city>Bergen</city></hierarchicalGeographic></subject>
      <subject><cartographics><coordinates>60.4,5.3</coordinates></cartographics></subject>
      <classification authority="ddc">623</classification>""")
    assert texts(record.subjects) == ["Boats -- Repair", "ropes", "sails"]
    assert [(place.name, place.latitude, place.longitude) for place in record.places] == [
        ("Bergen, Norway", 60.4, 5.3)
    ]
    assert [(each.scheme, each.code) for each in record.classifications] == [("ddc", "623")]


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (
            '<dateCreated point="start">1900</dateCreated>'
            '<dateCreated point="end">1910</dateCreated>',
            ("1900", "1910"),
        ),
        ('<dateCreated point="start">1900</dateCreated>', ("1900", "1900")),
        (
            '<dateCreated>in a flood</dateCreated><dateCreated encoding="edtf">1902</dateCreated>',
            ("1902", "1902"),
        ),
        ("<dateIssued>1917</dateIssued><dateCreated>1882</dateCreated>", ("1882", "1882")),
        ("<dateCreated/><dateIssued>1917</dateIssued>", ("1917", "1917")),
        ("<dateCaptured>2010-03-08</dateCaptured>", None),
        ('<dateOther type="digitized">2010</dateOther>', None),
        ("<dateOther>1911</dateOther>", ("1911", "1911")),
    ],
)
def test_motif_date(dates, expected):
    assert years(mods(nest("originInfo", dates)).motif_date) == expected


def test_a_date_of_an_unknown_type_is_a_question():
    record = mods(nest("originInfo", '<dateOther type="restored">1998</dateOther>'))
    assert record.motif_date is None
    assert ("unmapped_field", "dateOther (restored)") in [
        (n.code, n.field) for n in record.warnings
    ]


def test_a_period_is_a_date_only_if_it_has_a_year():
    assert mods(STILL + nest("subject/temporal", "Winter")).motif_date is None
    assert years(mods(STILL + nest("subject/temporal", "1930s")).motif_date) == ("1930", "1939")


def test_the_original_dates_the_motif_and_the_scan_does_not():
    record = mods("""<originInfo eventType="digitization"><dateCreated>2010</dateCreated>
      <publisher>Scanners</publisher></originInfo>
      <relatedItem type="original"><originInfo>
      <dateCreated qualifier="approximate">1902</dateCreated></originInfo></relatedItem>""")
    assert (record.motif_date.edtf, record.agents) == ("1902~", ())


def test_the_copy():
    (copy,) = mods("""<originInfo><dateCreated>1882</dateCreated>
      <dateIssued>1917</dateIssued></originInfo>
      <physicalDescription><form>albumen prints</form><form authority="marcform">electronic</form>
      <extent>1 photograph : b&amp;w ; 9 x 12 cm</extent>
      <note type="condition">Faded</note></physicalDescription>""").copies
    assert (copy.technique, copy.colour, copy.dimensions.width, copy.condition) == (
        "albumen prints",
        "b&w",
        12,
        "Faded",
    )
    assert years(copy.production_date) == ("1917", "1917")


def test_a_holder_is_the_institution_and_a_shelf_is_not():
    assert (
        mods(nest("location/physicalLocation", "Sample City Library")).institution
        == "Sample City Library"
    )
    assert mods(nest("location/physicalLocation", "Library vault, box 4")).institution is None


@pytest.mark.parametrize(
    "content",
    [
        nest("location/shelfLocator", "SECRET"),
        nest("location/physicalLocation", "SECRET"),
        nest("location/holdingSimple/copyInformation/subLocation", "SECRET"),
        nest("location/holdingSimple/copyInformation/note", "SECRET"),
        nest("recordInfo/recordInfoNote", "SECRET"),
        '<location><url note="master">https://a.example/SECRET.tif</url></location>',
        '<identifier type="call number">SECRET 1</identifier>',
        '<note type="Intern note">SECRET</note>',
        '<note type="acquisition">SECRET</note>',
        '<note displayLabel="Staff">SECRET</note>',
        '<note type="original location">SECRET</note>',
        '<abstract shareable="no">SECRET</abstract>',
        '<physicalDescription><note type="admin">SECRET</note></physicalDescription>',
        '<accessCondition type="restriction on access note">SECRET</accessCondition>',
        f'<relatedItem type="original">{nest("location/shelfLocator", "SECRET")}</relatedItem>',
    ],
)
def test_private_data_is_kept_and_not_published(content):
    record = mods(TITLE + content)
    assert b"SECRET" in to_json(record)
    assert "SECRET" not in published(record)


def test_rights():
    assert (
        mods(f'<accessCondition xlink:href="{BY}">Attribution</accessCondition>').rights.uri == BY
    )
    rights = mods("""<accessCondition><copyright copyright.status="copyrighted"><rights.holder>
      <name>Berg, Ida</name>
      <contact>12 Home Street</contact></rights.holder></copyright></accessCondition>""").rights
    assert (rights.holder, rights.scope, rights.comment) == ("Berg, Ida", "use", "Copyrighted")


def test_images_and_the_landing_page():
    record = mods("""<location><url access="preview">https://a.example/s</url>
      <url access="raw object">https://a.example/l</url>
      <url access="object in context" usage="primary">https://a.example/page</url>
      <url>page_1.tiff</url></location>
      <relatedItem type="otherFormat">
      <identifier displayLabel="iiif">https://a.example/info.json</identifier></relatedItem>""")
    assert [kind for _, kind in links(record)] == ["thumbnail", "full", "iiif"]
    assert record.landing_page == "https://a.example/page"


@pytest.mark.parametrize(
    "content",
    [
        TITLE,
        '<identifier type="local">MS 1</identifier>',
        nest("recordInfo/recordIdentifier", "r1") + TITLE,
    ],
)
def test_a_host_is_found_by_number_or_title(content):
    (keys,) = whole_references(mods(f'<relatedItem type="host">{content}</relatedItem>'))
    assert keys_of(mods(content), "oai:x:1").intersection(keys)


def test_a_hosts_own_values_are_not_the_records():
    host = TITLE + nest("name/namePart", "Berg, Ida") + nest("originInfo/dateCreated", "1900")
    page = '<relatedItem type="host"><identifier type="URL">https://a.example/c</identifier></relatedItem>'
    record = mods(f'<relatedItem type="host">{host}</relatedItem>{page}')
    assert (record.part_of, record.titles, record.agents, record.motif_date) == (
        ("Harbour",),
        (),
        (),
        None,
    )
    assert (record.landing_page, record.related_works[0].uri) == (None, "https://a.example/c")


def section(name, content, key):
    return f'<{name} ID="{key}">{nest("mdWrap/xmlData/mods", content)}</{name}>'


def mets(*parts):
    return f"""<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"
      OBJID="obj1">{"".join(parts)}</mets>"""


def files(use, *names):
    listed = "".join(
        f'<file ID="{name}" MIMETYPE="image/jpeg"><FLocat xlink:href="https://a.example/{name}"/></file>'
        for name in names
    )
    return f'<fileGrp USE="{use}">{listed}</fileGrp>'


CLOSED = '<accessCondition type="restriction on access">Blokeret</accessCondition>'


@pytest.mark.parametrize(
    "rights", [section("dmdSec", CLOSED, "r"), nest("amdSec", section("rightsMD", CLOSED, "r"))]
)
def test_a_second_mods_for_rights_is_no_record_and_its_block_hides_the_image(rights):
    record = one(
        mets(rights, section("dmdSec", TITLE, "d"), nest("fileSec", files("DEFAULT", "f1")))
    )
    assert (record.title, record.rights.scope, len(record.images)) == ("Harbour", "image", 1)
    assert "a.example" not in published(record)


def test_file_groups_tell_the_kinds_of_image():
    groups = files("THUMBS", "f1") + files("DEFAULT", "f2") + files("MASTER", "f3")
    record = one(mets(section("dmdSec", TITLE, "d"), nest("fileSec", groups)))
    assert [kind for _, kind in links(record)] == ["thumbnail", "full", "internal"]


def test_a_division_with_its_own_description_is_a_part():
    records = convert(
        mets(
            section("dmdSec", TITLE, "p"),
            section("dmdSec", nest("titleInfo/title", "Album"), "a"),
            nest("fileSec", files("DEFAULT", "cover", "f1")),
            '<structMap><div DMDID="a"><div DMDID="p"><fptr FILEID="f1"/></div></div></structMap>',
        )
    ).records
    assert [(key, each.title, each.part_of, len(each.images)) for key, each in records.items()] == [
        ("obj1", "Album", (), 1),
        ("obj1/p", "Harbour", ("obj1",), 1),
    ]


def test_a_related_item_may_be_bare_text():
    record = mods('<relatedItem type="event">Ballet photographs</relatedItem>')
    assert record.related_works[0].title == "Ballet photographs"
