from functools import partial

import pytest
from werkzeug.security import generate_password_hash

from aggregator.accounts import passwords
from aggregator.errors import LysbordError
from aggregator.scheduling import jobs
from aggregator.uploads import drafts, survey
from aggregator.web.app import create_app
from messages.carrying import unpack
from providers.page import ProviderError
from tests.support.console import Visitor, add_account
from tests.support.repository import Repository
from tests.support.sources import add


@pytest.fixture(autouse=True)
def _quick_hashes(monkeypatch):
    """The real cost is paid in the tests of accounts."""
    quick = partial(generate_password_hash, method="scrypt:256:8:1")
    monkeypatch.setattr(passwords, "generate_password_hash", quick)


@pytest.fixture
def app(home):
    app = create_app(home)
    app.testing = True
    return app


@pytest.fixture
def operator(home, app):
    add_account(home, "ada")
    return Visitor(app).sign_in("ada")


@pytest.fixture
def repository():
    with Repository(page_size=10) as repository:
        yield repository


@pytest.fixture
def cheaply(monkeypatch):
    """The browser's test pays for the confined process and the search index."""

    def survey_here(file, options):
        try:
            return unpack(*survey._survey(file, options), survey.Survey)
        except ProviderError as error:
            raise LysbordError(str(error)) from error

    monkeypatch.setattr(drafts, "survey_of", survey_here)
    monkeypatch.setattr(jobs, "perform", partial(jobs.perform, index=False))


@pytest.fixture
def staff(home, app):
    add(home, "laget", "upload:", institution="Sample History Society", language="no")
    add_account(home, "bo", "laget", uploads=True)
    return Visitor(app).sign_in("bo")
