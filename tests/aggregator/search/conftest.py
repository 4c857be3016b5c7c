import pytest

from tests.support.catalogue import Catalogue


@pytest.fixture
def catalogue(home):
    yield Catalogue(home)
    home.index.close()
