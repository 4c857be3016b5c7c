import pytest

from aggregator.search.analysis.headings import heading_of
from tests.support.catalogue import picture
from transforms.profile.model import Subject


@pytest.mark.parametrize(
    ("text", "topics", "places"),
    [
        ("Women--Ohio--Dayton--20th century", ("Women", "20th century"), ("Ohio", "Dayton")),
        (
            "Spain -- History -- Civil War, 1936-1939",
            ("History", "Civil War, 1936-1939"),
            ("Spain",),
        ),
        ("Reno (Nev.) - Aerial views.", ("Aerial views",), ("Reno (Nev.)",)),
        ("Fiske—Norge—Lofoten—Historie", ("Fiske", "Historie"), ("Norge", "Lofoten")),
        ("China -- 1976- -- Maps", ("1976-", "Maps"), ("China",)),
        ("Sample College--Faculty", ("Sample College", "Faculty"), ()),
        ("Krig - 1914 - 1918", ("Krig", "1914-1918"), ()),
        ("Turkey", ("Turkey",), ()),
        ("Voting-machines", ("Voting-machines",), ()),
        ("--", ("--",), ()),
    ],
)
def test_a_heading_is_taken_apart(text, topics, places):
    assert heading_of(text) == (topics, places)


def test_a_heading_counts_under_its_parts_and_is_still_a_filter_as_a_whole(catalogue):
    headings = {"a": "Women--Ohio--Dayton", "b": "Women--Ohio--Akron", "c": "women"}
    catalogue.put({key: picture(subjects=(Subject(text),)) for key, text in headings.items()})
    facets = catalogue.search().facets
    assert [(each.value, each.count) for each in facets["subject"]] == [("women", 3)]
    places = {each.label: each.count for each in facets["place"]}
    assert [places[name] for name in ("Ohio", "Akron", "Dayton")] == [2, 1, 1]
    assert catalogue.found(subject="Women", place="Ohio") == {"a", "b"}
    assert catalogue.found(subject="women--ohio--dayton") == {"a"}
