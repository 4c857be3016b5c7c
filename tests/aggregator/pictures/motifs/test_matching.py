import io

import pytest
from PIL import Image

from aggregator.pictures.motifs import segment
from aggregator.pictures.motifs.codebook import entries_of
from aggregator.pictures.motifs.points import VARIANTS, grey_of, points_of
from aggregator.pictures.motifs.verifying import likeness_of, verified
from aggregator.pictures.motifs.voting import Candidate, candidates_for
from aggregator.pictures.previews.rendering import render
from benchmarks.motifs.alterations import ALTERATIONS, altered
from tests.support.pictures import photograph, saved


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
