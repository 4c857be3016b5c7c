"""What publishing a draft would do. It is worked out in the background, and kept with the draft."""

import logging
import threading
import time
from functools import partial

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError, StoreError
from aggregator.home import Home
from aggregator.ingest.dry_run import Forecast, dry_harvest
from aggregator.inspection.stored_records import inspect_as_listed
from aggregator.reports.gathering import Gathering
from aggregator.scheduling.jobs import Threads
from aggregator.sources.model import Source
from aggregator.store import questions, uploads
from aggregator.uploads import drafts
from aggregator.uploads.changes import Changes
from aggregator.uploads.drafts import Draft
from aggregator.uploads.scans import Finder, Found
from messages import Message, code_of
from messages.carrying import pack, unpack
from providers.page import ProviderError, StoppedError
from transforms.access.listing import Wording
from transforms.errors import TransformError
from transforms.formats.sheet.mapping import ColumnsFile
from transforms.quality import Finding

log = logging.getLogger("lysbord.uploads")

MAX_WORDINGS = 50
# The codes of the warnings whose matter the upload pages show in their own way.
SHOWN_ELSEWHERE = {
    "the column {header!r} may be a restriction, so {effect}; say what it means with --columns",
    "the column mapping names columns that are not here: {absent}",
    "no column gives an identifier, so a record may get a new id when its row changes; "
    "add one, or name it with --columns",
    "files left out, as they are not the catalogue: {kinds}",
    "Closed records that have been opened, with any parts: {count} ({names}).",
}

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
        raise LysbordError(summary.failure or Message("No record could be read."))
    drafts.publish(home, source, summary.basis if summary else None, who)


def _threads(home: Home) -> Threads:
    return Threads(_AT_ONCE)


def _latest(home: Home, draft: Draft) -> Summary | None:
    with home.store.database.reading() as connection:
        stored = uploads.summary(connection, draft.upload.pk)
    try:
        return unpack(stored, Summary) if stored else None
    except msgspec.DecodeError:  # Another release has made it.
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
            failure = Message("Unexpected error. The server's log has the cause.")
            summary = Summary(basis, draft.mapping, failure=failure)
        with database.writing() as connection:
            uploads.set_summary(connection, draft.upload.pk, pack(summary))


class _Outcome:
    """What a tried run has left in its scratch home."""

    def __init__(self, draft: Draft) -> None:
        self._name = draft.source.name
        self.gathering = Gathering(each_tier=None)
        self.finder = Finder(draft.survey.pictures)
        self.unclear: list[Wording] = []
        self.unnamed = 0

    def look_at(self, scratch: Home) -> None:
        source = scratch.store.sources.get(self._name)
        for each in inspect_as_listed(scratch, source):
            self.gathering.add([each])
            self.finder.add([each])
            if each.public and not source.config.institution:
                self.unnamed += each.public.institution == source.name
        with scratch.store.database.reading() as connection:
            asked = questions.of_sources(connection, [source.name], True, "wording", MAX_WORDINGS)
        self.unclear = [Wording(q.topic.subject, q.field, "unclear", False, "") for q in asked]


def _summarise(home: Home, draft: Draft, basis: int, stop: threading.Event) -> Summary:
    def published(scratch: Home) -> None:
        with scratch.store.database.writing() as connection:
            drafts.put_in_place(connection, draft)

    outcome, changes = _Outcome(draft), Changes()
    forecast = dry_harvest(
        home,
        draft.source.name,
        full=True,
        stop=stop,
        beforehand=published,
        afterwards=outcome.look_at,
        changed=changes.add,
    )
    if stop.is_set():
        raise StoppedError(Message("The server is stopping."))
    for each in forecast.rejections:
        outcome.gathering.reject(each.name or draft.upload.name, each.reason)
    run, report = forecast.run, outcome.gathering.report(draft.upload.name)
    # These are mended on the mapping page, and the summary points there.
    told = ("unclear_restriction", "unmapped_field" if draft.survey.rows else "")
    findings = [finding for finding in report.findings if finding.code not in told]
    findings.sort(key=lambda finding: finding.code != "rejected")
    return Summary(
        basis,
        draft.mapping,
        failure=run.message if run.status == "failed" else None,
        records=report.records if run.received > run.rejected else 0,
        restricted=report.withheld,
        forecast=replace(forecast, rejections=[]),
        unclear=outcome.unclear,
        rejected=run.rejected,
        findings=tuple(findings[:_FINDINGS_SHOWN]),
        warnings=tuple(each for each in run.warnings if code_of(each) not in SHOWN_ELSEWHERE),
        changes=changes,
        pictures=outcome.finder.found(),
        unnamed=outcome.unnamed,
    )
