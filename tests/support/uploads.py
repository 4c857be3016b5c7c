"""A small society's sheet, whose headers are its own, and staff who deliver it."""

import zipfile
from io import BytesIO

import openpyxl
from PIL import Image

from tests.support.console import wait_for_jobs
from tests.support.pictures import saved
from tests.support.sources import harvest

PAGES = "/admin/sources/laget/upload"
HEADERS = "Vårt merke;Hva ser vi;Hvem knipset;Når omtrent;Fått fra"
ROWS = (
    "SH-1;Ferja ved kaia;Ada Lund;1932;Kari Giver",
    "SH-2;Slåttonn på Haugen;Per Vik;ca. 1925;Ola Giver",
    "SH-3;Skolen om vinteren;Ada Lund;1948;Kari Giver",
)
MAPPING = {
    "Vårt merke": "identifier",
    "Hva ser vi": "title",
    "Hvem knipset": "photographer",
    "Når omtrent": "motif_date",
    "Fått fra": "admin_note",
}


def sheet(headers=HEADERS, rows=ROWS):
    return "\n".join((headers, *rows, "")).encode()


def workbook(sheets):
    book, content = openpyxl.Workbook(), BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        worksheet = book.create_sheet(name)
        for row in rows:
            worksheet.append(row)
    book.save(content)
    return content.getvalue()


def scan(width):
    """A picture that is known by its width."""
    return saved(Image.effect_mandelbrot((width, 60), (-2 + width / 100, -1, 1, 1), 20))


def zipped(files):
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def text_of(visitor, path):
    return " ".join(" ".join(visitor.page.xpath(f"{path}//text()")).split())


def number_of(visitor, header):
    return menu_of(visitor, header).removeprefix("column-")


def upload(visitor, content, name="bilder.csv", source="laget"):
    visitor.open(f"/admin/sources/{source}/upload")
    return visitor.press("Upload and preview", file=(BytesIO(content), name))


def menu_of(visitor, header):
    [name] = visitor.page.xpath("//label[normalize-space() = $header]/@for", header=header)
    return name


def choose(visitor, mapping, button="Continue to the summary"):
    answers = {menu_of(visitor, header): field for header, field in mapping.items()}
    return visitor.press(button, **answers)


def publish(home, visitor):
    visitor.press("Publish")
    if home.store.database.postgres:  # No worker is there to take the job.
        harvest(home, "laget", full=True)
        return visitor
    wait_for_jobs(home)
    return visitor.open(visitor.path)
