import ssl
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from tests.support.commands import lysbord
from tests.support.daemons import certificate, server_context
from tests.support.repository import Repository
from tests.support.sources import add, harvest, live


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificates")
    root = certificate(folder, "root")
    middle = certificate(folder, "middle", root)
    server = certificate(folder, "server", middle, "IP:127.0.0.1")
    other = certificate(folder, "other", middle, "DNS:other.example")
    return SimpleNamespace(root=root, middle=middle, server=server, other=other)


@contextmanager
def sending(*chain):
    repository = Repository().fill(1)
    repository.tls = server_context(*chain)
    with repository:
        yield repository


def test_a_private_ca_is_trusted_only_where_it_is_given(home, pem, tmp_path, monkeypatch):
    der = tmp_path / "ca.cer"
    der.write_bytes(ssl.PEM_cert_to_DER_cert(pem.root.read_text()))
    with sending(pem.server, pem.middle, pem.root) as repository:
        refusal = lysbord(home, "source", "add", "a", repository.url, status=1).stderr
        assert "certificate is not trusted" in refusal
        assert "private CA" in refusal
        assert "--ca-file" in refusal
        lysbord(home, "source", "add", "a", repository.url, "--ca-file", der)
        der.unlink()  # As on a worker's machine.
        assert harvest(home, "a").added == 1
        add(home, "b", repository.url)
        assert "--ca-file" in harvest(home, "b", status="failed").message
        lysbord(home, "source", "edit", "a", "--ca-file", "")
        harvest(home, "a", status="failed")
        monkeypatch.setenv("SSL_CERT_FILE", str(pem.root))
        assert harvest(home, "b").added == 1


def test_an_incomplete_chain_is_named_and_its_intermediate_is_enough(home, pem):
    with sending(pem.server) as repository:
        add(home, "a", repository.url, ca_file=str(pem.root))
        assert "send the whole chain" in harvest(home, "a", status="failed").message
        lysbord(home, "source", "edit", "a", "--ca-file", pem.middle)
        assert harvest(home, "a").added == 1


def test_a_certificate_for_another_name_is_refused_whoever_signed_it(home, pem):
    with sending(pem.other, pem.middle) as repository:
        add(home, "a", repository.url, ca_file=str(pem.root))
        assert "for another name" in harvest(home, "a", status="failed").message
    assert (live(home), repository.requests) == ({}, [])


def test_only_the_certificates_of_a_file_are_stored(home, pem, tmp_path, repository):
    key = pem.root.with_suffix(".key")
    adding = ("source", "add", "a", repository.url, "--ca-file")
    assert "holds no certificate" in lysbord(home, *adding, key, status=1).stderr
    assert "cannot be read" in lysbord(home, *adding, tmp_path / "none", status=1).stderr
    (tmp_path / "both.pem").write_text(key.read_text() + pem.root.read_text(), "utf-16")
    lysbord(home, *adding, tmp_path / "both.pem")
    assert home.store.sources.get("a").config.ca_certificates == pem.root.read_text()
