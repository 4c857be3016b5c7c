"""A volunteer's whole way in Chromium: by keyboard without JavaScript, and then with it."""

from playwright.sync_api import expect

from tests.support.browser import PHONE, violations
from tests.support.console import PASSWORD, add_account, wait_for_jobs
from tests.support.loopback import serving
from tests.support.sources import add
from tests.support.uploads import HEADERS, ROWS, sheet

expect.set_options(timeout=30_000)


def tab_to(page, element):
    focused = element.and_(page.locator(":focus"))
    for _ in range(30):
        if focused.count():
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"The Tab key never reaches {element}")


def enter(page, name, role="button"):
    tab_to(page, page.get_by_role(role, name=name))
    with page.expect_navigation():
        page.keyboard.press("Enter")


def type_in(page, label, text):
    tab_to(page, page.get_by_label(label, exact=True))
    page.keyboard.type(text)


def send(page, content):
    file = {"name": "bilder.csv", "mimeType": "text/csv", "buffer": content}
    page.get_by_label("File", exact=True).set_input_files(file)
    enter(page, "Upload and preview")


def test_staff_deliver_a_sheet_and_then_correct_it(home, app, browse):
    add(home, "laget", "upload:", institution="Sample History Society", language="no")
    add_account(home, "bo", "laget", uploads=True)
    with serving(app) as address:
        plain = browse(address, java_script_enabled=False)
        plain.goto("/admin")
        type_in(plain, "Name", "bo")
        type_in(plain, "Password", PASSWORD)
        enter(plain, "Sign in")
        enter(plain, "Upload a file", "link")
        send(plain, sheet())
        enter(plain, "Use as “Inventory number”")
        type_in(plain, "Hva ser vi", "Title")
        type_in(plain, "Fått fra", "Private")
        enter(plain, "Update the preview")
        expect(plain.locator("#sample h3")).to_have_text("Ferja ved kaia")
        expect(plain.locator(".kept")).to_contain_text("Kari Giver")
        enter(plain, "Continue to the summary")
        enter(plain, "Publish")
        wait_for_jobs(home)
        plain.goto("/?q=ferja")
        expect(plain.locator("main")).to_contain_text("Ferja ved kaia")
        listed = plain.request.get("/oai?verb=ListRecords&metadataPrefix=foto").text()
        assert "Ferja ved kaia" in listed
        assert "Giver" not in listed

        page, faults = browse(address, viewport=PHONE), []
        page.context.add_cookies(plain.context.cookies())
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)

        def check_page():
            assert violations(page) == []
            assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

        page.goto("/admin/sources/laget/upload")
        check_page()
        corrected = [f"{ROWS[0].replace('Ferja', 'Dampen')};Vik", f"{ROWS[1]};Haugen"]
        send(page, sheet(f"{HEADERS};Hvor hen", corrected))
        page.get_by_label("Hvor hen").select_option(label="Place")
        expect(page.locator("#sample .card > dl")).to_contain_text("Vik")
        check_page()
        enter(page, "Continue to the summary")
        counts = page.locator("#summary .tile :is(dt, strong)").all_inner_texts()
        assert " ".join(counts) == "New 0 Changed 2 Removed 1 Withheld 0"
        check_page()
        enter(page, "Publish")
        expect(page.locator("#outcome")).to_contain_text("2 records are public")
        enter(page, "See them on the site", "link")
        expect(page.locator("main")).to_contain_text("Dampen ved kaia")
        expect(page.locator("main")).not_to_contain_text("Skolen")
        assert faults == []
