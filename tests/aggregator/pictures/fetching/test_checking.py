"""Fetching from servers of our own on loopback, and from a source's folder."""

import gzip
import json
import os
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
from werkzeug import Response
from werkzeug.utils import redirect

from aggregator.management.withholding import withhold
from aggregator.pictures import limits
from aggregator.pictures.fetching import web
from aggregator.pictures.rounds import fetch_due
from aggregator.pictures.showing import seen_pictures
from aggregator.search.query import SearchQuery
from tests.support.commands import json_lines, lysbord
from tests.support.daemons import certificate, server_context
from tests.support.pictures import Sheet, picture_host, swatch
from tests.support.sources import add, harvest, live


def test_nothing_is_fetched_without_consent_and_loopback_only_when_named(home, host):
    sheet = Sheet(home, pictures=False, picture_hosts=())
    by_name = host.link("/2.png", swatch()).replace("127.0.0.1", "localhost")
    sheet.put("1", host.link("/1.png", swatch())).put("2", by_name).harvest()
    assert "--pictures" in lysbord(home, "pictures", "fetch", "museum").stderr
    lysbord(home, "source", "edit", "museum", "--pictures")
    refused = lysbord(home, "pictures", "fetch", "--json")
    assert json_lines(refused)[0]["refused"] == 2
    assert "--picture-host" in refused.stderr
    assert host.requests == []
    lysbord(home, "source", "edit", "museum", "--picture-host", "127.0.0.1")
    lysbord(home, "pictures", "fetch")
    assert sheet.states() == {"1": "ok", "2": "refused"}
    lysbord(home, "source", "edit", "museum", "--picture-host", "")
    sheet.fetch()
    assert sheet.seen()["1"].preview is None
    assert host.paths == ["/1.png"]


def test_each_redirect_is_judged_anew(home, host):
    sheet = Sheet(home, picture_hosts=(host.address,))
    with picture_host() as other:
        sheet.put("out", host.link("/out.png", redirect(other.link("/1.png", swatch()))))
        sheet.put("near", host.link("/near.png", redirect(host.link("/1.png", swatch()))))
        sheet.put("loop", host.link("/loop.png", redirect("/loop.png")))
        sheet.put("shut", host.link("/shut.png", redirect("/private/1.png")))
        host.files["/robots.txt"] = (
            b"User-agent: *\nDisallow: /\n\nUser-agent: lysbord\nDisallow: /*vate/"
        )
        sheet.harvest().fetch()
    assert sheet.states() == {"out": "refused", "near": "ok", "loop": "refused", "shut": "refused"}
    assert other.requests == []
    assert "/private/1.png" not in host.paths


def test_a_restricted_picture_is_never_asked_for(sheet, host):
    for code in ("1", "2", "3", "Ja"):
        sheet.put(
            code, host.link(f"/{code}.png", swatch()), Klausul=code, Lenke=host.link("/page", 200)
        )

    def withhold_the_rest(request):
        for number in "ab":
            withhold(sheet.home, sheet.id(number), "test")
        return swatch()

    sheet.put("a", host.link("/a.png", withhold_the_rest)).put(
        "b", host.link("/b.png", withhold_the_rest)
    )
    sheet.harvest().fetch()
    assert host.paths in (["/a.png"], ["/b.png"])
    assert sheet.seen() == {}


def test_a_copyright_note_or_a_limiting_licence_is_no_restriction(sheet, host):
    for number, rights in (("1", "© Sample Museum"), ("2", "CC BY-NC 4.0")):
        sheet.put(number, host.link("/1.png", swatch()), Rettigheter=rights)
    sheet.harvest().fetch()
    assert (sheet.states(), host.paths) == ({"1": "ok", "2": "ok"}, ["/1.png"])


def test_https_needs_a_trusted_certificate(sheet, tmp_path, monkeypatch):
    authority = certificate(tmp_path, "authority")
    tls = server_context(certificate(tmp_path, "server", authority, "IP:127.0.0.1"))
    with picture_host(tls) as host:
        assert sheet.put("1", host.link("/1.png", swatch())).harvest().fetch().unreachable == 1
        monkeypatch.setenv("SSL_CERT_FILE", str(authority))
        assert sheet.fetch().ok == 1


@pytest.mark.both_databases
def test_a_link_dies_on_its_third_day_is_ranked_as_none_and_can_return(sheet, host):
    def pictured():
        sheet.home.index.catch_up()
        found = sheet.home.index.search(SearchQuery(has_image=True))
        return sorted(record.identifier for record in found.records)

    sheet.put("1", host.link("/1.png", 404)).put(
        "2", host.link("/2.png", swatch()), Lenke=host.link("/page", 410)
    )
    head = sheet.harvest().home.store.feed.head()
    assert [sheet.fetch(day).checked for day in (0, 0.1, 1)] == [3, 0, 2]
    assert (sheet.states()["1"], pictured()) == ("failing", ["1", "2"])
    assert sheet.fetch(2).dead == 2
    assert (sheet.states()["1"], pictured()) == ("dead", ["2"])
    host.files["/1.png"] = swatch()
    sheet.fetch(10)
    assert (sheet.states()["1"], pictured()) == ("ok", ["1", "2"])
    assert sheet.home.store.feed.head() == head


def test_a_host_that_is_down_kills_no_link_and_rechecks_are_conditional(sheet):
    with picture_host() as host:
        sheet.put("1", host.link("/1.png", swatch())).put(
            "2", host.link("/2.png", 500)
        ).harvest().fetch()
        before = sheet.seen()["1"]
        sheet.fetch(31)
        assert [bool(r.if_none_match) for r in host.requests if r.path == "/1.png"] == [False, True]
        host.files["/robots.txt"], asked = 503, len(host.paths)
        sheet.fetch(62)
        assert len(host.paths) == asked
    for day in range(63, 67):
        sheet.fetch(day)
    assert (sheet.seen()["1"], sheet.states()["2"]) == (before, "unreachable")


def test_a_host_is_asked_one_thing_at_a_time_and_left_alone_when_it_says(home, host):
    busy, overlaps = threading.Lock(), []

    def slowly(request):
        if busy.acquire(blocking=False):
            time.sleep(0.03)
            busy.release()
        else:
            overlaps.append(request.path)
        return 404

    sheets = [Sheet(home, name) for name in ("one", "two")]
    for sheet in sheets:
        for number in "1234":
            sheet.put(number, host.link(f"/{number}.png", slowly))
        sheet.harvest()
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(Sheet.fetch, [*sheets, sheets[0]]))
    assert (len(host.paths), overlaps) == (8, [])
    host.files = dict.fromkeys(host.files, Response(status=429, headers={"Retry-After": "7200"}))
    assert [sheet.fetch(1).checked for sheet in sheets * 2] == [0] * 4
    assert len(host.paths) == 9
    host.files = {}
    assert sheets[1].fetch(1.1).checked == 4


class Clock(threading.Event):
    """As a round's stop signal, it lets each wait pass at once."""

    time = time.time()

    def wait(self, timeout=None):
        self.time += timeout
        return False


@pytest.mark.parametrize(("delay", "state"), [(20, "ok"), (3600, "refused")])
def test_a_link_of_several_requests_keeps_the_crawl_delay_and_blocks_no_host(
    sheet, host, delay, state
):
    clock, asked = Clock(), []

    def timed(answer):
        return lambda request: asked.append(clock.time) or answer

    host.files["/robots.txt"] = f"User-agent: *\nCrawl-delay: {delay}".encode()
    host.files["/s/full/max/0/default.jpg"] = timed(swatch())
    sheet.put("moved", host.link("/a", timed(redirect(host.link("/b", timed(swatch()))))))
    sheet.put("iiif", host.link("/s/info.json", timed(b'{"width": 40, "height": 30}')))
    sheet.put("plain", host.link("/c", timed(swatch()))).harvest()
    for _ in range(5):
        fetch_due(
            sheet.home, [sheet.home.store.sources.get("museum")], clock, now=lambda: clock.time
        )
        clock.time += delay + 1
    assert sheet.states() == {"moved": state, "iiif": state, "plain": "ok"}
    assert len(set(host.paths)) == len(host.paths)
    assert min(later - earlier for earlier, later in pairwise(asked)) >= delay - 0.01


def test_bad_files_are_refused_by_their_limits_and_spoil_no_others(make_home, host, monkeypatch):
    def drip():
        for _ in range(300):
            yield b"x"
            time.sleep(0.1)

    monkeypatch.setattr(web, "_PICTURE_BYTES", 2**20)
    sheet, packed = Sheet(make_home(timeout_seconds=1.5)), {"Content-Encoding": "gzip"}
    answers = {
        "page": (b"<html>Not found</html>", "unreadable"),
        "empty": (b"", "unreadable"),
        "large": (swatch() + bytes(2**20), "unreadable"),
        "endless": (Response(iter(lambda: bytes(9999), None)), "unreadable"),
        "bomb": (Response(gzip.compress(swatch() + bytes(2**21)), headers=packed), "unreadable"),
        "slow": (Response(drip()), "unreachable"),
        "shut": (403, "refused"),
        "packed": (Response(gzip.compress(swatch()), headers=packed), "ok"),
    }
    for name, (answer, _) in answers.items():
        sheet.put(name, host.link(f"/{name}.png", answer))
    sheet.harvest().fetch()
    assert sheet.states() == {name: state for name, (_, state) in answers.items()}


def test_iiif_is_asked_for_a_small_size_and_tells_the_full_one(sheet, host):
    def service(name, size="!400,400", **described):
        host.files[f"/{name}/full/{size}/0/default.jpg"] = swatch(len(host.files))
        host.files[f"/{name}/info.json"] = json.dumps(
            {"width": 6000, "height": 4000} | described
        ).encode()
        return f"{host.address}/{name}"

    def manifest(name, content):
        return host.link(f"/{name}/manifest.json", json.dumps(content).encode())

    size = {"width": 3000, "height": 2000}
    second = {"images": [{"resource": {"service": {"@id": service("v2")}}}], **size}
    bodies = [
        {"service": [{"id": service("v3", "400,")}], **size},
        {"id": host.link("/own.png", swatch())},
    ]
    ready = [{"width": width, "height": width * 2 // 3} for width in (150, 750, 3000)]
    sheet.put("info", service("info") + "/info.json")
    sheet.put("full", service("full") + "/full/max/0/default.jpg")
    sheet.put("static", service("static", "750,500", profile="level0", sizes=ready) + "/info.json")
    sheet.put("v2", manifest("two", {"sequences": [{"canvases": [second, "junk"]}]}))
    sheet.put(
        "v3", manifest("three", {"items": [{"items": [{"items": [{"body": b}]}]} for b in bodies]})
    )
    sheet.put("junk", manifest("junk", {"items": {"items": 7}}))
    sheet.harvest().fetch()
    widths = {number: seen.width for number, seen in sheet.seen().items()}
    assert widths == {
        "info": 6000,
        "full": 6000,
        "static": 6000,
        "v2": 3000,
        "v3": 3000,
        "junk": None,
    }
    [canvases] = seen_pictures(sheet.home, [live(sheet.home)["v3"]]).values()
    assert [each.service for each in canvases] == [f"{host.address}/v3", None]
    assert not any("/max/" in path for path in host.paths)


def test_files_are_read_only_from_inside_the_sources_folder(sheet):
    (sheet.folder / "bilder").mkdir()
    (sheet.folder / "bilder/på kaia.png").write_bytes(swatch())
    (outside := sheet.folder.with_name("outside.png")).write_bytes(swatch())
    (sheet.folder / "link.png").symlink_to(outside)
    os.mkfifo(sheet.folder / "pipe.png")
    with (sheet.folder / "huge.png").open("wb") as huge:
        huge.truncate(limits.PICTURE_MEGABYTES * 2**20 + 1)
    names = {
        "bilder\\på kaia.png": "ok",
        "../outside.png": "refused",
        "%2e%2e/outside.png": "failing",
        str(outside): "refused",
        "link.png": "refused",
        "pipe.png": "refused",
        "huge.png": "unreadable",
        "file:bilder/på kaia.png": None,  # A link for staff alone.
    }
    for number, name in enumerate(names):
        sheet.put(str(number), name)
    sheet.harvest().fetch()
    assert [sheet.states().get(str(number)) for number in range(len(names))] == list(names.values())
    (sheet.folder / "bilder/på kaia.png").write_bytes(swatch(size=(50, 30)))
    sheet.fetch()
    assert sheet.seen()["0"].width == 50


def test_pictures_in_a_zip_are_found_by_name_and_go_when_they_are_taken_out(home, tmp_path):
    def deliver(*names):
        with zipfile.ZipFile(tmp_path / "levering.zip", "w") as archive:
            rows = "1;Kai;SH-1.TIF\n2;Torg;skann\\2.png\n3;Barn;Sperret/3.png"
            archive.writestr("katalog.csv", f"Identifikator;Tittel;Bilde\n{rows}")
            for tone, name in enumerate(names):
                archive.writestr(name, swatch(50 * tone))

    def previewed():
        fetch_due(home, [home.store.sources.get("lag")], threading.Event())
        records = live(home, "lag")
        seen = seen_pictures(home, records.values())
        return [number for number, record in records.items() if seen[record.id][0].preview]

    deliver("skann/sh-1.png", "skann/2.png", "Sperret/3.png")
    add(home, "lag", tmp_path / "levering.zip", pictures=True)
    harvest(home, "lag")
    assert sorted(previewed()) == ["1", "2"]
    deliver("skann/sh-1.png")
    assert previewed() == ["1"]
