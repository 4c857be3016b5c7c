"""The session cookie, and the account behind it."""

import hmac
import time
from datetime import timedelta

from flask import Flask, request, session
from flask.sessions import SecureCookieSessionInterface
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user

from aggregator.accounts.users import User, Users
from aggregator.web.context import current_home, site_url

LIFETIME = timedelta(hours=12)


class _Login(UserMixin):  # type: ignore[misc]
    def __init__(self, user: User) -> None:
        self.user = user
        self.id = f"{user.name}:{user.session_key}"


class _ConsoleCookie(SecureCookieSessionInterface):
    """Sent to the console alone, so public pages stay the same for everyone."""

    def get_cookie_path(self, app: Flask) -> str:
        return f"{request.script_root}/admin"

    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure or site_url().startswith("https:")


def install(app: Flask) -> None:
    app.config.update(
        SESSION_COOKIE_NAME="lysbord_console",
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=LIFETIME,
    )
    app.session_interface = _ConsoleCookie()
    manager = LoginManager()
    manager.session_protection = None
    manager.user_loader(_load)
    # `init_app` would read the session in every reply, and make all of them vary by cookie.
    app.login_manager = manager  # type: ignore[attr-defined]


def users() -> Users:
    return Users(current_home().store)


def _load(login_id: str) -> _Login | None:
    # The cookie's own age starts again whenever a message is put in it.
    if time.time() - session.get("began", 0) > LIFETIME.total_seconds():
        return None
    name, _, key = login_id.rpartition(":")
    user = users().find(name)
    return _Login(user) if user and hmac.compare_digest(key, user.session_key) else None


def visitor() -> User | None:
    return current_user.user if current_user.is_authenticated else None


def signed_in() -> User:
    """For views behind the guard."""
    user: User = current_user.user
    return user


def begin(user: User) -> None:
    session.clear()  # A CSRF token from before the sign-in is not carried over.
    session["began"] = int(time.time())
    login_user(_Login(user))


def end() -> None:
    """A signed cookie cannot be called back, so all the account's sessions end."""
    users().end_sessions(signed_in())
    logout_user()
    session.clear()
