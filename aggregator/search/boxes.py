"""A rectangle of the map, as `bbox=west,south,east,north` gives it."""

from typing import NamedTuple, Self


class Box(NamedTuple):
    """In degrees. It crosses the date line if `west` is greater than `east`."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def read(cls, text: str) -> Self:
        """Raises ValueError, saying what it must be."""
        try:
            west, south, east, north = map(float, text.split(","))
        except ValueError:
            raise ValueError("must be four numbers: west,south,east,north") from None
        if not (abs(west) <= 180 and abs(east) <= 180 and -90 <= south <= north <= 90):
            raise ValueError(
                "must have longitudes from -180 to 180, and latitudes from -90 to 90 "
                "with south before north"
            )
        return cls(west, south, east, north)

    def __str__(self) -> str:
        return ",".join(f"{degrees:.5f}".rstrip("0").rstrip(".") for degrees in self)

    @property
    def width(self) -> float:
        return self.east - self.west + (360 if self.west > self.east else 0)


WORLD = Box(-180, -90, 180, 90)
