"""What the built-in gazetteer makes of names, and how true it is on real ones."""

from collections import Counter, defaultdict
from statistics import median

from aggregator.ingest.fetch.files import read_file
from aggregator.places.spots import distance
from tests.support.shared import CORPUS, SHARED, require_shared
from transforms.options import MappingOptions
from transforms.profile.model import Record


def located(home, *names, **fields):
    found = home.places.locator().locate(Record(**fields), [(name, None) for name in names])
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
    "Palermo, Marina, molo": "Palermo, Sicilia, Italy",
    "West (U.S.)": "United States",
    **dict.fromkeys(("Bergen, Rügen", "Georgia", "Cambridge", "Memphis (Extinct city)")),
    **dict.fromkeys(("Grønland, Oslo", "Garden", "kirke", "Sahara, Africa", "", "x" * 5000)),
}


def test_a_name_is_resolved_by_its_own_parts_or_left_alone(home):
    assert {name: located(home, name)[0] for name in NAMES} == NAMES


def test_the_record_and_its_source_settle_namesakes(home):
    assert located(home, "Portland") == [None]
    assert located(home, "Maine", "Portland")[1] == "Portland, Maine, United States"
    assert located(home, "Norge", "Homestead")[1] is None
    assert located(home, "Cambridge", landing_page="https://a.example.uk/1")[0].endswith("Kingdom")
    assert located(home, "Grønland, Oslo", language="no") == ["Oslo, Norway"]
    assert located(home, "Paris", language="no") == ["Paris, France"]
    [by_coordinates] = home.places.locator().locate(Record(), [("Portland", (43.7, -70.3))])
    assert by_coordinates.spots[1].name == "Maine"


def test_real_norwegian_names_land_where_their_hidden_coordinates_are(home):
    require_shared()
    home.places.load(SHARED / "places/NO.txt")
    points = defaultdict(list)
    for record in read_file(CORPUS / "abm", MappingOptions()):
        for place in record.places:
            if place.name and place.latitude:
                points[place.name].append((place.latitude, place.longitude))
    outcomes = Counter()
    for name, given in points.items():
        [found] = home.places.locator().locate(Record(language="no"), [(name, None)])
        middle = tuple(map(median, zip(*given, strict=True)))
        centre = found and found.centre
        outcomes[centre and ("near" if distance(centre.point, middle) <= 60 else "elsewhere")] += 1
    print(outcomes)
    assert outcomes.total() > 150
    assert outcomes["near"] / outcomes.total() >= 0.9
    assert outcomes["elsewhere"] / outcomes.total() < 0.02
