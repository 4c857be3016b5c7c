"""Cron lines, read as cron reads them."""

import re
import time
from datetime import UTC, datetime, timedelta
from functools import lru_cache

from apscheduler.triggers.base import BaseTrigger
from apscheduler.triggers.combining import OrTrigger
from apscheduler.triggers.cron import CronTrigger

from aggregator.errors import LysbordError
from messages import Message

NEVER = "never"

_SHORTHANDS = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
    "@yearly": "0 0 1 1 *",
    "@annually": "0 0 1 1 *",
}
_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_STEP = re.compile(r"(?:\*|(\d+)(?:-(\d+))?)/(\d+)")
_DAY_RANGE = re.compile(r"(?:\*|([0-7])(?:-([0-7]))?)(?:/([1-7]))?")


def checked_line(typed: str) -> str:
    line = " ".join(typed.lower().split())
    if line != NEVER and next_time(line, time.time()) is None:
        raise LysbordError(
            Message("The schedule {typed!r} names a day that never comes.", typed=typed)
        )
    return line


@lru_cache(maxsize=1024)
def _trigger_for(line: str) -> BaseTrigger | None:
    """Over wall-clock times, written as UTC, where every hour comes once. None for `never`."""
    if line == NEVER:
        return None
    try:
        fields = _SHORTHANDS.get(line, line).split()
        if len(fields) != 5:
            raise ValueError(Message("it needs five fields: minute, hour, day, month and weekday"))
        minute, hour, day, month, weekday = fields
        times = {
            "minute": _steps_listed(minute, 0, 59),
            "hour": _steps_listed(hour, 0, 23),
            "month": _steps_listed(month, 1, 12),
            "timezone": UTC,
        }
        both_must_match = day.startswith("*") or weekday.startswith("*")
        day = _steps_listed(day, 1, 31)
        if both_must_match:
            return CronTrigger(**times, day=day, day_of_week=_weekdays(weekday))
        # Cron fires when either matches.
        return OrTrigger(
            [CronTrigger(**times, day=day), CronTrigger(**times, day_of_week=_weekdays(weekday))]
        )
    except ValueError as error:
        raise LysbordError(
            Message(
                '{line!r} is not a cron line such as "0 2 * * *": {cause}.', line=line, cause=error
            )
        ) from error


def _steps_listed(field: str, least: int, most: int) -> str:
    """Cron allows a step as long as its range, such as */24, and APScheduler does not."""
    parts: list[str] = []
    for part in field.split(","):
        if match := _STEP.fullmatch(part):
            first, last, step = int(match[1] or least), int(match[2] or most), int(match[3])
            if not least <= first <= last <= most or not 0 < step <= most - least + 1:
                raise ValueError(
                    Message(
                        "{part} must stay within {least}-{most}, in steps of 1 to {step}",
                        part=part,
                        least=least,
                        most=most,
                        step=most - least + 1,
                    )
                )
            parts += map(str, range(first, last + 1, step))
        else:
            parts.append(part)
    return ",".join(parts)


def _weekdays(field: str) -> str:
    """By name, because APScheduler counts from Monday and cron from Sunday."""
    field = field.lower()
    for number, name in enumerate(_DAYS):
        field = field.replace(name, str(number))
    days: set[int] = set()
    for part in field.split(","):
        match = _DAY_RANGE.fullmatch(part)
        first = int(match[1] or 0) if match else 0
        last = (int(match[2]) or 7) if match and match[2] else first
        if not match or last < first:
            raise ValueError(Message("the weekday must be 0-7 or sun-sat"))
        if not match[1] or (match[3] and not match[2]):
            last = 7
        days.update(day % 7 for day in range(first, last + 1, int(match[3] or 1)))
    return ",".join(_DAYS[day] for day in sorted(days))


def _wall_clock(moment: float) -> datetime:
    return datetime.fromtimestamp(moment, UTC).astimezone().replace(tzinfo=None)


def next_time(line: str, after: float) -> float | None:
    """The first time that the line names, later than `after`, by the machine's wall clock.

    A time that the clock shows twice counts the first time. One that it skips counts at the jump.
    """
    trigger = _trigger_for(line)
    wall = _wall_clock(int(after)).replace(tzinfo=UTC)
    while trigger and (wall := trigger.get_next_fire_time(None, wall + timedelta(seconds=1))):
        shown: datetime = wall.replace(tzinfo=None)
        while _wall_clock(shown.timestamp()) != shown:
            shown += timedelta(minutes=1)
        if shown.timestamp() > after:
            return shown.timestamp()
    return None
