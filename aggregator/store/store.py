from aggregator.store.answers import StoredAnswers
from aggregator.store.audit import AuditLog
from aggregator.store.database import Database
from aggregator.store.feed import Feed
from aggregator.store.migrate import upgrade
from aggregator.store.runs import Runs
from aggregator.store.sources import Sources


class Store:
    """An open, current database. Public outlets read `feed` and nothing else."""

    def __init__(self, url: str) -> None:
        self.database = Database(url)
        upgrade(self.database)
        self.feed = Feed(self.database)
        self.sources = Sources(self.database)
        self.runs = Runs(self.database)
        self.answers = StoredAnswers(self.database)
        self.audit = AuditLog(self.database)

    def close(self) -> None:
        self.database.engine.dispose()
