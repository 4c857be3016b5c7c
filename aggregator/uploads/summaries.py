"""What publishing a draft would do. It is worked out in the background, and kept with the draft."""

import logging
import threading
import time
from collections.abc import Iterator
from functools import partial

import msgspec

from aggregator.errors import LysbordError, StoreError
from aggregator.home import Home
from aggregator.ingest.fetch.uploaded import uploaded_pages
from aggregator.ingest.prepare.source_setup import options_for, placement_for
from aggregator.inspection.preview import preview
from aggregator.reports.gathering import Gathering
from aggregator.scheduling.jobs import Threads
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.uploads import drafts
from aggregator.uploads.drafts import Draft
from aggregator.uploads.survey import cells_of
from providers.page import Page, ProviderError, RawRecord, StoppedError
from transforms.errors import TransformError
from transforms.formats.sheet.mapping import header_key
from transforms.quality import Finding

log = logging.getLogger("lysbord.uploads")

_AT_ONCE = 2
_FINDINGS_SHOWN = 4


class Summary(msgspec.Struct):
    basis: int
    failure: str | None = None  # Why it cannot be published.
    records: int = 0
    public: int = 0
    rejected: int = 0
    findings: tuple[Finding, ...] = ()  # The first things to mend.
    warnings: tuple[str, ...] = ()

    @property
    def publishable(self) -> bool:
        return self.records > 0 and not self.failure


def summary_of(home: Home, draft: Draft, patience: float) -> Summary | None:
    """None if it is not ready within that many seconds. Ask again then."""
    basis, name = drafts.basis_of(home, draft), draft.source.name
    if found := _kept(home, draft, basis):
        return found
    threads = home.shared(_threads)
    threads.submit(name, "summary", partial(_work_out, home, draft, basis, threads.stop))
    deadline = time.monotonic() + patience
    while name in threads.names() and time.monotonic() < deadline:
        time.sleep(0.02)
    return _kept(home, draft, basis)


def publish_as_summarised(home: Home, source: Source, seen: int | None, who: str) -> None:
    """Publish the draft, if the summary with the basis `seen` is still true and found records."""
    draft = drafts.draft_of(home, source)
    summary = draft and _kept(home, draft, seen)
    if summary and not summary.publishable:
        raise LysbordError(summary.failure or "No record could be read.")
    drafts.publish(home, source, summary.basis if summary else None, who)


def _threads(home: Home) -> Threads:
    return Threads(_AT_ONCE)


def _kept(home: Home, draft: Draft, basis: int | None) -> Summary | None:
    with home.store.database.reading() as connection:
        stored = uploads.summary(connection, draft.upload.pk)
    summary = msgspec.json.decode(stored, type=Summary) if stored else None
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
            summary = Summary(basis, failure=str(error))
        except Exception:
            log.exception("%s: the upload could not be tried", draft.source.name)
            summary = Summary(basis, failure="Unexpected error. The server's log has the cause.")
        with database.writing() as connection:
            uploads.set_summary(connection, draft.upload.pk, msgspec.json.encode(summary))


def _require_shown_headers(draft: Draft, page: Page) -> None:
    """While few columns are mapped, another row or worksheet may be taken for the header."""
    shown = {header_key(column.header) for column in draft.survey.columns}
    rows = (cells_of(raw.payload) for raw in page.records if not raw.problem)
    if not shown.issuperset(map(header_key, {header for row in rows for header, _ in row})):
        raise LysbordError(
            "The header row cannot be told from the other rows. Choose a field for more columns."
        )


def _summarise(home: Home, draft: Draft, basis: int, stop: threading.Event) -> Summary:
    source, gathering = draft.as_published, Gathering(each_tier=None)
    options, placement = options_for(home, source), placement_for(home, source)

    def pages() -> Iterator[Page]:
        for page in uploaded_pages(home.store.database, source, options):
            if stop.is_set():
                raise StoppedError("The server is stopping.")
            _require_shown_headers(draft, page)
            yield page

    def rejected(raw: RawRecord, reason: str) -> None:
        gathering.reject(raw.identifier or raw.where or draft.upload.name, reason)

    gathering.add(preview(pages(), options, placement, rejected, gathering.warn))
    report = gathering.report(draft.upload.name)
    # The mapping page is where columns are spoken of.
    findings = [
        f for f in report.findings if not (draft.survey.rows and f.code == "unmapped_field")
    ]
    findings.sort(key=lambda finding: finding.code != "rejected")
    return Summary(
        basis,
        records=report.records,
        public=report.published,
        rejected=report.rejected,
        findings=tuple(findings[:_FINDINGS_SHOWN]),
        warnings=tuple(each for each in report.warnings if "--columns" not in each),
    )
