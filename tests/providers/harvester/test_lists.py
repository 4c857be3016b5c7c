"""Faults in paging, dates and deletions."""

import itertools
import re

import pytest

from providers import limits
from providers.harvester import Endpoint, Harvester
from tests.support.repository import cut, dc, instead, oai_error, replaced, rewritten

DOWN = instead(b"Oops", 500)


def ending_with(token):
    return rewritten(lambda body: re.sub(rb'">[^<]*(</resumptionT)', rb'">%s\1' % token, body))


def empty_pages(repository, count, then):
    """After page 1. The last of them has the token `then`."""
    numbers = itertools.count(1)

    def fault(answer, request):
        if request["resumptionToken"] != "empty" and "idle" not in str(request["resumptionToken"]):
            return answer
        token = then if (number := next(numbers)) == count else f"idle{number}"
        body = f"<ListRecords><resumptionToken>{token}</resumptionToken></ListRecords>"
        return instead(repository.envelope(body))(answer, request)

    repository.spoil(ending_with(b"empty"), page=1)
    repository.spoil(fault)


def test_a_token_is_stripped_and_encoded_once(repository, source, whole):
    repository.token_mark = "a+b&c=%2F d/å=="
    repository.spoil(replaced(b">a+b", b">\n  a+b"))
    assert (source.harvest().warnings, source.titles) == ([], whole)


def test_a_token_past_the_limit_is_refused(repository, source):
    repository.spoil(ending_with(b"a" * (limits.MAX_TOKEN_LENGTH + 1)))
    assert "token is longer than the limit" in source.harvest("failed").message


def test_dozens_of_empty_pages_are_followed(repository, source, whole):
    empty_pages(repository, 60, then="t~2~oai_dc~~~")
    assert (source.harvest().warnings, source.titles) == ([], whole)


def test_a_last_token_that_matches_nothing_ends_the_list(repository, source):
    source.harvest()
    repository.drop("r5")
    repository.spoil(ending_with(b"t~6~oai_dc~~~"), page=3)
    assert (source.harvest(full=True).deleted, len(source.titles)) == (1, 5)


@pytest.mark.parametrize("fresh_tokens", [False, True])
def test_tokens_for_ever_are_stopped(repository, source, whole, fresh_tokens, monkeypatch):
    monkeypatch.setattr(limits, "MAX_IDLE_PAGES", 30)
    if fresh_tokens:
        empty_pages(repository, None, None)
    else:
        repository.spoil(ending_with(b"t~0~oai_dc~~~"))
    assert "lack of progress" in source.harvest("failed").message
    assert len(source.titles) == 2
    repository.heal()
    assert (source.harvest().resumed, source.titles) == (False, whole)


def test_an_expired_token_starts_the_list_again_a_few_times(repository, source):
    source.harvest()
    repository.drop("r5")
    repository.spoil(oai_error("badResumptionToken"), page=3, times=2)
    assert (source.harvest(full=True).deleted, len(source.titles)) == (1, 5)
    repository.spoil(oai_error("badResumptionToken", 422), page=2)
    assert "started again 3 times" in source.harvest("failed", full=True).message
    assert len(source.titles) == 5


def test_a_page_that_always_fails_is_got_round(repository, source, whole):
    source.harvest()
    repository.put("r3", dc("Ny")).drop("r5")
    repository.spoil(cut(), page=2)
    repository.spoil(DOWN, verb="GetRecord", times=6)
    run = source.harvest(full=True)
    del whole["r5"]
    assert source.titles == whole | {"r3": "Ny"}
    assert "HTTP 500" in source.reasons(run)["r2"]
    assert "GetRecord" in run.warnings[0]
    assert {request["identifier"] for request in repository.asked("GetRecord")} == {
        "r2",
        "r3",
        "r4",
    }


@pytest.mark.parametrize(
    ("verb", "fault"), [("GetRecord", DOWN), ("ListIdentifiers", oai_error("noRecordsMatch"))]
)
def test_a_way_round_that_gives_nothing_is_a_failure(repository, source, whole, verb, fault):
    source.harvest()
    repository.spoil(DOWN, page=2)
    repository.spoil(fault, verb=verb)
    assert "HTTP 500" in source.harvest("failed", full=True).message
    assert source.titles == whole


@pytest.mark.parametrize("token", ["kept", "refused", "crashes"])
def test_a_broken_off_list_is_resumed_and_still_finds_deletions(repository, source, token):
    repository.put("r6")
    source.harvest()
    repository.drop("r6")
    repository.spoil(DOWN, verb=None, page=3)
    assert source.harvest("failed", full=True).deleted == 0
    repository.heal()
    repository.token_mark = "t" if token == "kept" else "u"
    if token == "crashes":
        repository.spoil(DOWN, times=6)
    run = source.harvest()
    assert (run.resumed, run.received, run.deleted) == (True, 2 if token == "kept" else 6, 1)


@pytest.mark.parametrize("body", ['<error code="noRecordsMatch"/>', "<ListRecords/>"])
def test_a_saved_token_that_gives_nothing_is_not_the_end(repository, source, whole, body):
    repository.list_size = None
    source.harvest()
    repository.spoil(instead(status=503), page=3)
    source.harvest("failed", full=True)
    repository.heal()
    repository.spoil(instead(repository.envelope(body)), page=3, times=1)
    run = source.harvest(full=True)
    assert (run.deleted, source.titles) == (0, whole)
    assert "saved token failed" in run.warnings[0]


def test_a_list_that_is_empty_when_started_again_infers_no_deletions(repository, source, whole):
    def expire(answer, request):
        repository.items.clear()
        return oai_error("badResumptionToken")(answer, request)

    source.harvest()
    repository.spoil(expire, page=3)
    assert "no deletions are inferred" in source.harvest(full=True).warnings[-1]
    assert source.titles == whole


def broken_off(before, message):
    """The server prints a message in place of the rest, and closes its tags."""
    closing = b"</ListRecords></OAI-PMH>"
    start = b"<record><header><identifier>" + before
    return rewritten(lambda body: body.partition(start)[0] + message + closing)


LAST_WORDS = [b"Database is down", b"<b>Fatal error</b>", b"<br>Fatal error<!-- 1 -->"]


@pytest.mark.parametrize("message", [*LAST_WORDS, b'<error code="badResumptionToken"/>'])
def test_a_message_in_place_of_a_page_is_not_the_end(repository, source, whole, message):
    repository.list_size = None
    repository.spoil(broken_off(b"r2", message), page=2, times=1)
    source.harvest()
    assert source.titles == whole


@pytest.mark.parametrize("message", LAST_WORDS)
def test_a_message_in_place_of_the_token_infers_no_deletions(repository, source, whole, message):
    repository.list_size = None
    source.harvest()
    repository.spoil(broken_off(b"r3", message), page=2)
    assert "no deletions are inferred" in source.harvest(full=True).warnings[0]
    assert source.titles == whole


def failing_on(names, fault):
    def spoil(answer, request):
        has = request["verb"] != "ListIdentifiers" and any(
            f"<identifier>{name}<".encode() in answer.body for name in names
        )
        return fault(answer, request) if has else answer

    return spoil


@pytest.mark.parametrize("numbers", [range(2, 9), range(10, 12)])
def test_bad_records_side_by_side_cost_only_themselves(repository, source, numbers):
    bad = {f"r{number}" for number in numbers}
    repository.fill(12).spoil(failing_on(bad, DOWN), verb=None)
    assert source.harvest().rejected == len(bad)
    assert set(source.titles) == set(repository.items) - bad
    repository.heal()
    assert source.harvest().added == len(bad)


def test_a_page_that_is_refused_for_one_record_is_got_round(repository, source, whole):
    repository.spoil(failing_on(["r3"], oai_error("cannotDisseminateFormat")), verb=None)
    assert "cannotDisseminateFormat" in source.reasons(source.harvest())["r3"]
    assert set(source.titles) == set(whole) - {"r3"}


def test_every_checkpoint_leads_to_the_same_end(repository):
    for number in range(6):
        repository.put(f"r{number}", sets=["ab"[number % 2]])

    def pages(checkpoint=None):
        return list(
            Harvester(Endpoint(repository.url)).pages("oai_dc", ["b", "a"], None, checkpoint)
        )

    for size, complete in ((len, True), (lambda names: 3 + ("r0" in names), False)):
        repository.list_size = size
        first = pages()
        for number, page in enumerate(first):
            joined = first[: number + 1] + pages(page.checkpoint)
            assert {raw.identifier for each in joined for raw in each.records} == set(
                repository.items
            )
            assert joined[-1].complete == complete


@pytest.mark.parametrize(
    "fault",
    [
        ending_with(b""),
        oai_error("noRecordsMatch"),
        replaced(b"<identifier>r3<", b"<identifier>r2<"),
        rewritten(lambda body: body[:-300] + b"</ListRecords></OAI-PMH>"),
    ],
    ids=["no token", "no records", "repeats", "torn"],
)
def test_a_list_that_ends_short_infers_no_deletions(repository, source, fault):
    source.harvest()
    since = source.home.store.sources.get("museum").state.since
    repository.tick().spoil(fault, page=2)
    run = source.harvest(full=True)
    assert (run.deleted, len(source.titles)) == (0, 6)
    assert "completeListSize" in "".join(run.warnings)
    assert source.home.store.sources.get("museum").state.since == since


def test_sets_are_joined_and_an_empty_one_is_named(repository, make_source):
    repository.put("r0", sets=["a"]).put("r1", sets=["a", "b"]).put("r2", sets=["b:c"])
    source = make_source(sets=("a", "b", "tpyo"))
    assert "tpyo" in source.harvest().warnings[0]
    assert set(source.titles) == {"r0", "r1", "r2"}


@pytest.mark.parametrize(
    ("days", "identify", "sent"),
    [
        (False, None, "2024-03-04T11:45:00Z"),
        (True, None, "2024-03-03"),
        (False, DOWN, "2024-03-03"),
        (True, replaced(b"-DD", b"-DDThh:mm:ssZ"), "2024-03-03"),
    ],
)
def test_from_follows_the_servers_clock_and_granularity(repository, source, days, identify, sent):
    repository.days = days
    if identify:
        repository.spoil(identify, verb="Identify")
    repository.spoil(lambda answer, _: repository.tick(3600) and answer, page=1, times=1)
    source.harvest()
    repository.put("r0", dc("Ny")).delete("r1")
    run = source.harvest()
    assert (run.received, run.changed, run.deleted) == (2, 1, 1)
    assert repository.requests[-1]["from"] == sent


def test_a_failed_run_does_not_move_from(repository, source):
    source.harvest()
    repository.put("r0", dc("Ny")).tick().spoil(DOWN, verb=None)
    source.harvest("failed")
    repository.heal()
    assert source.harvest().changed == 1


def test_a_server_that_ignores_from_changes_nothing(repository, source):
    repository.ignored = {"from"}
    source.harvest()
    run = source.harvest()
    assert (run.kind, run.unchanged, run.changed) == ("incremental", 6, 0)


def test_a_clock_that_is_set_back_loses_no_change(repository, source):
    source.harvest()
    repository.tick(-2 * 86_400).put("r0", dc("Ny"))
    assert (source.harvest().changed, source.titles["r0"]) == (1, "Ny")


def test_silent_changes_are_found_by_a_full_harvest(repository, source):
    source.harvest()
    repository.items["r0"].metadata = dc("Ny")
    repository.drop("r1")
    assert source.harvest().received == 0
    run = source.harvest(full=True)
    assert (run.changed, run.deleted, run.unchanged) == (1, 1, 4)


@pytest.mark.parametrize("how", ["drop", "delete"])
def test_losing_everything_is_held(repository, source, how):
    repository.page_size = 10
    repository.fill(20)
    source.harvest()
    for name in list(repository.items):
        getattr(repository, how)(name)
    source.harvest("held", full=True)
    assert len(source.titles) == 20
