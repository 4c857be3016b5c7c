"""Numbers, times and states, as the console's pages give them."""

import time
from datetime import datetime, timedelta

from flask_babel import (
    format_decimal,
    format_percent,
    format_timedelta,
    gettext,
    lazy_gettext,
    ngettext,
)

from aggregator.inspection.finding import Wanted
from aggregator.web.messages import translated
from transforms.quality.tally import title_and_advice

message = translated

_WORDS = {
    "ok": lazy_gettext("OK"),
    "unpublished": lazy_gettext("Not public"),
    "image": lazy_gettext("Picture withheld"),
    "incomplete": lazy_gettext("Incomplete"),
    "dead_links": lazy_gettext("Dead links"),
    "undescribed": lazy_gettext("Undescribed"),
}
CLOSURES: dict[Wanted, object] = {
    "restricted": lazy_gettext("Restricted by the source or its settings"),
    "unclear": lazy_gettext("Its restriction is not understood"),
    "whole": lazy_gettext("Part of a closed whole"),
    "withheld": lazy_gettext("Withheld by hand"),
    "remembered": lazy_gettext("Closed earlier, or under another id"),
    "waiting": lazy_gettext("Waiting to be let in"),
}


def word(code: str) -> str:
    """A state, a kind or a field, as a label: "Motif date" for `motif_date`."""
    return str(_WORDS.get(code) or translated(code.replace("_", " ").capitalize()))


def notice(code: str) -> str:
    """A record's warning, as the quality report heads it."""
    return translated(title_and_advice(code)[0])


def number(value: int) -> str:
    return str(format_decimal(value))


def records(count: int) -> str:
    return str(ngettext("%(count)s record", "%(count)s records", count, count=number(count)))


def percent(fraction: float) -> str:
    """Never rounded to none or to all."""
    rounded = min(max(fraction, 0.01), 0.99) if 0 < fraction < 1 else fraction
    return "<" * (0 < fraction < 0.01) + str(format_percent(rounded))


def change(value: int) -> str:
    return f"{'−' if value < 0 else '+'}{number(abs(value))}"


def size(in_bytes: int) -> str:
    if in_bytes < 1 << 20:
        return f"{number(max(in_bytes >> 10, 1))} KB"
    return f"{format_decimal(in_bytes / (1 << 20), '0.#')} MB"


def moment(seconds: float) -> datetime:
    """In the server's time zone, as schedules are."""
    return datetime.fromtimestamp(int(seconds)).astimezone()


def relative(seconds: float) -> str:
    ahead = seconds - time.time()
    if abs(ahead) < 60:
        return str(gettext("within a minute") if ahead > 0 else gettext("just now"))
    return str(format_timedelta(timedelta(seconds=ahead), add_direction=True, threshold=1))


def duration(seconds: float) -> str:
    if seconds < 60:
        return f"{format_decimal(seconds, '0.0')} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    if hours:
        return str(gettext("%(hours)s h %(minutes)s min", hours=hours, minutes=minutes))
    return f"{minutes} min"
