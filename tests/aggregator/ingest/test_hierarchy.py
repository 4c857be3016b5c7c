import random

import pytest

from aggregator.errors import LysbordError
from aggregator.ingest import settle
from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.gate import admission
from aggregator.ingest.harvest import harvest_source
from aggregator.ingest.holds import approve
from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from aggregator.inspection.stored_records import inspect_record
from aggregator.management.withholding import release, withhold
from tests.support.sources import Catalogue, changes
from transforms.options import MappingOptions

pytestmark = pytest.mark.both_databases

SECRET = '<rights code="2"/>'
PICTURE = "<image>https://bilder.example/1.jpg</image>"


def photographer(name):
    return f'<agent role="photographer">{name}</agent>'


def names(record):
    return [agent.name for agent in record.agents]


@pytest.fixture
def tree(home):
    catalogue = Catalogue(home)
    catalogue.put("top", photographer("Berg, Anna"), "<subject>tog</subject>")
    catalogue.put("mid", part_of="top").put("leaf", PICTURE, part_of="mid")
    catalogue.put("own", photographer("Dahl, Per"), part_of="mid").put("apart").harvest()
    return catalogue


def test_a_changed_ancestor_republishes_only_the_descendants_that_change(home, tree):
    head = home.store.feed.head()
    tree.put("top", photographer("Lie, Kari"), "<subject>tog</subject>").harvest()
    assert changes(home, head) == {"top": False, "mid": False, "leaf": False}

    head = home.store.feed.head()
    tree.put("top", "<title>New</title>", photographer("Lie, Kari"), "<subject>tog</subject>")
    tree.harvest()
    assert changes(home, head) == {"top": False}


def test_moving_and_deleting_an_ancestor_reach_the_descendants(tree):
    tree.put("apart", photographer("Moe, Ivar")).put("mid", part_of="apart").harvest()
    assert (names(tree.live()["leaf"]), tree.live()["leaf"].subjects) == (["Moe, Ivar"], ())

    del tree.records["apart"]
    run = tree.harvest()
    assert names(tree.live()["leaf"]) == []
    assert (tree.live()["mid"].parent, tree.live()["mid"].part_of) == (None, ("apart",))
    assert any("not in the source: 1, such as mid" in warning for warning in run.warnings)


def test_restricting_a_parent_buries_its_descendants_and_lifting_it_brings_them_back(home, tree):
    before, head = tree.live(), home.store.feed.head()

    tree.put("mid", SECRET, part_of="top").harvest()
    assert changes(home, head) == {"mid": True, "leaf": True, "own": True}

    tree.put("mid", part_of="top").harvest(status="held")
    assert set(tree.live()) == {"top", "apart"}

    tree.put("mid", '<rights restricted="Nei"/>', part_of="top").harvest()
    assert tree.live().keys() == before.keys()


def test_parts_that_come_before_their_restricted_whole_are_never_public(home):
    catalogue = Catalogue(home)
    for number in range(600):
        catalogue.put(f"part{number}", part_of="closed" if number % 2 else None)
    listed = "".join(f"<has_part>part{number}</has_part>" for number in range(0, 600, 2))

    catalogue.put("closed", SECRET, listed).put("open").harvest()

    assert changes(home) == {"open": False}


def test_the_strictest_scope_holds_against_a_part_that_says_it_is_free(tree):
    tree.put("top", '<rights code="4"/>').put(
        "leaf", PICTURE, '<rights restricted="Nei"/>', part_of="mid"
    )
    tree.harvest()

    leaf = tree.live()["leaf"]
    assert (leaf.images, leaf.rights.scope, leaf.rights.inherited_from) == (
        (),
        "image",
        tree.id("top"),
    )


def test_a_withheld_record_stays_withheld_through_harvests_until_released(home, tree):
    withhold(home, tree.id("mid"), "test", "A complaint")
    tree.put("mid", "<title>Edited</title>", part_of="top").put("late", part_of="mid").harvest()
    assert set(tree.live()) == {"top", "apart"}
    assert "late" not in changes(home)

    release(home, tree.id("mid"), "test")
    assert set(tree.live()) == set(tree.records)
    with pytest.raises(LysbordError, match="not withheld"):
        release(home, tree.id("mid"), "test")


def test_unknown_blocks_inheritance_and_several_photographers_or_places_are_not_asserted(home):
    catalogue = Catalogue(home)
    catalogue.put(
        "top", photographer("Berg, Anna"), "<place>Oslo</place><motif_date>1920</motif_date>"
    )
    catalogue.put(
        "blind", photographer("ukjent"), "<motif_date>udatert</motif_date>", part_of="top"
    )
    several = photographer("A, B") + photographer("C, D") + "<place>Bodø</place><place>Alta</place>"
    catalogue.put("mixed", several, part_of="top")
    catalogue.put("a", part_of="blind").put("b", part_of="mixed").harvest()

    a, b, blind = (catalogue.live()[name] for name in ("a", "b", "blind"))
    assert (names(blind), blind.agents[0].unknown) == (["ukjent"], True)
    assert (names(a), a.motif_date, a.places[0].name) == ([], None, "Oslo")
    assert (names(b), b.places, b.motif_date.inherited_from) == ([], (), catalogue.id("top"))


def test_a_title_names_a_whole_only_while_it_is_unique(home):
    catalogue = Catalogue(home).put("a", "<title>Havna</title>").put("part", part_of="havna")
    catalogue.harvest()
    assert catalogue.live()["part"].parent == catalogue.id("a")

    catalogue.put("b", "<title>Havna</title>").harvest()
    assert catalogue.live()["part"].parent is None


def test_of_two_that_list_a_part_the_nearer_is_its_parent(home):
    catalogue = Catalogue(home).put("NF.1.007")
    catalogue.put(
        "NF", "<level>collection</level><has_part>NF.1</has_part><has_part>1.007</has_part>"
    )
    catalogue.put("NF.1", "<level>series</level><has_part>NF.1.001 – 020</has_part>").harvest()

    assert catalogue.live()["NF.1.007"].parent == catalogue.id("NF.1")


def test_a_cycle_is_reported_loses_nothing_and_keeps_its_restriction(home):
    catalogue = Catalogue(home).put("a", part_of="c").put("b", part_of="a").put("c", part_of="b")
    run = catalogue.put("d", part_of="a").harvest()
    parents = {name: record.parent for name, record in catalogue.live().items()}
    assert parents == {
        "a": None,
        "b": catalogue.id("a"),
        "c": catalogue.id("b"),
        "d": catalogue.id("a"),
    }
    assert any("their own ancestors: 3" in warning for warning in run.warnings)
    assert "cycle" in [w.code for w in inspect_record(home, "arkiv/b").record.warnings]

    catalogue.put("c", SECRET, part_of="b").harvest()
    assert catalogue.live() == {}


def test_inheritance_reaches_any_depth(home):
    catalogue = Catalogue(home)
    for depth in range(1500, 0, -1):
        catalogue.put(f"n{depth}", part_of=f"n{depth - 1}")
    catalogue.put("n0", photographer("Berg, Anna")).harvest()

    assert catalogue.live()["n1500"].agents[0].inherited_from == catalogue.id("n0")


def test_republishing_that_breaks_off_is_finished_by_the_next_run(home, monkeypatch):
    catalogue = Catalogue(home).put("top")
    for number in range(30):
        catalogue.put(f"p{number}", part_of="top")
    catalogue.harvest()
    head, real = home.store.feed.head(), admission.publication_of

    def failing(*records):
        if home.store.feed.head() > head:
            raise OSError("No space left on device")
        return real(*records)

    with monkeypatch.context() as patch:
        patch.setattr(settle, "BATCH", 10)
        patch.setattr(admission, "publication_of", failing)
        catalogue.put("top", photographer("Berg, Anna")).harvest(status="failed")
    assert len(changes(home, head)) == 10

    catalogue.harvest()
    assert all(names(record) == ["Berg, Anna"] for record in catalogue.live().values())
    assert home.store.feed.head() == head + 31


@pytest.mark.parametrize("seed", range(2))
def test_after_any_edits_the_store_equals_a_fresh_conversion(home, seed):
    chance, catalogue = random.Random(seed), Catalogue(home).put("anchor")
    pool = [f"r{number}" for number in range(9)]
    for _ in range(12):
        for name in chance.sample(pool, 3):
            options = [
                photographer(chance.choice(pool)),
                f"<subject>{name}</subject>",
                f"<title>T{chance.randrange(4)}</title>",
                f"<has_part>{chance.choice(pool)}</has_part>",
                f'<motif_date from="19{chance.randrange(10, 99)}"/>',
                f'<motif_date from="1900" to="19{chance.randrange(10, 99)}"/>',
                f'<rights code="{chance.randrange(1, 5)}"/>',
            ]
            whole = chance.choice([None, *pool, "T1", "T2"])
            catalogue.put(name, *chance.sample(options, 3), part_of=whole)
        catalogue.records.pop(chance.choice(pool), None)
        catalogue.save()
        assert harvest_source(home, "arkiv", index=False).status in ("ok", "held")
        while home.store.sources.get("arkiv").state.held:
            approve(home, "arkiv", "test")

        placement = Placement("arkiv", catalogue.id(""), default_institution="arkiv")
        pages = file_pages(catalogue.path, MappingOptions())
        fresh = preview(pages, MappingOptions(), placement, pytest.fail, print)
        assert catalogue.live() == {each.local_id: each.public for each in fresh if each.public}
