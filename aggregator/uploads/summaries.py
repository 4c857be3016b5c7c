"""What publishing a draft would do. It is worked out in the background, and kept with the draft."""

import logging
import threading
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError, StoreError
from aggregator.home import Home
from aggregator.ingest.dry_run import Forecast, dry_harvest
from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.source_setup import options_for, placement_for
from aggregator.inspection.preview import preview
from aggregator.reports.gathering import Gathering
from aggregator.scheduling.jobs import Threads
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.uploads import drafts
from aggregator.uploads.changes import Changes
from aggregator.uploads.drafts import Draft
from aggregator.uploads.files import file_of
from aggregator.uploads.scans import Finder, Found
from providers.page import Page, ProviderError, RawRecord, StoppedError
from transforms.access.listing import Wording, wordings_in
from transforms.errors import TransformError
from transforms.formats.sheet.mapping import ColumnsFile
from transforms.profile.model import Record
from transforms.quality import Finding

log = logging.getLogger("lysbord.uploads")

MAX_WORDINGS = 50

_AT_ONCE = 2
_FINDINGS_SHOWN = 4


class Summary(msgspec.Struct):
    basis: int
    mapping: ColumnsFile  # The mapping that it was made under.
    failure: str | None = None  # Why it cannot be published.
    records: int = 0
    restricted: int = 0  # Of the records, those that the file withholds.
    forecast: Forecast | None = None
    unclear: list[Wording] = []  # Restrictions that are not understood.
    rejected: int = 0
    findings: tuple[Finding, ...] = ()  # The first things to mend.
    warnings: tuple[str, ...] = ()
    changes: Changes = msgspec.field(default_factory=Changes)
    pictures: Found = msgspec.field(default_factory=Found)
    unnamed: int = 0  # Public records whose institution would be the source's short name.

    @property
    def publishable(self) -> bool:
        return self.records > 0 and not self.failure


def summary_of(home: Home, draft: Draft, patience: float) -> Summary | None:
    """None if it is not ready. Only the call that begins the work waits, for that many seconds."""
    basis, name = drafts.basis_of(home, draft), draft.source.name
    if found := _kept(home, draft, basis):
        return found
    threads = home.shared(_threads)
    if name in threads.names():  # A page that asks again is slowed down by slow answers.
        return None
    threads.submit(name, "summary", partial(_work_out, home, draft, basis, threads.stop))
    deadline = time.monotonic() + patience
    while name in threads.names() and time.monotonic() < deadline:
        time.sleep(0.02)
    return _kept(home, draft, basis)


def unclear_wordings(home: Home, draft: Draft) -> list[Wording]:
    """Those that the last summary met in the whole file, if the mapping is still the same."""
    summary = _latest(home, draft)
    return summary.unclear if summary and summary.mapping == draft.mapping else []


def publish_as_summarised(home: Home, source: Source, seen: int | None, who: str) -> None:
    """Publish the draft, if the summary with the basis `seen` is still true and found records."""
    draft = drafts.draft_of(home, source)
    summary = draft and _kept(home, draft, seen)
    if summary and not summary.publishable:
        raise LysbordError(summary.failure or "No record could be read.")
    drafts.publish(home, source, summary.basis if summary else None, who)


def _threads(home: Home) -> Threads:
    return Threads(_AT_ONCE)


def _latest(home: Home, draft: Draft) -> Summary | None:
    with home.store.database.reading() as connection:
        stored = uploads.summary(connection, draft.upload.pk)
    try:
        return msgspec.json.decode(stored, type=Summary) if stored else None
    except msgspec.ValidationError:  # Another release has made it.
        return None


def _kept(home: Home, draft: Draft, basis: int | None) -> Summary | None:
    summary = _latest(home, draft)
    return summary if summary and summary.basis == basis else None


def _work_out(home: Home, draft: Draft, basis: int, stop: threading.Event) -> None:
    database = home.store.database
    with database.locks.hold(f"summary {draft.source.name}", wait=False) as ours:
        if not ours:  # Another web process is at it.
            return
        try:
            summary = _summarise(home, draft, basis, stop)
        except (StoppedError, StoreError):
            return
        except (LysbordError, ProviderError, TransformError) as error:
            summary = Summary(basis, draft.mapping, failure=str(error))
        except Exception:
            log.exception("%s: the upload could not be tried", draft.source.name)
            failure = "Unexpected error. The server's log has the cause."
            summary = Summary(basis, draft.mapping, failure=failure)
        with database.writing() as connection:
            uploads.set_summary(connection, draft.upload.pk, msgspec.json.encode(summary))


def _forecast(home: Home, draft: Draft, stop: threading.Event) -> Forecast:
    def published(scratch: Home) -> None:
        with scratch.store.database.writing() as connection:
            drafts.put_in_place(connection, draft)

    forecast = dry_harvest(home, draft.source.name, full=True, stop=stop, beforehand=published)
    if stop.is_set():
        raise StoppedError("The server is stopping.")
    return replace(forecast, rejections=[])


def _summarise(home: Home, draft: Draft, basis: int, stop: threading.Event) -> Summary:
    source, gathering = draft.as_published, Gathering(each_tier=None)
    options, placement = options_for(home, source), placement_for(home, source)

    finder, holders = Finder(draft.survey.pictures), Counter[str | None]()

    def pages() -> Iterator[Page]:
        with file_of(home, source, draft.upload) as file:
            for page in file_pages(file, options):
                if stop.is_set():
                    raise StoppedError("The server is stopping.")
                yield page

    def rejected(raw: RawRecord, reason: str) -> None:
        gathering.reject(raw.identifier or raw.where or draft.upload.name, reason)

    def records() -> Iterator[Record]:
        for each in preview(pages(), options, placement, rejected, gathering.warn):
            gathering.add([each])
            finder.add([each])
            holders[each.public and each.public.institution] += 1
            yield each.record

    unclear = [each for each in wordings_in(records()) if each.reading == "unclear"]
    report, forecast = gathering.report(draft.upload.name), _forecast(home, draft, stop)
    # These are mended on the mapping page, and the summary points there.
    told = ("unclear_restriction", "unmapped_field" if draft.survey.rows else "")
    findings = [finding for finding in report.findings if finding.code not in told]
    findings.sort(key=lambda finding: finding.code != "rejected")
    return Summary(
        basis,
        draft.mapping,
        failure=forecast.run.message if forecast.run.status == "failed" else None,
        records=report.records,
        restricted=report.withheld,
        forecast=forecast,
        unclear=unclear[:MAX_WORDINGS],
        rejected=report.rejected,
        findings=tuple(findings[:_FINDINGS_SHOWN]),
        warnings=tuple(each for each in report.warnings if "--columns" not in each),
        pictures=finder.found(),
        unnamed=0 if source.config.institution else holders[source.name],
    )
