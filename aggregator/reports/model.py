"""A report, whatever it is about. Field names are the JSON names."""

import msgspec

from aggregator.pictures.report import PictureReport
from transforms.quality import QualityReport, RecordTier


class Breach(msgspec.Struct, frozen=True):
    """Of OAI-PMH, with the request that shows it."""

    code: str
    severity: str
    message: str
    request: str


class ReportedColumn(msgspec.Struct, frozen=True):
    header: str  # As --columns takes it.
    field: str | None
    proposals: tuple[str, ...]  # The best first.


class Report(QualityReport, frozen=True, kw_only=True):
    name: str  # The source, address or file.
    made: str  # A UTC datestamp.
    prefix: str | None = None
    breaches: tuple[Breach, ...] | None = None  # None: no endpoint was examined.
    limit: int | None = None  # Reading stopped at this many records, and there are more.
    failure: str | None = None  # Why the list could not be read to its end.
    warnings: tuple[str, ...] = ()
    pictures: PictureReport | None = None  # Only for a source whose pictures are looked at.
    columns: tuple[ReportedColumn, ...] = ()  # Of a sheet that is checked.
    record_tiers: tuple[RecordTier, ...] = ()  # Of the first records; the JSON form has all.

    @property
    def fault(self) -> str | None:
        """Why the check counts as failed. No finding about the records makes it fail."""
        if self.failure:
            return self.failure
        if any(breach.severity == "error" for breach in self.breaches or ()):
            return "The endpoint does not follow OAI-PMH."
        return "No record could be read." if self.rejected and not self.records else None
