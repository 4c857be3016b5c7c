"""Databases for tests: SQLite, and a throwaway PostgreSQL cluster on loopback.

A test marked `both_databases` runs on each, and one marked `postgres` on PostgreSQL alone.
"""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support.shared import missing

_numbers = itertools.count()
_AGAIN_ON_POSTGRES = pytest.param("postgres", marks=pytest.mark.slow)


def pytest_configure(config):
    config.addinivalue_line("markers", "both_databases: run on SQLite and on PostgreSQL")
    config.addinivalue_line("markers", "postgres: run on PostgreSQL")


def pytest_generate_tests(metafunc):
    if "backend" in metafunc.fixturenames:
        if metafunc.definition.get_closest_marker("postgres"):
            metafunc.parametrize("backend", ["postgres"])
        elif metafunc.definition.get_closest_marker("both_databases"):
            metafunc.parametrize("backend", ["sqlite", _AGAIN_ON_POSTGRES])


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def database_url(request, backend):
    """Call it for the URL of a new, empty database; None means the home's own SQLite file."""
    return request.getfixturevalue("postgres_url") if backend == "postgres" else lambda: None


@pytest.fixture(scope="session")
def postgres_url(postgres_cluster):
    import psycopg

    def create():
        name = f"test{next(_numbers)}"
        with psycopg.connect(f"{postgres_cluster}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{postgres_cluster}/{name}"

    return create


@pytest.fixture(scope="session")
def postgres_cluster():
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = shutil.which("initdb") or (installed and installed[-1])
    if not initdb:
        missing("PostgreSQL's server programs are not installed")
    user = "postgres" if os.geteuid() == 0 else None  # It refuses to run as root.
    with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:
        if user:
            shutil.chown(folder, user)
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()

        def run(program, *arguments):
            command = [Path(initdb).resolve().with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, capture_output=True)

        run("initdb", "-U", "lysbord", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        options = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off"
        run("pg_ctl", "-w", "-l", "log", "-o", options, "start")
        try:
            yield f"postgresql://lysbord@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "-w", "-m", "immediate", "stop")
