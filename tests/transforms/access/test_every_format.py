"""A refusal closes a record wherever a format may keep it."""

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.providers.sheets.test_workbooks import xlsx
from tests.support.files import DC, Listing
from tests.support.lido import TITLE, lido
from tests.support.museum import nest
from tests.transforms.access.test_reading import converted, datafield, marc
from transforms.profile.model import to_json
from transforms.profile.public import public_view


def component(more):
    return (
        "<ead><eadheader><eadid>a</eadid></eadheader><archdesc><did><unitid>A</unitid></did>"
        f"<dsc><c><did><unitid>1</unitid></did>{more}</c></dsc></archdesc></ead>"
    )


def mods(more):
    return f'<mods xmlns="http://www.loc.gov/mods/v3"><identifier>1</identifier>{more}</mods>'


def dublin_core(more):
    terms = 'xmlns:t="http://purl.org/dc/terms/"'
    return f"<oai_dc:dc {DC} {terms}><dc:identifier>1</dc:identifier>{more}</oai_dc:dc>"


_LIDO_NOTE = (
    '<objectDescriptionSet type="internal"><descriptiveNoteValue>TEXT</descriptiveNoteValue>'
)
NOTES = {
    "MARC 500": marc(datafield("500", "  ", "a", "TEXT")),
    "MARC 590": marc(datafield("590", "  ", "a", "TEXT")),
    "MARC 500 $3": marc(datafield("500", "  ", "3", "TEXT")),
    "MARC 856 $z": marc(datafield("856", "40", "z", "TEXT")),
    "MARC 876 $x": marc(datafield("876", "  ", "x", "TEXT")),
    "EAD daodesc": component('<dao href="1.jpg"><daodesc><p>TEXT</p></daodesc></dao>'),
    "EAD daogrp": component('<daogrp><daodesc><p>TEXT</p></daodesc><daoloc href="1"/></daogrp>'),
    "MODS url": mods('<location><url note="TEXT">https://a.example/1.jpg</url></location>'),
    "EAD odd": component("<odd><p>TEXT</p></odd>"),
    "EAD processinfo": component("<processinfo><p>TEXT</p></processinfo>"),
    "EAD internal": component('<scopecontent><p audience="internal">TEXT</p></scopecontent>'),
    "MODS internal note": mods('<note type="internal">TEXT</note>'),
    "LIDO internal note": lido(
        identification=TITLE + nest("objectDescriptionWrap", f"{_LIDO_NOTE}</objectDescriptionSet>")
    ),
    "dc:description": dublin_core("<dc:description>TEXT</dc:description>"),
    "dc:title": dublin_core("<dc:title>TEXT</dc:title>"),
    "rightsHolder": dublin_core("<t:rightsHolder>TEXT</t:rightsHolder>"),
}


def public(xml):
    return public_view(converted(xml)[-1])


@pytest.mark.parametrize("place", NOTES)
def test_a_refusal_in_a_note_withholds(place):
    assert public(NOTES[place].replace("TEXT", "Gave i 1988. Skal ikke publiseres.")) is None
    assert public(NOTES[place].replace("TEXT", "Gave i 1988. Ikke publisert før."))


@pytest.mark.parametrize("place", ["MARC 856 $z", "MODS url"])
@pytest.mark.parametrize("label", ["Staff only", "Restricted access", "Click to view"])
def test_a_label_that_is_about_its_link_withholds_no_record(place, label):
    assert public(NOTES[place].replace("TEXT", label))


@pytest.mark.parametrize(
    "xml",
    [
        component('<accessrestrict audience="internal"><p>TEXT</p></accessrestrict>'),
        component('<accessrestrict><p>Open.</p><p audience="internal">TEXT</p></accessrestrict>'),
        component('<descgrp audience="internal"><accessrestrict>TEXT</accessrestrict></descgrp>'),
        mods('<accessCondition type="restriction on access" shareable="no">TEXT</accessCondition>'),
    ],
)
def test_an_internal_note_on_access_restricts_and_is_not_shown(xml):
    assert public(xml.replace("TEXT", "Closed.")) is None
    assert public(xml.replace("TEXT", "Ask Kari")) is None
    hidden = public(xml.replace("TEXT", "Reading room only."))
    assert hidden.rights.scope == "image"
    assert b"Reading room" not in to_json(hidden)


def test_a_day_of_availability_that_is_to_come_withholds():
    assert public(dublin_core("<t:available>2060-01-01</t:available>")) is None
    assert public(dublin_core("<t:available>2010-03-08T10:00:00Z</t:available>"))


def test_what_a_workbook_says_beside_its_values(tmp_path):
    def change(book):
        sheet = book["Foto"]
        sheet["C2"], sheet["C3"], sheet["C4"] = "#REF!", "#N/A", "=VLOOKUP(A3,Liste!A:B,2)"
        sheet["B5"].comment = Comment("Ada:\nSkal ikke publiseres", "Ada")
        sheet["B6"].comment = Comment("Ada:\nSjekk årstallet", "Ada")
        sheet.row_dimensions[7].hidden = True
        for cell in sheet[8]:
            cell.font = Font(strike=True)

    rows = [["Nr", "Tittel", "Klausul"], *([f"F.{n}", "Kai", "nei"] for n in range(2, 10))]
    payloads = Listing(xlsx(tmp_path, {"Foto": rows}, change)).payloads
    shown = [each.identifier for xml in payloads if (each := public(xml.decode()))]
    assert shown == ["F.6", "F.9"]


def test_a_settled_sentence_opens_no_other():
    xml = NOTES["dc:description"].replace("TEXT", "Kai. Konfidensielt. Skal ikke publiseres.")
    one = {"Konfidensielt": "open"}
    assert public_view(converted(xml, wordings=one)[0]) is None
    assert public_view(converted(xml, wordings=one | {"Skal ikke publiseres": "open"})[0])
    whole = {"Kai. Konfidensielt. Skal ikke publiseres.": "open"}
    assert public_view(converted(xml, wordings=whole)[0])
