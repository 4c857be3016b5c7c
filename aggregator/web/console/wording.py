"""Numbers and times, as the console's pages give them."""

import time
from datetime import datetime

from flask_babel import format_decimal

_UNITS = ((86_400, "day"), (3_600, "hour"), (60, "minute"))


def number(value: int) -> str:
    return f"{value:,}"


def count(value: int, noun: str) -> str:
    return f"{value:,} {noun}{'' if value == 1 else 's'}"


def change(value: int) -> str:
    return f"{value:+,}".replace("-", "−")


def size(in_bytes: int) -> str:
    if in_bytes < 1 << 20:
        return f"{number(max(in_bytes >> 10, 1))} KB"
    return f"{format_decimal(in_bytes / (1 << 20), '0.#')} MB"


def message(text: str) -> str:
    return text


def moment(seconds: float) -> datetime:
    """In the server's time zone, as schedules are."""
    return datetime.fromtimestamp(int(seconds)).astimezone()


def relative(seconds: float) -> str:
    ahead = seconds - time.time()
    for size, unit in _UNITS:
        if abs(ahead) >= size:
            span = count(round(abs(ahead) / size), unit)
            return f"in {span}" if ahead > 0 else f"{span} ago"
    return "within a minute" if ahead > 0 else "just now"


def duration(seconds: float) -> str:
    if seconds < 60:
        return f"{seconds:.1f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
