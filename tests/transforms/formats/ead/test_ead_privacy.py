import pytest
from lxml import etree

from tests.support.archives import convert, finding_aid, only, published, unit
from transforms.formats.detect import find_records

INTERNAL = 'audience="internal"'


def withheld(xml):
    return [bool(each.rights and each.rights.scope == "record") for each in convert(xml).values()]


@pytest.mark.parametrize("mark", [INTERNAL, 'audience=" Internal"', 'AUDIENCE="INTERNAL"'])
@pytest.mark.parametrize(
    ("element", "expected"),
    [
        ("ead", [True, False, False]),
        ("archdesc", [True, False, False]),
        ("dsc", [False, True, True]),
        ("c", [False, True, False]),
    ],
)
def test_an_internal_unit_is_withheld(element, expected, mark):
    xml = finding_aid(unit(), unit("Quay")).replace("<dsc>", "<dsc >")
    assert withheld(xml.replace(f"<{element} ", f"<{element} {mark} ", 1)) == expected


def test_an_open_access_note_does_not_lift_the_restriction():
    note = '<accessrestrict type="Nej"><p>Open.</p></accessrestrict>'
    assert withheld(unit(body=note, attributes=INTERNAL)) == [True]


def test_units_are_not_parted_from_an_internal_wrapper():
    xml = f"<export><dsc {INTERNAL}>{unit()}{unit('Quay')}</dsc></export>"
    ((element, _),) = find_records(etree.fromstring(xml))
    assert withheld(etree.tostring(element, encoding="unicode")) == [True, True]


def test_units_are_not_parted_from_an_internal_unit_that_has_no_did():
    assert withheld(f"<export><c01 {INTERNAL}><c02><did/></c02></c01></export>") == [True, False]


def test_an_internal_unit_in_finnas_wrapper_is_withheld():
    assert withheld(f"<record {INTERNAL}><did><unitid>1</unitid></did></record>") == [True]


@pytest.mark.parametrize("dialect", ["", '<unitdate encodinganalog="DT">1900</unitdate>'])
@pytest.mark.parametrize(
    ("did", "body"),
    [
        (f"<unittitle {INTERNAL}>SECRET</unittitle>", ""),
        (f"<unittitle>With <persname {INTERNAL}>SECRET</persname></unittitle>", ""),
        (f"<unitid {INTERNAL}>SECRET</unitid>", ""),
        ('<unitid localtype="shelfmark">SECRET</unitid>', ""),
        (f"<origination><persname><part {INTERNAL}>SECRET</part></persname></origination>", ""),
        (f"<repository {INTERNAL}>SECRET</repository>", ""),
        (f'<dao {INTERNAL} href="https://example.org/SECRET.jpg"/>', ""),
        (f'<daogrp {INTERNAL}><daoloc href="https://example.org/SECRET"/></daogrp>', ""),
        ("<container>SECRET</container><physloc>SECRET</physloc>", ""),
        ("", f"<odd><p>A <emph><emph {INTERNAL}>SECRET</emph></emph></p></odd>"),
        ("", f'<odd><p>See <extref {INTERNAL} href="https://example.org/SECRET"/></p></odd>'),
        ("", f"<descgrp {INTERNAL}><userestrict><p>SECRET</p></userestrict></descgrp>"),
        ("", f"<controlaccess {INTERNAL}><subject>SECRET</subject></controlaccess>"),
        ("", f'<odd {INTERNAL}><p audience="external">SECRET</p></odd>'),
        ("", "<processinfo><p>SECRET</p></processinfo><acqinfo><p>SECRET</p></acqinfo>"),
        ("", "<custodhist><p>Bought.</p><acqinfo><p>SECRET</p></acqinfo></custodhist>"),
        ("", "<odd><p><archref>See <container>SECRET</container></archref></p></odd>"),
        ("", "<odd><p>A<!-- SECRET --></p></odd>"),
        ("<unitid>1<!-- SECRET --><?note SECRET?></unitid>", ""),
        ("<unittitle>A<!-- SECRET --></unittitle><physdesc>B<!-- SECRET --></physdesc>", ""),
        (
            '<origination><persname normal="SECRET" identifier="https://example.org/SECRET">'
            f"<part {INTERNAL}>SECRET</part></persname></origination>",
            "",
        ),
        (f'<daoset><dao {INTERNAL} href="https://example.org/SECRET"/></daoset>', ""),
        (
            f"<physdescset><physdescstructured><unittype {INTERNAL}>SECRET</unittype>"
            "</physdescstructured></physdescset>",
            "",
        ),
        ("", f"<odd><head {INTERNAL}>SECRET</head><p>A</p></odd>"),
        ("", f"<odd><list><item>A</item><item {INTERNAL}>SECRET</item></list></odd>"),
        ("", f'<relations><relation {INTERNAL} href="https://example.org/SECRET"/></relations>'),
    ],
)
def test_private_text_reaches_no_public_field_or_id(did, body, dialect):
    part = f"<c><did>{did}{dialect}</did>{body}</c>"
    for xml in (finding_aid(part, did=did, body=body, header=""), part):
        shown = published(convert(xml))
        assert shown
        assert "secret" not in shown.lower()


def test_the_text_around_an_internal_element_stays_and_staff_can_read_the_rest():
    text = f"<p>Taken <persname {INTERNAL}>by Ola</persname> in May.</p>"
    record = only(unit(body=f"<scopecontent>{text}</scopecontent>"))
    assert record.description == "Taken in May."
    assert [note.text for note in record.admin_notes] == ["by Ola"]


def test_an_internal_digital_object_is_an_internal_image():
    (image,) = only(unit(did=f'<dao {INTERNAL} href="https://example.org/1.tif"/>')).images
    assert image.internal


def test_an_internal_header_names_the_finding_aid_without_showing():
    def ids(title):
        xml = finding_aid(unit(), header="<eadid>SECRET</eadid>").replace("Sample fonds", title)
        records = convert(xml.replace("<eadheader>", f"<eadheader {INTERNAL}>"))
        assert "SECRET" not in published(records)
        assert title in published(records)
        return list(records)

    assert ids("Old") == ids("New")


def test_making_a_unit_internal_keeps_its_id():
    assert list(convert(finding_aid(unit(attributes=INTERNAL)))) == list(
        convert(finding_aid(unit()))
    )
