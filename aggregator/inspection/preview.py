"""What a list would give if it were harvested, worked out with no store.

A whole may come after its parts, so records wait in a spool until the list ends.
"""

import sqlite3
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing

from aggregator.errors import LysbordError
from aggregator.ingest.prepare.pool import PreparerPool
from aggregator.ingest.prepare.preparer import Prepared, renamed_wholes
from aggregator.ingest.prepare.source_values import Placement, Recipe
from aggregator.inspection.spool import Spool
from aggregator.inspection.staff_view import Inspected
from aggregator.packing import pack, unpack
from providers.page import Page, RawRecord
from transforms.hierarchy.lineage import Lineage, Node
from transforms.options import MappingOptions
from transforms.profile.model import Notice, Record, from_json, to_json
from transforms.profile.public import public_view

# Under this placement the pool spends no time on public forms, which are made here.
_UNPUBLISHED = Placement("", "", restrictions={"all": "record"})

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
    flat_after: int | None = None,
) -> Iterator[Inspected]:
    """Every record of the list in its order, repeats included.

    All is read before any is given, unless the first `flat_after` records show no sign of levels.
    Records are then given as they come, until one does.
    """
    try:
        with closing(Spool()) as spool:
            given, flat = 0, flat_after is not None
            with closing(_prepared(pages, Recipe(options, _UNPUBLISHED), processes)) as done:
                for page, results in done:
                    for raw, prepared in _accepted(page, results, rejected, warned):
                        _spool_original(spool, raw, prepared)
                        flat = flat and not prepared.linked
                    if flat and spool.size >= (flat_after or 0):
                        yield from _inspected(spool, given, placement)
                        given = spool.size
            spool.link()
            if late := spool.parts_before(given):
                warned(
                    f"a later record lists {late} of those already printed as its parts; "
                    "a harvest would give them its values and restrictions"
                )
            yield from _inspected(spool, given, placement)
    except sqlite3.OperationalError as error:
        raise LysbordError(
            f"Cannot keep the records in a temporary file: {error}. "
            "Set TMPDIR to a folder with room."
        ) from error


def _prepared(
    pages: Iterable[Page], recipe: Recipe, processes: int
) -> Generator[tuple[Page, list[Prepared]], None, None]:
    """Prepare pages in order. This process takes one too when the others are busy."""
    in_flight: deque[tuple[Page, Future[list[Prepared]]]] = deque()
    with PreparerPool(recipe, processes) as others, PreparerPool(recipe, 0) as here:
        for page in pages:
            busy = sum(not future.done() for _, future in in_flight) >= others.depth
            originals = list(filter(_is_sound, page.records))
            in_flight.append((page, (here if busy else others).submit(originals, None)))
            while in_flight and (in_flight[0][1].done() or len(in_flight) > 2 * others.depth):
                oldest, future = in_flight.popleft()
                yield oldest, future.result()
        for page, future in in_flight:
            yield page, future.result()


def _accepted(
    page: Page, results: list[Prepared], rejected: Rejected, warned: Warned
) -> Iterator[tuple[RawRecord, Prepared]]:
    for warning in page.warnings:
        warned(warning)
    remaining = iter(results)
    for raw in page.records:
        prepared = next(remaining) if _is_sound(raw) else Prepared(raw.problem)
        if prepared.problem:
            rejected(raw, prepared.problem)
        else:
            yield raw, prepared


def _is_sound(raw: RawRecord) -> bool:
    return not (raw.problem or raw.deleted)


def _spool_original(spool: Spool, raw: RawRecord, prepared: Prepared) -> None:
    names = [each.local_id for each in prepared.records]
    repeats = {name: f"{name}~{times}" for name in names if (times := spool.count(name)) > 1}
    for each in prepared.records:
        name, body, linking = each.local_id, each.body, False
        if repeats or prepared.linked:
            record = from_json(unpack(body))
            linking = bool(record.part_of or record.has_parts)
            if name in repeats:
                record.warnings += (Notice("repeated_identifier", "identifier", name),)
            if repeats and not raw.identifier:
                name, record = repeats.get(name, name), renamed_wholes(record, repeats)
            body = pack(to_json(record)) if repeats else body
        spool.append(name, body, linking)


def _inspected(spool: Spool, first: int, placement: Placement) -> Iterator[Inspected]:
    def node(number: int, local_id: str, record: Record) -> Node:
        return Node(number, placement.place(record, local_id), spool.whole_of(number))

    lineage = Lineage(lambda number: node(number, *spool.read(number)))
    for number, local_id, record in spool.since(first):
        full = lineage.resolve(node(number, local_id, record)).annotated()
        yield Inspected(local_id, full, public_view(full, placement.default_rights))
