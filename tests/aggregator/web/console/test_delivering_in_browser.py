"""A home-made workbook and a folder of scans, from upload to the public site in Chromium."""

import pytest
from playwright.sync_api import expect

from aggregator.pictures.service import tending_pictures
from tests.support.browser import PHONE, violations
from tests.support.console import PASSWORD, add_account, wait_for_jobs
from tests.support.loopback import serving
from tests.support.pictures import photograph
from tests.support.sources import add
from tests.support.uploads import PAGES, sheet, workbook, zipped

expect.set_options(timeout=30_000)

MOTIFS = ("Ferja ved kaia", "Slåttonn", "Skolen", "Bryllup på Nes", "Ny bru")
ROWS = [
    [
        "A",
        number,
        motif,
        "Ada",
        "Lund",
        f"Vik / {1930 + number}",
        "S" if number == 4 else "F",
        "Kari",
    ]
    for number, motif in enumerate(MOTIFS, 1)
]
HEADERS = ["Perm", "Løpe", "Hva ser vi", "Kalles", "Slekt", "Hvor og når", "Kode", "Fått fra"]
BOOK = {
    "Kladd": [["Nr", "Tittel", "Fotograf"], ["K-1", "Prøve", "Nn"]],
    "Bilder": [["Sample", "History", "Society", "ført", "av", "styret"], [], HEADERS, *ROWS],
}


def delivery():
    scans = {f"Laget/Skann/a-{number}.JPG": photograph(number) for number in (1, 2, 3, 4)}
    return zipped({"Laget/katalog.xlsx": workbook(BOOK), **scans})


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def sign_in(page):
    page.goto(PAGES)
    page.get_by_label("Name", exact=True).fill("bo")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")


def send(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("File", exact=True).set_input_files(file)
    press(page, "Upload and preview")


def choose(page, choices):
    for label, choice in choices.items():
        page.get_by_label(label, exact=True).select_option(label=choice)


def mend(page, summary, choices, button, typed=None):
    page.get_by_text(summary).click()
    choose(page, choices)
    for label, text in (typed or {}).items():
        page.get_by_label(label, exact=True).fill(text)
    press(page, button)


def join(page, first, second, between, field):
    choices = {"First column": first, "Second column": second, "Between them": between}
    mend(page, "Join columns", choices | {"Together they are": field}, "Join them")


def loaded(page, pictures):
    """How many of the pictures the browser can show."""
    for picture in page.locator(pictures).all():
        picture.scroll_into_view_if_needed()
        expect(picture).to_have_js_property("complete", True)
    return page.locator(pictures).evaluate_all("all => all.filter(p => p.naturalWidth).length")


def check_both_languages(plain, page, tmp_path, name):
    """axe needs JavaScript, so `page` opens what `plain` shows."""
    for language, size in (("nb", PHONE), ("en", plain.viewport_size)):
        page.set_viewport_size(size)
        page.goto(f"{plain.url.partition('#')[0].partition('?')[0]}?lang={language}")
        page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
        loaded(page, "main img")
        page.screenshot(path=tmp_path / f"{name}-{language}.png", full_page=True)
        assert page.locator("html").get_attribute("lang") == language
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


@pytest.mark.parametrize("scripts", [False, True])
def test_a_messy_workbook_and_its_scans_reach_the_site(home, app, browse, tmp_path, scripts):
    add(home, "laget", "upload:", language="no")
    add_account(home, "bo", "laget", uploads=True)
    with serving(app) as address, tending_pictures(home, fetching=True):
        page, checking = browse(address, java_script_enabled=scripts), browse(address)

        def check(name):
            if not scripts:
                checking.context.add_cookies(page.context.cookies())
                check_both_languages(page, checking, tmp_path, name)

        sign_in(page)
        send(page, "laget.zip", delivery())

        page.get_by_label("Read the worksheet “Kladd”").uncheck()
        page.get_by_label("Read the worksheet “Bilder”").check()
        page.get_by_label("Header row of “Bilder”").select_option("3")
        press(page, "Read the file this way")
        choose(page, {"Hva ser vi": "Title", "Fått fra": "Private (kept for staff)"})
        choose(page, {"Kode": "Must not be published (yes withholds)"})
        choose(page, {"Licence for every row that states none": "CC BY: any use, with credit"})
        join(page, "Perm", "Løpe", "A hyphen", "Inventory number")
        join(page, "Perm", "Løpe", "A hyphen", "File name of a picture that is sent along")
        join(page, "Kalles", "Slekt", "A space", "Photographer")
        pieces = {"The first piece is": "Place", "The second piece is": "Date of the motif"}
        mend(
            page,
            "Split a column",
            {"Column to split": "Hvor og når"} | pieces,
            "Split it",
            {"Mark": "/"},
        )
        mend(page, "Translate codes", {"Column with codes": "Kode"}, "List its codes")
        page.get_by_label("“F” means").fill("nei")
        page.get_by_label("“S” means").fill("ja")
        every = {"Field for every row": "Institution"}
        mend(page, "Give every row", every, "Set the value", {"Value": "Sample History Society"})
        expect(page.locator("#pictures")).to_contain_text("4 of 5 pictures found")
        assert loaded(page, ".thumbnails img") == 4
        check("mapping")

        press(page, "Continue to the summary")
        expect(page.locator("#summary")).to_contain_text("Afterwards, 4 records are public")
        expect(page.locator("#summary")).not_to_contain_text("No institution is named")
        check("summary")
        press(page, "Publish")
        wait_for_jobs(home)
        check("start")

        for _ in range(60):  # The previews are made in the background.
            page.goto("/?source=laget")
            if loaded(page, "main img[src*='/previews/']") == 3:
                break
            page.wait_for_timeout(1000)
        page.screenshot(path=tmp_path / "site.png", full_page=True)
        assert loaded(page, "main img[src*='/previews/']") == 3
        for private in ("Bryllup", "Prøve"):
            expect(page.locator("main")).not_to_contain_text(private)
        page.get_by_role("link", name="Ferja ved kaia").first.click()
        for public in ("A-1", "Ada Lund", "Vik", "1931", "CC BY", "Sample History Society"):
            expect(page.locator("main")).to_contain_text(public)
        expect(page.locator("main")).not_to_contain_text("Kari")
        assert loaded(page, "main img") >= 1
        page.screenshot(path=tmp_path / "record.png", full_page=True)


def test_scans_are_described_afterwards_and_then_corrected(home, app, browse, tmp_path):
    add(home, "laget", "upload:", institution="Sample History Society", language="no")
    add_account(home, "bo", "laget", uploads=True)
    page = browse(app)
    sign_in(page)
    send(
        page, "skann.zip", zipped({f"Skann/{number}.jpg": photograph(number) for number in (1, 2)})
    )
    assert loaded(page, ".thumbnails img") == 2
    check_both_languages(page, page, tmp_path, "scans")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download a sheet to fill in").click()
    blank = download.value.path().read_text("utf-8")
    for title in MOTIFS[:2]:
        page.goto(PAGES)
        send(page, "utfylt.csv", blank.replace("1.jpg,", f"1.jpg,{title}").encode())
        expect(page.locator("#pictures")).to_contain_text("2 of 2 pictures found")
        press(page, "Continue to the summary")
        if title == MOTIFS[1]:
            expect(page.locator("#summary tbody").first).to_contain_text("Ferja ved kaiaSlåttonn")
            check_both_languages(page, page, tmp_path, "changes")
        press(page, "Publish")
        wait_for_jobs(home)


def test_a_button_pressed_while_a_change_waits_to_be_saved_is_not_lost(home, app, browse):
    add(home, "laget", "upload:")
    add_account(home, "bo", "laget", uploads=True)
    page = browse(app)
    sign_in(page)
    send(page, "laget.csv", sheet())
    # The change comes as the button goes down, as it does when one leaves a text field for it.
    page.get_by_label("Hva ser vi", exact=True).evaluate(
        """menu => addEventListener("mousedown", () => {
            menu.value = "title";
            menu.dispatchEvent(new Event("change", { bubbles: true }));
        })"""
    )
    press(page, "Continue to the summary")
    expect(page.locator("#summary")).to_contain_text("Afterwards, 3 records are public")
