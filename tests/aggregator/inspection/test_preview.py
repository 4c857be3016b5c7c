import tempfile

import pytest

from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from providers.page import Page, ProviderError, RawRecord
from tests.support.files import DC, options

TERMS = 'xmlns:t="http://purl.org/dc/terms/"'


def original(number, more=""):
    fields = f"<dc:identifier>F.{number}</dc:identifier><dc:title>Havna</dc:title>{more}"
    return RawRecord(payload=f"<oai_dc:dc {DC} {TERMS}>{fields}</oai_dc:dc>".encode())


def previewed(*originals, said=None, **chosen):
    """One original to a page."""
    said = [] if said is None else said
    pages = (Page([raw]) if isinstance(raw, RawRecord) else raw() for raw in originals)

    def rejected(_, reason):
        said.append(reason)

    return preview(pages, options(), Placement("file", ""), rejected, said.append, **chosen)


def test_a_late_whole_reaches_the_parts_before_it():
    closed = "<t:hasPart>F.0</t:hasPart><t:accessRights>Closed</t:accessRights>"
    found = previewed(original(0), original(1), original(2, closed))
    assert [(each.local_id, bool(each.public)) for each in found] == [
        ("F.0", False),
        ("F.1", True),
        ("F.2", False),
    ]


def test_the_scratch_store_goes_however_the_preview_ends(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def broken():
        raise ProviderError("The file is cut short.")

    unfinished = previewed(original(0), original(1))
    next(unfinished)
    assert [each.stat().st_mode & 0o077 for each in tmp_path.iterdir()] == [0]
    unfinished.close()
    with pytest.raises(ProviderError, match="cut short"):
        next(previewed(original(0), broken))
    assert list(tmp_path.iterdir()) == []


def test_a_second_process_keeps_the_order_and_the_rejections():
    long = f"<dc:description>{'kai ' * 50_000}</dc:description>"
    originals = [original(number, long) for number in range(16)]
    originals.insert(12, RawRecord(payload=b"<unknown/>"))
    said = []
    found = previewed(*originals, said=said, processes=1)
    assert [each.local_id for each in found] == [f"F.{n}" for n in range(16)]
    assert ["<unknown>" in reason for reason in said] == [True]
