from urllib.parse import urlsplit

from lxml import etree

from aggregator.demo.consenting import SHOWCASE, look_at_pictures
from aggregator.demo.institutions import create_institutions
from aggregator.demo.setup import add_sample_sources
from aggregator.ingest.harvest import harvest_source
from aggregator.pictures.same_motif import hints_from, same_motif
from aggregator.pictures.showing import seen_pictures
from aggregator.search.query import SearchQuery
from aggregator.web.server import address_of, listen, serving


def test_the_samples_harvest_cleanly_and_give_the_site_something_of_every_kind(home):
    with listen("127.0.0.1", 0) as listener:
        institutions = create_institutions(address_of(listener))
        with serving(institutions, listener):
            names = add_sample_sources(home, address_of(listener))
            assert {harvest_source(home, name).status for name in names} == {"ok"}
            look_at_pictures(home)
    found = home.index.search(SearchQuery())
    assert found.total > 300
    assert all(len(values) > 1 for values in found.facets.values())
    records = [entry.record for entry in home.store.feed.live()]
    assert any(home.index.same_work(record) for record in records)
    assert any(home.index.reproductions(record) for record in records)
    assert not any(record.title == "Klienter" for record in records)  # The closed series.
    seen = seen_pictures(home, records)
    assert sorted(each.state for [each] in seen.values()) == ["dead", *["ok"] * 9]
    matched = {record.id: same_motif(home, record) for record in records if record.id in seen}
    assert sorted(map(len, matched.values())) == [0] * 7 + [2] * 3
    negative = next(record for record in records if record.id.endswith(SHOWCASE))
    hints = [hint for match in matched[negative.id] for hint in hints_from(match.record, negative)]
    assert ("photographer", "Prøvesen, Ingrid") in hints
    client = institutions.test_client()
    for image in (image for record in records if record.id not in seen for image in record.images):
        assert etree.fromstring(client.get(urlsplit(image.url).path).data)[-1].text == "SAMPLE"
