"""What each release stored opens whole, and what it offered is still offered."""

import gzip
import json
import tarfile
from contextlib import closing
from pathlib import Path

import pytest

from aggregator.home import Home
from aggregator.settings import Settings, load_settings
from aggregator.web.app import create_app
from tests.releases.record import GUARDED, PASSWORD, edited_club, headers
from tests.releases.surface import CATALOGUES, surface
from tests.support.commands import json_lines, lysbord
from tests.support.console import Visitor
from tests.support.sources import live, stored

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*"))
with_a_gate = pytest.mark.parametrize("release", RELEASES[1:], ids=lambda folder: folder.name)


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def kept(release, name):
    return json.loads((release / name).read_text("utf-8"))


def unpacked_home(release, folder, url):
    with tarfile.open(release / "home.tar.gz") as archive:
        for member in archive:
            if member.isfile():
                (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / member.name).write_bytes(archive.extractfile(member).read())
    if url:
        import psycopg

        (folder / "lysbord.db").unlink()
        with psycopg.connect(url) as connection:
            connection.execute(gzip.decompress((release / "postgresql.sql.gz").read_bytes()))
    return Home(folder, load_settings(folder, {"LYSBORD_DATABASE_URL": url or ""}))


@pytest.fixture
def old_home(release, tmp_path, database_url):
    with closing(unpacked_home(release, tmp_path / "old", database_url())) as home:
        yield home


def listed(home, token=None):
    client, found = create_app(home).test_client(), []
    asked = {"resumptionToken": token} if token else {"metadataPrefix": "oai_dc"}
    while asked:
        reply = client.get("/oai", query_string={"verb": "ListIdentifiers", **asked}).text
        found += headers(reply)
        token = reply.partition("</resumptionToken>")[0].rpartition(">")[2].strip()
        asked = token and {"resumptionToken": token}
    return found


def standing(found):
    return {identifier: deleted for identifier, _, deleted in found}


def check_whole(home, release):
    """The same records and tombstones after a remap, and the same decisions and accounts."""
    runs = json_lines(lysbord(home, "remap", "--json"))
    assert {(run["added"], run["deleted"], run["rejected"]) for run in runs} == {(0, 0, 0)}
    assert standing(listed(home)) == standing(kept(release, "stored.json")["headers"])
    withheld = lysbord(home, "record", "withheld").stdout
    assert "society/S.1.C" in withheld
    assert "Asked for (sample)" in withheld
    sources = json_lines(lysbord(home, "source", "list", "--json"))
    held = {each["name"]: each["held"] for each in sources if each["held"]}
    assert held == kept(release, "stored.json")["held"]
    assert "library" in Visitor(create_app(home)).sign_in("operator", PASSWORD).text
    staff_see = Visitor(create_app(home)).sign_in("staff", PASSWORD).text
    assert "society" in staff_see
    assert "library" not in staff_see


@pytest.mark.both_databases
def test_its_home_opens_whole(old_home, release):
    facts = kept(release, "stored.json")
    assert listed(old_home) == facts["headers"]
    assert listed(old_home, facts["token"]) == facts["headers"][5:]
    assert json_lines(lysbord(old_home, "search", "steamer", "--json"))[0]["total"] == 1
    check_whole(old_home, release)
    lysbord(old_home, "source", "approve", "emptied")
    assert old_home.store.feed.count_live("emptied") == 2


@pytest.mark.both_databases
def test_its_backup_is_restored_whole(release, tmp_path, database_url):
    backup = tmp_path / "backup.db"
    backup.write_bytes(gzip.decompress((release / "backup.db.gz").read_bytes()))
    with closing(Home(tmp_path / "new", Settings(database_url=database_url()))) as home:
        lysbord(home, "db", "restore", backup, "--yes")
        check_whole(home, release)


def test_its_files_are_read_again_under_the_identifiers_that_it_published(old_home, release):
    for path in CATALOGUES.iterdir():
        lysbord(old_home, "source", "edit", path.stem, "--location", path)
        [run] = json_lines(lysbord(old_home, "harvest", path.stem, "--json"))
        assert (run["status"], run["added"], run["deleted"]) == ("ok", 0, 0)
    assert standing(listed(old_home)) == standing(kept(release, "stored.json")["headers"])


def test_its_commands_routes_names_and_settings_are_all_there(old_home, release):
    application = create_app(old_home)
    offered = surface(
        lambda *words: lysbord(old_home, *words).stdout, application.test_client(), application
    )
    gone = {
        kind: sorted(set(names) - set(offered[kind]))
        for kind, names in kept(release, "surface.json").items()
    }
    assert {kind: names for kind, names in gone.items() if names} == {}


def test_its_records_are_in_the_sets_of_their_content(old_home, release):
    asked = "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set="
    client = create_app(old_home).test_client()
    pictured, photographs = (
        standing(headers(client.get(asked + spec).text))
        for spec in ("has:picture", "type:photograph")
    )
    shown = [id for id, deleted in pictured.items() if ":society/" in id and not deleted]
    assert shown == ["oai:sample.example:society/S.1.A.1"]
    assert "oai:sample.example:gallery/sample/G%2012" in photographs


@with_a_gate
def test_its_kept_ids_hold_and_erasure_outlast_the_next_export(old_home, release, tmp_path):
    (path := tmp_path / "club.csv").write_text(edited_club(), "utf-8")
    lysbord(old_home, "source", "edit", "club", "--location", path)
    [run] = json_lines(lysbord(old_home, "harvest", "club", "--json", status=1))
    assert (run["status"], run["added"], run["deleted"]) == ("held", 0, 0)
    assert standing(listed(old_home)) == standing(kept(release, "stored.json")["headers"])
    lysbord(old_home, "source", "approve", "club")
    public = live(old_home, "club")
    assert public.keys() == {"001", "003", "004", "007", "008"}
    assert not public["007"].images
    assert not any(b"Glemt" in row.json for row in stored(old_home).values())


@with_a_gate
def test_its_upload_is_read_again_by_the_columns_that_staff_chose(old_home):
    [run] = json_lines(lysbord(old_home, "harvest", "laget", "--full", "--json"))
    assert (run["status"], run["added"], run["deleted"]) == ("ok", 0, 0)
    ferry = live(old_home, "laget")["SH-1"]
    assert (ferry.title, ferry.agents[0].name) == ("Ferja ved kaia", "Ada Lund")
    assert "Giver" not in lysbord(old_home, "export", "laget").stdout


@with_a_gate
def test_what_it_withheld_and_erased_stays_so_when_a_letter_is_mended(old_home, release, tmp_path):
    text = (GUARDED / "family.xml").read_text("utf-8")
    (path := tmp_path / "family.xml").write_text(text, "utf-8")
    lysbord(old_home, "source", "edit", "family", "--location", path)
    lysbord(old_home, "harvest", "family")
    path.write_text(text.replace("sanatorium", "sanatarium").replace("garden", "gardens"), "utf-8")
    lysbord(old_home, "harvest", "family")
    assert standing(listed(old_home)) == standing(kept(release, "stored.json")["headers"])
