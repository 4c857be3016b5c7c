"""Faults in what a page holds."""

import gzip
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from msgspec.structs import replace

from oai.provenance import Origin, render_provenance
from oai.syntax import OAI_NAMESPACE
from providers import limits
from providers.harvester import Endpoint, Harvester
from providers.page import ProviderError
from tests.support.repository import Repository, dc, gzipped, replaced, rewritten

DC = b' xmlns:dc="http://purl.org/dc/elements/1.1/"'
WARNING = b"<br />\n<b>Warning</b>: slow & <anonymous> in <b>oai.php</b><br>\n"


def listed(repository):
    pages = list(Harvester(Endpoint(repository.url, retry_seconds=0)).pages("oai_dc"))
    return [raw for page in pages for raw in page.records], pages[-1]


def encoded(actual, declared):
    return lambda body: body.decode().replace("UTF-8", declared).encode(actual)


def prefixed(body):
    body = re.sub(rb"<(/?)([\w-]+[ >])", rb"<\1o:\2", body)
    return body.replace(b"xmlns=", b"xmlns:o=")


@pytest.mark.parametrize(
    ("written", "read", "repair"),
    [
        ("A\x01B", "AB", "control_character"),
        ("&#xD83D;&#xDE00; smil", "😀 smil", "character_reference"),
        ("Bl\udce5", "Blå", "stray_bytes"),
        ("A & B", "A & B", "bare_ampersand"),
        ("Bl&aring;", "Blå", "html_entity"),
        ('<?xml version="1.0"?>Havna', "Havna", "xml_declaration"),
    ],
)
def test_a_repair_is_noted_on_its_record_alone(repository, source, whole, written, read, repair):
    repository.token_mark = "a&b"
    repository.put("r1", dc("<![CDATA[P & Q]]> &amp; R")).tick()
    source.harvest()
    repository.put("r0", dc(written))
    run = source.harvest(full=True)
    assert source.titles == whole | {"r0": read, "r1": "P & Q & R"}
    assert (run.changed, run.unchanged, run.repairs) == (1, 5, {repair: 1})


@pytest.mark.parametrize(
    "fault",
    [
        rewritten(lambda body: b"\n\n" + WARNING + body + b"\n<!-- 2 s --> done"),
        replaced(b"</record>", b"</record>" + WARNING),
        replaced(b"?>", b'?><!DOCTYPE OAI-PMH SYSTEM "oai.dtd"><!-- <OAI-PMH> -->'),
        replaced(b"</request>", b"?a=1&b=2</request>"),
        gzipped(),
        gzipped(Content_Encoding="gzip"),
        rewritten(lambda body: gzip.compress(gzip.compress(body)), Content_Encoding="gzip"),
        rewritten(bytes, Content_Encoding="gzip", Content_Type="text/html"),
        rewritten(encoded("cp1252", "ISO-8859-1")),
        rewritten(encoded("utf-8", "ISO-8859-1")),
        rewritten(encoded("utf-16", "UTF-16")),
        rewritten(encoded("utf-8-sig", "UTF-16")),
        rewritten(lambda body: body.partition(b"?>")[2], Content_Type="text/xml; charset=latin1"),
        rewritten(prefixed),
        rewritten(lambda body: body.replace(DC, b"").replace(b"<OAI-PMH", b"<OAI-PMH" + DC)),
        replaced(f' xmlns="{OAI_NAMESPACE}"'.encode(), b""),
        replaced(b"<datestamp>2024-03-01T12:00:00Z", b"<datestamp>20210311"),
        replaced(b"00Z<", b"00.1234567Z<"),
    ],
    ids=range(18),
)
def test_a_page_is_read_however_it_is_dressed(repository, source, whole, fault):
    repository.put("r3", dc("Blåveis – vår"))
    repository.spoil(fault, verb=None)
    run = source.harvest()
    assert source.titles == whole | {"r3": "Blåveis – vår"}
    assert (run.repaired, run.rejected, run.warnings) == (0, 0, [])


@pytest.mark.parametrize(
    ("metadata", "reason"),
    [
        (dc("<b>Havna"), "not well-formed"),
        (dc("<![CDATA[Havna"), "not well-formed"),
        (dc("<!-- Havna"), "not well-formed"),
        (dc("Havna</record>"), "not well-formed"),
        ("", "no metadata"),
        (" ", "no metadata"),
        (dc("<a>" * 300 + "</a>" * 300), "limit of 256"),
        (dc("a" * (limits.MAX_TEXT_BYTES + 1)), "limit of 10 MB"),
    ],
    ids=range(8),
)
def test_a_rejected_record_keeps_its_earlier_version(repository, source, whole, metadata, reason):
    source.harvest()
    repository.put("r2", metadata).put("r3", dc("Ny"))
    run = source.harvest(full=True)
    assert reason in source.reasons(run)["r2"]
    assert (source.titles, run.rejected) == (whole | {"r3": "Ny"}, 1)


def test_a_record_past_the_limit_is_rejected_by_name(repository, source, monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECORD_BYTES", 1 << 20)
    repository.put("r2", dc("a" * (1 << 20)))
    assert "limit of 1 MB" in source.reasons(source.harvest())["r2"]
    assert len(source.titles) == 5


def test_a_record_that_cannot_be_named_stops_deletions_being_inferred(repository, source, whole):
    source.harvest()
    repository.list_size = None
    repository.spoil(replaced(b"<identifier>r2</identifier>", b""))
    run = source.harvest(full=True)
    assert (run.rejected, run.deleted, source.titles) == (1, 0, whole)


@pytest.mark.parametrize("neighbour", ["Sound", "A & B"])
def test_protocol_names_inside_a_record_are_its_own(repository, neighbour):
    inner = (
        "<record><header><identifier>inner</identifier></header><error code='badVerb'/>"
        "<resumptionToken>x</resumptionToken><p><b>mixed</b> <i>content</i></p></record>"
    )
    repository.put("r4", inner).put("r5", dc(neighbour))
    records, last = listed(repository)
    assert [raw.identifier for raw in records] == list(repository.items)
    assert b"<b>mixed</b> <i>" in records[4].payload
    assert last.complete


@pytest.mark.parametrize("fields", [["title"], ["title", "creator"]])
def test_dublin_core_without_a_container_keeps_metadata_as_its_root(repository, fields):
    repository.put("r0", "".join(f"<dc:{name}{DC.decode()}>A</dc:{name}>" for name in fields))
    root = etree.fromstring(listed(repository)[0][0].payload)
    assert (root.tag, len(root)) == (f"{{{OAI_NAMESPACE}}}metadata", len(fields))


def test_provenance_is_kept_and_leaves_the_payload_as_it_was(repository):
    plain = listed(repository)[0][0]
    origin = Origin("http://a.example/", "oai:a:1", "2018-01-01", "urn:a", "2019-01-01")
    about = f"</metadata><about>{render_provenance(origin)}</about>"
    repository.spoil(replaced(b"</metadata>", about.encode()))
    assert listed(repository)[0][0] == replace(plain, origin=origin)


def test_entities_are_written_out_but_never_read_from_outside(repository, source, tmp_path):
    (secret := tmp_path / "secret.txt").write_text("SECRET")
    doctype = (
        f'?><!DOCTYPE OAI-PMH SYSTEM "{repository.url}?verb=DTD" [<!ENTITY by "Bodø">'
        f'<!ENTITY file SYSTEM "{secret.as_uri()}">]>'
    )
    repository.put("r0", dc("&by; &file;havn")).spoil(replaced(b"?>", doctype.encode()))
    source.harvest()
    assert (source.titles["r0"], repository.asked("DTD")) == ("Bodø havn", [])


def test_entities_that_swell_are_refused_at_once(repository, source):
    subset = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9))
    repository.put("r0", dc("&e0;"))
    repository.spoil(replaced(b"?>", f'?><!DOCTYPE a [{subset}<!ENTITY e9 "a">]>'.encode()))
    assert "limit of 64 KB" in source.harvest("failed").message
    assert len(repository.asked("ListRecords")) == 1


@pytest.fixture(scope="module")
def damaged():
    with Repository(page_size=3).fill(6) as repository:
        repository.list_size = None  # So that the size does not give the damage away.
        repository.put("r1", dc("<![CDATA[a & b]]> &amp; blå"))
        yield repository, {raw.identifier: raw.payload for raw in listed(repository)[0]}


@settings(max_examples=200)
@given(
    st.randoms(use_true_random=True),
    st.sampled_from(
        [None, b"", b"<", b">", b"&", b'"', b"\x00", b"\xff", b"<x>", b"</x>", b"<!--"]
    ),
    st.sampled_from([0, 1, 12]),
)
def test_damage_at_any_byte_alters_no_other_record_and_hides_none(damaged, random, insert, lost):
    repository, sound = damaged
    share, touched = random.random(), set()

    def damage(body):
        at = int(len(body) * share)
        for name in sound:
            start = body.find(record := repository.record(name).strip().encode())
            if start >= 0 and start - lost < at < start + len(record):
                touched.add(name)
        if at < body.find(b"<responseDate>"):
            touched.update(sound)  # The namespaces of the envelope are part of each record.
        return body[:at] if insert is None else body[:at] + insert + body[at + lost :]

    repository.heal()
    repository.spoil(rewritten(damage), page=random.choice([1, 2]))
    repository.spoil(replaced(b"OAI-PMH", b"html"), verb="ListIdentifiers")
    try:
        records, last = listed(repository)
    except ProviderError as error:
        message = str(error)
    else:
        message = repository.url
        read = {raw.identifier: raw.payload for raw in records if not raw.problem}
        reported = any(raw.problem for raw in records) or not last.complete
        assert all(read[name] == sound[name] for name in (set(read) & set(sound)) - touched)
        assert len(read) == len(sound) or reported
        if last.complete and all(raw.identifier for raw in records):
            assert len(records) == len(sound)
            assert set(sound) - touched <= {raw.identifier for raw in records}
    assert repository.url in message


@pytest.mark.parametrize("notice", [b"\n", b"<b>Notice</b>: undefined index\n"])
def test_a_warning_before_a_compressed_page_is_read_past(repository, source, whole, notice):
    repository.spoil(rewritten(lambda body: notice + gzip.compress(body) + b"\n"))
    assert (source.harvest().warnings, source.titles) == ([], whole)
