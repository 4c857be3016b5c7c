import gzip
import io
import tracemalloc

import pytest
from lxml import etree

from aggregator.ingest.fetch.files import file_pages
from providers.files import xml
from providers.files.scanner import WINDOW
from providers.page import ProviderError
from tests.support.files import DC, Listing, dc, oai, options, save, wrapped

CLEAN = wrapped(dc(1, "Skøyter på Vågen"), dc(2, "Café – 1920"))
MANY = 3 * WINDOW // len(dc(1))


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{CLEAN}'


@pytest.mark.parametrize(
    "content",
    [
        declared("UTF-8").encode("utf-8-sig"),
        declared("UTF-16").encode("utf-16"),
        declared("UTF-8").encode("utf-16"),
        declared("UTF-16").encode("utf-16-be"),
        declared("UTF-16").encode(),
        declared("windows-1252").encode("cp1252"),
        declared("ISO-8859-1").encode("cp1252"),
        declared("ISO-8859-1").encode(),
        declared("UTF-8").encode("cp1252"),
        declared("no-such-encoding").encode(),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        "\n\n  " + declared("UTF-8"),
        "Notice: undefined index\n" + declared("UTF-8"),
        "<br>\n<b>Warning</b>: slow<br />\n" + declared("UTF-8") + "took 2 s",
        '<!DOCTYPE export SYSTEM "export.dtd">' + CLEAN,
        "<!-- <export> -->" + CLEAN.replace("\n", "<!-- </oai_dc:dc> -->\n"),
        gzip.compress(CLEAN.encode(), mtime=0),
    ],
    ids=range(18),
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content):
    clean = Listing(save(tmp_path, CLEAN, "clean"))
    listing = Listing(save(tmp_path, content))
    assert listing.titles == ["Skøyter på Vågen", "Café – 1920"]
    assert listing.payloads == clean.payloads
    assert listing.complete


def test_a_payload_is_the_same_wherever_it_stands(tmp_path):
    def nested(*records):
        return wrapped(f'<part xmlns:x="urn:x" xmlns="urn:y">{"".join(records)}</part>')

    alone = Listing(save(tmp_path, nested(dc(7)), "alone"))
    among = Listing(save(tmp_path, nested(*map(dc, range(MANY))), "among"))
    assert len(among.payloads) == MANY
    assert among.payloads[7] == alone.payloads[0]
    assert etree.fromstring(among.payloads[7]).nsmap["x"] == "urn:x"


def test_oai_headers_are_kept_with_deletions_repeats_and_provenance(tmp_path):
    about = (
        '<about><provenance><originDescription harvestDate="2019-01-01"><baseURL>http://a.example/'
        "</baseURL><datestamp>2018-01-01</datestamp></originDescription></provenance></about>"
    )
    deleted = '<record><header status="deleted"><identifier>oai:x:3</identifier></header></record>'
    first = oai(1).replace("</record>", about + "</record>")
    one, again, gone = Listing(save(tmp_path, wrapped(first, oai(1), deleted))).originals
    assert (one.identifier, one.datestamp, one.where) == ("oai:x:1", "2020-01-02", "data, line 2")
    assert one.origin.base_url == "http://a.example/"
    assert again.identifier == "oai:x:1"
    assert (gone.identifier, gone.deleted) == ("oai:x:3", True)


@pytest.mark.parametrize(
    "body",
    [
        '<error code="noRecordsMatch"/>',
        f"<ListSets><set><setDescription>{dc(1)}</setDescription></set></ListSets>",
        f"<Identify><description>{dc(1)}</description></Identify>",
        '<ListIdentifiers><header status="deleted"><identifier>a</identifier></header>'
        "</ListIdentifiers>",
    ],
)
def test_a_reply_without_records_gives_a_warning(tmp_path, body):
    listing = Listing(save(tmp_path, wrapped(body, root="OAI-PMH")))
    assert listing.originals == []
    assert "holds no records" in listing.warnings


@pytest.mark.parametrize(
    ("written", "read"),
    [("A & B", "A & B"), ("A\x01B", "AB"), ("bl&aring;", "blå"), ("<![CDATA[<a>&]]>&", "<a>&&")],
)
def test_a_repair_is_noted_on_the_record_that_needed_it(tmp_path, written, read):
    listing = Listing(save(tmp_path, wrapped(dc(1), dc(2, written), dc(3))))
    assert listing.titles[1].replace(" ", "") == read.replace(" ", "")
    assert [bool(raw.repairs) for raw in listing.originals] == [False, True, False]


def test_customary_prefixes_need_no_declaration(tmp_path):
    listing = Listing(save(tmp_path, f"<export>{dc(1)}{dc(2)}</export>"))
    title = etree.fromstring(listing.payloads[1])[1]
    assert title.tag == "{http://purl.org/dc/elements/1.1/}title"


@pytest.mark.parametrize("count", [3, MANY])
@pytest.mark.parametrize(
    "broken",
    [
        oai(1).replace("</dc:title>", ""),
        oai(1).replace("</record>", ""),
        oai(1).replace("</metadata>", "</b></metadata>"),
        oai(1).replace("<dc:title>", '<dc:title xml:lang="no>'),
    ],
    ids=["unclosed field", "unclosed record", "stray end tag", "unclosed quote"],
)
def test_a_record_beyond_repair_costs_no_other(tmp_path, broken, count):
    listing = Listing(save(tmp_path, wrapped(oai(0), broken, *map(oai, range(2, count)))))
    assert len(listing.sound) == count - 1
    [rejected] = listing.rejected
    assert (rejected.identifier, rejected.where) == ("oai:x:1", "data, line 3")
    assert "not well-formed" in rejected.problem


def test_a_rejected_record_without_a_name_keeps_the_list_from_proving_deletions(tmp_path):
    listing = Listing(save(tmp_path, wrapped(dc(1), dc(2).replace("</oai_dc:dc>", ""))))
    assert (len(listing.sound), len(listing.rejected), listing.complete) == (1, 1, False)


def component(name, inner="", attributes=""):
    return f'<c id="{name}"{attributes}><did><unittitle>{name}</unittitle></did>{inner}</c>'


def test_the_outermost_record_wins_even_when_it_is_large(tmp_path):
    parts = "".join(component(f"p{number}") for number in range(MANY))
    listing = Listing(save(tmp_path, f"<dsc>{component('album', parts)}{component('next')}</dsc>"))
    assert [etree.fromstring(each).get("id") for each in listing.payloads] == ["album", "next"]


def test_the_parts_of_a_broken_component_are_not_read_without_it(tmp_path):
    album = component("album", "<odd>" + component("secret"), ' audience="internal"')
    listing = Listing(save(tmp_path, f"<dsc>{album}{component('next')}</dsc>"))
    assert [etree.fromstring(each).get("id") for each in listing.payloads] == ["next"]


@pytest.mark.parametrize("count", [1, MANY])
def test_a_record_in_an_internal_wrapper_stays_internal(tmp_path, count):
    parts = "".join(component(f"p{number}") for number in range(count))
    content = f'<x audience="internal"><dsc audience="external">{parts}</dsc></x>'
    payloads = Listing(save(tmp_path, content)).payloads
    assert {etree.fromstring(each).get("audience") for each in payloads} == {"internal"}


def test_documents_joined_end_to_end_are_all_read(tmp_path):
    assert len(Listing(save(tmp_path, declared("UTF-8") * 2)).sound) == 4


def test_internal_entities_are_written_out_and_external_ones_never_read(tmp_path):
    secret = save(tmp_path, "SECRET", "secret.txt")
    doctype = (
        f'<!DOCTYPE export [<!ENTITY by "Bodø"><!ENTITY havn "&by; havn]>">'
        f'<!ENTITY file SYSTEM "{secret.as_uri()}">]>'
    )
    listing = Listing(save(tmp_path, doctype + wrapped(dc(1, "&havn;"), dc(2, "a&file;b"))))
    assert listing.titles == ["Bodø havn]>", "ab"]
    assert [raw.repairs for raw in listing.originals] == [(), ("external_entity",)]


@pytest.mark.parametrize(
    ("subset", "uses"),
    [
        (
            "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9))
            + '<!ENTITY e9 "a">',
            1,
        ),
        ('<!ENTITY e0 "&e1;"><!ENTITY e1 "&e0;">', 1),
        (f'<!ENTITY e0 "{"a" * 50_000}">', 5000),
    ],
    ids=["nested", "circular", "repeated"],
)
def test_entities_that_swell_are_refused(tmp_path, subset, uses):
    content = f"<!DOCTYPE export [{subset}]>" + wrapped(dc(1, "&e0;" * uses))
    with pytest.raises(ProviderError, match="entities of its DOCTYPE"):
        Listing(save(tmp_path, content))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN[:-30], "cut short"),
        (CLEAN.replace("</export>", ""), "cut short"),
        (wrapped(*map(dc, range(8 * MANY)))[:-30], "cut short"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-20], "cut short"),
        (gzip.compress(b"<a>" + b" " * 60_000_000, mtime=0), "limit of 500 times"),
        ("<arkiv><bilde><navn>A</navn></bilde></arkiv>", "<arkiv>.*--xslt"),
        ("<!DOCTYPE html><html><body><p>Not found", "web page"),
        ("<a>" * 1000, "limit of 64"),
        (b"\x89PNG" + bytes(range(256)) * 4, "not XML"),
        ("Dear colleague,\nhere is the file.\n", "not XML"),
        ('{"title": "a", "id": 1', "not valid JSON"),
        ("", "empty"),
    ],
    ids=range(12),
)
def test_a_file_that_cannot_be_used_fails_before_any_page(tmp_path, content, cause):
    with pytest.raises(ProviderError, match=f"data.*{cause}"):
        next(file_pages(save(tmp_path, content), options()))


def test_a_record_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(xml, "MAX_RECORD_BYTES", 2 * WINDOW)
    with pytest.raises(ProviderError, match="larger than the limit"):
        Listing(save(tmp_path, wrapped(dc(1, "a" * 8 * WINDOW))))


def test_memory_does_not_grow_with_the_file():
    record = dc(1, "a" * 10_000)
    stream = io.BytesIO(f"<export {DC}>{record * 3000}</export>".encode())
    tracemalloc.start()
    count = sum(1 for _ in xml.read_xml(stream, "big", lambda e: e.tag.endswith("}dc"), False))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 3000
    assert peak < len(record) * 3000 / 4
