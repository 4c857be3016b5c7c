from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from providers.page import Page, RawRecord
from tests.support.files import DC, options

TERMS = 'xmlns:t="http://purl.org/dc/terms/"'


def original(number, more=""):
    fields = f"<dc:identifier>F.{number}</dc:identifier><dc:title>Havna</dc:title>{more}"
    return RawRecord(payload=f"<oai_dc:dc {DC} {TERMS}>{fields}</oai_dc:dc>".encode())


class Run:
    """A preview of one original to a page, which tells how far it has read."""

    def __init__(self, *originals, **chosen):
        self.read, self.said = 0, []
        self.records = preview(
            self._pages(originals),
            options(),
            Placement("file", ""),
            lambda _, reason: self.said.append(reason),
            self.said.append,
            **chosen,
        )

    def _pages(self, originals):
        for raw in originals:
            self.read += 1
            yield Page([raw])


def test_a_flat_list_is_given_as_it_is_read():
    run = Run(*map(original, range(9)), flat_after=3)
    assert (next(run.records).local_id, run.read) == ("F.0", 3)
    assert [each.local_id for each in run.records] == [f"F.{n}" for n in range(1, 9)]


def test_from_the_first_link_on_records_wait_for_their_wholes():
    part = original(1, "<t:isPartOf>F.3</t:isPartOf>")
    run = Run(original(0), part, original(2), original(3), flat_after=1)
    assert [each.public.parent for each in run.records] == [None, "F.3", None, None]
    assert run.said == []


def test_a_claim_on_a_record_that_is_already_given_is_reported():
    run = Run(original(0), original(1, "<t:hasPart>F.0</t:hasPart>"), flat_after=1)
    assert len(list(run.records)) == 2
    assert "lists 1 of those already printed" in run.said[0]


def test_a_repeated_identifier_gets_a_suffix():
    run = Run(original(1), original(1), original(1))
    assert [each.local_id for each in run.records] == ["F.1", "F.1~2", "F.1~3"]


def test_a_second_process_keeps_the_order_and_the_rejections():
    long = f"<dc:description>{'kai ' * 50_000}</dc:description>"
    originals = [original(number, long) for number in range(16)]
    originals.insert(12, RawRecord(payload=b"<unknown/>"))
    run = Run(*originals, processes=1)
    assert [each.local_id for each in run.records] == [f"F.{n}" for n in range(16)]
    assert ["<unknown>" in reason for reason in run.said] == [True]
