"""Accounts: operators, and institutions' staff, who reach their own sources only."""

import json
import re
import secrets
import time
import unicodedata
from collections.abc import Sequence
from typing import Any, Literal

import msgspec
from sqlalchemy import Row, delete, insert, select, update

from aggregator.accounts import passwords
from aggregator.accounts.throttle import Attempt, forgive
from aggregator.errors import LysbordError
from aggregator.store.schema import users
from aggregator.store.store import Store
from messages import Message

Role = Literal["operator", "staff"]

_NAME = re.compile(r"\w[\w.@+\-]{0,127}")


class User(msgspec.Struct, frozen=True):
    name: str
    role: Role
    sources: tuple[str, ...]
    created: int
    session_key: str  # Every session carries it, so a new one ends them all.
    password_hash: str
    uploads: bool  # Staff with this right deliver files to their sources.

    @property
    def operator(self) -> bool:
        return self.role == "operator"

    def may_read(self, source: str) -> bool:
        return self.operator or source in self.sources

    def may_upload(self, source: str) -> bool:
        return self.operator or (self.uploads and source in self.sources)

    def __repr__(self) -> str:
        return f"User({self.name!r})"


class Users:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._database = store.database

    def all(self) -> list[User]:
        with self._database.reading() as connection:
            return [_user(row) for row in connection.execute(select(users).order_by("name"))]

    def find(self, name: str) -> User | None:
        if not _NAME.fullmatch(name := _folded(name)):
            return None
        with self._database.reading() as connection:
            row = connection.execute(select(users).where(users.c.name == name)).first()
        return _user(row) if row else None

    def get(self, name: str) -> User:
        if user := self.find(name):
            return user
        raise LysbordError(
            Message(
                "There is no account named {name!r}. `lysbord user list` shows them.", name=name
            )
        )

    def check_new(self, name: str, sources: Sequence[str]) -> None:
        """What `add` would refuse, for saying so before a password is asked for."""
        if not _NAME.fullmatch(_folded(name)):
            raise LysbordError(
                Message(
                    "{name!r} cannot name an account. Use up to 128 letters, digits and . _ - + @.",
                    name=name,
                )
            )
        if self.find(name):
            raise LysbordError(
                Message("There is already an account named {name}.", name=_folded(name))
            )
        for source in sources:
            self._store.sources.get(source)

    def add(
        self,
        name: str,
        password: str,
        role: Role,
        sources: Sequence[str],
        who: str,
        uploads: bool = False,
    ) -> User:
        access = sorted(set(sources))
        row = {
            "name": _folded(name),
            "role": role,
            "access": json.dumps(access),
            "created": int(time.time()),
            "session_key": _session_key(),
            "password_hash": passwords.hashed(password),
            "uploads": uploads,
        }
        with self._database.writing() as connection:
            self.check_new(name, sources)
            connection.execute(insert(users).values(row))
        self._store.audit.add(who, "add account", _folded(name), _rights(role, access, uploads))
        return self.get(name)

    def set_rights(
        self, user: User, role: Role, sources: Sequence[str], uploads: bool, who: str
    ) -> None:
        """They hold from the account's next request."""
        access = sorted(set(sources))
        for source in set(access) - set(user.sources):
            self._store.sources.get(source)
        with self._database.writing() as connection:
            change = update(users).where(users.c.name == user.name)
            connection.execute(change.values(role=role, access=json.dumps(access), uploads=uploads))
        self._store.audit.add(who, "change account", user.name, _rights(role, access, uploads))

    def remove(self, user: User, who: str) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(users).where(users.c.name == user.name))
        self._store.audit.add(who, "remove account", user.name)

    def set_password(self, user: User, password: str, who: str) -> User:
        """Ends the account's sessions, and forgives the wrong passwords tried for it."""
        change = update(users).where(users.c.name == user.name)
        change = change.values(password_hash=passwords.hashed(password), session_key=_session_key())
        with self._database.writing() as connection:
            connection.execute(change)
            forgive(connection, user.name)
        self._store.audit.add(who, "change password", user.name)
        return self.get(user.name)

    def end_sessions(self, user: User) -> None:
        with self._database.writing() as connection:
            change = update(users).where(users.c.name == user.name)
            connection.execute(change.values(session_key=_session_key()))

    def authenticate(self, name: str, password: str, address: str) -> User | None:
        """Raises ThrottledError, whatever the password, after too many wrong ones."""
        attempt = Attempt(self._database, _folded(name), address)
        attempt.count()
        user = self.find(name)
        if not passwords.matches(password, user.password_hash if user else None):
            return None
        attempt.succeeded()
        return user


def _rights(role: Role, sources: Sequence[str], uploads: bool) -> str:
    return (
        f"staff of {', '.join(sources)}" if role == "staff" else role
    ) + ", may upload" * uploads


def _folded(name: str) -> str:
    """Phones capitalise a first letter unasked."""
    return unicodedata.normalize("NFKC", name[:256]).strip().lower()


def _session_key() -> str:
    return secrets.token_hex(16)


def _user(row: Row[*tuple[Any, ...]]) -> User:
    sources = tuple(json.loads(row.access))
    return User(
        row.name, row.role, sources, row.created, row.session_key, row.password_hash, row.uploads
    )
