"""Pictures are sent with a sheet, before it or after it."""

import random
import threading
from io import BytesIO

import pytest
from PIL import Image

from aggregator.management.withholding import withhold
from aggregator.pictures.rounds import fetch_due
from aggregator.pictures.showing import seen_pictures
from aggregator.uploads import files
from tests.support.captions import jpeg, xmp
from tests.support.console import Visitor, add_account
from tests.support.files import save
from tests.support.sources import add, live
from tests.support.uploads import PAGES, publish, scan, sheet, upload, workbook, zipped

pytestmark = pytest.mark.usefixtures("cheaply")

ROWS = ["F-1;Ferja;", "F-2;Skolen;ja", "F-3;Kaia;", "F-4;Bua;"]
FILES = {
    "Laget/liste.csv": sheet("Nr;Tittel;Sperret", ROWS),
    "Laget/skann/f-1.JPG": scan(71),
    "Laget/skann/F-2.jpg": scan(72),
    "Laget/Ikke publiser/F-3.jpg": scan(73),
    "Laget/løs.jpg": scan(75),
}


def shown(home):
    """The widths of the pictures that the public sees, by record."""
    consenting = [each for each in home.store.sources.all() if each.config.pictures]
    fetch_due(home, consenting, threading.Event(), by_hand=False)
    seen = seen_pictures(home, live(home).values())
    widths = {
        id.rpartition("/")[2]: [s.width for s in each if s.preview] for id, each in seen.items()
    }
    return {name: each for name, each in widths.items() if each}


def thumbnails(visitor):
    addresses = visitor.page.xpath("//ul[@class='thumbnails']//img/@src")
    return [Image.open(BytesIO(visitor.client.get(each).data)).width for each in addresses]


def test_pictures_are_found_by_name_and_only_the_open_ones_shown(home, app, staff):
    upload(staff, zipped(FILES), "alt.zip").press("Find the pictures by “Nr”")
    assert (
        "2 of 4 pictures found. Not found, or in several folders: F-3, F-4. One is withheld"
        in staff.text
    )
    assert "One picture has no row, and is not published: Laget/løs.jpg" in staff.text
    assert thumbnails(staff) == [71, 72]
    [address, _] = staff.page.xpath("//ul[@class='thumbnails']//img/@src")
    add(home, "andre", "upload:")
    add_account(home, "cato", "andre", uploads=True)
    assert Visitor(app).sign_in("cato").client.get(address).status_code == 403
    assert staff.client.get(f"{PAGES}/thumbnail?path=Laget/liste.csv").status_code == 404
    assert "2 of 4 pictures found" in staff.press("Continue").text
    publish(home, staff)
    assert shown(home) == {"F-1": [71]}
    assert live(home)["F-1"].identifier == "F-1"


@pytest.mark.both_databases
def test_a_thumbnail_is_read_from_the_middle_of_a_large_upload(staff):
    padded = {"a.pdf": random.Random(1).randbytes(200_000), **FILES, "z.pdf": bytes(200_000)}
    upload(staff, zipped(padded), "alt.zip").press("Find the pictures by")
    assert thumbnails(staff) == [71, 72]


def test_no_picture_is_shown_without_consent(home, staff):
    upload(staff, zipped(FILES), "alt.zip").press("Find the pictures by").press("Continue")
    staff.press("Publish", pictures=[])
    assert not home.store.sources.get("laget").config.pictures


@pytest.mark.parametrize("language", ["en", "nb"])
def test_scans_alone_give_a_sheet_that_is_filled_in_and_sent_alone(home, staff, language):
    scans = {"A/1.jpg": scan(71), "B/1.jpg": scan(72), "B/=2.jpg": scan(73), "B/=2.png": b""}
    upload(staff, zipped(scans), "skann.zip")
    assert "with no descriptions yet" in staff.text
    blank = staff.client.get(f"{PAGES}/to-fill-in.csv?lang={language}").text
    staff.open(f"{PAGES}?lang=en")
    header, *rows = blank.splitlines()
    mark = ";" if ";" in header else ","
    assert [row.split(mark)[1] for row in rows] == ["A/1.jpg", "B/1.jpg", "'=2.jpg"]
    known = "Kai;Ved kaia;Ada Lund;1932;Vik;Per Vik;båt;{};Fra Kari".replace(";", mark)
    rows = [
        row.rstrip(mark) + mark + known.format(closed)
        for row, closed in zip(rows, ("", "x", ""), strict=True)
    ]
    upload(staff, sheet(header, rows), "utfylt.csv")
    assert "3 of 3 pictures found" in staff.text
    assert "Not published until you choose" not in staff.text
    publish(home, staff.press("Continue"))
    assert sorted(shown(home).values()) == [[71], [73]]
    assert not any(b"Kari" in repr(each).encode() for each in live(home).values())


def test_more_scans_are_added_and_one_that_is_taken_out_is_gone(home, staff, monkeypatch):
    upload(staff, zipped(FILES), "alt.zip").press("Find the pictures by")
    publish(home, staff.press("Continue"))
    publish(home, upload(staff, zipped({"F-4.jpg": scan(74)}), "flere.zip").press("Continue"))
    assert shown(home) == {"F-1": [71], "F-4": [74]}
    monkeypatch.setattr(files, "MAX_PACKED_MEGABYTES", 0)
    assert "Send smaller copies" in upload(staff, zipped({"F-3.jpg": scan(73)}), "x.zip").text
    publish(home, upload(staff, zipped(FILES), "alt.zip").press("Continue"))
    assert shown(home) == {"F-1": [71]}


@pytest.mark.parametrize("packed", [False, True])
def test_pictures_on_disk_are_found_alike(home, operator, tmp_path, packed):
    for name, content in ({"a.zip": zipped(FILES)} if packed else FILES).items():
        save(tmp_path / "disk", content, name)
    add(home, "laget", str(tmp_path / ("disk/a.zip" if packed else "disk")))
    operator.open(PAGES).press("Read it and preview").press("Find the pictures by")
    assert thumbnails(operator) == [71, 72]
    publish(home, operator.press("Continue"))
    assert shown(home) == {"F-1": [71]}


@pytest.mark.parametrize("name", ["7.jpg", "7", "A/7.TIF", "B/7.jpg"])
def test_a_closed_rows_picture_is_not_shown_under_another_spelling(home, staff, name):
    rows = [f"F-1;Ferja;{name};", "F-2;Pasient;7.tif;ja", "F-3;Kaia;8.jpg;"]
    catalogue = sheet("Nr;Tittel;Bildefil;Sperret", rows)
    upload(staff, zipped({"a.csv": catalogue, "7.tif": scan(71), "8.jpg": scan(72)}), "a.zip")
    assert "so they are not shown: 7.tif" in staff.text
    publish(home, staff.press("Continue"))
    assert shown(home) == {"F-3": [72]}


def test_a_withholding_at_once_takes_the_preview_shown_under_another_spelling(home, staff):
    rows = ["F-1;Ferja;7", "F-2;Pasient;7.tif", "F-3;Kaia;B/7.jpg"]
    files = {"7.tif": scan(71), "B/7.jpg": scan(72)}
    upload(staff, zipped({"a.csv": sheet("Nr;Tittel;Bildefil", rows), **files}), "a.zip")
    publish(home, staff.press("Continue"))
    assert shown(home) == {"F-1": [71], "F-2": [71], "F-3": [72]}
    records = live(home)
    withhold(home, records["F-2"].id, "ada")
    seen = seen_pictures(home, [records["F-1"], records["F-3"]])
    assert [bool(seen[records[n].id][0].preview) for n in ("F-1", "F-3")] == [False, True]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("F-4.jpg", scan(74)),
        ("flere.zip", zipped({"F-4.jpg": jpeg(xmp(dc_title="Bua ved sjøen"))})),
    ],
    ids=["alone", "captioned"],
)
def test_one_more_picture_is_added_to_the_catalogue(staff, name, content):
    upload(staff, zipped(FILES), "alt.zip").press("Find the pictures by")
    assert "3 of 4 pictures found" in upload(staff, content, name).text


def test_each_worksheet_is_offered_its_own_column_of_file_names(staff):
    book = {
        "A": [["Nr", "Tittel", "Fil"], ["F-1", "Ferja", "a.jpg"], ["F-2", "Skolen", "B"]],
        "B": [["Bildenummer", "Motiv", "Skann"], ["F-3", "Kaia", "c"]],
    }
    scans = {f"{name}.jpg": scan(71) for name in "abc"}
    upload(staff, zipped({"a.xlsx": workbook(book), **scans}), "a.zip")
    staff.press("Use as “File name of a picture").press("Find the pictures by “Skann”")
    assert "3 of 3 pictures found" in staff.text


def test_names_in_the_sheet_to_fill_in_stay_as_they_are_written(home, staff):
    upload(staff, zipped({f"{name}.jpg": scan(71) for name in ("0001", "3-4")}), "s.zip")
    blank = staff.client.get(f"{PAGES}/to-fill-in.csv").text
    assert '"=""0001""",0001.jpg' in blank
    upload(staff, blank.replace(",,,,,,,,,", ",Kai,,,,,,,,").encode())
    publish(home, staff.press("Continue"))
    assert set(live(home)) == {"0001", "3-4"}
