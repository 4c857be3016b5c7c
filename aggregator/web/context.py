"""What every view needs from the application."""

from flask import current_app, request

from aggregator.home import Home
from transforms.outputs.registry import Site


def current_home() -> Home:
    home: Home = current_app.extensions["lysbord"]
    return home


def site_url() -> str:
    """The public address of the site, without a final slash."""
    return current_home().settings.base_url or request.url_root.rstrip("/")


def current_site() -> Site:
    settings = current_home().settings
    return Site(settings.repository_name, site_url(), settings.metadata_rights)
