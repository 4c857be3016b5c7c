"""What the common exporters, and finding aids written by hand, make of EAD."""

import pytest

from tests.support.archives import component, convert, finding_aid, only, roles, span, unit


def access(*headings):
    return f"<controlaccess>{''.join(headings)}</controlaccess>"


@pytest.mark.parametrize("mark", ["|", "$", "‡"])
def test_marc_subfield_marks_are_subdivisions(mark):
    headings = access(
        "<geogname>Spain |x History |v Posters.</geogname>",
        "<subject>Parades |z Bergen</subject><subject>$5 notes</subject>",
        "<persname>|a Lie, Ola, |d 1900-1980</persname>",
    )
    record = component(body=headings.replace("|", mark))
    assert [place.name for place in record.places] == ["Spain"]
    assert [subject.text for subject in record.subjects] == [
        "Spain -- History -- Posters",
        "Parades -- Bergen",
        "$5 notes",
    ]
    assert [(one.name, one.born) for one in record.depicted] == [("Lie, Ola", "1900")]


def test_the_language_of_the_material_stands_in_for_the_headers():
    did = '<langmaterial><language langcode="swe">Swedish</language>.</langmaterial>'
    record = only(finding_aid(did=did))
    assert (record.language, record.notes, record.warnings) == ("sv", (), ())
    header = "<profiledesc><langusage>In <language>English.</language></langusage></profiledesc>"
    assert only(finding_aid(did=did, header=header)).language == "en"
    prose = component(did="<langmaterial>Captions are in Latin.</langmaterial>")
    assert prose.notes == ("Captions are in Latin.",)


def test_an_ark_is_its_address_not_its_caption():
    def ark(number):
        return (
            f'<unitid type="ark"><extref xlink:href="https://example.org/ark:/1/{number}">'
            "Archival Resource Key</extref></unitid>"
        )

    records = convert(finding_aid(unit("Quay", ark(1)), unit("Ferry", ark(2))))
    assert "Archival" not in repr(records)
    assert list(records.values())[1].landing_page == "https://example.org/ark:/1/1"


def test_a_reference_code_given_step_by_step_is_put_together():
    def number(step):
        return f'<unitid countrycode="SE" repositorycode="XA">{step}</unitid>'

    series = unit(did=number("K 1"), body=unit(did=number("19")), attributes='level="series"')
    xml = finding_aid(series, did=number("77"), header="<eadid>SE/XA/77</eadid>")
    assert [(each.identifier, each.other_identifiers) for each in convert(xml).values()] == [
        ("SE/XA/77", ("77",)),
        ("SE/XA/77/K 1", ("K 1",)),
        ("SE/XA/77/K 1/19", ("19",)),
    ]


@pytest.mark.parametrize(
    ("physical", "work_type"),
    [
        ("<physdesc><extent>1 photograph</extent></physdesc>", "photograph"),
        ('<physdesc><extent unit="glass negatives">3</extent></physdesc>', "photograph"),
        (
            "<physdescstructured><quantity>2</quantity><unittype>posters</unittype>"
            "</physdescstructured>",
            "poster",
        ),
        ("<physdesc><extent>40 letters and 1 poster</extent></physdesc>", None),
        ("<physdesc><extent>2 boxes</extent></physdesc>", None),
    ],
)
def test_the_extent_may_say_what_the_unit_is(physical, work_type):
    record = component(did=physical)
    assert (record.work_type, record.warnings) == (work_type, ())


@pytest.mark.parametrize(
    ("label", "role"),
    [("Photographer:", "photographer"), ("source", "other"), ("Illustrator", "illustrator")],
)
def test_the_label_of_an_origination_is_its_role(label, role):
    record = component(did=f'<origination label="{label}">Berg, Anna</origination>')
    assert (roles(record.agents), record.warnings) == ([("Berg, Anna", role)], ())


def test_a_caption_before_a_name_is_its_role():
    names = "Photographer: <persname>Berg, Anna</persname>; publisher: <corpname>Sol</corpname>"
    record = component(did=f'<origination label="Creator">{names}</origination>')
    assert roles(record.agents) == [("Berg, Anna", "photographer"), ("Sol", "publisher")]


def test_a_topic_filed_as_a_genre_says_nothing_of_the_material():
    record = component(body=access('<genreform source="lcsh">Glass -- Pictorial works</genreform>'))
    assert (record.subjects[0].text, record.copies) == ("Glass -- Pictorial works", ())


def test_headings_may_stand_in_a_list():
    record = component(body=access("<list><item><subject>Ships</subject></item></list>"))
    assert ([subject.text for subject in record.subjects], record.warnings) == (["Ships"], ())


def test_the_parts_of_an_index_entry_are_not_glued_together():
    entry = '<persname>Lie</persname><ref href="https://example.org/3">page 3</ref>'
    record = component(body=f"<index><indexentry>{entry}</indexentry></index>")
    assert record.notes == ("Lie page 3 (https://example.org/3)",)


def test_a_subject_among_the_originators_of_a_fonds_is_not_depicted():
    did = '<origination label="subject"><persname>Lie, Ola</persname></origination>'
    fonds = only(finding_aid(did=did))
    assert (fonds.subjects[0].text, fonds.agents, fonds.depicted) == ("Lie, Ola", (), ())


@pytest.mark.parametrize("level", ["", 'level="otherlevel" otherlevel="foto"', 'level="Item"'])
def test_any_single_unit_has_a_maker_and_shows_people(level):
    record = component(
        did="<origination><persname>Berg, Anna</persname></origination>",
        body=access("<persname>Lie, Ola</persname>"),
        attributes=level,
    )
    assert roles(record.agents + record.depicted) == [
        ("Berg, Anna", "creator"),
        ("Lie, Ola", "depicted"),
    ]


@pytest.mark.parametrize(
    "did",
    [
        '<unitdate label="digitized">2010</unitdate><unitdate label="creation">1902</unitdate>',
        '<unitdate label="Principal dates">1902</unitdate>',
        "<unitdate>undated</unitdate><unitdate>1902</unitdate>",
        '<unitdatestructured><datesingle notbefore="1902" notafter="1902">that year</datesingle>'
        "</unitdatestructured>",
        '<unitdatestructured><daterange><fromdate standarddate="1902">then</fromdate>'
        '<todate standarddate="1902">later</todate></daterange></unitdatestructured>',
    ],
)
def test_the_motif_date_among_others(did):
    assert span(component(did=did).motif_date) == ("1902-01-01", "1902-12-31")


def test_a_structured_date_stands_in_for_a_title():
    dates = "<daterange><fromdate>1880</fromdate><todate>1890</todate></daterange>"
    assert component("", f"<unitdatestructured>{dates}</unitdatestructured>").title == "1880-1890"


def test_the_layout_of_the_xml_makes_no_paragraphs_or_spaces():
    citation = "<persname>\n<part>Lie</part>\n\n</persname>, <title><part>Boats</part></title>."
    record = component(body=f"<scopecontent><p>From\n\n{citation}</p></scopecontent>")
    assert record.description == "From Lie, Boats."


def test_a_remark_keeps_a_heading_that_says_something():
    record = component(
        did='<note label="Stamp:"><p>Studio Sol</p></note>',
        body="<odd><head>Verso</head><p>Oslo 1932</p></odd><odd><head>General</head><p>Torn</p>"
        "</odd><odd><head>Recto</head><p/></odd>",
    )
    assert record.notes == ("Stamp: Studio Sol", "Verso: Oslo 1932", "Torn")


def test_the_lines_of_a_physical_description_are_read_one_by_one():
    (copy,) = component(did="<physdesc>albumen print<lb/>9 x 12 cm</physdesc>").copies
    assert (copy.technique, copy.dimensions.text) == ("albumen print", "9 x 12 cm")


@pytest.mark.parametrize(
    ("attributes", "images", "page"),
    [
        ('href="https://example.org/i/1" show="embed" actuate="onLoad"', 1, None),
        ('href="https://example.org/1" show="new"', 0, "https://example.org/1"),
        ('href="scans/1.jpg"', 1, None),
        ('href="scans/1.PDF"', 0, None),
        ('href="reel-1" role="audio-master"', 0, None),
        ('href="ark:/1/2"', 0, None),
        ('entityref="scan1"', 0, None),
    ],
)
def test_only_a_picture_is_an_image(attributes, images, page):
    dao = f"<dao {attributes}><daodesc><p>Click here</p></daodesc></dao>"
    for record in (component(did=dao), component(body=f"<odd>{dao}</odd>")):
        assert (len(record.images), record.landing_page) == (images, page)
        assert (record.notes, record.warnings) == ((), ())
