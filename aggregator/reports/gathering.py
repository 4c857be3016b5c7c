"""Turning records, rejections and warnings into a report, in bounded memory."""

import time
from collections.abc import Callable, Iterable
from typing import Any

from msgspec.structs import asdict

from aggregator.inspection.staff_view import Inspected
from aggregator.places.records import Locator
from aggregator.reports.model import Report
from aggregator.search.analysis.whereabouts import astray
from messages import Message
from oai.datestamps import format_datestamp
from transforms.profile.model import Notice, Place
from transforms.quality import QualityAccumulator, RecordTier

LISTED_RECORDS = 200
_MAX_WARNINGS = 50

TierSink = Callable[[RecordTier], None]


class Gathering:
    def __init__(self, each_tier: TierSink | None, locator: Locator | None = None) -> None:
        """With a `locator`, coordinates are checked against the places that are named."""
        self._locator = locator
        self._quality = QualityAccumulator()
        self._each_tier = each_tier
        self._tiers: list[RecordTier] = []
        self._warnings: dict[str, None] = {}

    def add(self, records: Iterable[Inspected]) -> None:
        for each in records:
            if self._locator:
                each.record.warnings += tuple(
                    Notice("far_coordinates", "place", _with_coordinates(place))
                    for place in astray(each.record, self._locator)
                )
            tier = self._quality.add(each.record, each.public, each.local_id)
            if len(self._tiers) < LISTED_RECORDS:
                self._tiers.append(tier)
            if self._each_tier:
                self._each_tier(tier)

    def reject(self, name: str, reason: str | None) -> None:
        # Without the record's name, like reasons are counted together.
        if isinstance(reason, Message) and reason.arguments.get("identifier") == name:
            reason = str(reason.arguments.get("cause", reason))
        elif reason and reason.endswith(named := f" (record {name})"):  # Stored without its code.
            reason = reason.removesuffix(named)
        self._quality.reject(name, reason)

    def warn(self, warning: str) -> None:
        if len(self._warnings) < _MAX_WARNINGS:
            self._warnings[warning] = None

    def report(self, name: str, **more: Any) -> Report:
        return Report(
            **asdict(self._quality.report()),
            name=name,
            made=format_datestamp(int(time.time())),
            warnings=tuple(self._warnings),
            record_tiers=tuple(self._tiers),
            **more,
        )


def _with_coordinates(place: Place) -> str:
    return f"{place.name or ''} ({place.latitude}, {place.longitude})".lstrip()
