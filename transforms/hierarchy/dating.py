"""Dates are inherited whole, or bound by bound."""

import msgspec
from msgspec.structs import replace

from transforms.dates import join_bounds
from transforms.profile.model import Date


class Dating(msgspec.Struct, frozen=True, gc=False):
    """A date to pass down, with the record that stated each of its bounds."""

    date: Date
    earliest_from: str
    latest_from: str


def pass_date(date: Date | None, origin: str, received: Dating | None) -> Dating | None:
    if date is None or date.unknown or not _stated(date):
        return None
    if not (date.earliest or date.latest):  # "Trays 20 - 31B" dates nothing below it.
        return received
    if date.inherited_from and not date.inherited_bound and received:
        return received
    bound, elder = date.inherited_bound, date.inherited_from or origin
    return Dating(
        replace(date, inherited_from=origin if bound else elder, inherited_bound=None, blank=None),
        origin if bound == "latest" else elder,
        origin if bound == "earliest" else elder,
    )


def inherit_date(own: Date | None, passed: Dating | None) -> Date | None:
    if passed is None:
        return own
    if own is None:
        return passed.date
    if not _stated(own):
        return replace(passed.date, comment=own.comment or passed.date.comment)
    if own.blank == "latest":
        start, end, origin = own, passed.date, passed.latest_from
    elif own.blank == "earliest":
        start, end, origin = passed.date, own, passed.earliest_from
    else:
        return own
    if not (start.earliest and end.latest and start.earliest <= end.latest):
        return own
    return replace(
        join_bounds(start, end),
        text=own.text,
        comment=own.comment,
        inherited_from=origin,
        inherited_bound=own.blank,
    )


def _stated(date: Date) -> bool:
    return bool(date.text or date.earliest or date.latest or date.unknown)
