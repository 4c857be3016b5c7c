"""What a list would give if it were harvested: a first harvest of it, into a scratch store."""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from pathlib import Path

from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.dry_run import scratch_folder
from aggregator.ingest.harvest import harvest_source
from aggregator.ingest.prepare.source_setup import PreviewHome
from aggregator.ingest.prepare.source_values import Placement, Recipe
from aggregator.inspection.staff_view import Inspected
from aggregator.inspection.stored_records import inspect_as_listed
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig, SourceState
from aggregator.store import questions
from aggregator.store.questions import Asked
from aggregator.store.runs import Run
from messages import Message
from providers.page import Page, RawRecord
from transforms.convert import Converter
from transforms.options import MappingOptions

_PREFIX = "lysbord-preview-"
_REJECTIONS_AT_ONCE = 100

Rejected = Callable[[RawRecord, str], None]
Warned = Callable[[str], None]


def preview(
    pages: Iterable[Page],
    options: MappingOptions,
    placement: Placement,
    rejected: Rejected,
    warned: Warned,
    *,
    processes: int = 0,
    with_originals: bool = False,
    asked: Callable[[list[Asked]], None] | None = None,
) -> Iterator[Inspected]:
    """Every record of the list, in its order. Whatever `pages` raises is raised again here.

    `asked` is given the run's questions, open or not, before the first record.
    """
    Converter(options)  # An unusable stylesheet or mapping raises its own error.
    given, temporary = _WholeList(pages), Path(tempfile.gettempdir())
    try:
        with (
            scratch_folder(temporary, _PREFIX) as folder,
            closing(PreviewHome(folder, Settings(processes=processes))) as home,
        ):
            home.recipe = Recipe(options, placement)
            home.store.database.forgo_durability()
            source = home.store.sources.add(SourceConfig(placement.source, ""), SourceState())
            run = harvest_source(
                home, source.name, progress=given.note, index=False, pages=given.pages()
            )
            for warning in given.warnings:
                warned(warning)
            _tell_rejections(home, run, rejected)
            if given.error:
                raise given.error
            if run.status == "failed":
                raise LysbordError(run.message)
            if asked:
                with home.store.database.reading() as connection:
                    asked(questions.of_sources(connection, [source.name]))
            yield from inspect_as_listed(home, source, with_originals)
    except LysbordError as error:
        if _PREFIX not in str(error):
            raise
        raise LysbordError(
            Message("{cause}. Set TMPDIR to a folder with room.", cause=error)
        ) from error


class _WholeList:
    """Pages of one or more lists, as one list that ends."""

    def __init__(self, pages: Iterable[Page]) -> None:
        self._pages = pages
        self._received = 0
        self.warnings: dict[str, None] = {}  # A run would keep only the first of them.
        self.error: Exception | None = None

    def note(self, run: Run) -> None:
        """Keep what the run says of its pages. What it says at its end is about a source."""
        if run.received > self._received:
            self._received = run.received
            self.warnings.update(dict.fromkeys(run.warnings))

    def pages(self) -> Iterator[Page]:
        try:
            for page in self._pages:
                self.warnings.update(dict.fromkeys(page.warnings))
                yield replace(page, warnings=(), checkpoint=None, final=False, complete=False)
        except Exception as error:
            self.error = error
        yield Page([], final=True, complete=True)


def _tell_rejections(home: Home, run: Run, rejected: Rejected) -> None:
    told = 0
    while batch := home.store.runs.rejected(run, _REJECTIONS_AT_ONCE, told):
        told += len(batch)
        raws = [RawRecord(each.name, each.xml) for each in batch]
        for raw, each in zip(raws, batch, strict=True):
            rejected(raw, each.reason)
    for _ in range(told, run.rejected):
        rejected(
            RawRecord(where=Message("a later record")),
            Message("there are too many to keep their reasons"),
        )
