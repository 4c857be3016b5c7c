import time
from datetime import datetime

import pytest

from aggregator.errors import LysbordError
from aggregator.sources.cron import checked_line, next_time


@pytest.fixture(autouse=True)
def _in_oslo(monkeypatch):
    with monkeypatch.context() as changed:
        changed.setenv("TZ", "Europe/Oslo")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.parametrize(
    ("line", "after", "times"),
    [
        ("0 0 * * mon", "03-23 00:00+01", ["03-30 00:00+02", "04-06 00:00+02"]),
        ("0 2 * * *", "10-24 02:00+02", ["10-25 02:00+02", "10-26 02:00+01"]),
        ("30 2 * * *", "10-25 02:10+01", ["10-26 02:30+01"]),
        ("15,30 2 * * *", "03-28 03:00+01", ["03-29 03:00+02", "03-30 02:15+02"]),
        ("*/60 * * * *", "03-29 00:30+01", ["03-29 01:00+01", "03-29 03:00+02", "03-29 04:00+02"]),
        ("@hourly", "10-25 01:30+02", ["10-25 02:00+02", "10-25 03:00+01"]),
        ("0 */24 * * *", "06-01 00:00+02", ["06-02 00:00+02", "06-03 00:00+02"]),
        ("0 0 1 */12 *", "01-01 00:00+02", ["01-01 00:00+01"]),
        ("@midnight", "06-01 12:00+02", ["06-02 00:00+02"]),
        ("@annually", "01-01 00:00+02", ["01-01 00:00+01"]),
    ],
)
def test_a_schedule_follows_the_wall_clock_once_each(line, after, times):
    moment, *wanted = (datetime.fromisoformat(f"2026-{t}").timestamp() for t in (after, *times))
    assert [moment := next_time(checked_line(line), moment) for _ in wanted] == wanted


@pytest.mark.parametrize("line", ["*/0 * * * *", "*/90 * * * *", "0 20-25/2 * * *", "@reboot"])
def test_a_line_that_cannot_be_kept_is_refused(line):
    with pytest.raises(LysbordError, match="not a cron line"):
        checked_line(line)
