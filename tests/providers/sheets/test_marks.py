"""What a workbook says beside its values is passed on, since it may restrict a row."""

import re
import zipfile

import pytest
import xlwt
from lxml import etree
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.providers.sheets.test_workbooks import xlsx
from tests.support.files import Listing, save

HEADER = ["Nr", "Tittel", "Sted", "Fotograf", "Sperret"]
ROWS = [HEADER, *([f"F.{n}", "Kai", "Vik", "Lund", "nei"] for n in range(1, 6))]


def marks(listing):
    """The attributes of each row and its cells, with the cell's text."""
    rows = map(etree.fromstring, listing.payloads)
    return [
        [*row.attrib.values()]
        + [(cell.text, *cell.attrib.values()) for cell in row if len(cell.attrib) > 1]
        for row in rows
    ]


def test_xlsx(tmp_path):
    def change(book):
        sheet = book["Foto"]
        sheet["A1"].comment = Comment("Se perm B", "Ada")
        sheet["E2"], sheet["E3"] = "#REF!", "=VLOOKUP(A3,Liste!A:B,2)"
        sheet["B4"].comment = Comment('Ada:\nSkal "ikke" publiseres', "Ada")
        sheet["C4"].font = Font(strike=True)
        sheet.row_dimensions[5].hidden = True
        for cell in sheet[6][1:4]:
            cell.font = Font(strike=True)

    assert marks(Listing(xlsx(tmp_path, {"Foto": ROWS}, change))) == [
        [(None, "Sperret", "#REF!")],
        [(None, "Sperret", "#UNSAVED!")],
        [("Kai", "Tittel", 'Ada:\nSkal "ikke" publiseres')],
        ["hidden row"],
        ["struck-out row"],
    ]


@pytest.mark.parametrize(
    ("saved", "found"),
    [
        ('t="str"><f>A1</f><v></v>', []),
        ('t="str"><f>A1</f><v>ja</v>', []),
        ('t="str"><f>A1</f>', [(None, "Sperret", "#UNSAVED!")]),
        ("><f>A1</f><v>0</v>", [(None, "Sperret", "#UNSAVED!")]),
    ],
)
def test_a_formula_counts_by_the_result_that_is_saved(tmp_path, saved, found):
    book = xlsx(tmp_path, {"Foto": ROWS[:2]})
    with zipfile.ZipFile(book) as old, zipfile.ZipFile(tmp_path / "new", "w") as new:
        for name in old.namelist():
            cell = f'<c r="E2" {saved}</c>'.encode()
            new.writestr(name, re.sub(b'<c r="E2".*?</c>', cell, old.read(name)))
    assert marks(Listing(tmp_path / "new")) == [found]


def test_a_comment_beside_the_table_is_passed_on(tmp_path):
    def change(book):
        book["Foto"]["H3"].comment = Comment("Skal ikke publiseres", "Ada")

    found = marks(Listing(xlsx(tmp_path, {"Foto": ROWS[:3]}, change)))
    assert found == [[], [(None, "", "Skal ikke publiseres")]]


def test_rows_that_a_filter_hides_are_ordinary_rows(tmp_path):
    def change(book):
        book["Foto"].auto_filter.ref = "A1:E6"
        book["Foto"].auto_filter.add_filter_column(0, ["F.1"])
        book["Foto"].row_dimensions.group(3, 6, hidden=True)

    plain = Listing(xlsx(tmp_path, {"Foto": ROWS}))
    filtered = Listing(xlsx(tmp_path, {"Foto": ROWS}, change))
    assert filtered.payloads == plain.payloads
    assert "4 row(s) that a filter hides" in filtered.warnings


def test_marks_follow_merged_cells_continued_rows_and_cards(tmp_path):
    def change(book):
        book["Foto"].merge_cells("C2:C3")
        book["Foto"]["D4"].comment = Comment("Sperret", "Ada")

    rows = [["Nr", "Tittel", "Sperret", "Emneord"], [1, "Kai", "#N/A"], [2, "Bu", None, "is"]]
    listing = Listing(xlsx(tmp_path, {"Foto": [*rows, [None, None, None, "snø"]]}, change))
    error = (None, "Sperret", "#N/A")
    assert marks(listing) == [[error], [error, ("is\nsnø", "Emneord", "Sperret")]]
    card = [["Bildenr", "F.1"], ["Tittel", "Kai"], ["Fotograf", "Lund"], ["Sperret", "#N/A"]]
    assert marks(Listing(xlsx(tmp_path, {"Foto": card}))) == [[error]]


def test_ods(tmp_path):
    def cell(text, attributes="", before=""):
        inner = f"{before}<x:p>{text}</x:p>"
        return f'<t:table-cell o:value-type="string" {attributes}>{inner}</t:table-cell>'

    def row(*cells, attributes=""):
        return f"<t:table-row {attributes}>{''.join(cells)}</t:table-row>"

    note = "<o:annotation><x:p>Skal <x:span>ikke</x:span> publiseres</x:p></o:annotation>"
    rows = (
        row(cell("Nr"), cell("Sperret")),
        row(cell("F.1"), cell("#REF!", 't:formula="of:=#REF!" o:string-value=""')),
        row(cell("F.2"), '<t:table-cell t:formula="of:=[.A1]"/>'),
        row(cell("F.3"), cell("nei", before=note)),
        row(cell("F.4"), attributes='t:visibility="collapse"'),
        row(cell("F.5", 't:style-name="ce1"')),
        row(cell("F.6"), attributes='t:visibility="filter"'),
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = (
        f'<o:document-content {spaces}><o:automatic-styles><s:style s:name="ce1">'
        '<s:text-properties s:text-line-through-style="solid"/></s:style></o:automatic-styles>'
        f'<o:body><o:spreadsheet><t:table t:name="Foto">{"".join(rows)}</t:table>'
        "</o:spreadsheet></o:body></o:document-content>"
    )
    names = {"o": "office", "t": "table", "x": "text", "s": "style"}
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", re.sub(r"\b([otxs]):", lambda m: f"{names[m[1]]}:", content)
        )
    assert marks(Listing(tmp_path / "a.ods")) == [
        [(None, "Sperret", "#REF!")],
        [(None, "Sperret", "#UNSAVED!")],
        [("nei", "Sperret", "Skal ikke publiseres")],
        ["hidden row"],
        ["struck-out row"],
        [],
    ]


def test_xls(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Foto", cell_overwrite_ok=True)
    for number, row in enumerate(ROWS[:5]):
        style = xlwt.easyxf("font: struck_out on" if number == 3 else "")
        for at, value in enumerate(row):
            sheet.write(number, at, value, style)
    sheet.row(1).set_cell_error(4, "#REF!")
    sheet.row(2).hidden = True
    book.save(save(tmp_path, ""))
    assert marks(Listing(tmp_path / "data")) == [
        [(None, "Sperret", "#REF!")],
        ["hidden row"],
        ["struck-out row"],
        [],
    ]
