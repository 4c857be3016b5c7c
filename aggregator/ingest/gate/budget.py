"""Rule 3: how much one run may do without asking."""

from collections.abc import Iterable

# A run is over a limit if its count is over both a number and a share of the total.
_LOSS = ((3, 0.5), (10, 0.2), (200, 0))
LIMITS: dict[str, tuple[tuple[int, float], ...]] = {
    # Of the records that the source has closed.
    "opened": ((2, 0.5),),
    "vanished": ((2, 0),),
    "all_vanished": ((0, 0.99),),
    # Of the protected records, parts included.
    "opened_with_parts": ((10, 0.01), (100, 0)),
    # Of the public records that had it.
    "title": _LOSS,
    "image": _LOSS,
    "number": _LOSS,
    "rights": (*_LOSS, (1, 0.99)),
    # Of the source's records.
    "deleted": ((10, 0.2),),
    "deleted_with_protected": ((0, 0.5),),
    "moved": ((3, 0.5), (10, 0)),
    "doubled": ((3, 0.25),),
    "private_text": ((3, 0),),
}


def exceeds(limit: str, count: int, total: int | Iterable[int] = 0) -> bool:
    """A `total` that is costly to count can be given in parts. Only those needed are read."""
    parts, counted = iter([total] if isinstance(total, int) else total), 0
    while any(count > number and count > share * counted for number, share in LIMITS[limit]):
        if (part := next(parts, None)) is None:
            return True
        counted += part
    return False
