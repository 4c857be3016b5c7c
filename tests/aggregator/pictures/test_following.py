"""What is kept of pictures follows the records, the source's consent, and backups."""

import subprocess
import sys
from urllib.parse import quote

import pytest
from PIL import Image
from sqlalchemy import func, select

from aggregator.management.withholding import release, withhold
from aggregator.pictures.motifs.index import MotifIndex
from aggregator.pictures.same_motif import same_motif
from aggregator.pictures.service import tending_pictures
from aggregator.pictures.storage import tables
from aggregator.pictures.storage.store import store_of
from aggregator.store import motif_rejections
from aggregator.web.app import create_app
from benchmarks.motifs.alterations import altered
from tests.support.commands import environment, eventually, lysbord, process
from tests.support.pictures import photograph, saved, swatch
from tests.support.sources import add, harvest, live, local


def stored(home, column):
    with store_of(home).reading() as connection:
        return connection.scalars(select(column)).all()


def indexed(home):
    return {int(number) for part in MotifIndex(home).segments() for number in part.pictures} - {0}


def alike(home, number):
    return [local(match.record.id) for match in same_motif(home, live(home)[number])]


@pytest.mark.both_databases
def test_closing_a_record_or_a_source_removes_what_was_kept_of_it(home, sheet, host, tmp_path):
    sheet.put("1", host.link("/1.jpg", photograph(1))).harvest().fetch()
    sheet.put("2", host.link("/2.jpg", altered(photograph(1), "Crop", ""))).harvest().fetch()
    assert (alike(home, "1"), indexed(home)) == (["2"], {1, 2})
    first, second = (webp[100:160] for webp in stored(home, tables.previews.c.webp))
    lysbord(home, "db", "backup", tmp_path / "backup.db")
    assert first not in (tmp_path / "backup.db").read_bytes()

    withhold(home, sheet.id("2"), "test")
    assert (alike(home, "1"), indexed(home), stored(home, tables.matches.c.other)) == ([], {1}, [])
    assert not any(second in path.read_bytes() for path in home.path.rglob("*") if path.is_file())
    release(home, sheet.id("2"), "test")
    for segment in home.path.glob("motifs/*/*.segment"):
        segment.write_bytes(b"damaged")
    sheet.fetch()
    assert (alike(home, "1"), indexed(home)) == (["2"], {1, 3})

    motif_rejections.add(home.store.database, sheet.id("2"), sheet.id("1"))
    lysbord(home, "db", "restore", tmp_path / "backup.db", "--yes")
    assert (alike(home, "1"), sheet.states()) == ([], {"1": "ok", "2": "ok"})

    sheet.put("2", f"{host.address}/2.jpg", Klausul="3").harvest()
    assert stored(home, tables.features.c.preview) == [1]
    lysbord(home, "source", "edit", "museum", "--no-pictures")
    assert (stored(home, tables.links.c.url), stored(home, tables.previews.c.name)) == ([], [])
    assert indexed(home) == set()


def test_a_file_that_stands_in_for_many_pictures_joins_none(home, sheet, host):
    files = {"sign": (swatch(), 2), "stock": (photograph(1), 4), "twin": (photograph(2), 2)}
    for name, (data, count) in files.items():
        for number in (f"{name}{n}" for n in range(count)):
            sheet.put(number, host.link(f"/{number}.jpg", data))
    sheet.harvest().fetch()
    assert [alike(home, f"{name}0") for name in files] == [[], [], ["twin1"]]
    lysbord(home, "source", "remove", "museum", "--yes")
    assert stored(home, func.count(tables.previews.c.name)) == [0]


def test_the_background_goes_on_where_a_killed_fetch_stopped(home, sheet, host):
    def kill_at_the_third(request):
        if len(host.paths) == 3:
            fetching.kill()
        return swatch()

    for number in "12345":
        sheet.put(number, host.link(f"/{number}.png", kill_at_the_third))
    sheet.harvest()
    with process(home, "pictures", "fetch") as fetching:
        assert fetching.wait() < 0
    with tending_pictures(home, fetching=True):
        eventually(lambda: set(sheet.states().values()) == {"ok"})
    assert len(host.paths) == 6


def test_without_the_extra_the_site_works_and_the_command_says_what_to_install(home, sheet, host):
    sheet.put("1", host.link("/1.png", swatch())).harvest().fetch()
    program = f"""
import sys
from urllib.parse import quote
sys.modules.update(dict.fromkeys(["PIL", "cv2", "numpy", "protego"]))
import lysbord
from aggregator.cli import demo, main, serve
assert "/previews/" in lysbord.create_app().test_client().get("/records/{sheet.id("1")}").text
main.main(["pictures", "fetch"])
"""
    ended = subprocess.run(
        [sys.executable, "-c", program], env=environment(home), capture_output=True, text=True
    )
    assert ended.returncode == 1
    assert ended.stderr.startswith("Error: Looking at pictures needs the extra lysbord[pictures]")


def test_a_damaged_picture_store_stops_no_withholding_and_no_page(home, sheet, host):
    sheet.put("1", host.link("/1.png", swatch())).put("2", "").harvest()
    (home.path / "lysbord-pictures.db").write_text("not a database" * 99)
    withhold(home, sheet.id("2"), "test")
    assert "/1.png" in create_app(home).test_client().get(f"/records/{sheet.id('1')}").text


def test_a_record_read_from_a_picture_file_gets_a_preview_and_its_path_stays_private(
    home, tmp_path
):
    caption = (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        '<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"'
        ' dc:title="Kaia" dc:identifier="F1"/>'
        "</rdf:RDF></x:xmpmeta>"
    )
    (folder := tmp_path / "scans").mkdir()
    (folder / "på loftet.jpg").write_bytes(saved(Image.new("L", (60, 40)), xmp=caption.encode()))
    add(home, "scans", folder, pictures=True)
    harvest(home, "scans")
    lysbord(home, "pictures", "fetch")
    client = create_app(home).test_client()
    [record] = client.get("/api/search?has_image=true").json["records"]
    [picture] = client.get(f"/api/pictures/{quote(record['id'])}").json["pictures"]
    assert (picture["url"], picture["width"]) == (picture["thumbnail"], 60)
    assert client.get(picture["thumbnail"]).mimetype == "image/webp"
    lysbord(home, "source", "edit", "scans", "--restrict", "all=image")
    assert client.get(picture["thumbnail"]).status_code == 404
    assert client.get("/api/search?has_image=true").json["total"] == 0
