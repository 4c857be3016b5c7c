"""The provider rules that repositories often break."""

import gzip
import threading
import time

import pytest
from lxml import etree

from aggregator.publication import publication_of
from aggregator.store.publishing import publishing
from aggregator.web.app import create_app
from oai.datestamps import format_datestamp
from tests.support.publishing import publish, withdraw
from tests.support.schemas import assert_valid_reply
from transforms.profile.model import Record, Subject, Title

pytestmark = pytest.mark.both_databases

LIST = "verb=ListRecords&metadataPrefix=oai_dc"
PREFIX = "oai:lysbord.example:"


def records(*names, **fields):
    return [Record(identifier=name, titles=(Title(f"{name} <&>"),), **fields) for name in names]


@pytest.fixture
def home(make_home):
    return make_home(page_size=2, base_url="https://foto.example.org/samsok")


@pytest.fixture
def client(home):
    return create_app(home).test_client()


@pytest.fixture
def ask(client):
    def ask(query):
        response = client.get(f"/oai?{query}")
        assert (response.status_code, response.content_type) == (200, "text/xml; charset=utf-8")
        return assert_valid_reply(response.data)

    return ask


def error(reply):
    return next((each.get("code") for each in reply.iterfind("{*}error")), None)


def listed(reply):
    return [each.text.removeprefix(PREFIX) for each in reply.iterfind(".//{*}header/{*}identifier")]


def walk(ask, query, between=lambda: None):
    replies = [ask(query)]
    while token := replies[-1].findtext(".//{*}resumptionToken"):
        between()
        replies.append(ask(f"{query.partition('&')[0]}&resumptionToken={token}"))
    return replies


def everything(ask, query):
    return [name for reply in walk(ask, query) for name in listed(reply)]


ERRORS = {
    "badVerb": ["", "verb=Nonsense", "verb=Identify&verb=Identify", "verb=identify", "verb=%00"],
    "badArgument": [
        "verb=Identify&extra=1",
        "verb=ListRecords",
        "verb=GetRecord&metadataPrefix=oai_dc",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=invalid%22id",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=a%00b",
        "verb=ListMetadataFormats&identifier=http://a:b/",
        f"{LIST}&metadataPrefix=oai_dc",
        f"{LIST}&resumptionToken=x",
        f"{LIST}&set=a%20b",
        f"{LIST}&set=",
        f"{LIST}&from=junk",
        f"{LIST}&from=2020-02-30",
        f"{LIST}&from=2020-01-01T10:00:00",
        f"{LIST}&from=2020-01-01T10:00:00.5Z",
        f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z",
        f"{LIST}&from=2020-01-02&until=2020-01-01",
        "verb=ListRecords&metadataPrefix=%3Cx%3E",
    ],
    "badResumptionToken": [
        "verb=ListRecords&resumptionToken=junk",
        "verb=ListIdentifiers&resumptionToken=%C3%B8%22%01",
        "verb=ListSets&resumptionToken=x",
    ],
    "cannotDisseminateFormat": [
        "verb=ListRecords&metadataPrefix=marc",
        f"verb=GetRecord&metadataPrefix=marc&identifier={PREFIX}m/a",
    ],
    "idDoesNotExist": [
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:other.example:1",
        "verb=ListMetadataFormats&identifier=%C3%B8",
    ],
    "noRecordsMatch": [
        f"{LIST}&set=source:none",
        f"{LIST}&set=nonsense",
        f"{LIST}&until=0001-01-01",
        f"{LIST}&from=9999-12-31",
    ],
}


def test_each_fault_has_its_error_and_only_legal_arguments_are_echoed(home, ask):
    publish(home, "m", records("a"))
    for code, queries in ERRORS.items():
        for query in queries:
            reply = ask(query)
            assert error(reply) == code, query
            request = reply.find("{*}request")
            assert request.text == "https://foto.example.org/samsok/oai"
            assert bool(request.attrib) == (code not in ("badVerb", "badArgument")), query


def test_an_empty_repository_gives_valid_replies(ask):
    for verb in ("Identify", "ListSets", "ListMetadataFormats"):
        assert error(ask(f"verb={verb}")) is None
    assert error(ask(LIST)) == "noRecordsMatch"


def test_a_split_list_counts_from_zero_and_ends_with_an_empty_token(home, ask):
    publish(home, "m", records(*"abcd"))

    replies = walk(ask, LIST)

    tokens = [reply.find(".//{*}resumptionToken") for reply in replies]
    assert [listed(reply) for reply in replies] == [["m/a", "m/b"], ["m/c", "m/d"]]
    assert [(t.get("cursor"), t.get("completeListSize")) for t in tokens] == [
        ("0", "4"),
        ("2", "4"),
    ]
    assert listed(ask(f"verb=ListRecords&resumptionToken={tokens[0].text}")) == ["m/c", "m/d"]
    assert (
        error(ask(f"verb=ListRecords&resumptionToken=A{tokens[0].text[1:]}B"))
        == "badResumptionToken"
    )


def test_every_record_is_delivered_although_others_change_during_paging(home, ask):
    publish(home, "m", records(*"abcdef"))
    edits = iter(["a", "e"])

    def edit():
        if name := next(edits, None):
            publish(home, "m", records(name, description="edited"))

    names = [name[2:] for reply in walk(ask, LIST, edit) for name in listed(reply)]
    assert names == list("abcdfae")


def test_sets_select_and_tombstones_keep_theirs(home, ask):
    publish(home, "m", records("a", "b", "c", sector="museum"))
    [gone] = publish(home, "k", records("x", level="series", sector="archive"))
    withdraw(home, "k", [gone])

    assert everything(ask, f"{LIST}&set=sector:museum") == ["m/a", "m/b", "m/c"]
    assert everything(ask, f"{LIST}&set=level") == ["m/a", "m/b", "m/c", "k/x"]
    [tombstone] = ask(f"{LIST}&set=level:series").iterfind(".//{*}record")
    assert [etree.QName(child).localname for child in tombstone] == ["header"]
    assert tombstone[0].get("status") == "deleted"
    specs = [each.text for each in tombstone.iterfind(".//{*}setSpec")]
    assert specs == ["source:k", "sector:archive", "level:series", "institution:k", "type:unknown"]
    assert {"source", *specs} <= {each.text for each in ask("verb=ListSets").iter("{*}setSpec")}


def test_from_and_until_are_inclusive_and_a_day_covers_itself(home, ask, clock):
    for name, step in (("a", 0), ("b", 86_399), ("c", 1)):
        clock.now += step
        publish(home, "m", records(name))
    last_second = "2100-01-01T23:59:59Z"

    assert everything(ask, f"{LIST}&until=2100-01-01") == ["m/a", "m/b"]
    assert everything(ask, f"{LIST}&from=2100-01-02") == ["m/c"]
    assert everything(ask, f"{LIST}&from={last_second}&until={last_second}") == ["m/b"]


def test_datestamps_do_not_go_back_with_the_clock(home, ask, clock):
    publish(home, "m", records("a"))
    clock.now -= 3600
    publish(home, "m", records("b"))

    assert everything(ask, f"{LIST}&from=2100-01-01") == ["m/a", "m/b"]


def test_a_harvester_that_asks_during_a_write_misses_nothing(home, ask, clock):
    record = Record(id=f"{PREFIX}m/slow")
    with publishing(home.store.database) as publisher:
        publisher.publish("m", {record.id: (publication_of(record), None)})
        clock.now += 600
        during = ask(LIST)

    assert error(during) == "noRecordsMatch"
    assert everything(ask, f"{LIST}&from={during.findtext('{*}responseDate')}") == ["m/slow"]
    assert ask(LIST).findtext("{*}responseDate") == format_datestamp(clock.now)


def test_writers_in_several_threads_never_collide(home):
    def write(source):
        for number in range(10):
            publish(home, source, records(str(number)))
            time.sleep(0.001)

    threads = [threading.Thread(target=write, args=(name,)) for name in "wxyz"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert [entry.seq for entry in home.store.feed.after(0, 100)] == list(range(1, 41))


def test_edm_offers_only_what_meets_its_rules_and_buries_what_no_longer_does(home, client):
    def edm():
        reply = etree.fromstring(client.get("/oai?verb=ListRecords&metadataPrefix=edm").data)
        return dict(
            zip(listed(reply), [h.get("status") for h in reply.iter("{*}header")], strict=True)
        )

    publish(home, "m", [Record(identifier="bare"), *records("a", subjects=(Subject("tog"),))])
    assert edm() == {"m/a": None}
    formats = client.get(f"/oai?verb=ListMetadataFormats&identifier={PREFIX}m/bare").text
    assert (">foto<" in formats, ">edm<" in formats) == (True, False)

    publish(home, "m", [Record(identifier="a")])
    assert edm() == {"m/a": "deleted"}


def test_any_local_id_gives_an_identifier_that_works_by_post(home, client):
    ids = publish(home, "m", records("Å 1/2#3?", "100%", "http://x.example//a?b=c&d"))
    for id in ids:
        form = {"verb": "GetRecord", "metadataPrefix": "foto", "identifier": id}
        reply = assert_valid_reply(client.post("/oai", data=form).data)
        assert reply.findtext(".//{*}metadata/*/{*}id") == id


def test_a_metadata_root_declares_its_own_namespaces_and_schema(home, client):
    publish(home, "m", records("a"))
    for prefix in ("oai_dc", "foto"):
        text = client.get(f"/oai?verb=ListRecords&metadataPrefix={prefix}").text
        alone = etree.fromstring(text.partition("<metadata>")[2].partition("</metadata>")[0])
        location = alone.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation")
        assert location.split()[0] == etree.QName(alone).namespace
    assert location.split()[1] == "https://foto.example.org/samsok/schemas/foto.xsd"
    assert b"xs:schema" in client.get("/schemas/foto.xsd").data


def test_replies_are_compressed_on_request_and_readable_in_a_browser(home, client):
    publish(home, "m", records("<script>"))

    packed = client.get(f"/oai?{LIST}", headers={"Accept-Encoding": "gzip"})
    page = client.get(f"/oai?{LIST}", headers={"Accept": "text/html", "Sec-Fetch-Dest": "document"})
    java = client.get(f"/oai?{LIST}", headers={"Accept": "text/html, image/gif, */*; q=.2"})

    assert listed(etree.fromstring(gzip.decompress(packed.data))) == ["m/%3Cscript%3E"]
    assert (page.mimetype, java.mimetype) == ("text/html", "text/xml")
    assert "&lt;script&gt;" in page.text
    assert "<script" not in page.text
