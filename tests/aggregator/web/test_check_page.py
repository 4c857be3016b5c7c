import io
import tempfile
import time

import pytest
from lxml import html
from sqlalchemy import select, update

from aggregator.reports import confined
from aggregator.store.schema import attempts, originals
from aggregator.web.app import create_app
from aggregator.web.check import limits, views
from tests.support.browser import PHONE, browse, chromium, violations  # noqa: F401
from tests.support.loopback import serving
from tests.support.reports import MARKUP, sample_file


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def send(home, scratch):
    client = create_app(home).test_client()

    def send(content, name="sample.xml", sender="127.0.0.1", **form):
        data = {"file": (io.BytesIO(content), name), **form}
        return client.post("/check", data=data, environ_base={"REMOTE_ADDR": sender})

    return send


def alert(response):
    return html.fromstring(response.text).xpath("string(//*[@role='alert'])")


def test_a_program_that_asks_for_json_is_refused_in_json_and_a_browser_by_the_form(home, send):
    reply = send(b"", **{"as": "json"})
    assert (reply.status_code, reply.json) == (422, {"error": "sample.xml: the file is empty"})
    client = create_app(home).test_client()
    reply = client.post("/check", data={"as": "json"}, headers={"Accept": "text/html,*/*;q=0.8"})
    assert (reply.status_code, alert(reply)) == (400, "Choose a file to check.")


def test_a_visitor_uploads_a_file_reads_the_report_and_saves_it(home, browse, tmp_path):  # noqa: F811
    page = browse(create_app(home), viewport=PHONE)
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    file = {"name": "sample.xml", "mimeType": "text/xml", "buffer": sample_file()}
    page.goto("/check")
    page.get_by_label("File").set_input_files(file)
    page.get_by_role("button", name="Check the file").click()
    page.get_by_role("heading", name="What to mend first").wait_for()
    assert MARKUP in page.locator("q").all_text_contents()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert complaints == []
    assert violations(page) == []

    page.get_by_label("File").set_input_files(file)
    with page.expect_download() as saving:
        page.get_by_role("button", name="Save the report as HTML").click()
    saved = browse(page.url)
    saved.set_content(saving.value.path().read_text("utf-8"))
    assert saved.evaluate("getComputedStyle(document.querySelector('dl')).display") == "grid"


def test_json_has_every_tier_and_nothing_is_kept(home, send, scratch):
    response = send(sample_file(), "../../up/sample.xml", language="no", **{"as": "json"})
    assert (response.json["name"], len(response.json["record_tiers"])) == ("sample.xml", 4)
    assert response.json["europeana"]["tiers"]["0"] == 0
    assert response.headers["Cache-Control"] == "no-store"
    assert list(scratch.iterdir()) == []
    with home.store.database.reading() as connection:
        assert connection.execute(select(originals)).all() == []
        assert "127.0.0.1" not in connection.scalar(select(attempts.c.key))


def test_an_address_is_never_fetched(send):
    asked = []

    def application(environ, start_response):
        asked.append(environ["PATH_INFO"])
        start_response("200 OK", [])
        return [b""]

    with serving(application) as address:
        assert send(b"", "", url=address, location=address).status_code == 400
        doctype = f'<!DOCTYPE OAI-PMH SYSTEM "{address}/dtd">'.encode()
        assert send(doctype + sample_file(), f"{address}/a.xml").status_code == 200
    assert asked == []


def test_a_file_that_cannot_be_read_gets_its_reason_and_no_path(send, scratch):
    response = send(b"\x00\x01\x02" * 100, "picture.jpg")
    assert response.status_code == 422
    assert alert(response).startswith("picture.jpg: not XML")
    assert list(scratch.iterdir()) == []


def test_a_file_over_the_size_limit_is_refused(send):
    response = send(b" " * (views.MAX_MEGABYTES * 1024 * 1024 + 20_000))
    assert (response.status_code, "larger than 20 MB" in alert(response)) == (413, True)


def test_a_check_that_takes_too_long_is_ended(send, scratch, monkeypatch):
    monkeypatch.setattr(confined, "MAX_SECONDS", 0)
    assert "takes more than" in alert(send(sample_file()))
    assert list(scratch.iterdir()) == []


@pytest.mark.both_databases
def test_a_sender_is_limited_for_a_while_and_others_are_not(home, send):
    def status(sender):
        return send(b"x", sender=sender, language="no language").status_code

    assert {status(f"2001:db8::{n}") for n in range(limits.CHECKS)} == {422}
    refused = send(b"x", sender="2001:db8::ffff")
    assert refused.status_code == 429
    assert 0 < int(refused.headers["Retry-After"]) <= limits.MINUTES * 60
    assert status("2001:db8:0:1::1") == 422
    with home.store.database.writing() as connection:
        connection.execute(update(attempts).values(at=time.time() - limits.MINUTES * 60))
    assert status("2001:db8::1") == 422


def test_only_so_many_files_are_checked_at_once(home, send):
    with limits.free_place(home.store.database), limits.free_place(home.store.database):
        assert send(sample_file()).status_code == 503
    assert send(b"x", language="no language").status_code == 422
