import re

import pytest
from lxml import etree

from tests.support.archives import component, convert, finding_aid, only, roles, span, unit
from tests.support.shared import corpus_counts
from transforms.errors import TransformError
from transforms.formats.detect import find_records
from transforms.formats.registry import richest_prefix

EAD_IN_REPLIES = {
    "archivesspace-caltech-ead-photographs.xml": 67,
    "riksarkivet-ape-ead-serie.xml": 33,
    "riksarkivet-ape-ead-volym-se-kra-0414-0028-0006.xml": 1,
    "riksarkivet-ra-ead-arkiv.xml": 496,
    "riksarkivet-ra-ead-volym-se-kra-0414-0028-0006.xml": 1,
}


def test_every_archival_file_of_the_corpus_gives_its_units():
    files = corpus_counts("ead2002", "ead3", "iccd-f") + [
        (path, EAD_IN_REPLIES[path.name])
        for path, _ in corpus_counts("oai-responses")
        if path.name in EAD_IN_REPLIES
    ]
    assert len(files) == 34
    for path, count in files:
        ((element, _),) = find_records(etree.parse(path).getroot())
        records = convert(etree.tostring(element, encoding="unicode"))
        assert len(records) == count, path.name
        assert all(part.part_of[0] in records for part in list(records.values())[1:])
        codes = {notice.code for record in records.values() for notice in record.warnings}
        assert not codes & {"repeated_identifier", "no_identifier"}, path.name


@pytest.mark.parametrize(
    "namespace", ["", "urn:isbn:1-931666-22-9", "http://ead3.archivists.org/schema/", "urn:local"]
)
def test_numbered_components_become_linked_levels_in_any_namespace(namespace):
    parts = (
        '<c01 level="series" id="boats"><did><unittitle>Boats</unittitle></did>'
        '<c02 level="item" id="ferry"><did><unittitle>Ferry</unittitle></did></c02></c01>'
    )
    records = convert(finding_aid(parts).replace("urn:isbn:1-931666-22-9", namespace))
    assert [(key, each.level, each.part_of) for key, each in records.items()] == [
        ("F1", "collection", ()),
        ("F1/boats", "series", ("F1",)),
        ("F1/ferry", "item", ("F1/boats",)),
    ]


@pytest.mark.parametrize(
    ("attributes", "parts", "level", "term"),
    [
        ('level="file"', "", "series", "file"),
        ('level="otherlevel" otherlevel="volym"', "", "item", "volym"),
        ('level="otherlevel" otherlevel="Album"', "", "series", "Album"),
        ("", "", "item", None),
        ("", unit(), "series", None),
    ],
)
def test_levels(attributes, parts, level, term):
    record = component(body=parts, attributes=attributes)
    assert (record.level, record.level_term) == (level, term)


def test_a_document_without_units_is_refused():
    with pytest.raises(TransformError, match="describes no record"):
        convert("<ead><eadheader><eadid>F1</eadid></eadheader></ead>")


def test_ead_is_harvested_rather_than_dublin_core():
    offered = [("oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/"), ("oai_ead", "")]
    assert richest_prefix(offered) == "oai_ead"


def test_a_unit_cut_from_its_finding_aid_names_its_parent():
    tail = '<add-data identifier="7_9"><parent id="7_8"/></add-data>'
    records = convert(f'<c02 level="item"><did><unittitle>Ferry</unittitle></did>{tail}</c02>')
    assert {key: each.part_of for key, each in records.items()} == {"7_9": ("7_8",)}


def test_a_date_that_ends_the_title_is_the_motif_date():
    record = component("Quay, <unitdate>1934</unitdate>.")
    assert (record.title, record.motif_date.earliest) == ("Quay", "1934-01-01")
    assert component("The <unitdate>1934</unitdate> <emph>flood</emph>").title == "The 1934 flood"


def test_a_unit_without_a_title_goes_by_its_date():
    (title,) = component("", "<unitdate>1772--1778</unitdate>").titles
    assert (title.text, title.type) == ("1772--1778", "constructed")


@pytest.mark.parametrize(
    ("did", "years"),
    [
        ('<unitdate type="bulk">1910</unitdate><unitdate>1900-1950</unitdate>', (1900, 1950)),
        ("<unitdate>1901</unitdate><unitdate>1920-1925</unitdate>", (1901, 1925)),
        ('<unitdate normal="1914/1918">the war years</unitdate>', (1914, 1918)),
        ('<unitdate normal="1914/1918"/>', (1914, 1918)),
        ('<unitdate datechar="digitized">2010</unitdate><unitdate>1902</unitdate>', (1902, 1902)),
        (
            '<unitdatestructured><daterange><fromdate>1880</fromdate><todate standarddate="1890"/>'
            "</daterange></unitdatestructured>",
            (1880, 1890),
        ),
        (
            "<unitdatestructured><dateset><datesingle>1870</datesingle><daterange><fromdate>1880"
            "</fromdate><todate>1890</todate></daterange></dateset></unitdatestructured>",
            (1870, 1890),
        ),
    ],
)
def test_motif_dates(did, years):
    assert span(component(did=did).motif_date) == (f"{years[0]}-01-01", f"{years[1]}-12-31")


def test_the_date_of_a_print_is_the_copys():
    record = component(did='<unitdate datechar="printing">1917</unitdate><unitdate>1882</unitdate>')
    assert (record.motif_date.text, record.copies[0].production_date.text) == ("1882", "1917")


def test_the_originator_made_the_fonds_or_the_picture():
    maker = '<origination label="Creator"><persname>Berg, Anna</persname></origination>'
    genre = "<controlaccess><genreform>Photographs</genreform></controlaccess>"
    fonds, item = convert(finding_aid(unit(did=maker, body=genre), did=maker)).values()
    assert roles(fonds.agents) == [("Berg, Anna", "archive_creator")]
    assert roles(item.agents) == [("Berg, Anna", "photographer")]


def test_access_points_of_a_picture():
    record = component(
        body='<controlaccess><head>Index</head><persname role="pht">Berg, Anna</persname>'
        '<controlaccess><persname identifier="https://example.org/n1"><part>Lie</part>'
        '<part>Ola</part></persname><subject source="lcsh"><part>Ships</part><part>History</part>'
        "</subject></controlaccess><geogname>Bergen (Norway) -- Views</geogname>"
        "<geogname><part>Vaasa</part><geographiccoordinates>63.1, 21.6</geographiccoordinates>"
        "</geogname></controlaccess>"
    )
    assert roles(record.agents) == [("Berg, Anna", "photographer")]
    assert [(one.name, one.uri) for one in record.depicted] == [
        ("Lie, Ola", "https://example.org/n1")
    ]
    assert (record.subjects[0].text, record.subjects[0].scheme) == ("Ships -- History", "lcsh")
    assert [(place.name, place.latitude) for place in record.places] == [
        ("Bergen (Norway)", None),
        ("Vaasa", 63.1),
    ]


def test_a_name_on_a_whole_fonds_is_a_subject():
    fonds = only(finding_aid(body="<controlaccess><persname>Lie, Ola</persname></controlaccess>"))
    assert ([subject.text for subject in fonds.subjects], fonds.depicted) == (["Lie, Ola"], ())


def test_paragraphs_and_lists_are_not_glued_together():
    record = component(
        did="<abstract>Boats.</abstract>",
        body="<scopecontent><head>Scope</head><p>Boats.</p><p>Men<lb/>at work.</p></scopecontent>"
        "<odd><list><item>Signed</item><item>Stamped</item></list></odd>",
    )
    assert (record.description, record.notes) == ("Boats.\nMen at work.", ("Signed; Stamped",))


def test_the_physical_description_is_a_copy():
    (copy,) = component(
        did='<physdesc><extent unit="prints">2</extent><physfacet>albumen print</physfacet>'
        '<dimensions unit="cm">18 x 24</dimensions></physdesc><container type="box">3</container>'
        "<physloc>Vault</physloc>",
        body="<phystech><p>Torn</p></phystech>",
    ).copies
    assert (copy.count, copy.technique, copy.condition) == ("2 prints", "albumen print", "Torn")
    assert (copy.dimensions.height, copy.dimensions.unit) == (18, "cm")
    assert copy.location == "box 3, Vault"


def test_a_use_note_is_published_with_its_licence():
    licence = "http://creativecommons.org/licenses/by/4.0/"
    rights = component(
        body=f'<userestrict><p><extref xlink:href="{licence}">CC BY</extref></p></userestrict>'
    ).rights
    assert rights.uri == licence
    assert rights.scope not in ("image", "record")


def test_riksarkivets_yes_outweighs_its_no():
    access = '<accessrestrict type="Nej"><note><p>Nej</p></note></accessrestrict>'
    use = '<userestrict type="Ja"><note><p>PUL</p></note></userestrict>'
    assert component(body=access).rights.restricted is False
    rights = component(body=access + use).rights
    assert (rights.restricted, rights.comment) == (True, "PUL")


def test_digital_objects_are_images_or_pages():
    record = component(
        did='<daogrp><daoloc xlink:role="image-thumbnail" xlink:href="https://example.org/t/1"/>'
        '<daoloc xlink:href="https://example.org/view/1"/></daogrp>'
        '<dao xlink:href="https://example.org/1.jpg"/>'
        '<dao xlink:role="MANIFEST" xlink:href="https://example.org/1/manifest"/>'
        '<dao xlink:role="SERVICE" xlink:href="https://example.org"/>'
    )
    assert {image.kind: image.url for image in record.images} == {
        "thumbnail": "https://example.org/t/1",
        "full": "https://example.org/1.jpg",
        "iiif": "https://example.org/1/manifest",
    }
    assert record.landing_page == "https://example.org/view/1"


def test_parts_share_the_repository_and_the_language():
    header = (
        '<eadid url="https://example.org/f1">F1</eadid><profiledesc><langusage>'
        '<language langcode="swe"/></langusage></profiledesc>'
    )
    holder = "<repository>Town archive<address><addressline>Quay 1</addressline></address>"
    fonds, item = convert(finding_aid(unit(), did=f"{holder}</repository>", header=header)).values()
    assert (item.institution, item.language) == ("Town archive", "sv")
    assert (fonds.landing_page, item.landing_page) == ("https://example.org/f1", None)


def test_a_field_that_is_dropped_is_named_in_a_warning():
    record = component(body="<localnote>Latin</localnote>")
    assert re.search("unmapped.*localnote", repr(record.warnings))
