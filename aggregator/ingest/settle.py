"""Doing what a source's records have due: deletions, links, inheritance and publishing.

Every batch is a transaction that takes its work from the store, so memory is bounded and any
process can finish what another began.
"""

from collections.abc import Callable

from sqlalchemy import Connection

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.prepare.source_values import Placement
from aggregator.pictures.following import forget_closed
from aggregator.publication import publication_of
from aggregator.sources.model import Source
from aggregator.store import deletions, links, records, todo, withholdings
from aggregator.store.publishing import Offer, Publisher, publishing
from aggregator.store.records import Stored
from aggregator.store.sources import load_source, mark_revised
from aggregator.store.todo import Step
from transforms.hierarchy.lineage import Lineage, Node, Resolved
from transforms.profile.public import public_view

BATCH = 1_000


class StoredLineage:
    """Gives stored records their inheritance. Good for one revision of one source."""

    def __init__(self, connection: Connection, source: Source, placement: Placement) -> None:
        self.placement = placement
        self.withheld = withholdings.of_source(connection, source.name)
        self._connection = connection
        self._lineage = Lineage(self._load)

    def resolve(self, connection: Connection, row: Stored) -> Resolved:
        self._connection = connection
        return self._lineage.resolve(self._node(row))

    def _load(self, pk: int) -> Node:
        [row] = records.load(self._connection, [pk])
        return self._node(row)

    def _node(self, row: Stored) -> Node:
        placed = self.placement.place(row.record, row.local_id, row.local_id in self.withheld)
        return Node(row.pk, placed, row.parent_pk)


def settle(home: Home, source: Source, between: Callable[[], None] = lambda: None) -> None:
    """Do all that is due. `between` runs after each batch, and may raise to stop early."""
    settler = _Settler(home)
    while settler.one_batch(source.pk):
        between()
    if source.config.pictures:
        forget_closed(home)


class _Settler:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._lineage: tuple[object, StoredLineage] | None = None

    def one_batch(self, source_pk: int) -> bool:
        with publishing(self._home.store.database) as publisher:
            connection = publisher.connection
            source = load_source(connection, source_pk)
            placement = placement_for(self._home, source)
            if gone := deletions.carry_out(connection, source_pk, BATCH):
                publisher.publish(source.name, {placement.id_of(n): (None, None) for n in gone})
                mark_revised(connection, source_pk)
                return True
            match todo.first_step(connection, source_pk):
                case Step.NAME as step:
                    pks = todo.take(connection, source_pk, step, BATCH)
                    links.note_names(connection, source_pk, pks)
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
        connection, version = publisher.connection, (source.revision, placement)
        if self._lineage is None or self._lineage[0] != version:
            self._lineage = version, StoredLineage(connection, source, placement)
        rows = records.load(connection, todo.take(connection, source.pk, Step.PUBLISH, BATCH))
        provenance = records.provenance_of(connection, rows)
        list_open = source.state.hierarchical and source.state.listing is not None
        offers: dict[str, Offer] = {}
        problems: dict[int, str | None] = {}
        rootless: dict[str, int] = {}
        for row in rows:
            resolved = self._lineage[1].resolve(connection, row)
            public = public_view(resolved.record, placement.default_rights)
            id = placement.id_of(row.local_id)
            offers[id] = publication_of(public), provenance.get(row.original_pk)
            if resolved.problem != row.problem:
                problems[row.pk] = resolved.problem
            if list_open and resolved.rootless:
                rootless[id] = row.pk
        waiting = rootless.keys() - publisher.live_among(rootless)
        todo.add(connection, source.pk, Step.WAIT, [rootless[id] for id in waiting])
        records.set_problems(connection, problems)
        publisher.publish(source.name, {id: offers[id] for id in offers if id not in waiting})
