"""Reading an operator's own list of places, which adds names and corrects them."""

from aggregator.errors import LysbordError
from aggregator.own_lists import rows_of
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.resolving import resolve
from aggregator.places.spots import Spot, point_of
from transforms.vocabulary.folding import fold

_HEADERS = {
    "name": "name, place, navn, namn, sted, stad, stedsnavn",
    "latitude": "latitude, lat, breddegrad",
    "longitude": "longitude, lon, lng, long, lengdegrad",
    "within": "within, in, part of, parent, area, region, county, country, fylke, kommune, land",
    "means": "means, same as, betyr",
}
_LACKING = (
    "it is neither a GeoNames file nor a list with the column name and one of latitude "
    "and longitude, within, or means"
)
_NOWHERE = "-"


def corrections_in(text: str, known: Gazetteer) -> dict[str, Spot | None]:
    """What each folded name means. A row may refer to those above it."""
    meanings: dict[str, Spot | None] = {}
    for line, cells in rows_of(text, _HEADERS, _LACKING):
        row = {column: ", ".join(each) for column, each in cells.items()}
        try:
            meanings[fold(row["name"])] = _meaning(row, known.corrected(meanings))
        except ValueError as error:
            raise LysbordError(f"line {line} ({row['name']}): {error}") from error
    if not meanings:
        raise LysbordError("it has no names")
    return meanings


def _meaning(row: dict[str, str], known: Gazetteer) -> Spot | None:
    if row["means"] == _NOWHERE:
        return None
    if row["means"]:
        meant = _found(row["means"], known)
        around = dict.fromkeys(spot.key for spot in meant[1:] if spot.kind != "town")
        return meant[0]._replace(within=tuple(around), loaded=True)
    point = None
    if row["latitude"] or row["longitude"]:
        point = point_of(row["latitude"], row["longitude"])
    if row["within"]:
        areas = _found(row["within"], known)
        point = point or areas[0].point
        within = tuple(spot.key for spot in areas if spot.kind != "town")
    elif point:
        within = tuple(spot.key for spot in known.at(point) if spot.is_area)
    else:
        raise ValueError("give its coordinates, the area that it is within, or what it means")
    return Spot(f"own:{row['name']}", row["name"], "town", within, point, loaded=True)


def _found(name: str, known: Gazetteer) -> tuple[Spot, ...]:
    if (country := known.area(name.upper())) and country.kind == "country":
        return (country,)
    located = resolve(known, name)
    if located and located.whole:
        return located.spots
    if len(only := known.named(name)) == 1:  # However small: the operator has chosen it.
        return (only[0].spot, *filter(None, map(known.area, only[0].spot.within)))
    raise ValueError(
        f"{name!r} is not known, or could be several places; add its county or country"
    )
