"""Points in the Nordic map grids, as degrees."""

import cmath
import math
import re

_POINT = re.compile(
    r"SRID=(\d{4,5}) ?; ?POINT ?\( ?(-?\d{1,8}(?:\.\d+)?),? (\d{1,8}(?:\.\d+)?) ?\)", re.IGNORECASE
)
# By EPSG code: UTM north on WGS 84 and on ETRS89, SWEREF 99 TM and ETRS-TM35FIN.
_ZONES = {
    **{32600 + zone: zone for zone in range(1, 61)},
    **{25800 + zone: zone for zone in range(28, 39)},
    3006: 33,
    3067: 35,
}
_FALSE_EASTING = 500_000
_THIRD_FLATTENING = 1 / (2 * 298.257223563 - 1)
_SCALED_RADIUS = 0.9996 * 6_378_137 / (1 + _THIRD_FLATTENING) * (1 + _THIRD_FLATTENING**2 / 4)


def in_degrees(point: str) -> str:
    """A point in a known grid becomes "POINT(longitude latitude)". Other text is kept."""
    match = _POINT.fullmatch(" ".join(point.split()))
    if not match or int(match[1]) not in _ZONES:
        return point
    # Krüger's series to the second order, which is good to a few centimetres.
    n = _THIRD_FLATTENING
    grid = complex(float(match[3]), float(match[2]) - _FALSE_EASTING) / _SCALED_RADIUS
    sphere = grid - (n / 2 - 2 * n**2 / 3) * cmath.sin(2 * grid) - n**2 / 48 * cmath.sin(4 * grid)
    conformal = math.asin(math.sin(sphere.real) / math.cosh(sphere.imag))
    latitude = (
        conformal
        + (2 * n - 2 * n**2 / 3) * math.sin(2 * conformal)
        + 7 * n**2 / 3 * math.sin(4 * conformal)
    )
    offset = math.atan2(math.sinh(sphere.imag), math.cos(sphere.real))
    meridian = 6 * _ZONES[int(match[1])] - 183
    return f"POINT({meridian + math.degrees(offset):.5f} {math.degrees(latitude):.5f})"
