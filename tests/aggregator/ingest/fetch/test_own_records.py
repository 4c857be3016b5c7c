from aggregator.web.app import create_app
from tests.support.loopback import serving
from tests.support.sources import Catalogue, add, harvest, live


def test_our_own_records_are_not_harvested_back(make_home):
    ours, theirs = make_home(), make_home(repository_identifier="andre.example")
    Catalogue(ours).put("1", "<title>Havna</title>").harvest()
    Catalogue(theirs).put("2", "<title>Torget</title>").harvest()
    with serving(create_app(ours)) as here, serving(create_app(theirs)) as there:
        add(ours, "self", f"{here}/oai")
        add(ours, "partner", f"{there}/oai")
        add(theirs, "partner", f"{here}/oai")
        for _ in range(2):
            assert "published here first" in harvest(ours, "self", full=True).warnings[0]
            harvest(theirs, "partner", full=True)
            harvest(ours, "partner", full=True)
    for home in (ours, theirs):
        assert sorted(record.title for record in live(home).values()) == ["Havna", "Torget"]
