import pytest

from aggregator.search.query import QueryError, SearchQuery
from tests.support.catalogue import id_of, keys, picture, years

ORDERS = [
    {"q": "view"},
    {},
    {"sort": "date"},
    {"sort": "-date"},
    {"sort": "newest"},
    {"sort": "identifier", "parent": id_of("whole")},
]


def views(numbers):
    return {
        str(n): picture("View", parent=id_of("whole"), motif_date=years(1900 + n % 3))
        for n in numbers
    }


@pytest.mark.parametrize("params", ORDERS)
def test_pages_hold_each_record_once_forwards_and_backwards(catalogue, params):
    for batch in range(3):
        catalogue.put(views(range(batch * 111, batch * 111 + 111)))
    pages = [catalogue.search(size=25, **params)]
    while pages[-1].next:
        pages.append(catalogue.search(size=25, cursor=pages[-1].next, **params))
    assert sorted(int(key) for page in pages for key in keys(page.records)) == list(range(333))
    assert [page.start for page in pages] == list(range(0, 333, 25))
    assert {page.total for page in pages} == {333}

    page = pages.pop()
    while page.previous:
        page = catalogue.search(size=25, cursor=page.previous, **params)
        assert page == pages.pop()
    assert pages == []


@pytest.mark.parametrize("params", ORDERS)
def test_a_withdrawal_from_an_earlier_page_makes_no_record_go_missing(catalogue, params):
    catalogue.put(views(range(20)))
    first = catalogue.search(size=10, **params)
    catalogue.put(dict.fromkeys(keys(first.records)[:3]))
    second = catalogue.search(size=10, cursor=first.next, **params)
    assert sorted(map(int, keys(first.records + second.records))) == list(range(20))
    assert second.next is None


def test_orders(catalogue):
    whole = id_of("whole")
    catalogue.put(
        {
            "undated": picture(identifier="F.10", parent=whole),
            "late": picture(identifier="F.2", parent=whole, motif_date=years(1950)),
            "early": picture(identifier="f.009", parent=whole, motif_date=years(1850)),
        }
    )
    assert catalogue.ranked(sort="date") == ["early", "late", "undated"]
    assert catalogue.ranked(sort="-date") == ["late", "early", "undated"]
    assert catalogue.ranked(sort="newest") == ["early", "late", "undated"]
    assert keys(catalogue.home.index.parts(whole).records) == ["late", "early", "undated"]


def test_a_cursor_from_another_order_is_refused(catalogue):
    catalogue.put(views(range(3)))
    with pytest.raises(QueryError, match="cursor"):
        catalogue.search(sort="date", cursor=catalogue.search(size=1).next)


def test_a_query_survives_its_url_and_a_change_starts_it_again():
    params = {"q": "a b", "from": "0", "place": ["x", "y"], "has_image": "false", "cursor": "c"}
    query = SearchQuery.from_params(params)
    again = {}
    for name, value in query.to_params():
        again.setdefault(name, []).append(value)
    assert SearchQuery.from_params(again) == query
    assert query.without_value("place", "x") == SearchQuery(
        q="a b", year_from=0, place=("y",), has_image=False
    )
