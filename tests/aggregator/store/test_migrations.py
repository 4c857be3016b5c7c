import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from aggregator.store import schema
from aggregator.store.database import Database
from aggregator.store.migrate import run_migrations
from tests.support.commands import lysbord

pytestmark = pytest.mark.both_databases


def test_the_migrations_make_the_schema_that_the_code_uses(tmp_path, database_url):
    database = Database(database_url() or f"sqlite:///{tmp_path}/migrated.db")
    run_migrations(database)
    with database.reading() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, schema.metadata) == []
        assert context.get_current_revision() == schema.REVISION
    database.engine.dispose()


def test_a_database_from_a_later_release_is_refused(home):
    with home.store.database.writing() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    assert "9999" in lysbord(home, "source", "list", status=1).stderr
