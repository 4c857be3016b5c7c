import pytest
from flask import Flask, Response
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, violations
from tests.support.catalogue import id_of, picture
from tests.support.loopback import serving
from transforms.profile.model import Image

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
        (
            PHONE,
            [
                "/?q=havn&size=4&lang=nb",
                "/?q=trosmo",
                "/collections",
                "/institutions/Sample Archive",
            ],
        ),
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
        expect(page.get_by_text("Picture unavailable").first).to_be_visible()
        expect(page.locator("main img")).to_have_count(0)


def test_a_phone_shows_the_first_hit_on_its_first_screen(browse, app, picture_server):
    page = browse(app, picture_server, viewport={"width": 360, "height": 600})
    page.goto("/?q=harbour&subject=båter&from=1900")
    expect(page.locator(".card > a").first).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("navigation", name="Site").get_by_text("Map")).to_be_in_viewport()


def test_the_viewer_zooms_into_an_image_service_and_leads_to_the_next_picture(
    browse, app, catalogue, picture_server
):
    service, asked = Flask(__name__), []
    tiles = [{"width": 500, "scaleFactors": [1, 2, 4, 8]}]
    described = {
        "@context": "http://iiif.io/api/image/3/context.json",
        "width": 6200,
        "height": 4000,
        "tiles": tiles,
    }
    service.get("/s/info.json", endpoint="info")(
        lambda: (described, {"Access-Control-Allow-Origin": "*"})
    )

    @service.get("/s/<region>/<size>/0/default.jpg")
    def tile(region, size):
        asked.append((region, size))
        return Response('<svg xmlns="http://www.w3.org/2000/svg"/>', mimetype="image/svg+xml")

    with serving(service) as address:
        images = (Image(f"{address}/s/info.json", "full"), Image(f"{picture_server}/1.svg", "full"))
        catalogue.put({"deep": picture("Kaia", images=images)})
        page, complaints = browse(app, picture_server, address), []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.goto(f"/records/{id_of('deep')}")
        page.get_by_alt_text("Kaia").click()
        expect(page.locator(".leaflet-tile-loaded")).to_have_count(7 * 4)
        assert ("6000,3000,200,1000", "100,500") in asked
        with page.expect_request("**/3000,2000,500,500/500,500/0/default.jpg"):
            page.get_by_role("button", name="Zoom in").click()
        assert violations(page) == []
        page.get_by_role("button", name="Full screen").click()
        page.wait_for_function("() => document.fullscreenElement !== null")
        page.get_by_role("button", name="Next").click()
        expect(page.locator(".leaflet-image-layer")).to_have_attribute("src", images[1].url)
        expect(page.locator(".leaflet-image-layer")).to_be_in_viewport(ratio=0.99)
        page.keyboard.press("Escape")
        expect(page.get_by_role("dialog")).to_be_hidden()
    assert complaints == []
