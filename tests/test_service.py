"""The unit and the nginx blocks of docs/service.md, run as they are written."""

import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urljoin

import pytest
import requests
from lxml import html

from aggregator.web.app import create_app
from aggregator.web.server import address_of, listen, serving
from tests.support.console import PASSWORD, add_account
from tests.support.daemons import certificate, daemon, free_port, program
from tests.support.sources import Catalogue

MANUAL = (Path(__file__).parents[1] / "docs/service.md").read_text("utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)


def test_systemd_accepts_the_unit(tmp_path):
    unit = tmp_path / "lysbord.service"
    unit.write_text(blocks("ini")[0].replace("/opt/lysbord/bin", str(Path(sys.executable).parent)))
    command = [program("systemd-analyze"), "verify", "--recursive-errors=no", unit]
    verdict = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (verdict.returncode, verdict.stderr) == (0, "")


@contextmanager
def behind_nginx(home, folder, prefix):
    """Gives a session that trusts it, and its address."""
    server, under_path = blocks("nginx")
    if prefix:
        server = f"{server.partition('    location')[0]}{under_path}}}"
    port, own = free_port(), certificate(folder, "foto.example.org", address="IP:127.0.0.1")
    listener = listen("127.0.0.1", 0)
    server = server.replace("listen 443", f"listen 127.0.0.1:{port}")
    server = server.replace("http://127.0.0.1:8000", address_of(listener))
    server = re.sub("/etc/ssl/(certs|private)", str(folder), server)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}}\n"
        f"http {{ access_log off; {paths}\n{server} }}"
    )
    with (
        serving(create_app(home), listener),
        daemon(port, program("nginx"), "-e", "stderr", "-c", folder / "nginx.conf"),
        requests.Session() as session,
    ):
        session.trust_env, session.verify = False, str(own)
        yield session, f"https://127.0.0.1:{port}{prefix}"


def submit(session, page, files=None, **fields):
    [form] = html.fromstring(page.text).xpath("//main//form[@method='post']")
    address, values = urljoin(page.url, form.get("action")), dict(form.form_values()) | fields
    return session.post(address, values, files=files, headers={"Referer": page.url})


@pytest.mark.parametrize("prefix", ["", "/foto"])
def test_identifiers_sign_in_and_uploads_pass_through_nginx(make_home, tmp_path, prefix):
    home, titles = make_home(proxies=1), {"A/1": "Skrå", "A%2F1": "Kodet", "x://å 1?": "Blandet"}
    catalogue = Catalogue(home)
    for identifier, title in titles.items():
        catalogue.put(identifier, f"<title>{title}</title>")
    catalogue.harvest()
    home.index.catch_up()
    add_account(home, "ada")
    with behind_nginx(home, tmp_path, prefix) as (session, site):
        for entry in home.store.feed.live():
            id, title = quote(entry.id, safe=""), entry.record.title
            get_record = f"oai?verb=GetRecord&metadataPrefix=oai_dc&identifier={id}"
            for path in (f"records/{id}", f"api/records/{id}", get_record):
                assert title in session.get(f"{site}/{path}").text
        page = html.fromstring(session.get(f"{site}?q=&source=arkiv").text)
        links = {each for each in page.xpath("//@href | //@src | //@action") if each[0] == "/"}
        assert all(each.startswith(f"{prefix}/") for each in links)
        found = [session.get(urljoin(site, each)) for each in links if "/records/" in each]
        assert [each.status_code for each in found] == [200] * 3
        assert f"<baseURL>{site}/oai</baseURL>" in session.get(f"{site}/oai?verb=Identify").text
        assert session.get(f"{site}/metrics").status_code == 403

        console = submit(session, session.get(f"{site}/admin"), name="ada", password=PASSWORD)
        assert (console.url.rstrip("/"), "arkiv" in console.text) == (f"{site}/admin", True)
        assert [(each.path, each.secure) for each in session.cookies] == [(f"{prefix}/admin", True)]

        padding = " " * (2 << 20)  # Over nginx's own limit.
        file = {
            "file": (
                "katalog.xml",
                catalogue.path.read_text("utf-8").replace(">", f">{padding}", 1),
            )
        }
        assert "3 records" in submit(session, session.get(f"{site}/check"), file).text
