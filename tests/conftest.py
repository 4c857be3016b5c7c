import gc
import os
from types import SimpleNamespace

import pytest
from flask import Flask
from hypothesis import settings
from jinja2 import FileSystemBytecodeCache

from aggregator.home import Home
from aggregator.settings import Settings
from aggregator.store import database
from aggregator.store.locks import AdvisoryLocks, FileLocks
from oai.datestamps import parse_datestamp
from tests.support.shared import SCHEMAS
from tests.support.sources import altered_records

# libxml2 reads its catalog once, before the first schema is loaded.
os.environ["XML_CATALOG_FILES"] = (SCHEMAS / "catalog.xml").as_uri()

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

pytest_plugins = ["tests.support.browser", "tests.support.databases"]


@pytest.fixture(scope="session", autouse=True)
def _quick_by_default(tmp_path_factory):
    """Each test has its own application and database, and need not pay for a first start."""
    templates = FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Flask, "jinja_options", {"bytecode_cache": templates})
        patch.setattr(database, "_PRAGMAS", (*database._PRAGMAS, "synchronous = OFF"))
        gc.freeze()
        gc.set_threshold(50_000)
        yield


@pytest.fixture
def make_home(tmp_path, database_url):
    """Makes homes, each with a new, empty database. Keywords are settings."""
    homes = []

    def make(**settings):
        quick = {"database_url": database_url(), "retry_seconds": 0.2, "processes": 0}
        homes.append(Home(tmp_path / f"home{len(homes)}", Settings(**quick | settings)))
        return homes[-1]

    yield make
    altered = [name for made in homes if "store" in vars(made) for name in altered_records(made)]
    for made in homes:
        made.close()
    assert not altered, "Whatever a test does, a record reads back as it was stored."


@pytest.fixture
def home(make_home):
    return make_home()


@pytest.fixture
def clock(monkeypatch):
    """The store's time, which moves only when a test sets `now`."""
    stopped = SimpleNamespace(now=parse_datestamp("2100-01-01")[0])
    for locks in (FileLocks, AdvisoryLocks):
        monkeypatch.setattr(locks, "now", lambda *_: stopped.now)
    return stopped
