"""Faults in how a reply comes, or does not."""

import gzip
import logging
import threading
import time
from base64 import b64encode
from contextlib import contextmanager

import pytest

from providers import limits
from providers.harvester import Endpoint, Harvester
from providers.page import StoppedError
from tests.support.repository import (
    Answer,
    Repository,
    cut,
    delivered,
    instead,
    oai_error,
    replaced,
    rewritten,
)

FAILURES = {
    "cut short": cut(),
    "compressed reply is cut": rewritten(lambda body: gzip.compress(body)[:-20]),
    "never closed": replaced(b"</ListRecords>", b""),
    "Down for maintenance": instead(b"<html><body>Down for maintenance</body></html>"),
    "empty": instead(),
    "HTTP 500": instead(b"Oops", 500),
    "HTTP 502": oai_error("noRecordsMatch", 502),
    "HTTP 503": instead(status=503),
    "internalError": oai_error("internalError"),
    "no reply came": delivered("reset"),
    "was cut short": delivered("broken off"),
}
LOGIN = "Basic " + b64encode("kari:blåbær".encode()).decode()


@pytest.mark.parametrize("cause", FAILURES)
def test_a_failing_page_is_tried_again_and_never_taken_for_the_end(
    repository, source, whole, cause
):
    repository.spoil(FAILURES[cause], page=2, times=3)
    assert (source.harvest().warnings, source.titles) == ([], whole)
    repository.spoil(FAILURES[cause], page=2)
    repository.spoil(instead(status=500), verb="ListIdentifiers")
    run = source.harvest("failed", full=True)
    assert cause in run.message
    assert f"{repository.url}?verb=ListRecords&resumptionToken=" in run.message
    assert (run.deleted, source.titles) == (0, whole)


@pytest.mark.parametrize("how", ["drip", "drip headers"])
def test_a_reply_that_drips_is_ended_by_the_time_limit(repository, make_source, how):
    source = make_source(settings={"timeout_seconds": 0.1})
    repository.spoil(delivered(how), verb="ListRecords")
    repository.spoil(instead(status=500), verb="ListIdentifiers")
    assert "limit of 0.1 seconds" in source.harvest("failed").message


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_page_past_the_limit_is_refused_at_once(repository, source, monkeypatch, pack):
    monkeypatch.setattr(limits, "MAX_PAGE_BYTES", 1 << 20)
    repository.spoil(rewritten(lambda body: pack(body + b" " * (1 << 20))), page=2)
    assert "limit of 1 MB" in source.harvest("failed").message
    assert (len(source.titles), len(repository.asked("ListRecords"))) == (2, 2)


def test_a_page_of_too_many_tags_is_refused(repository, source):
    repository.spoil(replaced(b"<ListRecords>", b"<ListRecords>" + b"<" * limits.MAX_PAGE_TAGS))
    assert "more tags than the limit" in source.harvest("failed").message


@pytest.mark.parametrize(
    "fault",
    [
        instead(status=429, Retry_After="0"),
        instead(
            status=503,
            Retry_After="Sun, 01 Jan 2090 00:00:00 GMT",
            Date="Sun, 01 Jan 2090 00:00:00 GMT",
        ),
    ],
)
def test_retry_after_is_waited_for_more_often_than_a_failure(repository, source, whole, fault):
    repository.spoil(fault, page=2, times=10)
    assert (source.harvest().warnings, source.titles) == ([], whole)
    repository.spoil(fault)
    assert "asking us to wait" in source.harvest("failed").message


@pytest.mark.parametrize(
    "wait", ["86400", "9" * 400, "Fri, 31 Dec 9999 00:00:00 GMT"], ids=range(3)
)
def test_a_long_wait_defers_the_run_and_is_remembered(repository, source, wait):
    repository.spoil(instead(status=503, Retry_After=wait), page=2, times=1)
    source.harvest("deferred")
    asked = len(repository.requests)
    source.harvest("deferred")
    assert (len(source.titles), len(repository.requests)) == (2, asked)
    assert source.home.store.sources.get("museum").state.not_before > time.time() + 80_000


@pytest.mark.parametrize("fault", [instead(status=503, Retry_After="200"), delivered("drip")])
def test_stop_ends_a_wait_and_the_gate_is_held_for_requests_only(repository, fault):
    stop, held = threading.Event(), []

    @contextmanager
    def gate(host):
        held.append(host)
        yield
        held.append(None)

    repository.spoil(fault, page=2)
    pages = Harvester(Endpoint(repository.url), stop, gate).pages("oai_dc")
    next(pages)
    assert held == ["127.0.0.1", None]
    threading.Timer(0.05, stop.set).start()
    with pytest.raises(StoppedError):
        next(pages)


def test_an_oai_error_is_read_under_any_4xx(repository, source):
    repository.spoil(oai_error("noRecordsMatch", 422), times=1)
    assert source.harvest().added == 0
    repository.spoil(oai_error("cannotDisseminateFormat", 400))
    assert "answers cannotDisseminateFormat" in source.harvest("failed").message


def only_if(allowed, status):
    return lambda answer, request: answer if allowed(request) else Answer(status=status)


@pytest.mark.parametrize(("post", "refusal"), [(True, 400), (False, 405)])
def test_a_server_that_needs_post_gets_it(repository, make_source, whole, post, refusal):
    repository.spoil(only_if(lambda request: request.method == "POST", refusal), verb=None)
    source = make_source(post=post)
    source.harvest()
    assert source.titles == whole


def test_a_login_and_the_base_urls_own_arguments_are_sent(repository, make_source, whole):
    repository.ignored = {"repo"}
    repository.spoil(only_if(lambda r: r.headers["Authorization"] == LOGIN, 401), verb=None)
    assert "username and password" in make_source().harvest("failed").message
    source = make_source(f"{repository.url}?repo=a%20b", username="kari", password="blåbær")
    source.harvest()
    last = repository.requests[-1]
    assert (source.titles, last["repo"]) == (whole, "a b")
    assert (last.headers["From"], last.headers["User-Agent"][:7]) == (
        "admin@lysbord.example",
        "Lysbord",
    )


@pytest.mark.parametrize("post", [False, True])
def test_a_redirect_is_followed_without_secrets(
    repository, make_source, whole, post, tmp_path, monkeypatch
):
    (netrc := tmp_path / "netrc").write_text("default login ola password hemmelig\n")
    monkeypatch.setenv("NETRC", str(netrc))
    with Repository() as old:
        old.spoil(instead(status=301, Location=f"{repository.url}?apikey=k3y"), verb=None)
        source = make_source(f"{old.url}?apikey=k3y", username="kari", password="blåbær", post=post)
        source.harvest()
    assert source.titles == whole
    assert {request.headers["Authorization"] for request in old.requests} == {LOGIN}
    assert {(r.headers["Authorization"], r["apikey"]) for r in repository.requests} == {
        (None, None)
    }


@pytest.mark.parametrize(
    ("location", "cause"), [("{file}", "only http"), ("http://[", "only http"), ("/oai", "of 10")]
)
def test_a_redirect_to_a_file_or_in_a_ring_is_refused(
    repository, source, tmp_path, location, cause
):
    repository.spoil(instead(status=302, Location=location.format(file=tmp_path.as_uri())))
    assert cause in source.harvest("failed").message


def test_secrets_reach_no_message_or_log(repository, make_source, caplog):
    caplog.set_level(logging.DEBUG)
    repository.spoil(
        instead(f"\x1b[31m hemmelig+ord hemmelig ord {LOGIN}".encode(), 500), verb=None
    )
    source = make_source(f"{repository.url}?key=hemmelig+ord", username="kari", password="blåbær")
    said = source.harvest("failed").message + caplog.text
    assert "key=***" in said
    assert not any(secret in said for secret in ("hemmelig", LOGIN, "\x1b"))
