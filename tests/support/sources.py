"""Sources for tests, and what the store holds of them."""

from contextlib import suppress
from urllib.parse import unquote

from aggregator.errors import StoreError
from aggregator.ingest.harvest import harvest_source
from aggregator.management.sources import add_source
from aggregator.packing import digest
from aggregator.sources.model import SourceConfig
from aggregator.store.records import WITH_BODIES, Stored
from transforms.profile.model import to_json
from transforms.profile.namespace import FOTO_NAMESPACE


def add(home, name, location, **settings):
    return add_source(home, SourceConfig(name, str(location), **settings), "test", probe=False)


def harvest(home, name, full=False, status="ok"):
    run = harvest_source(home, name, full, index=False)
    assert run.status == status, run.message
    return run


def local(record_id):
    return unquote(record_id.partition("/")[2])


def live(home, source=None):
    """The public records, by local id."""
    return {local(entry.id): entry.record for entry in home.store.feed.live(source)}


def changes(home, since=0):
    """Local ids in the feed after that sequence number, with True for a tombstone."""
    return {local(entry.id): entry.deleted for entry in home.store.feed.after(since, 10**6)}


def stored(home):
    """The rows of the records as they were catalogued, by local id."""
    with home.store.database.reading() as connection:
        return {row.local_id: Stored(*row) for row in connection.execute(WITH_BODIES)}


def altered_records(home):
    """The local ids of records that lean on the feed, and no longer give their own digest."""
    with suppress(StoreError):  # Some tests take the database away.
        leaning = [row for row in stored(home).values() if row.entry_seq]
        return [row.local_id for row in leaning if digest(to_json(row.record)) != row.digest]
    return []


def foto(identifier, *elements, part_of=None):
    """A record in foto XML, as a cataloguer might write it."""
    whole = f"<part_of>{part_of}</part_of>" if part_of else ""
    return (
        f'<record xmlns="{FOTO_NAMESPACE}"><identifier>{identifier}</identifier>'
        f"{whole}{''.join(elements)}</record>"
    )


class Catalogue:
    """A file of records that is a source."""

    def __init__(self, home, name="arkiv", **settings):
        self.home, self.name = home, name
        self.path = home.path.with_name(f"{home.path.name}-{name}.xml")
        self.records = {}
        add(home, name, self.path, **settings)

    def put(self, identifier, *elements, part_of=None):
        self.records[identifier] = foto(identifier, *elements, part_of=part_of)
        return self

    def save(self):
        self.path.write_text(f"<records>{''.join(self.records.values())}</records>", "utf-8")

    def harvest(self, status="ok"):
        self.save()
        return harvest(self.home, self.name, status=status)

    def live(self):
        return live(self.home, self.name)

    def id(self, identifier):
        return f"oai:lysbord.example:{self.name}/{identifier}"
