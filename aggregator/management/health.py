"""What a source lacks, however well its runs go. All of it is counted from indexes."""

from collections.abc import Sequence

import msgspec
from sqlalchemy import func, select

from aggregator.home import Home
from aggregator.ingest.asking.gathering import open_counts
from aggregator.management.status import SourceStatus
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links
from aggregator.sources.model import Source
from aggregator.store import records

# Nearly every catalogue has a few closed or bare records. From this share on, someone should look.
NOTABLE = 0.1


class Share(msgspec.Struct, frozen=True):
    count: int
    of: int

    @property
    def fraction(self) -> float:
        return self.count / self.of if self.of else 0.0

    @property
    def notable(self) -> bool:
        return self.fraction >= NOTABLE


class Health(msgspec.Struct, frozen=True):
    questions: int
    touched: int  # The records that the open questions touch.
    withheld: Share  # Of the stored records, parts included: all that are not public.
    dead_links: Share  # Of the picture links that have been tried: those that gave no picture.
    undescribed: Share  # Of the public records: those with neither title nor description.

    def summary(self) -> dict[str, int]:
        """As JSON and /metrics give it."""
        return {
            "questions": self.questions,
            "withheld": self.withheld.count,
            "dead_links": self.dead_links.count,
            "undescribed": self.undescribed.count,
        }


def health_of(home: Home, statuses: Sequence[SourceStatus]) -> dict[str, Health]:
    """By the source's name."""
    asked = open_counts(home, [status.source for status in statuses])
    found = {}
    for status in statuses:
        source, public = status.source, status.records
        with home.store.database.reading() as connection:
            stored = records.count(connection, source.pk)
        found[source.name] = Health(
            *asked[source.name],
            withheld=Share(max(0, stored - public), stored),
            dead_links=_dead_links(home, source),
            undescribed=Share(home.store.feed.count_undescribed(source.name), public),
        )
    return found


def _dead_links(home: Home, source: Source) -> Share:
    store = store_of(home)
    if not (source.config.pictures and store.exists):
        return Share(0, 0)
    query = select(links.c.state, func.count()).group_by(links.c.state)
    query = query.where(links.c.source == source.name, links.c.kind != "page")
    with store.reading() as connection:
        states: dict[str, int] = dict(
            connection.execute(query.where(links.c.state != "waiting")).all()
        )
    tried = sum(states.values())
    return Share(tried - states.get("ok", 0), tried)
