"""Names, fillers and words that belong together. One catalogue of sample records serves all."""

import pytest

from aggregator.home import Home
from aggregator.search.query import SearchQuery
from aggregator.settings import Settings
from tests.support.catalogue import Catalogue, id_of, keys, picture, years
from transforms.profile.model import Agent, Place, Subject


def by(name, title=None, **fields):
    return picture(title, agents=(Agent(name, "photographer"),), **fields)


def norwegian(title, **fields):
    return picture(title, language="no", **fields)


RECORDS = {
    "kirkenes": norwegian("Havna", places=(Place("Kirkenes, Finnmark"),)),
    "church": norwegian("Kirkene i dalen"),
    "skien": norwegian("Torget i Skien"),
    "skis": norwegian("Han mistet skien"),
    "bergen": norwegian("Bryggen", places=(Place("Bergen"),)),
    "bergen tag": norwegian("Regn", subjects=(Subject("bergen"),)),
    "mountains": picture("Över bergen", language="sv"),
    "mountain": picture("Mountain", language="en"),
    "bergensbanen": norwegian("Langs Bergensbanen"),
    "genitive": picture("I Göteborgs hamn", language="sv"),
    "farm": norwegian("Slåttonn på Haugen"),
    "farm again": norwegian("Folk fra Haugen"),
    "mound": norwegian("En haug med stein"),
    "kirk": picture("Portrait of Kirk"),
    "ulla": norwegian("Ulla i hagen"),
    "wool": norwegian("Hun karder ulla"),
    "stolberg": picture("Markt", places=(Place("Stolberg"),), language="de"),
    "skoglund": norwegian("Skoglund med frue"),
    "forest museum": norwegian("Norsk Skogmuseum"),
    "harold": picture("Harold at home"),
    "donna": picture("Donna at home"),
    "italian woman": picture("Donna con bambino", language="it"),
    "beach": norwegian("En lang strand"),
    "beach in english": picture("Beach"),
    "strand": by("Strand, Paul", "Paul Strand"),
    "full": by("Prøvesen, Anna Berta"),
    "initials": by("A. B. Prøvesen"),
    "in a title": picture("Portrett av Anna Berta Prøvesen"),
    "namesake": by("Prøvesen, Arne Bjørn"),
    "sister": by("Prøvesen, Clara"),
    "two people": picture(
        agents=(Agent("Clara Olsen", "creator"), Agent("Per Prøvesen", "creator"))
    ),
    "town hall": picture("The town hall"),
    "in norwegian": norwegian("Rådhuset"),
    "hall in a town": picture("A dance hall in a small town"),
    "steamboat": picture("Steamboats"),
    "friendship": picture("Friendship"),
    "battleship": picture("Battleship"),
    "sawmill": picture("Sawmill"),
    "saw mill": picture("The saw mill"),
    "training": picture("Training"),
    "trains": picture("Trains"),
    "bat": picture("Bat as a toy"),
    "aas": picture(places=(Place("Ås, Akershus"),)),
    "italian word": picture("Palermo dal mare", language="it"),
    "water": picture("Water"),
    "vann": picture("The house of Jessie Vann"),
    "ca. 1926": picture("Street", motif_date=years(1926, approximate=True)),
    "1926": picture("Street", motif_date=years(1926)),
    "ca. 1931": picture("Street", motif_date=years(1931, approximate=True)),
    "1885": picture("Street", motif_date=years(1885)),
    "dig": picture("Utgrävning med keramik", language="sv"),
    "war": picture(subjects=(Subject("World War, 1914-1918"),)),
    "slope": norwegian("Han falt på bakken"),
    "slope again": norwegian("Snø på bakken"),
    "bakken": by("Bakken, Per"),
    "four": picture("Jämte fyra kartor på duk och papper"),
    "lighthouse": picture("Utsikt på fyret"),
    "barnes": picture("Professor Dan Barnes", language="en"),
    "dalen": by("Dalen, Kari"),
    "hamsuns": norwegian("Knut Hamsuns dikterstue"),
    "williams": by("Williams, Ann"),
    "particle": by("Essen, Niklas von"),
    "lardal": picture(places=(Place("Lardal"),)),
}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("reading"), Settings())
    catalogue = Catalogue(home)
    catalogue.put(RECORDS)
    yield catalogue
    home.close()


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        # A typed name is not inflected, split or translated.
        ("Kirkenes", "kirkenes"),
        ("Skien", "skien"),
        ("Bergen", "bergen, bergen tag"),
        ("Haugen", "farm, farm again"),
        ("Göteborg", "genitive"),
        ("Lærdal", ""),
        ("Bakken", "bakken"),
        ("Dalen", "dalen"),
        ("Hamsun", "hamsuns"),
        ("William", ""),
        ("Ås", "aas"),
        # Nor is one in a record.
        ("kirke", "church"),
        ("ull", "wool"),
        ("stol", ""),
        ("old", ""),
        ("barn", "italian woman"),
        ("lighthouse", "lighthouse"),
        ("skog", "forest museum"),
        ("women", "italian woman"),
        ("mountain", "mountain, mountains"),
        # Fillers
        ("bilder fra Bergen", "bergen, bergen tag"),
        ("old photos of Skien", "skien"),
        ('bilder "fra" Bergen', ""),
        ("photographs of trains", "trains"),
        ("bilder som er fra Skien", "skien"),
        # Words that belong together
        ("town hall", "town hall, in norwegian"),
        ("saw mill", "sawmill, saw mill"),
        ("sawmill", "sawmill, saw mill"),
        ("boat", "steamboat"),
        ("båt", "steamboat"),
        ("ship", "battleship"),
        ("train", "trains"),
        ("første verdenskrig", "war"),
        ("world war 1", "war"),
        ("excavation pottery", "dig"),
        # People
        ("A. B. Prøvesen", "full, initials, in a title, namesake"),
        ("A.B.Prøvesen", "full, initials, in a title, namesake"),
        ("Prøvesen, A B", "full, initials, in a title, namesake"),
        ("Anna Berta Prøvesen", "full, initials, in a title"),
        ("Anna B. Prøvesen", "full, initials, in a title"),
        ("Clara Prøvesen", "sister"),
        ("Paul Strand", "strand"),
        ("N. von Essen", "particle"),
        ("Arendal Prøvesen", ""),
        ("båt Prøvesen", ""),
        # Periods
        ("1920s", "1926, ca. 1926"),
        ("1920 tallet", "1926, ca. 1926"),
        ("1800-tallet", "1885"),
    ],
)
def test_what_a_query_finds_in_any_case(sample, typed, found):
    assert (
        sample.found(typed) == sample.found(typed.lower()) == set(filter(None, found.split(", ")))
    )


@pytest.mark.parametrize(
    ("typed", "first", "other", "then_first"),
    [
        ("skien", "skien", "word:skien", "skis"),
        ("bilder fra Bergen", "bergen", "bilder fra word:Bergen", "mountains"),
        ("Strand", "beach", "name:Strand", "strand"),
    ],
)
def test_the_likelier_reading_leads_and_the_other_is_offered(
    sample, typed, first, other, then_first
):
    assert sample.ranked(typed)[0].startswith(first)
    assert [each.q for each in sample.search(typed).other_readings] == [other]
    assert sample.ranked(other)[0] == then_first
    assert sample.search(other).other_readings


def test_a_word_with_one_reading_offers_no_other(sample):
    assert sample.search("Kirkenes").other_readings == sample.search("boat").other_readings == []


def test_the_same_letters_as_a_name_or_another_word_rank_last(sample):
    assert sample.ranked("strand") == ["beach", "beach in english", "strand"]
    assert sample.ranked("dal") == ["church", "italian word"]
    assert sample.ranked("vann") == ["water", "vann"]
    assert sample.ranked("1920s") == ["1926", "ca. 1926"]


def test_a_common_word_is_no_name_by_one_namesake_or_by_capitals_alone(catalogue):
    catalogue.put(
        {
            "person": by("Lie, André"),
            "others": norwegian("De andre kom"),
            "more": norwegian("Til andre steder"),
            "capital": norwegian("Ved Universitetet"),
            "capital again": norwegian("Bak Universitetet"),
            "lower case": norwegian("Det nye universitetet"),
        }
    )
    assert {"others", "more"} <= catalogue.found("andre")
    assert catalogue.found("universitetet") == {"capital", "capital again", "lower case"}


def test_a_name_is_told_although_english_or_spanish_has_the_word(catalogue):
    catalogue.put(
        {
            "painter": by("Dahl, Johan"),
            "in prose": norwegian("Hos familien Dahl på landet"),
            "lentils": picture("A bowl of dahl"),
            "town": picture(places=(Place("Os, Hedmark"),)),
            **{f"slogan {n}": picture("La patria os llama", language="es") for n in range(9)},
        }
    )
    assert catalogue.found("dahl") == {"painter", "in prose"}
    assert catalogue.found("os") == {"town"}


def test_a_shared_stem_or_first_part_is_not_enough(catalogue):
    catalogue.put(
        {
            "train": norwegian("Toget kommer"),
            "clothes": picture("Her best togs", language="en"),
            "dance": picture("Klassisk ballet", language="da"),
            "church": norwegian("Ved kirkeporten"),
            "street": norwegian("Huset i Kirkevatnet"),
        }
    )
    assert catalogue.found("tog") == {"train"}
    assert catalogue.found("ball") == set()
    assert catalogue.found("kirke") == {"church"}


def test_what_was_typed_ranks_above_the_same_letters_otherwise(catalogue):
    catalogue.put(
        {
            "saw it": norwegian("Han såg ut"),
            "saw": norwegian("Skuret", description="Med sag"),
            "priest": picture("Rev. Suggs with the choir", language="en"),
            "fox": picture("Fox", language="en"),
        }
    )
    assert catalogue.ranked("sag") == ["saw", "saw it"]
    assert catalogue.ranked("rev") == ["fox", "priest"]


def test_a_subject_ranks_above_prose_and_a_first_part_below_a_translation(catalogue):
    catalogue.put(
        {
            "first part": norwegian("Hestesko"),
            "translation": picture("Horse"),
            "prose": norwegian("Torget", description="En hest"),
            "subject": norwegian("Torget", subjects=(Subject("Hester"),)),
        }
    )
    assert catalogue.ranked("hest") == ["subject", "prose", "translation", "first part"]


def test_a_name_that_only_a_withdrawn_record_has_is_not_offered(catalogue):
    catalogue.put({"beach": norwegian("En strand"), "person": by("Strand, Paul")})
    assert catalogue.search("strand").other_readings
    catalogue.put({"person": None}, index=False)
    with catalogue.home.index._keeper.folder.writing():
        assert catalogue.search("strand").other_readings == []


def test_an_inherited_subject_ranks_below_any_match_of_a_records_own(catalogue):
    catalogue.put(
        {
            "part": picture(subjects=(Subject("Churches", inherited_from="whole"),)),
            "translated": norwegian("Dalen", notes=("En stavkirke",)),
            "whole": picture("Papers", level="collection", subjects=(Subject("Churches"),)),
        }
    )
    assert catalogue.ranked("churches") == ["whole", "translated", "part"]
    assert catalogue.ranked("kirke")[-1] == "part"


def test_a_chosen_subject_lists_those_that_inherit_it_last_and_pages_across_them(catalogue):
    own, inherited = Subject("Trains"), Subject("Trains--Norway", inherited_from="whole")
    subjects = {"part-1": inherited, "own-1": own, "part-2": inherited, "own-2": own, "own-3": own}
    catalogue.put({key: picture(subjects=(each,)) for key, each in subjects.items()})
    pages = [catalogue.search(subject="trains", size=2)]
    while pages[-1].next:
        pages.append(catalogue.search(subject="trains", size=2, cursor=pages[-1].next))
    assert [key for page in pages for key in keys(page.records)] == sorted(subjects)
    back = catalogue.ranked(subject="trains", size=2, cursor=pages[-1].previous)
    assert back == ["own-3", "part-1"]
    around = catalogue.home.index.neighbours(SearchQuery(subject=("trains",)), id_of("part-1"), 3)
    assert keys([around.previous, around.next]) == ["own-3", "part-2"]
