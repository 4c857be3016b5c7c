"""A small society's sheet, whose headers are its own, and staff who deliver it."""

from io import BytesIO

from tests.support.console import wait_for_jobs
from tests.support.sources import harvest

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
