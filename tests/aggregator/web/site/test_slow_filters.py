"""A broad search shows its hits while its subjects are still being counted."""

import threading

import pytest

from aggregator.search import index
from aggregator.search.indexing import snapshot
from aggregator.search.querying import reader


@pytest.mark.usefixtures("filled")
@pytest.mark.parametrize("search", ["q=havna", "q=havna&subject=båter&from=1910&lang=nb"])
def test_the_hits_come_first_and_the_page_is_then_the_usual_one(home, app, monkeypatch, search):
    usual = app.test_client().get(f"/?{search}")
    home.index.close()
    go_on, counts_of = threading.Event(), reader.counts_of
    monkeypatch.setattr(snapshot, "_WORTH_A_THREAD", 0)
    monkeypatch.setattr(index, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(reader, "counts_of", lambda *each: go_on.wait(60) and counts_of(*each))

    reply = app.test_client().get(f"/?{search}")
    parts = reply.iter_encoded()
    first = next(parts).decode()
    go_on.set()
    assert ("<mark>Havna</mark>" in first, 'class="number"' in first) == (True, False)
    assert first + b"".join(parts).decode() == usual.text
    assert 'class="number"' in usual.text
    for header in ("Content-Type", "Content-Security-Policy", "Cache-Control", "Vary"):
        assert reply.headers[header] == usual.headers[header]
