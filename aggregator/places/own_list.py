"""Reading an operator's own list of places, which adds names and corrects them."""

import csv
from collections.abc import Iterator

from aggregator.errors import LysbordError
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.geonames import point_of
from aggregator.places.resolving import resolve
from aggregator.places.spots import Spot
from transforms.vocabulary.folding import fold

_HEADERS = {
    "name": "name, place, navn, namn, sted, stad, stedsnavn",
    "latitude": "latitude, lat, breddegrad",
    "longitude": "longitude, lon, lng, long, lengdegrad",
    "within": "within, in, part of, parent, area, region, county, country, fylke, kommune, land",
    "means": "means, same as, betyr",
}
_COLUMN_OF = {
    header: column for column, headers in _HEADERS.items() for header in headers.split(", ")
}
_NOWHERE = "-"
_LINES_BEFORE_THE_HEADER = 10


def corrections_in(text: str, known: Gazetteer) -> dict[str, Spot | None]:
    """What each folded name means. A row may refer to those above it."""
    meanings: dict[str, Spot | None] = {}
    for line, row in _rows(text):
        try:
            meanings[fold(row["name"])] = _meaning(row, known.corrected(meanings))
        except ValueError as error:
            raise LysbordError(f"line {line} ({row['name']}): {error}") from error
    return meanings


def _header(lines: list[str]) -> tuple[int, str, list[str | None]]:
    """Its place among the lines, its separator, and what each column holds."""
    for start, header in enumerate(lines[:_LINES_BEFORE_THE_HEADER]):
        separator = max(",;\t|", key=header.count)
        columns = [_COLUMN_OF.get(fold(cell)) for cell in header.split(separator)]
        if "name" in columns and len(set(filter(None, columns))) > 1:
            return start, separator, columns
    raise LysbordError(
        "it is neither a GeoNames file nor a list with the column name and one of latitude "
        "and longitude, within, or means"
    )


def _rows(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    lines = text.split("\n")
    start, separator, columns = _header(lines)
    reader = csv.reader(
        (f"{line}\n" for line in lines[start + 1 :]), delimiter=separator, skipinitialspace=True
    )
    try:
        for cells in reader:
            row = dict.fromkeys(_HEADERS, "")
            for column, cell in zip(columns, cells, strict=False):
                if column and (cell := " ".join(cell.split())):
                    row[column] = f"{row[column]}, {cell}" if row[column] else cell
            if row["name"]:
                yield start + 1 + reader.line_num, row
    except csv.Error as error:
        raise LysbordError(f"line {start + 1 + reader.line_num}: {error}") from error


def _meaning(row: dict[str, str], known: Gazetteer) -> Spot | None:
    if row["means"] == _NOWHERE:
        return None
    if row["means"]:
        meant = _found(row["means"], known)
        around = dict.fromkeys(spot.key for spot in meant[1:] if spot.kind != "town")
        return meant[0]._replace(within=tuple(around), loaded=True)
    point = None
    if row["latitude"] or row["longitude"]:
        try:
            point = point_of(row["latitude"], row["longitude"])
        except ValueError:
            raise ValueError("give latitude and longitude in decimal degrees") from None
    if row["within"]:
        areas = _found(row["within"], known)
        point = point or areas[0].point
        within = tuple(spot.key for spot in areas if spot.kind != "town")
    elif point:
        town = known.town_near(point)
        within = town.within[-2:] if town else ()
    else:
        raise ValueError("give its coordinates, the area that it is within, or what it means")
    return Spot(f"own:{row['name']}", row["name"], "town", within, point, loaded=True)


def _found(name: str, known: Gazetteer) -> tuple[Spot, ...]:
    if (country := known.area(name.upper())) and country.kind == "country":
        return (country,)
    located = resolve(known, name)
    if not (located and located.whole):
        raise ValueError(
            f"{name!r} is not known, or could be several places; add its county or country"
        )
    return located.spots
