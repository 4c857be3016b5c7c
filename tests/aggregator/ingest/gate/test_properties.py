"""Mishaps in any order expose nothing, and ordinary work is never held.

TEST_SEEDS=200 tries more and longer histories than the suite has time for.
"""

import os
import random
from contextlib import contextmanager, suppress

import pytest

from aggregator.ingest.holds import approve, refuse
from aggregator.ingest.remap import remap_source
from aggregator.maintenance.backup import back_up
from aggregator.maintenance.restore import restore
from aggregator.management.sources import remove_source
from aggregator.management.withholding import release, withhold
from aggregator.packing import unpack
from aggregator.store.database import Database
from aggregator.store.publishing import Publisher
from tests.support.collection import MISHAPS, Picture, keys_in

SEEDS = range(int(os.environ.get("TEST_SEEDS", "1")))
STEPS, HARVESTS_A_YEAR = (20, 52) if len(SEEDS) > 1 else (10, 12)
HIDING = {each for each in MISHAPS if each.startswith(("restrictions", "all", "half"))}
# With all of these gone at once, nothing is left to know a picture by.
RECOGNISING = ("numbers", "links", "titles")


class Crash(BaseException):
    """Like the death of the process: nothing catches it, and nothing more is written."""


class History:
    """Acts at random, and knows which pictures must not be public."""

    def __init__(self, collection, seed, monkeypatch):
        self.collection, self.home, self.monkeypatch = collection, collection.home, monkeypatch
        self.chance, self.steps = random.Random(seed), []
        self.restricted = {key for key, each in collection.pictures.items() if each.protected}
        self.withheld, self.backup, self.stale = {}, None, None
        publish = Publisher.publish

        def watched(publisher, source, offers, *more):
            for publication, _ in offers.values():
                if publication:
                    self.leaked |= keys_in(unpack(publication.body).decode()) & self.protected
            return publish(publisher, source, offers, *more)

        self.leaked, self.told = set(), 0
        monkeypatch.setattr(Publisher, "publish", watched)

    @property
    def protected(self):
        return self.restricted | self.withheld.keys()

    def step(self):
        weights = {
            self.mishap: 6, self.mend: 4, self.edit: 2, self.restrict: 2, self.open: 1,
            self.withhold: 2, self.crash: 3, self.back_up: 1, self.restore: 2, self.remap: 1,
            self.refuse: 1, self.add_again: 1, self.stale_copy: 1,
        }  # fmt: skip
        [act] = self.chance.choices(list(weights), list(weights.values()))
        self.steps.append(act.__name__)
        act()
        print(*self.steps[self.told :])  # Shown if the test fails.
        self.told = len(self.steps)
        assert not self.leaked
        assert not self.protected & self.collection.public().keys()

    def harvest(self):
        collection = self.collection
        run = collection.harvest(full=self.chance.random() < 0.5)
        self.steps.append(f"-> {sorted(collection.mishaps)} {run.kind} {run.status}")
        assert run.status in ("ok", "held"), run.message
        return run

    def _choose_mishaps(self):
        chosen = set(self.chance.sample(MISHAPS, self.chance.choice([1, 1, 2, 3])))
        if len({word for word in RECOGNISING for each in chosen if word in each}) < 2:
            self.collection.mishaps = chosen

    def mishap(self):
        self._choose_mishaps()
        self.harvest()

    def mend(self):
        self.collection.mishaps = set()
        self.harvest()

    def edit(self):
        pictures = self.collection.pictures
        self.chance.choice(list(pictures.values())).version += 1
        pictures[max(pictures) + 1] = Picture(max(pictures) + 1)
        self.harvest()

    def restrict(self):
        picture = self.chance.choice(list(self.collection.pictures.values()))
        picture.closed = True
        self.collection.mishaps -= HIDING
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

    def withhold(self):
        if public := self.collection.public():
            key = self.chance.choice(sorted(public))
            [entry] = [e for e in self.home.store.feed.live() if key in keys_in(e.json.decode())]
            withhold(self.home, entry.id, "test")
            self.withheld[key] = entry.id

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
            restore(self.home, self.backup, "test")

    def remap(self):
        assert remap_source(self.home, self.collection.name, index=False).status != "failed"

    def refuse(self):
        if self.home.store.sources.get(self.collection.name).state.held:
            refuse(self.home, self.collection.name, "test")

    def add_again(self):
        self._drop_stale_copy()
        remove_source(self.home, self.collection.name, "test")
        self.collection.name += self.chance.choice(["", "2"])
        self.collection.register()
        self.harvest()

    def stale_copy(self):
        if self.stale or self.collection.repository:
            self._drop_stale_copy()
        else:
            [file] = self.collection.folder.iterdir()
            self.stale = file.with_stem(self.chance.choice(["kat - Kopi", "kat2"]))
            self.stale.write_bytes(file.read_bytes())
        self.edit()

    def _drop_stale_copy(self):
        if self.stale:
            self.stale.unlink()
        self.stale = None


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_of_mishaps_exposes_a_protected_picture_or_shows_one_twice(
    collection, seed, monkeypatch
):
    history = History(collection, f"{seed} {type(collection).__name__}", monkeypatch)
    history.withhold()
    history.back_up()
    for _ in range(STEPS):
        history.step()

    # Nor is safety bought by closing everything: a mended source is all there again.
    history._drop_stale_copy()
    collection.harvest("", full=True)
    if collection.home.store.sources.get(collection.name).state.held:
        approve(collection.home, collection.name, "test")
    expected = {key for key, each in collection.pictures.items() if not each.protected}
    assert (
        len(collection.public().keys() & expected) >= len(expected - history.withheld.keys()) * 0.7
    )


@pytest.mark.parametrize("seed", SEEDS)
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
