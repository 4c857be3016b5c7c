"""Reading GeoNames' two kinds of file: a dump of places, and a list of postal codes."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from statistics import median

from aggregator.places.built_in import real_names
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.spots import COUNTY, MUNICIPALITY, Entry, Point, Spot, distance, point_of
from transforms.vocabulary.folding import fold

DUMP_COLUMNS, POSTAL_COLUMNS = 19, 12
Row = list[str]

# Hills and islands, waters, and farms and buildings. A river is too long for a dot.
_LANDMARKS, _RIVER = frozenset("THS"), "STM"
# Where a region is divided into municipalities. Elsewhere its divisions are too wide for a dot.
_SMALL_DISTRICTS = frozenset({"NO", "SE", "DK", "IS", "FO", "NL"})
_ESTIMATED = "1"
_POSTAL_AREA_KM = 30
_SMALL_WORD = re.compile(" (?:Og|I|På) ")


def dump_entries(rows: Iterable[Row], known: Gazetteer) -> Iterator[Entry]:
    """A landmark has no population, and so is believed only where its region or town is named."""
    for row in rows:
        number, name, _, others, latitude, longitude, group, code, country = row[:9]
        region, district = f"{country}.{row[10]}", f"{country}.{row[10]}.{row[11]}"
        within = (district, region, country) if row[11] else (region, country)
        point, population = point_of(latitude, longitude), int(row[14] or 0)
        spot = Spot(f"g{number}", name, "landmark", within, point, loaded=True)
        if group == "P":
            spot = spot._replace(kind="town", population=population)
        elif code == "ADM1" and not known.area(region):
            spot = Spot(region, name, "region", (country,), None, population or COUNTY, True)
        elif code in ("ADM2", "ADM2H") and country in _SMALL_DISTRICTS:
            key = district if code == "ADM2" else spot.key
            spot = Spot(key, _bare(name), "district", (region, country), point, MUNICIPALITY, True)
        elif group not in _LANDMARKS or code.startswith(_RIVER):
            continue
        yield Entry(spot, (name,), real_names(others.split(","), population))


def postal_entries(rows: Iterable[Row], known: Gazetteer) -> Iterator[Entry]:
    """A town's or municipality's centre is the middle of its postal codes."""
    towns: defaultdict[tuple[str, tuple[str, ...]], list[Point]] = defaultdict(list)
    districts: dict[str, tuple[str, tuple[str, ...]]] = {}
    regions: dict[tuple[str, str], str] = {}
    guessed: defaultdict[Point, set[str]] = defaultdict(set)
    for row in rows:
        country, _, town, region_name, _, district_name = row[:6]
        if not (town and row[9] and row[10]):
            continue
        if region_name and (country, region_name) not in regions:
            key = regions[country, region_name] = _region_key(country, region_name, known)
            if not known.area(key):
                yield Entry(Spot(key, region_name, "region", (country,), None, COUNTY, loaded=True))
        within: tuple[str, ...] = (
            (regions[country, region_name], country) if region_name else (country,)
        )
        if district_name:
            key = f"{within[0]}.{row[6] or fold(district_name)}"
            districts[key], within = (district_name, within), (key, *within)
        point = point_of(row[9], row[10])
        towns[_bare(_without_district_letter(town)), within].append(point)
        if row[11:] == [_ESTIMATED]:
            guessed[point].add(within[0])
    # Where GeoNames knows no better, it gives the middle of the county.
    unknown = {point for point, areas in guessed.items() if len(areas) > 1}
    centres: defaultdict[str, list[Point]] = defaultdict(list)
    kept: defaultdict[str, list[Spot]] = defaultdict(list)
    for (name, within), points in sorted(towns.items(), key=lambda town: -len(town[1])):
        centre = _middle(set(points) - unknown)
        centres[within[0]] += [centre] if centre else []
        spot = Spot(f"{within[0]}:{name}", name, "town", within, centre, loaded=True)
        if not any(_is_part_of(spot, other) for other in kept[fold(name)]):
            kept[fold(name)].append(spot)
            yield Entry(spot)
    for key, (name, within) in districts.items():
        usual = _usual_name(_bare(name), within[-1], known)
        # Where we have a centre it is the surer: many codes are placed by guesswork.
        same = (s for s, _ in known.named(usual) if (s.kind, s.within) == ("district", within))
        centre = next((spot.point for spot in same), _middle(centres[key]))
        yield Entry(Spot(key, usual, "district", within, centre, MUNICIPALITY, loaded=True))


def _is_part_of(town: Spot, larger: Spot) -> bool:
    """A town's postal codes may reach into the next municipality, or name none."""
    if town.point and larger.point:
        return distance(town.point, larger.point) <= _POSTAL_AREA_KM
    return set(town.within) <= set(larger.within)


def _region_key(country: str, name: str, known: Gazetteer) -> str:
    """Postal files number regions in their own way, so these are matched by name."""
    for spot, _ in known.named(name.removesuffix(" County")):
        if spot.kind == "region" and spot.country == country:
            return spot.key
    return f"{country}.{fold(name)}"


def _usual_name(municipality: str, country: str, known: Gazetteer) -> str:
    """Postal files have Vaxjö, Malmø and Københavns, which are named for their cities."""
    for name in (fold(municipality), fold(municipality).removesuffix("s")):
        for spot, own in known.named(name):
            if own and spot.point and spot.country == country and spot.population >= COUNTY:
                return spot.name
    return municipality


def _bare(name: str) -> str:
    name = _SMALL_WORD.sub(lambda word: word[0].lower(), name.partition(" (")[0])
    return name.removesuffix(" Kommune").removesuffix(" kommune").removesuffix(" Kommun")


def _without_district_letter(town: str) -> str:
    """København K and Kristiansand S are the post office's names."""
    name, _, last = town.rpartition(" ")
    return name if name and len(last) <= 2 and last.isupper() else town


def _middle(points: Collection[Point]) -> Point | None:
    if not points:
        return None
    latitudes, longitudes = zip(*points, strict=True)
    return round(median(latitudes), 4), round(median(longitudes), 4)
