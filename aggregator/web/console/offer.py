"""What a repository offers, and its first records, found while an operator waits."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.fetch.repository import endpoint_for, introduce, probe_repository
from aggregator.ingest.prepare.source_setup import options_for, placement_for
from aggregator.inspection.preview import preview
from aggregator.inspection.staff_view import Inspected
from aggregator.settings import Settings
from aggregator.sources.model import Source
from messages import Message
from providers.harvester import FaultError, Harvester, LimitError, OaiError
from providers.page import Page, ProviderError, RawRecord, StoppedError
from transforms.formats.registry import richest_prefix

PATIENCE_SECONDS = 45
MAX_SETS = 500
SAMPLE_SIZE = 5

_PAGES_SEARCHED = 5  # A list may begin with nothing but deletions.


class Sample(msgspec.Struct):
    prefix: str
    records: list[Inspected] = []
    problems: list[str] = []
    expected: int | None = None


class Offer(msgspec.Struct, frozen=True):
    name: str | None
    format_choices: list[tuple[str, str]]
    sets: dict[str, str]  # Titles, by setSpec.
    all_sets: bool
    sample: Sample
    web_file: bool = False


def _impatient(settings: Settings) -> Settings:
    """A nightly run can sit out a server's bad minutes. A person at a form cannot."""
    return replace(
        settings,
        timeout_seconds=min(settings.timeout_seconds, 30),
        retry_seconds=min(settings.retry_seconds, 1),
        max_wait_seconds=min(settings.max_wait_seconds, 5),
    )


def find_offer(home: Home, source: Source) -> Offer:
    """Raises if it is no repository. Trouble with its sets or records is told in the sample."""
    config = source.config
    with _deadline() as stop:
        harvester = Harvester(endpoint_for(config, _impatient(home.settings)), stop)
        plainly_a_file = harvester.web_file.is_named_like_one and harvester.web_file.is_one()
        formats = [] if plainly_a_file else _formats(harvester, home, source)
        introduction = introduce(harvester, None, config.sets)
        if introduction.web_file:
            return _offer_of_file(home, source, harvester)
        richest, name = introduction.prefix, introduction.name
        source.state.introduced(prefix=None, name=name)
        sample = Sample(config.prefix or richest)
        if not config.prefix:
            sample.problems += introduction.warnings
        with _problem_noted(sample):
            pages = harvester.pages(sample.prefix, config.sets, excluded=config.exclude_sets)
            _fill(sample, home, source, pages)
        sets: dict[str, str] = {}
        all_sets = False
        with _problem_noted(sample):
            listed = harvester.sets()
            sets = {each.spec: each.name or each.spec for each in listed[:MAX_SETS]}
            all_sets = len(listed) <= MAX_SETS
    return Offer(name, _choices(formats, richest, config.prefix), sets, all_sets, sample)


def _formats(harvester: Harvester, home: Home, source: Source) -> list[tuple[str, str]]:
    try:
        return [(each.prefix, each.namespace) for each in harvester.formats()]
    except (FaultError, LimitError, OaiError):
        # It may give records all the same.
        probe_repository(source.config, home.settings, options_for(home, source))
        return []


def _offer_of_file(home: Home, source: Source, harvester: Harvester) -> Offer:
    sample = Sample(prefix="")
    with _problem_noted(sample), harvester.web_file.downloaded({}) as download:
        if download:
            sample.prefix = download.path.name
            _fill(sample, home, source, file_pages(download.path, options_for(home, source)))
    name = Path(sample.prefix).stem or None
    return Offer(name, [], {}, all_sets=True, sample=sample, web_file=True)


@contextmanager
def _deadline() -> Iterator[threading.Event]:
    stop = threading.Event()
    timer = threading.Timer(PATIENCE_SECONDS, stop.set)
    timer.daemon = True
    timer.start()
    try:
        yield stop
    except StoppedError as error:
        raise LysbordError(
            Message("The repository did not answer in {seconds} s.", seconds=PATIENCE_SECONDS)
        ) from error
    finally:
        timer.cancel()


@contextmanager
def _problem_noted(sample: Sample) -> Iterator[None]:
    try:
        yield
    except StoppedError:
        sample.problems.append(
            Message("The preview was cut short after {seconds} s.", seconds=PATIENCE_SECONDS)
        )
    except ProviderError as error:
        sample.problems.append(str(error))


def _fill(sample: Sample, home: Home, source: Source, pages: Iterator[Page]) -> None:
    first: list[RawRecord] = []
    for page in islice(pages, _PAGES_SEARCHED):
        sample.expected = sample.expected or page.expected
        if first := [raw for raw in page.records if not raw.deleted][:SAMPLE_SIZE]:
            break

    def rejected(raw: RawRecord, reason: str) -> None:
        sample.problems.append(
            Message(
                "{identifier} would be rejected: {reason}",
                identifier=raw.identifier or Message("A record"),
                reason=reason,
            )
        )

    options, placement = options_for(home, source), placement_for(home, source)
    found = preview([Page(first)], options, placement, rejected, sample.problems.append)
    sample.records = list(islice(found, SAMPLE_SIZE))


def _choices(
    formats: list[tuple[str, str]], richest: str, chosen: str | None
) -> list[tuple[str, str]]:
    choices: dict[str, str] = {"": Message("The richest one offered ({richest})", richest=richest)}
    for prefix, namespace in formats:
        known = richest_prefix([(prefix, namespace)])
        choices[prefix] = (
            prefix
            if known
            else Message("{prefix} (may need a stylesheet of its own)", prefix=prefix)
        )
    if chosen:
        choices.setdefault(
            chosen, Message("{chosen} (not listed by the repository)", chosen=chosen)
        )
    return list(choices.items())
