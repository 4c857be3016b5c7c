"""Positions in a sheet, where the order of the two numbers is not always the standard's."""

import re

_WKT = re.compile(r"POINT ?\( ?(-?\d+(?:\.\d+)?),? (-?\d+(?:\.\d+)?) ?\)", re.IGNORECASE)


def lat_lon(cell: str) -> str:
    """A position that is known to have its latitude first."""
    match = _WKT.fullmatch(cell)
    return f"{float(match[1]):f}, {float(match[2]):f}" if match else cell


def may_be_turned(cell: str) -> bool:
    """WKT has the longitude first, but is often written the other way round.

    A place in Europe then lands between East Africa and India.
    """
    match = _WKT.fullmatch(cell)
    return match is not None and 36 <= float(match[1]) <= 71 and -11 <= float(match[2]) <= 31


def settled(cell: str) -> str:
    """The position, or nothing if it could be read both ways."""
    match = _WKT.fullmatch(cell)
    if not match or not may_be_turned(cell):
        return cell
    in_arabian_sea = float(match[1]) >= 51.3 and -3 <= float(match[2]) <= 15
    return lat_lon(cell) if in_arabian_sea else ""
