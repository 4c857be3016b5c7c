from transforms.columns.row import prepare_row
from transforms.formats.format import Format

SHEET = Format(
    "sheet",
    "Spreadsheet",
    "sheet.xsl",
    ("sheetRow",),
    lambda element: element.tag == "sheetRow",
    hierarchical=True,
    prepare=prepare_row,
)

FORMATS: tuple[Format, ...] = (SHEET,)
