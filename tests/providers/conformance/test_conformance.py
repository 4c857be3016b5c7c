import re
import time

import pytest

from aggregator.web.app import create_app
from providers.conformance import check_endpoint
from providers.conformance.breach import rules
from providers.harvester import Endpoint
from tests.support.loopback import serving
from tests.support.publishing import publish, withdraw
from tests.support.repository import (
    Answer,
    Repository,
    dc,
    gzipped,
    instead,
    oai_error,
    replaced,
    rewritten,
)
from transforms.profile.model import Record, Title


def without(pattern):
    return rewritten(lambda body: re.sub(pattern, b"", body))


def ignoring(*names):
    return lambda repository: repository.ignored.update(names)


def spoiling(fault, verb="ListRecords", **where):
    return lambda repository: repository.spoil(fault, verb, **where)


def identifying(old, new):
    return spoiling(replaced(old, new), "Identify")


FAULTS = {
    "no_reply": spoiling(instead(b"<html>", 500)),
    "http_status": spoiling(rewritten(bytes, 422), "GetRecord"),
    "not_well_formed": lambda repository: repository.put("oai:a:1", dc("A & B")),
    "text_around_xml": spoiling(rewritten(lambda body: b"\n" + body)),
    "encoding": spoiling(gzipped()),
    "namespace": spoiling(replaced(b'xmlns="http:', b'xmlns="https:')),
    "response_date": spoiling(replaced(b"Z</responseDate>", b".5Z</responseDate>")),
    "request_echo": spoiling(without(rb' verb="\w+"')),
    "request_attributes": spoiling(replaced(b"<request>", b'<request verb="x">'), None),
    "refused": spoiling(oai_error("badVerb"), "ListSets"),
    "post": spoiling(lambda a, request: Answer() if request.method == "POST" else a, None),
    "identify": identifying(b"sample.example", b"localhost"),
    "no_oai_dc": lambda repository: setattr(repository, "formats", {"own": "urn:own"}),
    "metadata_format": spoiling(without(rb"<schema>.*</schema>"), "ListMetadataFormats"),
    "empty_sets": spoiling(without(rb"<set>.*</set>"), "ListSets"),
    "set_spec": lambda repository: repository.put("oai:a:1", sets=["blå"]),
    "set_selection": ignoring("set"),
    "wrong_error": spoiling(replaced(b"idDoesNotExist", b"badArgument"), "GetRecord"),
    "empty_page": spoiling(without(rb"<record>.*</record>"), page=2),
    "token_refused": spoiling(oai_error("badResumptionToken"), page=2),
    "token_loop": spoiling(replaced(b"t~2", b"t~0")),
    "token_not_reusable": spoiling(replaced(b"oai:a:2", b"oai:a:9"), page=2, times=1),
    "list_size": lambda repository: setattr(repository, "list_size", lambda _: 0),
    "identifier": lambda repository: repository.put("no uri"),
    "datestamp": spoiling(replaced(b"Z</datestamp>", b".1234567Z</datestamp>")),
    "earliest_datestamp": identifying(b"1970", b"2900"),
    "no_metadata": lambda repository: repository.put("oai:a:1", ""),
    "tombstone_metadata": spoiling(replaced(b"<header>", b'<header status="deleted">')),
    "unannounced_deletions": identifying(b"persistent", b"no"),
    "date_bounds": spoiling(
        without(rb"<header><identifier>oai:a:0.*?</header>"), "ListIdentifiers"
    ),
    "date_ignored": ignoring("until"),
    "get_record": spoiling(replaced(b"<identifier>", b"<identifier>x"), "GetRecord"),
    "unfinished": spoiling(instead(status=503, Retry_After="3600")),
    "content_type": spoiling(rewritten(bytes, Content_Type="text/html")),
    "clock": lambda repository: repository.tick(3600),
    "base_url": identifying(b"<baseURL>http://", b"<baseURL>http://inner."),
    "deletions": identifying(b"persistent", b"transient"),
    "token_characters": lambda repository: setattr(repository, "token_mark", "a+b"),
    "last_token": spoiling(without(rb"<resumptionToken.*</resumptionToken>"), page=3),
    "cursor": spoiling(replaced(b'cursor="2"', b'cursor="1"')),
    "repeated_record": spoiling(replaced(b"oai:a:3", b"oai:a:0")),
    "future_datestamp": spoiling(replaced(b"<datestamp>2", b"<datestamp>3")),
    "schema_location": spoiling(without(rb'xsi:schemaLocation="[^"]*oai_dc.xsd"')),
    "envelope_namespaces": spoiling(without(rb'(?<=1.1/") xmlns:xsi="[^"]*"')),
}


@pytest.fixture
def repository():
    with Repository(page_size=2) as served:
        served.now = int(time.time()) - 5 * 86_400
        for number in range(5):
            served.put(f"oai:a:{number}", sets=["b" if number % 2 else "a:x"]).tick(86_400)
        served.delete("oai:a:4")
        served.spoil(replaced(b"transient", b"persistent"), "Identify")
        yield served


@pytest.mark.parametrize("count", [0, 1, 7])
def test_our_own_repository_breaks_no_rule(make_home, count):
    home = make_home(page_size=2)
    records = [Record(identifier=f"å {n}", titles=(Title("Havna"),)) for n in range(count)]
    withdraw(home, "arkiv", publish(home, "arkiv", records)[1:2])
    with serving(create_app(home)) as address:
        assert check_endpoint(Endpoint(f"{address}/oai")) == []


@pytest.mark.parametrize("days", [False, True])
def test_a_sound_repository_passes_with_few_requests_however_large(repository, days):
    repository.days = days
    for number in range(5, 200):
        repository.put(f"oai:a:{number}")
    assert check_endpoint(Endpoint(repository.url)) == []
    assert len(repository.requests) <= 40


@pytest.mark.parametrize("code", rules())
def test_each_fault_is_named_with_a_request_that_shows_it(repository, code):
    repository.ignored.add("key")
    FAULTS[code](repository)
    breaches = check_endpoint(Endpoint(f"{repository.url}?key=hemmelig"))
    found = {breach.code: breach for breach in breaches}
    assert found[code].request.startswith(f"{repository.url}?key=***")
    assert len(found) <= 3


def test_a_web_site_is_left_alone_after_two_requests(repository):
    repository.spoil(instead(b"<html>Welcome</html>"), verb=None)
    assert {breach.code for breach in check_endpoint(Endpoint(repository.url))} == {"no_reply"}
    assert len(repository.requests) == 2
