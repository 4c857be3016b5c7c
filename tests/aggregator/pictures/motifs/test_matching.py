import io

import pytest
from PIL import Image

from aggregator.pictures.motifs import forms, matching, segment
from aggregator.pictures.motifs.codebook import entries_of
from aggregator.pictures.motifs.points import VARIANTS, grey_of, points_of
from aggregator.pictures.motifs.verifying import likeness_of, verified
from aggregator.pictures.motifs.voting import Candidate, candidates_for
from aggregator.pictures.previews.rendering import render
from aggregator.pictures.same_motif import same_motif
from aggregator.pictures.storage.store import PictureStore, store_of
from benchmarks.motifs.alterations import ALTERATIONS, altered
from benchmarks.motifs.forms import filled_in, scanned, sitter
from tests.support.pictures import Sheet, photograph, saved
from tests.support.sources import live


def grey(data):
    return grey_of(render(data).webp)


@pytest.fixture(scope="module")
def look_for(tmp_path_factory):
    """Among one photograph, and others on the mounts and watermark that its copies get."""
    decoys = ("Mount", "Mount", "Postcard", "Stereo card", "Watermark")
    files = [photograph(1), *(altered(photograph(n), kind, "") for n, kind in enumerate(decoys, 2))]
    greys = dict(enumerate(map(grey, files), 1))
    entries = [(number, entries_of(points_of(each))) for number, each in greys.items()]
    path = tmp_path_factory.mktemp("index") / "segment"
    segment.write_segment(path, [segment.columns_of(entries)])
    assert path.stat().st_size < 2_000 * len(files)
    index = [segment.read_segment(path)]
    return lambda seen: list(verified(seen, candidates_for(points_of(seen), index), greys.get))


@pytest.mark.parametrize("kind", ALTERATIONS)
def test_a_copy_finds_its_original_and_not_others_on_the_same_mount(look_for, kind):
    assert look_for(grey(altered(photograph(1), kind, ""))) == [1]


def test_different_prints_in_the_corner_of_the_same_card_are_not_joined():
    def card(seed):
        whole = Image.open(io.BytesIO(photograph(9)))
        whole.paste(Image.open(io.BytesIO(photograph(seed))).resize((180, 135)), (30, 30))
        return grey(saved(whole))

    unmoved = Candidate(1, VARIANTS[0], score=1, turn=1, shift=0, points=[])
    assert [likeness_of(card(1), card(seed), unmoved).same for seed in (1, 2)] == [True, False]


def joins(home, files):
    """The names that each file is joined to. Their order decides in which they are fetched."""
    sheet = Sheet(home)
    for place, (name, data) in enumerate(files.items()):
        (sheet.folder / f"{place}.jpg").write_bytes(data)
        sheet.put(name, f"{place}.jpg")
    sheet.harvest().fetch()
    return {
        name: [match.record.identifier for match in same_motif(home, record)]
        for name, record in live(home).items()
    }


def form(layout, number, scan=0):
    return scanned(filled_in(layout, sitter(number), number), number + scan)


@pytest.mark.parametrize("layout", ["Corner", "Middle", "Stamp-sized"])
def test_two_sitters_on_one_form_are_not_joined_and_two_scans_of_one_are(home, layout):
    files = {"a": form(layout, 1), "b": form(layout, 2), "a2": form(layout, 1, scan=9)}
    assert joins(home, files) == {"a": ["a2"], "b": [], "a2": ["a"]}


def test_what_recurs_in_several_pictures_is_no_evidence_even_if_it_is_not_print(home, monkeypatch):
    monkeypatch.setattr(forms, "_MOSTLY_PRINT", 2)
    files = {str(n): form("Side", n) for n in range(4)} | {"again": form("Side", 0, scan=9)}
    assert {name: to for name, to in joins(home, files).items() if to} == {
        "0": ["again"],
        "again": ["0"],
    }


def test_the_order_in_which_pictures_come_changes_no_join(make_home, monkeypatch):
    monkeypatch.setattr(matching, "_BATCH", 2)
    kinds = ("Detail", "Stereo card", "Watermark", "Mount", "Postcard")
    files = {kind.split()[0]: altered(photograph(1), kind, "") for kind in kinds}
    first = joins(make_home(), files)
    assert any(first.values())
    assert joins(make_home(), dict(reversed(files.items()))) == first


def test_no_single_picture_stops_the_rest(home, monkeypatch, caplog):
    def failing(grey):
        return points_of(grey) if grey.shape != (90, 120) else 1 / 0

    monkeypatch.setattr(matching, "points_of", failing)
    blank = saved(Image.linear_gradient("L").point(lambda tone: 200 + tone // 12))
    assert len(points_of(grey(blank)).places) == 0
    files = {"blank": blank, "odd": photograph(3, (120, 90)), "a": photograph(1)}
    found = joins(home, files | {"b": altered(photograph(1), "Sepia", "")})
    assert found == {"blank": [], "odd": [], "a": ["b"], "b": ["a"]}
    assert matching.look_for(home, render(blank).webp) == []
    assert {str(each.exc_info[1]) for each in caplog.records if each.exc_info} == {
        "division by zero"
    }


def test_a_store_of_the_first_layout_keeps_its_previews_and_is_compared_anew(home):
    joins(home, {"a": photograph(1), "b": altered(photograph(1), "Sepia", ""), "c": photograph(2)})
    with store_of(home).writing() as connection:
        for change in (
            "ALTER TABLE picture_views DROP media_type",
            "ALTER TABLE picture_views DROP version",
            "UPDATE picture_counters SET value = 1 WHERE name = 'layout'",
            "INSERT OR IGNORE INTO picture_matches SELECT a.number, b.number "
            "FROM picture_previews a, picture_previews b WHERE a.number != b.number",
        ):
            connection.exec_driver_sql(change)
    assert PictureStore(home).counter("previews") == 3
    assert len(same_motif(home, live(home)["a"])) == 2
    list(matching.compare_new(home, lambda: False, wait=True))
    assert [match.record.identifier for match in same_motif(home, live(home)["a"])] == ["b"]
