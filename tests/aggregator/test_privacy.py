"""A marker in everything private, sought in every public outlet.

The outlets are found from the registered routes and formats, so new ones are searched too.
"""

import re
from urllib.parse import quote

import pytest

from aggregator.inspection.stored_records import inspect_record
from aggregator.management.withholding import withhold
from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.repository import Repository
from tests.support.sources import add, foto, harvest
from transforms.outputs.registry import OUTPUTS
from transforms.profile.namespace import FOTO_NAMESPACE

MARK = "xyzzy"
PICTURE = f"https://museum.example/{MARK}.jpg"
PRIVATE_FIELDS = f"""<copy><location>{MARK}</location><technique>albumin</technique></copy>
    <admin_note>{MARK}</admin_note><cataloguing date="{MARK}">{MARK}</cataloguing>
    <image internal="true">{PICTURE}</image><{MARK}>{MARK}</{MARK}>"""
ALL_MARKED = f"""<title>{MARK}</title><agent role="fotograf">{MARK}</agent><note>{MARK}</note>
    <subject>{MARK}</subject><place>{MARK}</place><other_identifier>{MARK}</other_identifier>
    <description>{MARK}</description><image>{PICTURE}</image><level>collection</level>"""
OPEN = "<title>Havna</title><subject>Båt</subject><motif_date>1902</motif_date>"
RECORDS = {
    "fonds": (OPEN, "<level>collection</level>", PRIVATE_FIELDS, f"<has_part>{MARK}</has_part>"),
    "open": (OPEN, PRIVATE_FIELDS, "<part_of>fonds</part_of>"),
    "no-image": (OPEN, f'<rights code="3"/><image>{PICTURE}</image><note>See {PICTURE}</note>'),
    "no-image-part": (OPEN, f"<image>{PICTURE}</image><part_of>no-image</part_of>"),
    "secret": (ALL_MARKED, '<rights code="2"/><part_of>fonds</part_of>'),
    "secret-part": (ALL_MARKED, '<rights restricted="nei"/><part_of>secret</part_of>'),
    "by-hand": (ALL_MARKED,),
    "by-hand-part": (ALL_MARKED, "<part_of>by-hand</part_of>"),
    "broken": (f"<title>{MARK}</titel>",),
}
IDS = [f"oai:lysbord.example:arkiv/{name}" for name in RECORDS]
QUERIES = [
    *("", "q=havna", "q=xyzzi", "q=xyz*", "source=arkiv", "sort=newest", "level=collection"),
    *(f"within={quote(id)}" for id in IDS),
    *("verb=Identify", "verb=ListSets", "verb=ListMetadataFormats"),
    *(f"verb=ListRecords&metadataPrefix={prefix}" for prefix in OUTPUTS),
    *(f"verb=ListIdentifiers&metadataPrefix={prefix}" for prefix in OUTPUTS),
    *(f"verb=GetRecord&metadataPrefix={p}&identifier={quote(id)}" for p in OUTPUTS for id in IDS),
]


@pytest.fixture
def marked(home):
    with Repository(formats={"foto": FOTO_NAMESPACE}) as repository:
        for name, elements in RECORDS.items():
            repository.put(name, foto(name, *elements))
        repository.ignored.add("key")
        add(home, "arkiv", f"{repository.url}?key={MARK}", username=MARK, password=MARK)
        harvest(home, "arkiv")
    home.index.catch_up()  # What was once public must leave the index too.
    withhold(home, "arkiv/by-hand", "test", reason=MARK)
    return home


def addresses(app):
    for rule in app.url_map.iter_rules():
        if "GET" not in rule.methods:
            continue
        if not rule.arguments:
            queries = QUERIES[:1] if rule.rule.startswith("/admin") else QUERIES
            yield from (f"{rule.rule}?{query}" for query in queries)
            continue
        for value in (*IDS, "arkiv"):
            numbered = re.sub("<int[^>]*>", "1", rule.rule)
            yield re.sub("<[^>]*>", value, numbered)


def test_the_marker_is_stored(marked):
    stored = inspect_record(marked, "arkiv/open").record
    assert stored.copies[0].location == stored.admin_notes[0].text == MARK
    assert len(list(marked.store.feed.live())) == 4


def test_no_route_shows_it_to_a_stranger(marked):
    app = create_app(marked)
    client, showing_records = app.test_client(), set()
    for address in addresses(app):
        with client.get(address) as response:
            assert response.status_code < 500, address
            assert MARK not in f"{response.headers}{response.data}".lower(), address
            if b"Havna" in response.data:
                showing_records.add(address.partition("?")[0].split("/")[1])
    assert showing_records >= {"", "oai", "api", "records", "collections"}
    assert client.get(f"/api/search?q={MARK}").json["total"] == 0


@pytest.mark.parametrize("form", ["json", *OUTPUTS, "csv"])
def test_no_command_that_publishes_prints_it(marked, tmp_path, form):
    path = tmp_path / "export.xml"
    kept = [foto(name, *RECORDS[name]) for name in RECORDS if name[:2] not in ("by", "br")]
    path.write_text(f"<records>{''.join(kept)}</records>", "utf-8")
    for command in (("export", "--to", form), ("convert", path, "--to", form)):
        printed = lysbord(marked, *command).stdout
        assert ("Havna" in printed, MARK in printed) == (True, False)
