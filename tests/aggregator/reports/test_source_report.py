import json

import pytest
from flask import render_template
from lxml import html
from msgspec.structs import asdict

from aggregator.reports import gathering, json_for_source, report_for_source
from aggregator.reports.reading import Reading, report_for_list, report_for_path
from aggregator.store import runs
from aggregator.web.app import create_app
from providers.page import Page, ProviderError, RawRecord
from tests.support.reports import SAMPLE, sample_file
from tests.support.repository import Repository, replaced
from tests.support.sources import add, foto, harvest
from transforms.options import MappingOptions


@pytest.fixture
def path(home, tmp_path):
    path = tmp_path / "sample.xml"
    path.write_bytes(sample_file())
    add(home, "sample", path)
    return path


def stored(home):
    return report_for_source(home, home.store.sources.get("sample"))


def counts(report):
    return report.records, report.published, report.withheld, report.rejected


@pytest.mark.both_databases
def test_a_harvested_file_gets_the_report_that_checking_it_gives(home, path):
    harvest(home, "sample")
    report, checked = stored(home), report_for_path(path, Reading(MappingOptions()))
    assert counts(report) == (4, 3, 1, 1)
    assert asdict(checked) | {"name": "sample", "made": report.made} == asdict(report)


def test_a_source_that_was_never_harvested_has_an_empty_report(home, path):
    assert counts(stored(home)) == (0, 0, 0, 0)


def test_a_rejected_record_is_reported_once_until_it_is_mended(home, path):
    harvest(home, "sample")
    harvest(home, "sample")
    [finding] = [each for each in stored(home).findings if each.code == "rejected"]
    assert (finding.records, finding.examples[0].record) == (1, "odd")
    assert "<oddity>" in finding.examples[0].value

    path.unlink()
    harvest(home, "sample", status="failed")
    assert stored(home).rejected == 1

    path.write_bytes(sample_file(odd=foto("S.5")))
    harvest(home, "sample")
    assert counts(stored(home)) == (5, 4, 1, 0)


def test_rejections_are_counted_beyond_those_that_a_run_keeps(home, path, monkeypatch):
    monkeypatch.setattr(runs, "MAX_REJECTIONS_KEPT", 2)
    path.write_bytes(sample_file(**{f"odd{n}": "<oddity/>" for n in range(4)}))
    harvest(home, "sample")
    assert stored(home).rejected == 5


def test_an_oai_identifier_that_came_with_two_records_is_reported(home):
    with Repository(page_size=1).fill(2) as repository:
        repository.spoil(replaced(b">r1<", b">r0<"))
        add(home, "sample", repository.url)
        harvest(home, "sample")
    [finding] = [each for each in stored(home).findings if each.code == "repeated_identifier"]
    assert [example.value for example in finding.examples] == ["r0"]


def test_json_lists_every_record_though_the_report_holds_only_the_first(home, path, monkeypatch):
    monkeypatch.setattr(gathering, "LISTED_RECORDS", 2)
    harvest(home, "sample")
    whole = json.loads(b"".join(json_for_source(home, home.store.sources.get("sample"))))
    assert [each["record"] for each in whole["record_tiers"]] == list(SAMPLE)
    assert len(stored(home).record_tiers) == 2


def test_the_partial_links_to_stored_records_only(home, path):
    harvest(home, "sample")
    with create_app(home).test_request_context():
        page = render_template(
            "reports/_report.html", report=stored(home), record_url=lambda name: f"/r/{name}"
        )
    assert set(html.fromstring(page).xpath("//a/@href")) == {f"/r/{name}" for name in SAMPLE}


def test_what_came_before_a_failure_is_still_reported():
    def pages():
        yield Page([RawRecord("a", SAMPLE["S.1"].encode()), RawRecord("b", deleted=True)])
        raise ProviderError("The list broke off.")

    report = report_for_list("sample", pages(), Reading(MappingOptions()))
    assert (report.records, report.fault) == (1, "The list broke off.")
