"""A release's public surface, as lists of names. It runs on the code of any release."""

import json
import re
from importlib.resources import files
from pathlib import Path

import click
import msgspec

import lysbord as package
from aggregator.cli.main import main
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig
from transforms.profile.model import Record

CATALOGUES = Path(__file__).with_name("catalogues")


def surface(run, client, application):
    """`run` gives a command's output, and `client` asks the application. Both use a full home."""
    return {
        "commands": sorted(_commands(main, "lysbord")),
        "routes": sorted(_routes(application)),
        "settings": sorted(Settings.__struct_fields__),
        "source settings": sorted(SourceConfig.__struct_fields__),
        "stylesheets": sorted(path.name for path in Path(str(files("transforms"))).rglob("*.xsl")),
        "python": sorted(package.__all__),
        "record names": sorted(_record_names()),
        "json names": sorted(set(_json_names(run, client))),
        "csv columns": run("export", "--to", "csv").lstrip("\ufeff").splitlines()[0].split(","),
        "metrics": re.findall(r"^# TYPE (\w+)", client.get("/metrics").text, re.M),
        "prefixes": re.findall("<metadataPrefix>([^<]+)", _oai(client, "ListMetadataFormats")),
        "sets": re.findall("<setSpec>([^<]+)", _oai(client, "ListSets")),
    }


def _oai(client, verb):
    return client.get("/oai", query_string={"verb": verb}).text


def _commands(command, path):
    yield path
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    yield from (f"{path} argument {place}" for place, _ in enumerate(arguments, 1))
    for option in (each for each in command.params if each not in arguments):
        for word in option.opts + option.secondary_opts:
            yield f"{path} {word}"
            yield from (f"{path} {word} {each}" for each in getattr(option.type, "choices", ()))
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from _commands(command.get_command(context, name), f"{path} {name}")


def _routes(application):
    """The console's inner pages are for people, and may change."""
    for rule in application.url_map.iter_rules():
        if not re.match(r"/admin/.", rule.rule):
            address = re.sub("<[^>]*>", "<>", rule.rule)
            yield from (f"{method} {address}" for method in rule.methods - {"HEAD", "OPTIONS"})


def _record_names():
    for name, definition in msgspec.json.schema(Record)["$defs"].items():
        yield from (f"{name}.{field}" for field in definition["properties"])


def _json_names(run, client):
    commands = {
        "source list": (),
        "source show": ("society",),
        "remap": ("library",),
        "user list": (),
        "index status": (),
        "search": ("sample",),
        "check": (CATALOGUES / "society.csv",),
    }
    for command, arguments in commands.items():
        output = run(*command.split(), *arguments, "--json")
        whole = output.startswith("{\n")
        for text in [output] if whole else output.splitlines():
            yield from _paths(json.loads(text), command)
    for address in ("/api/search", "/healthz"):
        yield from _paths(client.get(address).json, address)
    for address, methods in client.get("/api/openapi.json").json["paths"].items():
        yield from (
            f"{address}?{each['name']}" for each in methods.get("get", {}).get("parameters", ())
        )


def _paths(value, path):
    """A record's own names depend on its content, and `_record_names` has them all."""
    if isinstance(value, list):
        for each in value:
            yield from _paths(each, path)
    elif isinstance(value, dict) and not {"id", "source", "sector"} <= value.keys():
        for name, each in value.items():
            yield f"{path}.{name}"
            yield from _paths(each, f"{path}.{name}")
