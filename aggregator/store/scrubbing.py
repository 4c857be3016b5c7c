"""Getting deleted rows out of the database's files."""

from aggregator.store.database import Database
from aggregator.store.schema import metadata


def scrub(database: Database) -> bool:
    """Write the database anew. Gives False if a reader kept SQLite's log from being emptied.

    PostgreSQL reuses its own log in its own time.
    """
    with database.holding("write"), database.reading() as connection:
        if database.postgres:
            connection.execution_options(isolation_level="AUTOCOMMIT")
            for table in metadata.sorted_tables:
                # Its statistics quote rows too.
                connection.exec_driver_sql(f'VACUUM (FULL, ANALYZE) "{table.name}"')
            return True
        connection.exec_driver_sql("VACUUM")
        busy, *_ = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").one()
        return not busy
