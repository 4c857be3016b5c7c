import pytest

from tests.support.pictures import Sheet, picture_host


@pytest.fixture
def host():
    with picture_host() as started:
        yield started


@pytest.fixture
def sheet(home):
    return Sheet(home)
