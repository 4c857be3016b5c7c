import gzip
import io
import zipfile

import pytest

from providers import limits
from tests.support.captions import jpeg, xmp
from tests.support.commands import lysbord
from tests.support.repository import Answer, Repository, delivered, instead
from tests.support.sources import add, harvest, live

SHEET = "Nummer;Tittel\n1;Havna på Ås\n2;Torget\n"
DATE = "Fri, 01 Mar 2024 12:00:00 GMT"


class WebServer(Repository):
    """Gives one file, whatever is asked for."""

    content, headers = SHEET.encode(), (("ETag", '"1"'),)

    def respond(self, request):
        self.requests.append(request)
        headers = dict(self.headers)
        known = {request.headers["If-None-Match"], request.headers["If-Modified-Since"]}
        answer = (
            Answer(b"", 304) if known & {*headers.values()} else Answer(self.content, 200, headers)
        )
        for fault, *_ in self.faults:
            answer = fault(answer, request)
        return answer


@pytest.fixture
def server():
    with WebServer() as served:
        yield served


def titles(home):
    return sorted(record.title for record in live(home).values())


def zipped(name="katalog.csv", file=SHEET):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as made:
        made.writestr(name, file)
    return content.getvalue()


def as_xml(root):
    records = Repository().fill(2)
    listed = "".join(map(records.record, records.items))
    return f'<{root}><ListRecords metadataPrefix="oai_dc">{listed}</ListRecords></{root}>'.encode()


@pytest.mark.parametrize(
    ("path", "content", "first"),
    [
        ("/katalog.csv", SHEET.encode("cp1252"), "Havna på Ås"),
        ("/export?format=tsv&from=1900", SHEET.replace(";", "\t").encode("utf-16"), "Havna på Ås"),
        ("/download", zipped(), "Havna på Ås"),
        ("/static.xml.gz", gzip.compress(as_xml("Repository")), "Bilde r0"),
        ("/saved", as_xml("OAI-PMH"), "Bilde r0"),
    ],
    ids=["csv", "tsv", "zip", "static repository", "saved reply"],
)
def test_a_file_on_the_web_is_a_source(home, server, path, content, first):
    server.content = content
    lysbord(home, "source", "add", "web", server.url + path)
    assert home.store.sources.get("web").config.location == server.url + path
    assert harvest(home, "web").added == 2
    assert titles(home)[0] == first
    assert [entry.provenance for entry in home.store.feed.live()] == [None, None]


@pytest.mark.parametrize("header", [("ETag", '"1"'), ("Last-Modified", DATE)])
def test_it_is_read_again_only_when_it_has_changed(home, server, header):
    server.headers = (header,)
    add(home, "web", f"{server.url}/katalog.csv")
    harvest(home, "web")
    server.requests.clear()
    run = harvest(home, "web")
    assert (len(server.requests), run.received, run.warnings, len(titles(home))) == (1, 0, [], 2)
    assert harvest(home, "web", full=True).unchanged == 2
    server.content = gzip.compress(SHEET.replace("2;Torget", "3;Brua").encode())
    server.headers = ((header[0], header[1].replace("1", "2")), ("Content-Encoding", "gzip"))
    assert harvest(home, "web").deleted == 1
    assert titles(home) == ["Brua", "Havna på Ås"]


def test_a_static_repository_gives_each_record_in_its_richest_format(home, server):
    mods = (
        '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Rik</title></titleInfo></mods>'
    )
    lists = [Repository().put("r0", mods), Repository().fill(2), Repository().put("r1", "<own/>")]
    body = "".join(f"<ListRecords>{''.join(map(r.record, r.items))}</ListRecords>" for r in lists)
    namespace = "http://www.openarchives.org/OAI/2.0/static-repository"
    server.content = f'<Repository xmlns="{namespace}">{body}</Repository>'.encode()
    add(home, "web", f"{server.url}/static.xml")
    assert harvest(home, "web").warnings == []
    assert titles(home) == ["Bilde r1", "Rik"]


def test_a_zip_of_pictures_does_not_take_the_place_of_the_catalogue(home, server):
    server.content = zipped()
    add(home, "web", f"{server.url}/download")
    harvest(home, "web")
    server.content = zipped("001.jpg", jpeg(xmp(dc_title="Kai")))
    run = harvest(home, "web", full=True, status="failed")
    assert "which this source is read from" in run.message
    assert titles(home) == ["Havna på Ås", "Torget"]


def test_a_file_saved_in_the_second_it_was_fetched_is_fetched_again(home, server):
    server.headers = (("Last-Modified", DATE), ("Date", DATE))
    add(home, "web", f"{server.url}/katalog.csv")
    harvest(home, "web")
    server.content += b"3;Brua\n"
    assert harvest(home, "web").added == 1


def test_a_failed_download_deletes_nothing(home, server, monkeypatch):
    server.content += b"3;%s\n" % (b"Brua " * 20)
    add(home, "web", f"{server.url}/katalog.csv")
    harvest(home, "web")
    faults = {
        "cut short": delivered("broken off"),
        "a web page": instead(b"<!DOCTYPE html><html>Sign in</html>"),
        "is empty": instead(),
        "HTTP 404": instead(status=404),
    }
    for message, fault in faults.items():
        server.spoil(fault)
        assert message in harvest(home, "web", full=True, status="failed").message
        server.heal()
    monkeypatch.setattr(limits, "MAX_PAGE_BYTES", 10)
    assert "larger than the limit" in harvest(home, "web", full=True, status="failed").message
    assert len(titles(home)) == 3


def test_a_file_has_no_sets_and_can_be_checked(home, server):
    address = f"{server.url}/katalog.csv"
    refusal = lysbord(home, "source", "add", "web", address, "--set", "foto", status=1)
    assert "this address is a file's" in refusal.stderr
    assert "2 records" in lysbord(home, "check", address).stdout


def test_a_repository_may_be_named_like_a_file(home):
    with Repository(page_size=1).fill(2) as repository:
        add(home, "museum", f"{repository.url}.xml")
        assert harvest(home, "museum").added == 2
