import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, violations
from tests.support.catalogue import id_of

pytestmark = pytest.mark.usefixtures("filled")


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_a_visitor_searches_filters_opens_a_record_and_climbs_without_javascript(
    browse, app, picture_server
):
    blocked = []
    page = browse(app, picture_server, java_script_enabled=False, blocked=blocked)
    title = page.get_by_role("heading", level=1)
    page.goto("/?q=")
    page.get_by_role("searchbox").fill("trosmo")
    page.get_by_role("button", name="Search").click()
    follow(page, "tromsø")
    expect(title).to_contain_text("30 records")
    follow(page, "Båter 15")
    follow(page, "1910s: 5 records")
    expect(page.locator(".card")).to_have_count(5)
    follow(page, "Remove Subject: Båter")
    expect(title).to_contain_text("10 records")
    follow(page, "Latest first")
    expect(page.locator(".card > a").first).to_have_text("Havna i Tromsø 20")
    page.locator(".card").first.click()
    expect(title).to_have_text("Havna i Tromsø 20")
    follow(page, "Langs kysten")
    expect(title).to_have_text("Langs kysten")
    follow(page, "Lunds arkiv")
    page.get_by_role("searchbox", name="Search the contents").fill("A-7")
    page.keyboard.press("Enter")
    expect(page.locator(".card > a")).to_have_text(["Havna i Tromsø 7"])
    assert set(blocked) <= {"https://gone.invalid/1.jpg"}


@pytest.mark.parametrize(
    ("viewport", "urls"),
    [
        (DESKTOP, ["/", "/?subject=båter&from=1900&size=4", "/institutions", "/nowhere"]),
        (PHONE, ["/?q=havn&size=4&lang=nb", "/?q=trosmo", "/collections"]),
        (PHONE, [f"/records/{id_of(key)}" for key in ("p1", "fonds", "dead")]),
    ],
)
def test_pages_are_accessible_fit_the_screen_and_keep_their_own_policy(
    browse, app, picture_server, viewport, urls
):
    page = browse(app, picture_server, viewport=viewport)
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    for url in urls:
        page.goto(url)
        assert violations(page) == [], url
        assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"], url
    assert not [text for text in complaints if "Content Security Policy" in text]


def test_a_picture_is_shown_and_a_dead_link_becomes_a_note(browse, app, picture_server):
    page = browse(app, picture_server)
    page.goto(f"/records/{id_of('p1')}")
    assert page.get_by_alt_text("Havna i Tromsø 1").evaluate("image => image.naturalWidth") > 0
    for url in (f"/records/{id_of('dead')}", "/?q=dead"):
        page.goto(url)
        expect(page.get_by_text("Picture unavailable")).to_be_visible()
        expect(page.locator("main img")).to_have_count(0)
