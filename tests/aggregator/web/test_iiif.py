"""Manifests and collections, as a viewer on another site gets them."""

import json
from urllib.parse import urlsplit

import pytest
from PIL import Image as Picture

from aggregator.web import iiif
from aggregator.web.app import create_app
from tests.support.crosswalks import SITE, assert_valid_iiif
from tests.support.pictures import Sheet, picture_host, saved
from tests.support.publishing import publish, withdraw
from transforms.outputs.iiif import manifest
from transforms.outputs.pictures import pictures_of
from transforms.profile.model import Image, Record, Rights, Title

ID = "oai:lysbord.example:m/"
HOST = "https://m.example"
JPEG = (Image(f"{HOST}/1.jpg", "full"),)


@pytest.fixture
def client(home):
    licensed = Rights(
        uri="https://creativecommons.org/licenses/by/4.0/", comment="<b>Credit us</b>"
    )
    parts = [
        Record(
            identifier="a 1",
            titles=(Title("Havna"),),
            images=JPEG,
            rights=licensed,
            institution="Museet",
        ),
        Record(identifier="b"),
        Record(identifier="c", images=JPEG, rights=Rights(scope="image")),
        Record(identifier="d", level="series"),
        Record(identifier="e", images=(Image(f"{HOST}/e/manifest.json", "iiif"),)),
    ]
    for part in parts:
        part.parent = f"{ID}album"
    publish(home, "m", [Record(identifier="album", level="collection"), *parts])
    home.index.catch_up()
    return create_app(home).test_client()


def document(client, address):
    reply = client.get(address)
    assert (reply.status_code, reply.headers["Access-Control-Allow-Origin"]) == (200, "*")
    assert_valid_iiif(reply.json)
    return reply.json


def test_a_manifest_has_the_picture_its_rights_and_its_holder(client):
    found = document(client, f"/iiif/manifest/{ID}a%201")
    assert document(client, urlsplit(found["id"]).path) == found
    assert found["label"] == {"none": ["Havna"]}
    assert found["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    credits = found["requiredStatement"]["value"]["none"]
    assert credits == ["Museet", "<span>&lt;b&gt;Credit us&lt;/b&gt;</span>"]
    assert found["items"][0]["items"][0]["items"][0]["body"]["id"] == JPEG[0].url
    assert found["partOf"][0]["id"].endswith(f"/iiif/collection/{ID}album")


def test_the_page_and_the_edm_link_to_them(client):
    path = f"/iiif/manifest/{ID}a%25201"
    assert f'href="{path}"' in client.get(f"/records/{ID}a%25201").text
    assert f'href="/iiif/collection/{ID}album"' in client.get(f"/records/{ID}album").text
    assert "/iiif/" not in client.get(f"/records/{ID}c").text
    publish(
        client.application.extensions["lysbord"],
        "m",
        [Record(identifier="f", description="Kaia", work_type="photograph", images=JPEG)],
    )
    edm = client.get("/oai?verb=ListRecords&metadataPrefix=edm").text
    assert f'isReferencedBy rdf:resource="http://localhost/iiif/manifest/{ID}f"' in edm


def test_a_collection_lists_what_can_be_shown_a_page_at_a_time(client, monkeypatch):
    monkeypatch.setattr(iiif, "PARTS_PER_PAGE", 3)
    first, more = document(client, f"/iiif/collection/{ID}album")["items"]
    rest = document(client, more["id"])
    assert rest["id"] == more["id"]
    assert [(each["type"], each["id"].rpartition("/")[2]) for each in (first, *rest["items"])] == [
        ("Manifest", "a%25201"),
        ("Collection", "d"),
        ("Manifest", "manifest.json"),
    ]


def test_what_is_not_public_has_none(client, home):
    withdraw(home, "m", [f"{ID}a%201"])
    asked = ("manifest/{}a%25201", "manifest/{}b", "manifest/{}c", "manifest/{}x", "collection/{}b")
    replies = [
        client.get(f"/iiif/{each.format(ID)}") for each in (*asked, "collection/{}d?cursor=x")
    ]
    assert [reply.status_code for reply in replies] == [410, 404, 404, 404, 404, 400]
    assert {reply.headers["Access-Control-Allow-Origin"] for reply in replies} == {"*"}
    assert "a%25201" not in client.get(f"/iiif/collection/{ID}album").text


@pytest.mark.parametrize(
    ("links", "shown"),
    [
        ({"/s/info.json": "iiif"}, [("/s/full/max/0/default.jpg", "/s")]),
        ({"/iiif/2/s": "iiif"}, [("/iiif/2/s/full/full/0/default.jpg", "/iiif/2/s")]),
        ({"/opac-image.pl?imagenumber=7": "full"}, [("/opac-image.pl?imagenumber=7", None)]),
        (
            {"/iiif/3/s": "iiif", "/1.jpg": "full"},
            [("/iiif/3/s/full/max/0/default.jpg", "/iiif/3/s")],
        ),
        ({"/s/full/800,/0/default.jpg": "full"}, [("/s/full/800,/0/default.jpg", "/s")]),
        ({"/s/0,0,9,9/full/0/default.jpg": "iiif"}, [("/s/0,0,9,9/full/0/default.jpg", None)]),
        ({"/1.tif": "full", "/1s.jpg": "thumbnail"}, [("/1s.jpg", None)]),
        ({"/1.tif": "full"}, [("/1.tif", None)]),
        ({"/1.pdf": "full"}, []),
    ],
)
def test_the_institutions_image_service_is_used_where_there_is_one(links, shown):
    record = Record(id=ID, images=tuple(Image(HOST + path, kind) for path, kind in links.items()))
    found = [(each.url, each.service) for each in pictures_of(record)]
    assert found == [(HOST + url, service and HOST + service) for url, service in shown]
    if shown:
        assert_valid_iiif(manifest(record, SITE, fetched={}))


def test_what_the_fetch_has_learned_outranks_the_address(home):
    scan = Picture.new("L", (64, 48))
    described = {"@context": "http://iiif.io/api/image/3/context.json", "width": 90, "height": 60}
    with picture_host() as host:
        host.files["/s/info.json"] = json.dumps(described).encode()
        host.files["/s/full/max/0/default.jpg"] = saved(scan)
        links = {
            "script": host.link("/opac-image.pl", saved(scan, "PNG")),
            "misnamed": host.link("/1.jpg", saved(scan, "TIFF")),
            "described": f"{host.address}/s/info.json",
            "full": f"{host.address}/s/full/full/0/default.jpg",
        }
        sheet = Sheet(home)
        for number, link in links.items():
            sheet.put(number, link)
        sheet.harvest().fetch()
    assert not any("/full/full/" in path for path in host.paths)
    client = create_app(home).test_client()
    canvases = {n: document(client, f"/iiif/manifest/{sheet.id(n)}")["items"][0] for n in links}
    bodies = {n: canvas["items"][0]["items"][0]["body"] for n, canvas in canvases.items()}
    assert [canvas["width"] for canvas in canvases.values()] == [64, 64, 90, 90]
    assert (bodies["script"]["id"], bodies["script"]["format"]) == (links["script"], "image/png")
    assert "/previews/" in bodies["misnamed"]["id"]
    for number in ("described", "full"):
        assert bodies[number]["id"] == f"{host.address}/s/full/max/0/default.jpg"
        assert bodies[number]["service"][0]["type"] == "ImageService3"
