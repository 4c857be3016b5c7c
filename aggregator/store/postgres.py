"""Connecting to PostgreSQL, directly or through a pooler in session mode."""

from typing import Any
from urllib.parse import quote

from sqlalchemy import URL, Engine, create_engine, event

from aggregator.errors import StoreError

# Set after connecting, since PgBouncer refuses them as start-up options. With keepalives the server
# frees a vanished machine's locks within a minute; a connection that holds a lock is idle.
_SESSION = """
    SELECT set_config(name, wanted, false) FROM pg_settings JOIN (VALUES
        ('tcp_keepalives_idle', '30'), ('tcp_keepalives_interval', '10'),
        ('tcp_keepalives_count', '3'), ('idle_session_timeout', '0')
    ) AS ours (name, wanted) USING (name)
"""
_GRANT = (
    "As the database's owner, run GRANT ALL ON SCHEMA public TO {role}; or make {role} its owner. "
    "Tables that another role made need a GRANT too."
)
_ADVICE = {  # By SQLSTATE.
    "42501": _GRANT,
    "3F000": "Create the schema that search_path names, and run GRANT ALL ON SCHEMA for {role}.",
}


def with_whole_password(address: str) -> str:
    """An @ in a password would make the rest of it a host's name, which messages show."""
    scheme, _, rest = address.partition("://")
    server, slash, path = rest.partition("/")
    login, at, host = server.rpartition("@")
    return f"{scheme}://{login.replace('@', quote('@'))}{at}{host}{slash}{path}"


def postgres_engine(url: URL) -> Engine:
    defaults = {"connect_timeout": "10"}
    try:
        engine = create_engine(
            url.set(
                drivername="postgresql+psycopg",
                query={**defaults, **url.query, "client_encoding": "utf8"},
            ),
            max_overflow=-1,
            pool_pre_ping=True,
            hide_parameters=True,
        )
    except ImportError as error:
        raise StoreError(
            'PostgreSQL needs the postgres extra: pip install ".[postgres]" in the checkout.'
        ) from error

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        connection.execute(_SESSION)
        connection.commit()

    return engine


def connection_string(engine: Engine) -> str:
    """For libpq, which reads a URL more strictly than SQLAlchemy writes one."""
    from psycopg.conninfo import make_conninfo

    _, arguments = engine.dialect.create_connect_args(engine.url)
    return make_conninfo(**{name: value for name, value in arguments.items() if name != "context"})


def advice_for(error: object, url: URL) -> str | None:
    """What to do if the error is about the role's rights or its schema."""
    advice = _ADVICE.get(getattr(error, "sqlstate", None) or "")
    return advice and advice.format(role=url.username or "the role")
