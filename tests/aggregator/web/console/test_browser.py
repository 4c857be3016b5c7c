"""The console in Chromium, under its Content-Security-Policy."""

import threading

from playwright.sync_api import expect

from tests.support.browser import PHONE, violations
from tests.support.console import PASSWORD, add_account
from tests.support.repository import dc
from tests.support.sources import live

expect.set_options(timeout=30_000)


def click(page, name):
    button, link = (page.get_by_role(role, name=name, exact=True) for role in ("button", "link"))
    with page.expect_navigation():
        button.or_(link).first.click()


def sign_in(page):
    page.get_by_label("Name").fill("ada")
    page.get_by_label("Password").fill(PASSWORD)
    click(page, "Sign in")


def test_an_operator_adds_harvests_reads_and_approves(home, app, repository, browse):
    add_account(home, "ada")
    repository.fill(15, sets=["foto"]).put(
        "r0", dc("Havna", "<dc:date>en gang</dc:date>"), ["foto"]
    )
    second_page = threading.Event()
    repository.spoil(lambda answer, _: second_page.wait(60) and answer, page=2)
    page, faults = browse(app, viewport=PHONE), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)

    def check_page():
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    page.goto("/admin")
    sign_in(page)
    click(page, "Add a source")
    page.get_by_label("Address of the OAI-PMH repository").fill(repository.url)
    click(page, "Find formats and sets")
    expect(page.locator("#preview")).to_contain_text("Havna")
    check_page()
    page.get_by_label("foto").check()
    page.get_by_label("Name", exact=True).fill("museum")
    click(page, "Save and harvest")

    expect(page.locator(".working")).to_contain_text("10 of 15 received")
    second_page.set()
    expect(page.locator("#state")).to_have_text("Incomplete")  # The date is asked about.
    assert len(live(home)) == 15

    click(page, "Quality")
    expect(page.locator("main")).to_contain_text("en gang")
    click(page, "r0")
    expect(page.locator("#public")).to_contain_text("Havna")
    check_page()

    for number in range(3, 15):
        repository.drop(f"r{number}")
    click(page, "Overview")
    click(page, "Harvest in full")
    expect(page.locator("#state")).to_have_text("Held")
    click(page, "Sources")
    check_page()
    click(page, "Review the changes")
    assert len(live(home)) == 15
    click(page, "Approve: delete 12 records")
    expect(page.locator("main")).to_contain_text("Deleted 12 records")
    assert set(live(home)) == {"r0", "r1", "r2"}
    assert faults == []
