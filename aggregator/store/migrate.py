"""Bringing a database to this release's format."""

import secrets
import time
from pathlib import Path

from sqlalchemy import Column, MetaData, String, Table, insert, inspect, text

from aggregator.errors import StoreError
from aggregator.store.database import Database
from aggregator.store.schema import REVISION, installation, metadata

_VERSION = Table("alembic_version", MetaData(), Column("version_num", String(32), primary_key=True))


def scripts_folder() -> Path:
    here = Path(__file__).parent
    packaged = here / "alembic-scripts"
    return packaged if packaged.is_dir() else here.parents[1] / "migrations"


def stored_revision(database: Database) -> str | None:
    with database.reading() as connection:
        if not inspect(connection).has_table("alembic_version"):
            return None
        revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
        return revision


def _refuse_to_pass_over_tables(database: Database) -> None:
    """Release 0.1 took no notice of a search_path in the URL, so its tables are outside it."""
    plain = database.url.difference_update_query(["options"])
    other = Database(plain.render_as_string(hide_password=False))
    try:
        with other.reading() as connection:
            ours = inspect(connection).has_table("feed_stamps")
            schema = connection.scalar(text("SELECT current_schema()"))
        released = ours and stored_revision(other) == "0001"
    except StoreError:
        return  # The role may not read them, so it did not make them.
    finally:
        other.engine.dispose()
    if released:
        raise StoreError(
            f"Release 0.1 put Lysbord's tables in the schema {schema}, and the search_path in "
            "database_url leaves it out. To go on with them, take `options` out of the URL. "
            "`lysbord db move` can then copy them to another schema."
        )


def upgrade(database: Database) -> None:
    """Bring the database to the current format, all or nothing. Quick if it is current."""
    revision = stored_revision(database)
    if revision == REVISION:
        return
    if revision is None and database.postgres and "options" in database.url.query:
        _refuse_to_pass_over_tables(database)
    if revision is None:
        _create(database)
    else:
        run_migrations(database)


def _create(database: Database) -> None:
    """A new database gets today's tables at once. A test holds the migrations to the same."""
    if not database.postgres:
        with database.reading() as connection, database.locks.hold("write"):
            connection.exec_driver_sql("PRAGMA page_size = 8192")
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
    with database.writing() as connection:
        if inspect(connection).has_table(_VERSION.name):
            return  # Another process was first.
        metadata.create_all(connection, checkfirst=False)
        _VERSION.create(connection)
        connection.execute(insert(_VERSION).values(version_num=REVISION))
        now, epoch, secret = int(time.time()), secrets.token_hex(8), secrets.token_hex(32)
        connection.execute(
            insert(installation).values(
                pk=1, epoch=epoch, secret=secret, created=now, clock=now, head=0
            )
        )


def run_migrations(database: Database) -> None:
    # Alembic is slow to import, and rarely needed.
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config()
    config.set_main_option("script_location", str(scripts_folder()).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if (revision := stored_revision(database)) and revision not in known:
        raise StoreError(
            f"The database has format {revision}, which this release of Lysbord does not know. "
            "Install the later release that wrote it."
        )
    with database.writing() as connection:
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
