"""Naming the properties of rdfs, FOAF, schema.org and others that stand among Dublin Core's."""

import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

TERMS = "{http://purl.org/dc/terms/}"
LOCAL = "{urn:lysbord:dublin-core}"


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


def field_tag(field: str) -> str:
    """The tag that dublin-core.xsl knows a table's `title` or `local:image` by."""
    return LOCAL + field.removeprefix("local:") if field.startswith("local:") else TERMS + field


@lru_cache(maxsize=1024)
def vocabulary_of(tag: str) -> str | None:
    namespace = tag.rpartition("}")[0].partition("://")[2]
    return next((name for name, each in _table()["namespaces"].items() if each == namespace), None)


def borrowed_name(tag: str) -> str | None:
    vocabulary, name = vocabulary_of(tag), tag.rpartition("}")[2]
    if vocabulary == "relators":
        return f"{LOCAL}relator"
    field = _table()["properties"].get(vocabulary, {}).get(name)
    return field_tag(field) if field else None
