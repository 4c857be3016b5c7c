"""Spreadsheets: what their columns mean."""

from transforms.formats.format import Format
from transforms.formats.sheet.row import prepare_row

FORMAT = Format(
    "sheet",
    "Spreadsheet",
    "sheet.xsl",
    ("sheetRow",),
    lambda element: element.tag == "sheetRow",
    hierarchical=True,
    prepare=prepare_row,
)
