"""What the built-in gazetteer makes of names, and how true it is on real ones."""

from collections import Counter, defaultdict
from statistics import median

import pytest

from aggregator.ingest.fetch.files import read_file
from aggregator.places.records import Named
from aggregator.places.spots import distance
from tests.support.shared import CORPUS, SHARED, require_shared
from transforms.options import MappingOptions
from transforms.profile.model import Record


def located(home, *names, **fields):
    found = home.places.locator().locate(Record(**fields), list(map(Named, names)))
    return [each and ", ".join(dict.fromkeys(spot.name for spot in each.spots)) for each in found]


NAMES = {
    "Tromsø": "Tromsø, Troms, Norway",
    "Trondhjem": "Trondheim, Trøndelag, Norway",
    "Kristiania": "Oslo, Norway",
    "AALESUND": "Ålesund, Møre og Romsdal, Norway",
    "Noreg": "Norway",
    "Bergen": "Bergen, Vestland, Norway",
    "Bergen (N.J.)": "New Jersey, United States",
    "Bergen, Noord-Holland": "Bergen, Noord-Holland, Netherlands",
    "Paris (Tex.)": "Paris, Texas, United States",
    "Hamar, Hedmark": "Hamar, Hedmark, Innlandet, Norway",
    "Norge > Nordland > Bodø": "Bodø, Nordland, Norway",
    "Thebes (Egypt : Extinct city)": "Egypt",
    "Washington, District of Columbia, USA": "Washington, District of Columbia, United States",
    "New York": "New York, United States",
    "Storgata 1, 8006 Bodø": "Bodø, Nordland, Norway",
    "Palermo, Foro Italico, molo": "Palermo, Sicilia, Italy",
    "West (U.S.)": "United States",
    "Saint Louis (Mo.)": "St. Louis, Missouri, United States",
    "Berlin": "Berlin, Germany",
    "San Francisco": "San Francisco, California, United States",
    "Halle (Saale)": "Halle (Saale), Sachsen-Anhalt, Germany",
    "Leipzig-Gohlis": "Leipzig, Sachsen, Germany",
    "Yucatan": "Yucatán, Mexico",
    "Merida, Yucatan": "Mérida, Yucatán, Mexico",
    "Villa Grande (Calif.)": "California, United States",
    "Newark (New York)": "Newark, New York, United States",
    "Cefalù (PA)": "Cefalù, Palermo, Sicilia, Italy",
    "Odensala, Sigtuna, Stockholm": "Sigtuna, Stockholms län, Sweden",
    "Åland, Iveland, Aust-Agder": "Iveland, Aust-Agder, Agder, Norway",
    "Stolberg (Harz), Deutschland": "Germany",
    "DE (Tyskland)": "Germany",
    "Norge (NO)": "Norway",
    "Russian Federation": "Russia",
    "Sahara, Africa": "Africa",
    **dict.fromkeys(("Bergen, Rügen", "Georgia", "Cambridge", "Memphis (Extinct city)")),
    **dict.fromkeys(("Villa Grande", "Stolberg (Harz)", "Åland, Iveland", "Bø", "Prøveby (PA)")),
    **dict.fromkeys(("Grønland, Oslo", "Garden", "kirke", "", "x" * 5000)),
}


def test_a_name_is_resolved_by_its_own_parts_or_left_alone(home):
    assert {name: located(home, name)[0] for name in NAMES} == NAMES


NORDIC = {
    ("no", "Bærum"): "Bærum, Akershus, Norway",
    ("no", "Tana"): "Tana, Finnmark, Norway",
    ("no", "Hønefoss, Ringerike"): "Hønefoss, Ringerike, Buskerud, Norway",
    ("no", "Bø i Telemark"): "Bø, Telemark, Norway",
    ("no", "Frogner, Oslo"): "Oslo, Norway",
    ("no", "Vang, Hedmark"): "Hedmark, Innlandet, Norway",
    ("no", "Sandnes, Finnmark"): "Finnmark, Norway",
    ("sv", "Kalmar socken, Uppland"): "Uppland, Sweden",
    ("sv", "Södermanland, Nacka"): "Nacka, Södermanland, Stockholms län, Sweden",
    ("sv", "Malmö, Malmöhus län"): "Malmö, Malmöhus län, Skåne, Sweden",
    ("da", "Højby, Fyn"): "Højby, Fyn, Syddanmark, Denmark",
    **dict.fromkeys(
        (("no", "Moen"), ("no", "Hamar, Karmøy"), ("sv", "Värby"), ("da", "Christiania"))
    ),
}


def test_nordic_names_keep_to_their_provinces_and_a_farms_name_is_no_town(home):
    assert {key: located(home, key[1], language=key[0])[0] for key in NORDIC} == NORDIC


def test_postal_codes_that_stray_or_are_misspelt_add_no_second_place(home):
    require_shared()
    home.places.load(SHARED / "places/SE.txt")
    assert located(home, "Växjö", "Sverige, Kalmar, Torsås", language="sv") == [
        "Växjö, Kronoberg, Sweden",
        "Torsås, Kalmar län, Sweden",
    ]
    assert located(home, "Gränna", language="sv") == ["Gränna, Jönköping, Jönköpings län, Sweden"]


def test_the_record_and_its_language_settle_namesakes(home):
    assert located(home, "Portland") == [None]
    assert located(home, "Maine", "Portland")[1] == "Portland, Maine, United States"
    assert located(home, "Norge", "Homestead")[1] is None
    assert located(home, "United States", "Maine", "Portland")[2].startswith("Portland, Maine")
    assert located(home, "Åland", language="no") == [None]
    assert located(home, "Stolberg, Harz", language="de") == [None]
    assert located(home, "Åre sn., Lund", language="sv") == [None]
    assert located(home, "Grønland, Oslo", language="no") == ["Oslo, Norway"]
    assert located(home, "Paris", language="no") == ["Paris, France"]
    [by_coordinates] = home.places.locator().locate(Record(), [Named("Portland", (43.7, -70.3))])
    assert by_coordinates.spots[1].name == "Maine"


def test_a_city_that_is_also_a_state_has_a_centre_and_a_state_has_none(home):
    locator = home.places.locator()
    names = ("Berlin", "Hamburg", "Bremen", "Stockholm", "Genève", "Québec", "Morelos", "New York")
    assert [bool(locator.meaning(name).centre) for name in names] == [True] * 5 + [False] * 3


def test_small_towns_together_tell_where_a_source_is_at_home(home):
    locator = home.places.locator()
    towns = ("Moscow", "Burke", "Kendrick", "Juliaetta", "Potlatch", "Lapwai", "Kooskia", "Orofino")
    areas = locator.home_among((town, "en", 10) for town in towns)
    assert {key for key in areas if "." in key} == {"US.ID"}
    assert [locator.alone(town, areas) for town in towns[:2]] == [None, None]
    assert locator.alone("Potlatch", areas).spots[1].name == "Idaho"
    assert locator.alone("Lysekil", frozenset({"SE", "SE.26"})).centre
    assert locator.home_among([("Villa Grande", "en", 1000)]) == set()


@pytest.mark.parametrize("with_postal_file", [False, True])
def test_real_norwegian_names_land_where_their_hidden_coordinates_are(home, with_postal_file):
    require_shared()
    if with_postal_file:
        home.places.load(SHARED / "places/NO.txt")
    points = defaultdict(list)
    for record in read_file(CORPUS / "abm", MappingOptions()):
        for place in record.places:
            if place.name and place.latitude:
                points[place.name].append((place.latitude, place.longitude))
    outcomes = Counter()
    for name, given in points.items():
        [found] = home.places.locator().locate(Record(language="no"), [Named(name)])
        middle = tuple(map(median, zip(*given, strict=True)))
        centre = found and found.centre
        outcomes[centre and ("near" if distance(centre.point, middle) <= 60 else "elsewhere")] += 1
    print(outcomes)
    assert outcomes.total() > 150
    assert outcomes["near"] / outcomes.total() >= 0.9
    assert outcomes["elsewhere"] / outcomes.total() < 0.02
