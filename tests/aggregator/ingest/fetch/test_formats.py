import pytest

from tests.support.repository import OAI_DC, Repository
from tests.support.sources import add, harvest, live

MODS = "http://www.loc.gov/mods/v3"


class SomeInMods(Repository):
    lacking, as_tombstones = (), False

    def _list(self, render, given, request):
        everything = self.items
        if "mods" in f"{given.get('metadataPrefix')} {given.get('resumptionToken')}":
            self.items = dict(everything)
            for name in self.lacking:
                (self.delete if self.as_tombstones else self.drop)(name)
        try:
            return super()._list(render, given, request)
        finally:
            self.items = everything


@pytest.fixture
def repository():
    with SomeInMods(page_size=4, formats={"oai_dc": OAI_DC, "mods": MODS}).fill(10) as served:
        yield served


@pytest.mark.parametrize(
    ("lacking", "sizes", "as_tombstones"),
    [(range(3, 10), len, False), ([9], None, False), ([1, 8], len, True), (range(10), len, False)],
)
def test_a_format_that_lacks_records_is_passed_over(
    home, repository, lacking, sizes, as_tombstones
):
    repository.lacking = [f"r{number}" for number in lacking]
    repository.list_size, repository.as_tombstones = sizes, as_tombstones
    add(home, "museum", repository.url)
    [warning] = harvest(home, "museum").warnings
    assert f"mods lacks {len(lacking)} or more" in warning
    assert len(live(home)) == 10


def test_a_format_that_has_them_all_is_kept_and_a_later_lack_is_told(home, repository):
    add(home, "museum", repository.url)
    assert harvest(home, "museum").warnings == []
    repository.put("new").lacking = ["new"]
    assert "use --prefix oai_dc" in harvest(home, "museum", full=True).warnings[0]
    assert home.store.sources.get("museum").state.prefix == "mods"
