from functools import partial

import pytest
from werkzeug.security import generate_password_hash

from aggregator.accounts import passwords
from aggregator.web.app import create_app
from tests.support.console import Visitor, add_account
from tests.support.repository import Repository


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
