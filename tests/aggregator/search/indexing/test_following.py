import json
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import update

from aggregator.home import Home
from aggregator.search.indexing import writer
from aggregator.search.indexing.folder import IndexFolder
from aggregator.search.indexing.keeper import SearchIndexError
from aggregator.store.schema import installation
from tests.support.catalogue import keys, picture
from transforms.profile.model import Agent, Place, Subject


def eventually(holds):
    for _ in range(1200):
        if holds():
            return True
        time.sleep(0.05)
    return False


def another_writer(home):
    return IndexFolder(home.path / "index").writing()


def views(count, start=0):
    return {str(n): picture(f"View {n}") for n in range(start, start + count)}


SECRET = picture(
    "Sanatorium",
    institution="Hidden House",
    agents=(Agent("Hemmelig, Hans", "photographer"),),
    places=(Place("Secretville"),),
    subjects=(Subject("Patients"),),
)


def test_a_change_replaces_the_record(catalogue):
    catalogue.put({"a": picture("Before")})
    catalogue.put({"a": picture("After")})
    assert (catalogue.found("before"), catalogue.search().total) == (set(), 1)


def test_a_withdrawn_record_leaves_no_trace(catalogue):
    catalogue.put({"secret": SECRET, **views(50)})
    assert catalogue.search("sanatorum").suggestion == "sanatorium"
    assert "Secretville" in repr(catalogue.search())

    catalogue.put({"secret": None})
    assert catalogue.search("sanatorum").suggestion is None
    assert catalogue.search("sanat*").total == 0
    shown = repr((catalogue.search(), catalogue.home.index.institutions())).lower()
    assert [word for word in ("secret", "hidden", "hemmelig", "patients") if word in shown] == []


def test_an_institution_is_not_named_once_its_last_record_is_withdrawn(catalogue, home):
    kept = {f"kept{n}": picture("View", institution="Sample Museum") for n in range(3)}
    catalogue.put({"closed": picture("View", institution="Sample Asylum"), **kept})
    assert len(catalogue.search().facets["institution"]) == 2
    with another_writer(home):
        catalogue.put({"closed": None, "kept0": None}, index=False)
        for q in ("", "view"):
            listed = catalogue.search(q).facets["institution"]
            assert [each.label for each in listed] == ["Sample Museum"]
        assert [each.name for each in home.index.institutions()] == ["Sample Museum"]
        (asked,) = catalogue.search(institution="sample asylum").facets["institution"]
        assert (asked.label, asked.count) == ("sample asylum", 0)


def test_while_another_writes_a_search_answers_and_hides_what_is_withdrawn(catalogue, home):
    catalogue.put({"secret": SECRET, "kept": picture("Kept")})
    with another_writer(home):
        catalogue.put({"secret": None, "kept": picture("Kept still")}, index=False)
        results = catalogue.search()
        assert (keys(results.records), results.current) == (["kept"], False)
        assert results.facets["place"] == []
        assert catalogue.search("sanatorum").suggestion is None
        assert home.index.catch_up(wait=False) == 0


def test_a_search_notices_that_the_index_is_behind(catalogue):
    catalogue.put(views(3), index=False)
    assert eventually(lambda: catalogue.search().total == 3)
    assert catalogue.search().current


def test_following_needs_no_search(catalogue, home):
    with home.index.following():
        catalogue.put(views(3), index=False)
        assert eventually(lambda: home.index.status().records == 3)


def test_catching_up_goes_on_while_more_is_expected_and_others_need_not_wait_for_it(
    catalogue, home, monkeypatch
):
    monkeypatch.setattr(writer, "COMMIT_SECONDS", 0)
    done = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        applied = pool.submit(Home(home.path).index.catch_up, lambda: not done.is_set())
        try:
            catalogue.put(views(5), index=False)
            assert eventually(lambda: home.index.status().records == 5)
            catalogue.put(views(5, 5))
            assert home.index.status().records == 10
            catalogue.put(views(5, 10), index=False)
        finally:
            done.set()
        assert applied.result() == 15
    assert home.index.status().state == "current"


def test_threads_and_processes_index_each_record_once(catalogue, home):
    catalogue.put(views(1500), index=False)
    code = "import sys; from aggregator.home import Home; Home(sys.argv[1]).index.catch_up()"
    other = subprocess.Popen([sys.executable, "-c", code, home.path])

    def work(n):
        catalogue.put(views(10, n * 10 + 1450))
        return catalogue.search(f"{n * 10 + 1459}").total

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(12))) == [1] * 12
    assert other.wait() == 0
    assert catalogue.search().total == 1570


def test_a_crash_between_commit_and_bookkeeping_doubles_nothing(catalogue, home):
    catalogue.put(views(3))
    state = home.path / "index" / "state.json"
    before = state.read_bytes()
    catalogue.put({**views(3, 3), "0": None})
    state.write_bytes(before)
    assert home.index.catch_up() == 4
    assert catalogue.found() == {"1", "2", "3", "4", "5"}
    assert catalogue.search().total == 5


def flip_a_byte(folder):
    path = next(folder.glob("*/*.idx"))
    data = bytearray(path.read_bytes())
    data[10] ^= 0xFF
    path.write_bytes(data)


def age_layout(folder):
    path = folder / "state.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"layout": 0}))


def overwrite(pattern, data):
    return lambda folder: [path.write_bytes(data) for path in folder.glob(pattern)]


DAMAGE = {
    "deleted": shutil.rmtree,
    "a file in its place": lambda folder: (shutil.rmtree(folder), folder.write_text("x")),
    "state garbled": overwrite("state.json", b"\xff{"),
    "listing garbled": overwrite("*/meta.json", b"{}"),
    "bookkeeping garbled": overwrite("*/.managed.json", b"garbage"),
    "files emptied": overwrite("*/*.term", b""),
    "files garbled": overwrite("*/*.fast", b"garbage" * 99),
    "file missing": lambda folder: next(folder.glob("*/*.pos")).unlink(),
    "one byte": flip_a_byte,
    "old layout": age_layout,
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
@pytest.mark.parametrize("serving", [True, False])
def test_a_damaged_index_rebuilds_itself(catalogue, home, damage, serving):
    catalogue.put(views(30))
    assert catalogue.search("view").total == 30
    time.sleep(0.02)  # File times are coarse.
    damage(home.path / "index")
    catalogue.put(views(1, 30), index=False)
    if not serving:
        Home(home.path).index.catch_up()
        assert home.index.status(thorough=True).state == "current"
    assert eventually(lambda: catalogue.search("view").total == 31)
    home.index.close()
    assert len(list((home.path / "index").glob("build-*"))) == 1


def test_an_index_of_another_database_is_never_shown(catalogue, home):
    catalogue.put(views(3))
    with home.store.database.writing() as connection:
        connection.execute(update(installation).values(epoch="restored"))
    with another_writer(home):
        assert (catalogue.search().total, home.index.status().state) == (0, "outdated")
    assert home.index.catch_up() == 3


def test_searches_are_whole_throughout_a_rebuild(catalogue, home, monkeypatch):
    catalogue.put(views(200))
    monkeypatch.setattr(writer, "BATCH", 10)
    monkeypatch.setattr(writer, "COMMIT_SECONDS", 0)
    with ThreadPoolExecutor(1) as pool:
        rebuilt = pool.submit(lambda: [Home(home.path).index.rebuild() for _ in range(3)])
        totals = {catalogue.search().total}
        while not rebuilt.done():
            totals.add(catalogue.search().total)
    assert (totals, rebuilt.result()) == ({200}, [200] * 3)


def test_a_folder_that_cannot_be_written_is_named(catalogue, home):
    catalogue.put(views(1), index=False)
    (home.path / "index" / "state.new").mkdir(parents=True)
    with pytest.raises(SearchIndexError, match="cannot be written"):
        home.index.catch_up()
