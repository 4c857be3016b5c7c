"""Keep what a release stores and offers, for later releases to be tested against.

    python -m tests.releases.record FORMAT POSTGRESQL_URL

Run it on the release's own code. The database must be empty, and /srv writable: the sample
catalogues are read from there, so that no path of yours is kept.
"""

import gzip
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from functools import partial
from pathlib import Path

import lysbord
from tests.releases.surface import CATALOGUES, surface
from tests.support import uploads
from tests.support.console import Visitor
from tests.support.repository import Repository

PLACE = Path("/srv/sample-catalogues")
GUARDED = CATALOGUES.with_name("guarded")
PASSWORD = "sample password"
SETTINGS = 'repository_identifier = "sample.example"\npage_size = 5\n'


def command(home, *arguments, typed=None):
    words = [sys.executable, "-m", "lysbord", "--home", home, *arguments]
    variables = os.environ | {"LOGNAME": "sample"}
    done = subprocess.run(words, input=typed, env=variables, capture_output=True, text=True)
    assert done.returncode == 0 or "held" in done.stdout, done.stderr
    return done.stdout


def fill(home):
    """Several formats, levels, a tombstone, withholdings, a held run and two accounts."""
    run = partial(command, home)
    home.mkdir()
    (home / "lysbord.toml").write_text(SETTINGS)
    for path in sorted(PLACE.iterdir()):
        run("source", "add", path.stem, path, "--schedule", "never")
    with Repository().fill(3) as museum, Repository().fill(14) as emptied:
        for name, repository in (("museum", museum), ("emptied", emptied)):
            run("source", "add", name, repository.url, "--schedule", "never", "--sector", "museum")
        run("harvest")
        museum.delete(min(museum.items))
        for name in sorted(emptied.items)[:12]:
            emptied.drop(name)
        run("harvest", "museum", "emptied", "--full", "--json")
        run("record", "withhold", f"museum/{max(museum.items)}", "--reason", "Asked for (sample)")
    run("record", "withhold", "society/S.1.C", "--reason", "The family asked (sample)")
    run("user", "add", "operator", "--operator", typed=PASSWORD)
    run("user", "add", "staff", "--source", "society", typed=PASSWORD)


def edited_club():
    """The club's second export: it has lost its zeros, and one restriction."""
    text = (GUARDED / "club.csv").read_text("utf-8")
    return text.replace("\n00", "\n").replace("k3.jpg;Sperret", "k3.jpg;")


def fill_the_gate(home):
    """Protections, a hold, kept identifiers, erasures and settled wordings."""
    run = partial(command, home)
    for path in sorted(GUARDED.iterdir()):
        run("source", "add", path.stem, shutil.copy(path, PLACE), "--schedule", "never")
    run("harvest", "club", "family")
    run("source", "edit", "club", "--restrict", "Spør kassereren=open")
    run("record", "erase", "club/006", "--yes")
    (PLACE / "club.csv").write_text(edited_club(), "utf-8")
    run("harvest", "club")
    family = map(json.loads, run("export", "family").splitlines())
    ids = {each["titles"][0]["text"].split()[0]: each["id"] for each in family}
    run("record", "withhold", ids["Aunt"], "--reason", "She asked (sample)")
    run("record", "erase", ids["Uncle"], "--yes")


def upload(home):
    """A published file, with the columns that its staff chose."""
    command(home, "source", "add", "laget", "upload:", "--language", "no", "--schedule", "never")
    visitor = Visitor(lysbord.create_app(home)).sign_in("operator", PASSWORD)
    uploads.choose(uploads.upload(visitor, uploads.sheet()), uploads.MAPPING).press("Publish")
    while json.loads(command(home, "source", "show", "laget", "--json"))["state"] != "ok":
        time.sleep(1)


def facts(home):
    client = lysbord.create_app(home).test_client()
    pages = [client.get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text]
    tokens = []
    while token := re.search(r"<resumptionToken[^>]*>([^<]+)", pages[-1]):
        tokens.append(token[1])
        pages.append(client.get(f"/oai?verb=ListIdentifiers&resumptionToken={token[1]}").text)
    sources = map(json.loads, command(home, "source", "list", "--json").splitlines())
    return {
        "headers": [each for page in pages for each in headers(page)],
        "token": tokens[0],
        "held": {each["name"]: each["held"] for each in sources if each["held"]},
    }


def headers(reply):
    """[identifier, datestamp, deleted] for each."""
    found = re.findall(r"<header([^>]*)><identifier>([^<]+)</identifier><datestamp>([^<]+)", reply)
    return [[identifier, datestamp, bool(status)] for status, identifier, datestamp in found]


def _as_nobody(member):
    member.uname = member.gname = ""
    return member


def record(folder, url, scratch):
    home = scratch / "home"
    fill(home)
    fill_the_gate(home)
    upload(home)
    command(home, "db", "backup", scratch / "backup.db")
    (folder / "backup.db.gz").write_bytes(gzip.compress((scratch / "backup.db").read_bytes()))
    command(home, "db", "move", url)
    dump = subprocess.check_output(["pg_dump", "--no-owner", "--no-acl", "--inserts", url])
    statements = re.sub(rb"(?m)^(--|\\).*\n", b"", dump)
    (folder / "postgresql.sql.gz").write_bytes(gzip.compress(statements))
    with tarfile.open(folder / "home.tar.gz", "w:gz") as archive:
        archive.add(home, ".", filter=_as_nobody)
    stored = facts(home)
    application = lysbord.create_app(home)
    offered = surface(partial(command, home), application.test_client(), application)
    for name, content in (("stored.json", stored), ("surface.json", offered)):
        (folder / name).write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    kept = Path(__file__).with_name(sys.argv[1])
    kept.mkdir()
    shutil.copytree(CATALOGUES, PLACE)
    try:
        with tempfile.TemporaryDirectory() as temporary:
            record(kept, sys.argv[2], Path(temporary))
    finally:
        shutil.rmtree(PLACE)
