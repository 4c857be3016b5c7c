import pytest

from tests.support.repository import Repository
from tests.support.sources import add, harvest, live


class Harvested:
    """A source that reads the repository, in a home of its own."""

    def __init__(self, home, location, **settings):
        self.home = home
        add(home, "museum", location, **settings)

    def harvest(self, status="ok", full=False):
        return harvest(self.home, "museum", full, status)

    @property
    def titles(self):
        return {name: record.title for name, record in live(self.home).items()}

    def reasons(self, run):
        return {each.name: each.reason for each in self.home.store.runs.rejected(run)}


@pytest.fixture
def repository():
    """Three pages of two records."""
    with Repository(page_size=2).fill(6) as served:
        yield served


@pytest.fixture
def make_source(make_home, repository):
    def make(location=None, settings=(), **options):
        home = make_home(**{"retry_seconds": 0.01} | dict(settings))
        return Harvested(home, location or repository.url, **options)

    return make


@pytest.fixture
def source(make_source):
    return make_source()


@pytest.fixture
def whole():
    return {f"r{number}": f"Bilde r{number}" for number in range(6)}
