"""The options that describe a source, shared by `source add` and `source edit`."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, get_args

import click
from click.core import ParameterSource

from aggregator.errors import LysbordError
from aggregator.management.wordings import restriction_settings
from aggregator.sources.model import SourceConfig
from transforms.profile.model import Sector

F = TypeVar("F", bound=Callable[..., Any])


class _OrDefault(click.ParamType):  # type: ignore[type-arg]
    """Another type's values, or "" for the default."""

    def __init__(self, kind: "click.ParamType[Any]") -> None:
        self.name, self._kind = kind.name, kind

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return value if value == "" else self._kind.convert(value, param, ctx)


def _restrictions(rules: tuple[str, ...], stored: SourceConfig | None) -> dict[str, object]:
    try:
        return restriction_settings(rules, stored)
    except (ValueError, LysbordError) as error:
        raise click.BadParameter(str(error), param_hint="'--restrict'") from error


_OPTIONS = (
    click.option("--prefix", help="The metadataPrefix. Default: the richest format offered."),
    click.option(
        "--set", "sets", multiple=True, metavar="SETSPEC", help="Only this set. Repeatable."
    ),
    click.option(
        "--exclude-set",
        "exclude_sets",
        multiple=True,
        metavar="SETSPEC",
        help="Leave out this set's records. Repeatable.",
    ),
    click.option("--institution", help="Default: the record's own, else the repository's name."),
    click.option(
        "--sector",
        type=_OrDefault(click.Choice(get_args(Sector), case_sensitive=False)),
        metavar="|".join(get_args(Sector)),
        help="Default: the record's own, else other.",
    ),
    click.option(
        "--contact",
        metavar="ADDRESS",
        help="An e-mail address or a page, where visitors may write about a picture. It is public.",
    ),
    click.option("--language", metavar="CODE", help="Of the records; it settles ambiguous dates."),
    click.option("--schedule", metavar="CRON", help='Or "never". Default: "0 2 * * *".'),
    click.option(
        "--full-every",
        "full_every_days",
        type=_OrDefault(click.IntRange(0)),
        metavar="DAYS",
        help="Between full harvests; 0 for never. Default: 30.",
    ),
    click.option("--pause/--resume", "paused", help="A paused source runs only when named."),
    click.option("--xslt", metavar="FILE", help="A stylesheet of the source's own."),
    click.option("--columns", metavar="FILE", help="Maps a spreadsheet's other columns."),
    click.option("--rights", metavar="URI", help="For records that have no rights statement."),
    click.option(
        "--restrict",
        "restrictions",
        multiple=True,
        metavar="CASE=SCOPE",
        help="Change a default scope (3=record, all=image), or settle a wording. Repeatable.",
    ),
    click.option("--image-base", metavar="URL", help="Put before relative image paths."),
    click.option(
        "--pictures/--no-pictures",
        help="Check links, keep previews and find the same motif. It needs consent. Default: no.",
    ),
    click.option(
        "--picture-host",
        "picture_hosts",
        multiple=True,
        metavar="HOST",
        help="Fetch pictures only from this host, which may be a private one. Repeatable.",
    ),
    click.option("--username", help="For a repository that needs a login."),
    click.option("--password", help="Asked for if left out."),
    click.option(
        "--header",
        "headers",
        multiple=True,
        metavar="'NAME: VALUE'",
        help="Sent to this server only, and kept secret. Repeatable.",
    ),
    click.option("--ca-file", metavar="FILE", help="Certificates to trust for this source."),
    click.option("--post/--get", help="How requests are sent. Default: GET."),
    click.option("--no-check", is_flag=True, help="Save without trying the location first."),
)


def source_options(command: F) -> F:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def given_options(options: dict[str, Any], stored: SourceConfig | None = None) -> dict[str, object]:
    """Those that the operator typed, by their field names."""
    origin = click.get_current_context().get_parameter_source
    given = {
        name: value for name, value in options.items() if origin(name) != ParameterSource.DEFAULT
    }
    for name in given.keys() & {"sets", "exclude_sets"}:
        given[name] = [each for each in given[name] if each]
    if "ca_file" in given:
        given["ca_certificates"] = None
    if "restrictions" in given:
        given |= _restrictions(given.pop("restrictions"), stored)
    if given.get("username") and "password" not in given and sys.stdin.isatty():
        given["password"] = click.prompt("Password", hide_input=True, err=True)
    return given
