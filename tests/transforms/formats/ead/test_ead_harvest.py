"""Awkward finding aids, harvested and then edited: ids last, and nothing private gets out."""

import pytest

from aggregator.ingest.holds import approve
from tests.support.archives import finding_aid, published, unit
from tests.support.repository import Repository
from tests.support.sources import add, changes, harvest, live

INTERNAL = 'audience="internal"'


def c(depth, title, did="", body="", attributes=""):
    tag = f"c{depth:02}"
    return f"<{tag} {attributes}><did><unittitle>{title}</unittitle>{did}</did>{body}</{tag}>"


PICTURES = {
    "Quay": c(2, "<emph>Quay</emph>, <unitdate>1934</unitdate>"),
    "Ferry": c(2, "Ferry", "<unitid>1</unitid><physloc>SECRET</physloc>"),
    "Tug": c(2, "Tug", "<unitid>1</unitid>", f"<odd {INTERNAL}><p>SECRET</p></odd>"),
    "Crane": c(
        2,
        "Crane",
        '<daogrp><daoloc href="https://example.org/1.jpg"/>'
        f'<daoloc {INTERNAL} href="https://example.org/SECRET.tif"/></daogrp>',
    ),
    "Pier": c(2, "Pier", '<daoset><dao href="https://example.org/2.jpg"/></daoset>'),
    "Hidden": c(2, "SECRET", body=c(3, "SECRET too"), attributes=INTERNAL),
}


def harbour(*first, without=None, series="", subject="Boats"):
    pictures = [*first, *(xml for name, xml in PICTURES.items() if name != without)]
    body = f"<controlaccess><subject>{subject}</subject></controlaccess>{''.join(pictures)}"
    return (
        '<ead><eadheader><eadid>F1</eadid></eadheader><archdesc level="fonds"><did><unittitle>'
        f"Sample fonds</unittitle></did><dsc>{c(1, 'Harbour', '', body, series)}</dsc>"
        "</archdesc></ead>"
    )


class Archive:
    def __init__(self, home, save):
        self.home, self.save = home, save

    def publish(self, xml, status="ok"):
        """Harvest this edition, and give the public ids by title."""
        self.save(xml)
        harvest(self.home, "arkiv", status=status)
        assert "SECRET" not in published(live(self.home)) + repr(changes(self.home))
        return {record.title: key for key, record in live(self.home).items()}

    def mark(self):
        return max(entry.seq for entry in self.home.store.feed.after(0, 10**6))


@pytest.fixture(params=["file", "oai"])
def archive(request, home, tmp_path):
    if request.param == "file":
        add(home, "arkiv", tmp_path / "ead.xml")
        yield Archive(home, (tmp_path / "ead.xml").write_text)
        return
    with Repository(formats={"oai_ead": "urn:isbn:1-931666-22-9"}) as repository:
        add(home, "arkiv", repository.url, prefix="oai_ead")

        def save(xml):
            repository.tick()
            repository.put("1", xml.replace("<ead>", '<ead xmlns="">'))

        yield Archive(home, save)


def test_a_sibling_inserted_is_the_only_change(archive):
    before = archive.publish(harbour())
    assert set(before) == {"Sample fonds", "Harbour", *PICTURES} - {"Hidden"}
    mark = archive.mark()
    after = archive.publish(harbour(c(2, "Barge", "<unitid>1</unitid>")))
    assert changes(archive.home, mark) == {after.pop("Barge"): False}
    assert after == before


@pytest.mark.parametrize("title", ["Quay", "Ferry"])
def test_a_component_dropped_is_the_only_change(archive, title):
    before = archive.publish(harbour())
    mark = archive.mark()
    archive.publish(harbour(without=title))
    assert changes(archive.home, mark) == {before[title]: True}


def test_a_series_made_internal_goes_with_its_parts_and_comes_back(archive):
    before = archive.publish(harbour())
    assert list(archive.publish(harbour(series=INTERNAL))) == ["Sample fonds"]
    assert sum(changes(archive.home).values()) == len(before) - 1
    assert list(archive.publish(harbour(subject="Ships"), status="held")) == ["Sample fonds"]
    approve(archive.home, "arkiv", "test")
    assert archive.publish(harbour(subject="Ships")) == before
    assert [each.text for each in live(archive.home)[before["Tug"]].subjects] == ["Ships"]


def test_two_finding_aids_may_use_the_same_numbers(home, tmp_path):
    folder = tmp_path / "ead"
    folder.mkdir()
    series = unit("Boats", "<unitid>A</unitid>", unit(attributes='id="ref1"'))
    for name in ("F1", "F2"):
        (folder / f"{name}.xml").write_text(finding_aid(series, header=f"<eadid>{name}</eadid>"))
    add(home, "arkiv", folder)
    harvest(home, "arkiv")
    parents = {key: each.parent for key, each in live(home).items()}
    assert len(parents) == 6
    assert parents["F2/ref1"].endswith("/F2/A")


def test_a_flat_xdams_export_keeps_its_tree_and_its_restrictions(home, tmp_path):
    def record(key, code, level, more=""):
        acc = f'<unitid encodinganalog="ACC">{code}</unitid>'
        return unit(key, acc, attributes=f'id="{key}" level="{level}" {more}')

    records = (
        record("hidden-photo", "00001.00001.00001", "item"),
        record("open-photo", "00001.00002", "item"),
        record("album", "00001.00001", "recordgrp", INTERNAL),
        record("fonds", "00001", "fonds"),
    )
    (tmp_path / "xdams.xml").write_text(f"<dsc>{''.join(records)}</dsc>")
    add(home, "arkiv", tmp_path / "xdams.xml")
    harvest(home, "arkiv")
    assert changes(home) == {"fonds": False, "open-photo": False}
    assert live(home)["open-photo"].parent == live(home)["fonds"].id
