"""Previews and the same motif as visitors, programs and staff meet them."""

import io
from types import SimpleNamespace

import pytest
from lxml import html
from PIL import Image

from aggregator.store.publishing import publishing
from aggregator.web.app import create_app
from aggregator.web.pictures import uploads
from benchmarks.motifs.alterations import altered
from tests.support.browser import violations
from tests.support.console import Visitor, add_account
from tests.support.pictures import Sheet, photograph, picture_host, saved, swatch


@pytest.fixture
def held(home):
    """A museum's negative as a TIFF, a library's print of it, and a dead link."""
    negative = Image.open(io.BytesIO(altered(photograph(1), "Negative", "")))
    museum, library = Sheet(home), Sheet(home, "library")
    with picture_host() as host:
        museum.put(
            "M 1",
            host.link("/1.tif", saved(negative, "TIFF")),
            Fotograf="ukjent",
            Motivdato="1900-1920",
        )
        museum.put("M2", host.link("/2.jpg", 404)).harvest()
        library.put(
            "L1", host.link("/3.jpg", photograph(1)), Fotograf="Lund, Kari", Motivdato="1908"
        )
        library.harvest().fetch()
        for day in range(3):
            museum.fetch(day)
        app = create_app(home)
        yield SimpleNamespace(
            app=app,
            client=app.test_client(),
            host=host,
            own=museum.id("M%201"),
            other=library.id("L1"),
            dead=museum.id("M2"),
        )


def send(client, data, route="/api/search/picture"):
    return client.post(route, data={"file": (io.BytesIO(data), "mine.jpg")})


def test_programs_get_previews_and_matches_until_the_record_leaves_the_feed(
    home, held, monkeypatch
):
    get = held.client.get
    reply = get(f"/api/pictures/{held.other}").json
    [picture] = reply["pictures"]
    thumbnail = picture.pop("thumbnail")
    assert picture == {
        "url": f"{held.host.address}/3.jpg",
        "state": "ok",
        "width": 480,
        "height": 360,
    }
    assert reply["same_motif"] == [held.own]
    assert Image.open(io.BytesIO(get(thumbnail).data)).size == (400, 300)
    [canvas] = get(f"/iiif/manifest/{held.other}").json["items"]
    assert (canvas["width"], canvas["height"]) == (480, 360)
    assert get(thumbnail.replace(held.other, held.dead)).status_code == 404
    postcard = altered(photograph(1), "Postcard", "")
    assert {each["id"] for each in send(held.client, postcard).json["records"]} == {
        held.own,
        held.other,
    }

    with publishing(home.store.database) as publisher:  # Nothing is cleaned up yet.
        publisher.publish("library", {held.other: (None, None)})
    assert (get(thumbnail).status_code, get(f"/api/pictures/{held.other}").status_code) == (
        404,
        410,
    )
    assert get(f"/api/pictures/{held.own}").json["same_motif"] == []
    assert [each["id"] for each in send(held.client, postcard).json["records"]] == [held.own]

    monkeypatch.setattr(uploads, "SEARCHES", 3)
    monkeypatch.setattr(uploads, "UPLOAD_MEGABYTES", 1)
    refusals = [send(held.client, data) for data in (b"", bytes(2**21), b"text", swatch())]
    assert [each.status_code for each in refusals] == [400, 413, 422, 429]
    assert all(each.json["error"] for each in refusals)
    assert int(refusals[-1].headers["Retry-After"]) > 0


def test_staff_see_dead_links_tiers_and_hints_and_reject_a_match_for_good(home, held):
    add_account(home, "kari", "museum")
    staff = Visitor(held.app).sign_in("kari").open("/admin/sources/museum/report")
    assert f"M2 Dead {held.host.address}/2.jpg" in staff.text
    report = staff.client.get("/admin/sources/museum/report.json").get_json(force=True)["pictures"]
    assert report["content_tiers"] == {"0": 1, "1": 1, "2": 0, "3": 0, "4": 0, "unknown": 0}
    assert report["same_motif"][0]["adds"] == {"photographer": "Lund, Kari", "date": "1908"}
    assert "Lund, Kari" in staff.client.get("/admin/sources/museum/report.html").text
    staff.follow("side by side").press("Not the same motif", record=held.other, other=held.own)
    assert staff.reply.status_code == 404
    staff.open("/admin/sources/museum/motifs").press("Not the same motif")
    assert "No match" in staff.text
    assert "Lund" not in staff.open("/admin/sources/museum/report").text
    assert held.client.get(f"/api/pictures/{held.other}").json["same_motif"] == []


def test_a_visitor_finds_the_photographer_by_sending_a_picture(held, browse):
    results = html.fromstring(held.client.get("/?q=havn").text)
    assert [src.split("/")[1] for src in results.xpath("//main//img/@src")] == ["previews"] * 2
    assert "Picture unavailable" in results.text_content()
    page = browse(held.app)
    page.goto("/?lang=nb")
    page.get_by_role("link", name="Søk med bilde").click()
    file = {
        "name": "mine.jpg",
        "mimeType": "image/jpeg",
        "buffer": altered(photograph(1), "Crop", ""),
    }
    page.get_by_label("Bildet ditt").set_input_files(file)
    page.locator(".by-picture button").click()
    page.locator(".card", has_text="Museum").get_by_role("link").click()
    page.wait_for_load_state()
    assert page.locator(".stage img").evaluate("image => image.naturalWidth") == 400
    told = " ".join(page.locator("#same-motif").inner_text().split())
    assert "Ifølge Library: Fotograf Lund, Kari Datering 1908" in told
    assert "Lund" not in page.locator(".record").inner_text()
    assert violations(page) == []
