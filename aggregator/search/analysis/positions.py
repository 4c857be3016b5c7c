"""Points on the map as the index holds them: a term to filter by, and a number to group by."""

from functools import lru_cache

from aggregator.places.spots import Point
from aggregator.search.boxes import Box

_STEPS = 100_000  # In a degree. One is about a metre.
_DIGITS = 8
# The smallest cell is 2**4 steps high. It is twice as wide, which looks square in the north.
_NORTH_BITS, _EAST_BITS = 4, 5
LEVELS = 21
_EXACT = 1 << 2 * LEVELS


def _steps(point: Point) -> tuple[int, int]:
    return round((point[0] + 90) * _STEPS), round((point[1] + 180) * _STEPS)


@lru_cache(maxsize=4096)
def indexed(point: Point, exact: bool) -> tuple[str, int]:
    """The point's term and its cell. A cell's bits alternate, so its start names a larger one."""
    north, east = _steps(point)
    cell = _spread(north >> _NORTH_BITS) << 1 | _spread(east >> _EAST_BITS)
    return f"{north:0{_DIGITS}} {east:0{_DIGITS}}", cell | (_EXACT if exact else 0)


def _spread(number: int) -> int:
    return int(f"{number:b}", 4)


def cell_of(number: int) -> tuple[int, bool]:
    """The cell in an indexed number, and whether a cataloguer gave its coordinates."""
    return number % _EXACT, number >= _EXACT


def level_for(box: Box, across: int) -> int:
    """The size of cell of which about so many span the box."""
    steps = max(box.width, 2 * (box.north - box.south)) * _STEPS / across
    return min(max(int(steps).bit_length() - _EAST_BITS, 0), LEVELS)


def box_of(cell: int, level: int) -> Box:
    bits = f"{cell >> 2 * level:0{2 * LEVELS}b}"
    row, column = int(bits[0::2], 2), int(bits[1::2], 2)
    height, width = 1 << level + _NORTH_BITS, 1 << level + _EAST_BITS
    return Box(
        west=column * width / _STEPS - 180,
        south=row * height / _STEPS - 90,
        east=min(((column + 1) * width - 1) / _STEPS - 180, 180),
        north=min(((row + 1) * height - 1) / _STEPS - 90, 90),
    )


def pattern_of(box: Box) -> str:
    """A regular expression for the terms of the points in a box."""
    (south, west), (north, east) = _steps((box.south, box.west)), _steps((box.north, box.east))
    spans = [(west, east)] if west <= east else [(west, 360 * _STEPS), (0, east)]
    return f"({_numbers(south, north)}) ({'|'.join(_numbers(*span) for span in spans)})"


def _numbers(first: int, last: int) -> str:
    """The range as blocks of the form 12[3-7]xx."""
    blocks = []
    while first <= last:
        free = 0
        while (
            free < _DIGITS - 1
            and first % 10 ** (free + 1) == 0
            and first + 10 ** (free + 1) - 1 <= last
        ):
            free += 1
        start = f"{first:0{_DIGITS}}"[: _DIGITS - free]
        count = min((last - first + 1) // 10**free, 10 - int(start[-1]))
        blocks.append(f"{start[:-1]}[{start[-1]}-{int(start[-1]) + count - 1}]{'[0-9]' * free}")
        first += count * 10**free
    return "|".join(blocks)
