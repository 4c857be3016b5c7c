"""Mishaps in any order expose nothing and cost nothing, and ordinary work is never held.

TEST_SEEDS=200, or a range such as 100-200, tries more histories than the suite has time for.
"""

import os
import random
from contextlib import contextmanager, suppress

import pytest

from aggregator.ingest.holds import approve, refuse
from aggregator.ingest.remap import remap_source
from aggregator.maintenance.backup import back_up
from aggregator.maintenance.erasure import erase
from aggregator.maintenance.restore import restore
from aggregator.management.sources import remove_source
from aggregator.management.withholding import release, withhold
from aggregator.packing import unpack
from aggregator.store.database import Database
from aggregator.store.publishing import Publisher
from tests.support.collection import MISHAPS, FindingAid, Oai, Picture, Sheet, keys_in
from tests.support.repository import Repository
from tests.support.sources import stored

SEEDS = range(*map(int, os.environ.get("TEST_SEEDS", "6").split("-")))
STEPS = 12
HARVESTS_A_YEAR = 52 if "TEST_SEEDS" in os.environ else 12
HIDING = {each for each in MISHAPS if each.startswith(("restrictions", "all", "half"))}
# These put a restriction on another picture's row or identifier, which closes it at once.
# Beside an old copy of the file, they leave no way to tell which version is which picture.
MISPLACING = {"numbers shifted", "numbers equal", "restrictions shifted", "links shifted"}
# With all of these gone at once, nothing is left to know a picture by.
RECOGNISING = ("numbers", "links", "titles")


class Crash(BaseException):
    """Like the death of the process: nothing catches it, and nothing more is written."""


class History:
    """Acts at random on one collection, and knows which of its pictures must not be public."""

    def __init__(self, collection, seed, monkeypatch):
        self.collection, self.home, self.monkeypatch = collection, collection.home, monkeypatch
        self.chance, self.steps = random.Random(seed), []
        self.restricted = {key for key, each in collection.pictures.items() if each.protected}
        self.withheld, self.backup, self.stale = set(), None, None
        self.leaked, self.passed_on, self.told, self.misplaced = set(), set(), 0, False
        self.links_at_copy = False
        self.pictured = {}  # What each public id has shown.
        publish = Publisher.publish

        def watched(publisher, source, offers, *more):
            for id, (publication, _) in offers.items():
                if publication and source.startswith(collection.stem):
                    keys = keys_in(unpack(publication.body).decode())
                    self.leaked |= keys & self.protected
                    if keys and self.pictured.setdefault(id, keys) != keys:
                        self.passed_on.add(id)
            return publish(publisher, source, offers, *more)

        monkeypatch.setattr(Publisher, "publish", watched)

    @property
    def protected(self):
        return self.restricted | self.withheld

    @property
    def renamed_since_copy(self):
        return self.stale and self.links_at_copy != ("links moved" in self.collection.mishaps)

    def step(self, neighbour):
        weights = {
            self.mishap: 6, self.mend: 4, self.edit: 3, self.restrict: 2, self.open: 1,
            self.withhold: 2, self.erase: 1, self.crash: 3, self.back_up: 1, self.restore: 2,
            self.remap: 1, self.refuse: 1, self.add_again: 1, self.stale_copy: 1,
        }  # fmt: skip
        [act] = self.chance.choices(list(weights), list(weights.values()))
        self.steps.append(act.__name__)
        ours, theirs = self.collection.public(), neighbour.public()
        act()
        print(*self.steps[self.told :])  # Shown if the test fails.
        self.told = len(self.steps)
        self.misplaced |= bool(MISPLACING & self.collection.mishaps)
        public = self.collection.public()
        assert not self.leaked
        assert not self.protected & public.keys()
        assert not self.passed_on
        assert neighbour.public() == theirs
        if act in (self.restore, self.add_again):
            self.pictured = {id: k for id, k in self.pictured.items() if k <= public.keys()}
        elif not (self.misplaced or "half missing" in self.collection.mishaps):
            assert ours.keys() - public.keys() <= self.protected

    def harvest(self):
        collection = self.collection
        run = collection.harvest(full=self.chance.random() < 0.5)
        self.steps.append(f"-> {sorted(collection.mishaps)} {run.kind} {run.status}")
        assert run.status in ("ok", "held"), run.message
        return run

    def _choose_mishaps(self):
        chosen = set(self.chance.sample(MISHAPS, self.chance.choice([1, 1, 2, 3])))
        chosen -= MISPLACING if self.stale else set()
        lost = {word for word in RECOGNISING for each in chosen if word in each}
        lost |= {"numbers"} if "new prefix" in chosen and "links shifted" in chosen else set()
        lost |= set() if self.collection.numbered else {"numbers"}
        # Only a sheet's columns can slip.
        slips = {"restrictions shifted", "links shifted"} & chosen
        if len(lost) < 2 and (isinstance(self.collection, Sheet) or not slips):
            self.collection.mishaps = chosen

    def mishap(self):
        self._choose_mishaps()
        self.harvest()

    def mend(self):
        self.collection.mishaps = set()
        self.harvest()

    def edit(self):
        pictures = self.collection.pictures
        edited, mistyped = (self.chance.choice(list(pictures.values())) for _ in range(2))
        # Beside an old copy, another title, number and link would leave nothing to know it by.
        if not self.renamed_since_copy:
            edited.version, mistyped.typo = edited.version + 1, not mistyped.typo
        pictures[max(pictures) + 1] = Picture(max(pictures) + 1)
        self.harvest()

    def restrict(self):
        picture = self.chance.choice(list(self.collection.pictures.values()))
        picture.closed = True
        self.collection.mishaps -= HIDING
        if self.stale:  # With another title and another number, its old version is only a maybe.
            self.collection.mishaps -= {"new prefix", "numbers lost"}
        if self.harvest().resumed:  # It may have read that page before the edit.
            self.harvest()
        self.restricted.add(picture.key)

    def open(self):
        closed = [p for p in self.collection.pictures.values() if p.closed and p.key > 8]
        if closed:
            picture = self.chance.choice(closed)
            picture.closed = False
            self.restricted.discard(picture.key)
            self.harvest()

    def withhold(self, how=withhold):
        if public := self.collection.public():
            key = self.chance.choice(sorted(public))
            self.steps.append(f"{key}")
            how(self.home, f"{self.collection.name}/{public[key]}", "test")
            self.withheld.add(key)

    def withhold_those_rightly_doubted(self, run):
        """A maybe is for a person, who knows the pictures."""
        rows = stored(self.home)
        for name in [
            n for each in run.holds if each.kind == "like_protected" for n in each.examples
        ]:
            if keys_in(rows[name].json.decode()) & self.withheld:
                withhold(self.home, f"{self.collection.name}/{name}", "test")

    def erase(self):
        self.withhold(erase)

    @contextmanager
    def dying(self):
        writing, left = Database.writing, [self.chance.randrange(25)]

        def counted(database, *locks):
            left[0] -= 1
            if left[0] < 0:
                raise Crash
            return writing(database, *locks)

        with self.monkeypatch.context() as patch, suppress(Crash):
            patch.setattr(Database, "writing", counted)
            yield

    def crash(self):
        self._choose_mishaps()
        self.steps.append(f"{sorted(self.collection.mishaps)}")
        with self.dying():
            self.collection.harvest(full=True)

    def back_up(self):
        self.backup = self.home.path.with_name(f"backup{len(self.steps)}.db")
        back_up(self.home, self.backup)
        self.name_at_backup = self.collection.name

    def restore(self):
        if self.backup and self.name_at_backup == self.collection.name:
            self._drop_stale_copy()  # Or a picture that is new to the home would come twice.
            restore(self.home, self.backup, "test")

    def remap(self):
        assert remap_source(self.home, self.collection.name, index=False).status != "failed"

    def refuse(self):
        if self.home.store.sources.get(self.collection.name).state.held:
            refuse(self.home, self.collection.name, "test")

    def add_again(self):
        self._drop_stale_copy()
        self.collection.mishaps -= MISPLACING  # A first list has nothing to be compared with.
        self.pictured.clear()
        remove_source(self.home, self.collection.name, "test")
        self.collection.name += self.chance.choice(["", "2"])
        self.collection.register()
        self.harvest()

    def stale_copy(self):
        if self.stale or self.collection.repository or MISPLACING & self.collection.mishaps:
            self._drop_stale_copy()
        else:
            [file] = self.collection.folder.iterdir()
            self.stale = file.with_stem(self.chance.choice(["kat - Kopi", "kat2"]))
            self.stale.write_bytes(file.read_bytes())
            self.links_at_copy = "links moved" in self.collection.mishaps
        self.edit()

    def _drop_stale_copy(self):
        if self.stale:
            self.stale.unlink()
        self.stale = None


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_of_mishaps_exposes_closes_or_misnames_a_picture(
    home, tmp_path, seed, monkeypatch
):
    kind, numbered = (Sheet, FindingAid, Oai)[seed % 3], seed % 9 not in (3, 4)
    with Repository(page_size=10) as repository:
        collection = kind(
            home, tmp_path / "ours", repository if kind is Oai else None, numbered=numbered
        )
        neighbour = Sheet(home, tmp_path / "theirs", name="museum", since=1960)
        neighbour.pictures = {key: Picture(key, closed=key > 22) for key in neighbour.pictures}
        history = History(collection, seed, monkeypatch)
        collection.harvest(status="ok")
        history.withhold()
        neighbour.harvest(status="ok")
        history.back_up()
        for _ in range(STEPS):
            history.step(neighbour)

        # Nor is safety bought by closing everything: a mended source is all there again.
        history._drop_stale_copy()
        for _ in range(2):
            run = collection.harvest("", full=True)
        print(run.message)
        history.withhold_those_rightly_doubted(run)
        for _ in range(3):
            if home.store.sources.get(collection.name).state.held:
                approve(home, collection.name, "test")
    expected = {key for key, each in collection.pictures.items() if not each.protected}
    assert collection.public().keys() == expected - history.withheld
    assert not history.passed_on
    neighbour.harvest(status="ok")
    assert neighbour.public().keys() == set(range(1, 23))


@pytest.mark.parametrize("seed", SEEDS if "TEST_SEEDS" in os.environ else [0])
def test_a_year_of_ordinary_edits_is_never_held(collection, seed):
    chance, pictures, home = random.Random(seed), collection.pictures, collection.home
    ids, withheld, last = collection.public(), {}, max(pictures)
    for night in range(HARVESTS_A_YEAR):
        for _ in range(chance.randrange(4)):
            last += 1
            pictures[last] = Picture(last, chance.random() < 0.2, chance.random() < 0.1)
        for picture in chance.sample(list(pictures.values()), chance.randrange(4)):
            picture.version += 1
        picture = chance.choice(list(pictures.values()))
        match ("restrict or open", "withhold", "delete", "sort", "open", "release")[night % 6]:
            case "restrict or open":
                picture.closed = not picture.closed
            case "open":
                next((each for each in pictures.values() if each.closed), picture).closed = False
            case "delete":
                del pictures[picture.key]
            case "withhold" if picture.key in collection.public():
                withheld[picture.key] = f"arkiv/{ids[picture.key]}"
                withhold(home, withheld[picture.key], "test")
            case "release" if withheld:
                release(home, withheld.popitem()[1], "test")
            case "sort":
                collection.mishaps ^= {"order reversed"}
        collection.harvest(status="ok", full=picture.key not in pictures or night % 2 == 0)

        public = collection.public()
        assert (
            public.keys() == {k for k, p in pictures.items() if not p.protected} - withheld.keys()
        )
        assert all(ids.setdefault(key, local_id) == local_id for key, local_id in public.items())
