"""Doing what a source's records have due: deletions, holds, links, inheritance and publishing.

Every batch is a transaction that takes its work from the store, so memory is bounded and any
process can finish what another began.
"""

from collections.abc import Callable

from aggregator.home import Home
from aggregator.ingest.gate.admission import Gate
from aggregator.ingest.gate.memory import adopt, queue_lookalikes
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.prepare.source_values import Placement
from aggregator.pictures.fetching.closed_files import forget_closed_if_possible
from aggregator.sources.model import Source
from aggregator.store import deletions, holds, links, protections, records, todo
from aggregator.store.holds import Reason, Stage
from aggregator.store.publishing import Publisher, publishing
from aggregator.store.sources import load_source, mark_revised
from aggregator.store.todo import Step

BATCH = 1_000


def settle(
    home: Home, source: Source, between: Callable[[], None] = lambda: None, cautious: bool = False
) -> None:
    """Do all that is due. `between` runs after each batch, and may raise to stop early.

    While a list of records with levels is unfinished, `cautious` keeps new ones waiting.
    """
    database = home.store.database
    adopt(home, source)
    with database.reading() as connection:
        due = todo.first_step(connection, source.pk) or deletions.any_due(connection, source.pk)
    settler = _Settler(home, cautious)
    while due and settler.one_batch(source.pk):
        between()
    if source.config.pictures:
        forget_closed_if_possible(home, source)


def settle_restored(home: Home, source: Source) -> None:
    """Settle after a restore. Going back to a poorer description is then what was asked for."""
    settle(home, source, cautious=True)
    with home.store.database.writing() as connection:
        holds.advance(connection, source.pk, [Reason.LOSS], [Stage.PENDING], Stage.APPROVED)
    settle(home, source, cautious=True)


class _Settler:
    def __init__(self, home: Home, cautious: bool) -> None:
        self._home = home
        self._cautious = cautious
        self._gate: tuple[object, Gate] | None = None

    def one_batch(self, source_pk: int) -> bool:
        with publishing(self._home.store.database) as publisher:
            connection = publisher.connection
            source = load_source(connection, source_pk)
            placement = placement_for(self._home, source)
            if gone := deletions.carry_out(connection, source_pk, BATCH):
                publisher.publish(source.name, {placement.id_of(n): (None, None) for n in gone})
                left = protections.load(connection, source.name, gone).values()
                queue_lookalikes(connection, source, left)
                mark_revised(connection, source_pk)
                return True
            match todo.first_step(connection, source_pk):
                case Step.NAME as step:
                    pks = todo.take(connection, source_pk, step, BATCH)
                    links.note_names(connection, source, pks)
                case Step.RESOLVE as step:
                    links.resolve(
                        connection, source_pk, todo.take(connection, source_pk, step, BATCH)
                    )
                    mark_revised(connection, source_pk)
                case Step.SPREAD:
                    todo.spread(connection, source_pk)
                case Step.PUBLISH:
                    self._publish(publisher, source, placement)
                case Step.WAIT if source.state.listing is None:
                    todo.end_waiting(connection, source_pk)
                case _:
                    return False
        return True

    def _publish(self, publisher: Publisher, source: Source, placement: Placement) -> None:
        connection = publisher.connection
        version = (source.revision, placement, source.state.listing is None)
        if self._gate is None or self._gate[0] != version:
            self._gate = version, Gate(connection, source, placement, self._cautious)
        rows = records.load(connection, todo.take(connection, source.pk, Step.PUBLISH, BATCH))
        self._gate[1].admit(publisher, rows)
