import shutil
import tempfile
import threading
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import make_url

from aggregator.errors import LostLockError, StoreError
from aggregator.home import Home
from aggregator.scheduling.jobs import jobs_of
from aggregator.scheduling.worker import Worker
from tests.support.commands import eventually, lysbord
from tests.support.daemons import daemon, free_port, program
from tests.support.repository import Repository, instead
from tests.support.sources import add, harvest, live

PASSWORD = "two words@home"


def sql(url, *statements):
    with psycopg.connect(url, autocommit=True) as connection:
        cursors = [connection.execute(each) for each in statements]
        return cursors[-1].description and cursors[-1].fetchall()


def break_locks(home):
    """Ends every session, as a restart does; or clears the folder of SQLite's locks."""
    if url := home.settings.database_url:
        sql(
            url,
            "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity "
            "WHERE datname = current_database() AND pid <> pg_backend_pid()",
        )
    else:
        for lock in (home.path / "lysbord.db-locks").iterdir():
            lock.unlink()


@pytest.mark.both_databases
def test_a_run_that_loses_its_lock_writes_nothing_more(home):
    def overtaken(reply, request):
        eventually(lambda: home.store.runs.latest()["museum"].received == 10)
        break_locks(home)
        with closing(Home(home.path, home.settings)) as other:
            harvest(other, "museum", full=True)
            harvest(other, "museum", full=True)
        return instead(status=503, Retry_After="0")(reply, request)

    with Repository(page_size=10).fill(30) as repository:
        add(home, "museum", repository.url)
        harvest(home, "museum")
        repository.spoil(overtaken, page=2, times=1)
        assert "lost its lock on source museum" in harvest(home, "museum", True, "failed").message
        assert len(live(home)) == 30
        assert home.store.sources.get("museum").state.list_number == 3
        assert harvest(home, "museum", full=True).unchanged == 30


@pytest.mark.postgres
def test_any_write_under_a_lost_lock_is_refused(home, tmp_path):
    add(home, "arkiv", tmp_path)
    with home.store.sources.locked("arkiv"):
        break_locks(home)
        with pytest.raises(LostLockError):
            home.store.audit.add("test", "write", "arkiv")
    home.store.audit.add("test", "write", "arkiv")


def harvested_by_a_worker(home):
    stop = threading.Event()
    with Repository().fill(2) as repository:
        add(home, "museum", repository.url)
        jobs_of(home).submit("museum", "harvest")
        worker = threading.Thread(target=Worker(home, stop).run)
        worker.start()
        try:
            eventually(lambda: not (worker.is_alive() and jobs_of(home).waiting()))
        finally:
            stop.set()
            worker.join()
    return set(live(home))


def test_a_worker_runs_through_pgbouncer_with_any_password(make_home, postgres_url, caplog):
    direct, port = make_url(postgres_url()), free_port()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "users").write_text(f'"lysbord" "{PASSWORD}"\n')
        (folder / "ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={direct.port}\n[pgbouncer]\n"
            f"listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            f"pool_mode = session\nauth_type = scram-sha-256\nauth_file = {folder}/users\n"
        )
        user = "postgres" if folder.stat().st_uid == 0 else None  # It refuses to run as root.
        if user:
            shutil.chown(folder, user)
        with daemon(port, program("pgbouncer"), "-q", folder / "ini", user=user):
            url = f"postgresql://lysbord:{PASSWORD}@127.0.0.1:{port}/{direct.database}"
            with closing(make_home(database_url=url)) as home:
                assert harvested_by_a_worker(home) == {"r0", "r1"}
            wrong = make_home(database_url=url.replace("two", "three"))
            refusal = lysbord(wrong, "source", "list", status=1).stderr
    assert "authentication failed" in refusal
    assert "words" not in refusal + caplog.text
    assert "home@" not in refusal


def test_all_tables_follow_the_operators_search_path(make_home, postgres_url):
    sql(url := postgres_url(), "CREATE SCHEMA foto")
    home = make_home(database_url=f"{url}?options=-c%20search_path%3Dfoto")
    assert harvested_by_a_worker(home) == {"r0", "r1"}
    schemas = "SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname IN ('public', 'foto')"
    assert sql(url, schemas) == [("foto",)]


def test_tables_that_the_first_release_put_elsewhere_are_not_passed_over(make_home, postgres_url):
    url = postgres_url()
    tables = ("feed_stamps ()", "alembic_version AS SELECT '0001' AS version_num")
    sql(url, "CREATE SCHEMA foto", *(f"CREATE TABLE {each}" for each in tables))
    home = make_home(database_url=f"{url}?options=-csearch_path%3Dfoto")
    assert "tables in the schema public" in lysbord(home, "source", "list", status=1).stderr


def test_a_role_that_may_not_create_tables_is_told_what_to_grant(make_home, postgres_url):
    sql(
        url := postgres_url(),
        "CREATE ROLE gjest LOGIN",
        "REVOKE CREATE ON SCHEMA public FROM public",
    )
    home = make_home(database_url=url.replace("lysbord@", "gjest@"))
    grant = "GRANT ALL ON SCHEMA public TO gjest"
    assert grant in lysbord(home, "source", "list", status=1).stderr
    sql(url, grant)
    assert home.store.sources.all() == []
    sql(url, "REVOKE CREATE ON SCHEMA public FROM gjest")
    with pytest.raises(StoreError, match=f"job queue.*{grant}"):
        jobs_of(home)
