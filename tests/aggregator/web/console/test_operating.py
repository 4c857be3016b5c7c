import json
import time
from urllib.parse import urlencode

import pytest

from aggregator.scheduling.jobs import jobs_of
from aggregator.store.runs import Run
from aggregator.web.console.trends import total, trend_of
from tests.support.console import wait_for_jobs
from tests.support.repository import Repository, dc, instead
from tests.support.sources import Catalogue, add, changes, harvest, live

MUSEUM = "/admin/sources/museum"
DAY = 86_400


def hold(home, repository, first, last):
    for number in range(first, last):
        repository.delete(f"r{number}")
    harvest(home, "museum", status="held")


def texts(visitor, path):
    return [" ".join(each.text_content().split()) for each in visitor.page.xpath(path)]


def test_the_dashboard_puts_what_needs_attention_first(home, operator, repository):
    for name in ("a-sound", "museum"):
        add(home, name, repository.fill(12).url)
        harvest(home, name)
    hold(home, repository, 0, 11)
    with Repository().put("a").put("odd", "<unknown/>") as other:
        add(home, "b-rejecting", other.url)
        harvest(home, "b-rejecting")
        add(home, "c-failing", other.url)
        other.spoil(instead(status=404), verb=None)
        harvest(home, "c-failing", status="failed")
    home.store.sources.set_scheduled(
        add(home, "d-late", repository.url), int(time.time()) - 3 * DAY
    )
    home.store.runs.start(add(home, "e-dead", repository.url), "full", 10)
    operator.open("/admin")
    order = ["museum", "c-failing", "e-dead", "d-late", "b-rejecting"]
    assert texts(operator, "//ul[@class='concerns']//strong") == order
    assert texts(operator, "//tbody/tr/th/a") == [*order, "a-sound"]
    for told in ("11 records would be deleted", "404", "process died", "Public records 25 +25"):
        assert told in operator.text


def test_a_trend_carries_each_count_forward_and_invents_no_growth():
    now = 100 * DAY
    runs = [Run(n, "s", "full", now - ago * DAY, records=n) for ago, n in [(1.5, 7), (3.5, 5)]]
    young, pruned = trend_of(runs, False, 6, now), trend_of(runs, True, 6, now)
    assert young.counts[-5:] == (0, 5, 5, 7, 6)
    assert (young.change, pruned.change, total([young, pruned]).change) == (6, 1, 7)


def test_a_source_is_harvested_paused_resumed_and_removed(home, operator, repository):
    add(home, "museum", repository.fill(2).url)
    for button in ("Harvest now", "Harvest now", "Harvest in full"):
        operator.open(MUSEUM).press(button)
        wait_for_jobs(home)
    kinds = texts(operator.open(MUSEUM).follow("Runs"), "//tbody/tr/td[2]")
    assert kinds == ["Full", "Incremental", "Full"]
    operator.open(MUSEUM).press("Pause")
    assert home.store.sources.get("museum").config.paused
    operator.press("Resume").follow("Settings").follow("Remove this source")
    assert "Nothing was removed" in operator.press("Remove the source", confirmation="yes").text
    assert "withdrew 2 records" in operator.press("Remove the source", confirmation="museum").text
    assert changes(home) == {"r0": True, "r1": True}
    logged = [(each.who, each.action) for each in home.store.audit.latest(4)]
    assert logged == [("ada", did) for did in ("remove source", *["edit source"] * 2, "harvest")]


@pytest.mark.postgres
def test_a_harvest_with_no_worker_to_take_it_says_so(home, operator, repository):
    add(home, "museum", repository.url)
    assert "no lysbord worker is running" in operator.open(MUSEUM).press("Harvest now").text
    assert jobs_of(home).waiting() == {"museum"}
    assert operator.page.xpath("//noscript/meta[@http-equiv='refresh']")


def test_only_the_deletions_that_were_looked_at_can_be_decided(home, operator, repository):
    add(home, "museum", repository.fill(14).url)
    harvest(home, "museum")
    hold(home, repository, 0, 11)
    operator.open("/admin").follow("Review the changes")
    assert set(texts(operator, "//tbody//small")) == {f"r{number}" for number in range(11)}
    hold(home, repository, 11, 13)
    assert "Look at it again" in operator.press("Approve").text
    with home.store.sources.locked("museum"):
        assert "in progress" in operator.open(f"{MUSEUM}/held").press("Approve").text
    assert "Kept 13 records" in operator.open(f"{MUSEUM}/held").press("Refuse").text
    assert len(live(home)) == 14


def test_a_rejected_record_is_shown_as_text_with_its_reason(home, operator, repository):
    add(home, "museum", repository.put("a").put("<odd>", "<script>alert(1)</script>").url)
    harvest(home, "museum")
    operator.open("/admin").follow("See the run").follow("<odd>")
    assert "alert(1)</script>" in texts(operator, "//pre")[0]
    assert "script" in texts(operator, "//p[contains(@class, 'bad')]")[0]
    assert not operator.page.xpath("//main//script")
    reply = operator.follow("Download the XML").reply
    assert reply.headers["Content-Disposition"].startswith("attachment")


@pytest.mark.both_databases
def test_a_record_is_found_seen_in_three_forms_withheld_and_released(home, operator):
    odd = "../NF 1/%2F?#ø"
    arkiv = Catalogue(home).put(odd, "<title>Hav</title>", "<admin_note>Skjør</admin_note>")
    arkiv.put("del", part_of=odd).put("annen").harvest()
    for wanted in ("nf 1/%", arkiv.live()[odd].id):
        operator.open("/admin/sources/arkiv/records?" + urlencode({"q": wanted}))
        assert texts(operator, "//tbody//small") == [odd, "del"]  # The part names it.
    original, normalised, public = texts(operator.follow("Hav"), "//div[@class='forms']/section")
    assert "<admin_note>Skjør</admin_note>" in original
    assert "Admin notes not public Skjør" in normalised
    assert "Hav" in public
    assert "Skjør" not in public
    assert "Withheld by hand: Klage" in operator.press("Withhold", reason="Klage").text
    assert set(arkiv.live()) == {"annen"}
    operator.open("/admin/sources/arkiv/record?id=del").follow("The whole that it is part of")
    operator.open("/admin/sources/arkiv/records?show=withheld").follow("Hav").press("Release")
    assert set(arkiv.live()) == {odd, "del", "annen"}
    assert operator.follow("See it on the site").reply.status_code == 200


def test_long_lists_are_paged_without_gaps(home, operator, repository):
    for number in range(55):
        repository.put(f"r{number}").put(f"odd{number}", "<unknown/>")
        home.store.audit.add("test", "try", f"target{number}")
    add(home, "museum", repository.url)
    harvest(home, "museum")
    for path, cells, count in [
        (f"{MUSEUM}/records", "//tbody//small", 55),
        (f"{MUSEUM}/runs/1", "//*[@aria-label='Rejected records']//tbody//a", 55),
        ("/admin/log", "//tbody/tr/td[4]", 57),
    ]:
        seen = texts(operator.open(path), cells)
        seen += texts(operator.open(operator.page.xpath("//a[@rel='next']/@href")[0]), cells)
        assert len(seen) == len(set(seen)) == count


def test_the_report_follows_the_source_and_links_to_its_records(home, operator, repository):
    add(home, "museum", repository.put("a", dc("Hav", "<dc:date>en gang</dc:date>")).url)
    harvest(home, "museum")
    assert "en gang" in operator.open(MUSEUM).follow("Quality").text
    assert "Hav" in operator.open(operator.page.xpath("//a[@class='report-id']/@href")[0]).text
    repository.put("a", dc("Hav", "<dc:date>1932</dc:date>"))
    harvest(home, "museum")
    assert "en gang" not in operator.follow("Quality").text
    assert json.loads(operator.client.get(f"{MUSEUM}/report.json").text)["records"] == 1
