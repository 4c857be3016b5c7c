"""Lysbord's Python interface. Everything in the other packages is internal."""

import os
from importlib import metadata
from typing import TYPE_CHECKING

from lysbord.reading import ReadError, ReadWarning, convert, read_date
from transforms.profile.model import Date, Record

if TYPE_CHECKING:
    from flask import Flask

__all__ = [
    "Date",
    "ReadError",
    "ReadWarning",
    "Record",
    "__version__",
    "convert",
    "create_app",
    "read_date",
]

__version__ = metadata.version("lysbord")


def create_app(home: str | os.PathLike[str] | None = None) -> "Flask":
    """The web application, for any WSGI server. It does not run the scheduler."""
    from aggregator.home import DEFAULT_HOME, Home
    from aggregator.web import app

    return app.create_app(Home(os.fspath(home or os.environ.get("LYSBORD_HOME") or DEFAULT_HOME)))
