import pytest

from tests.support.collection import FindingAid, Oai, Sheet
from tests.support.repository import Repository


@pytest.fixture(params=["sheet", "ead", "oai"])
def collection(request, home, tmp_path):
    """The collection as each kind of source, harvested once."""
    with Repository(page_size=10) as repository:
        kind = {"sheet": Sheet, "ead": FindingAid, "oai": Oai}[request.param]
        made = kind(home, tmp_path / "export", repository if kind is Oai else None)
        made.harvest(status="ok")
        yield made


@pytest.fixture
def sheet(home, tmp_path):
    made = Sheet(home, tmp_path / "export")
    made.harvest(status="ok")
    return made
