"""DSpace's own formats: xoai, dim, and the dublin_core.xml of its Simple Archive Format.

All three hold qualified Dublin Core. Each value becomes the element that dublin-core.xsl reads.
"""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import XML_LANG, text_of
from transforms.formats.dublin_core import dcmi_term
from transforms.formats.dublin_core.vocabularies import LOCAL, TERMS, field_tag
from transforms.formats.format import Format
from transforms.options import MappingOptions

_NOT_SCHEMAS = ("bundles", "others", "repository", "license")
# A new DSpace puts en_US on every value, whatever its language.
_NO_LANGUAGE = ("", "none", "*", "en_US")


class _Value(NamedTuple):
    schema: str
    element: str
    qualifier: str
    language: str
    text: str


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("fields.toml").read_text("utf-8"))


def _prepare(record: Element, _: MappingOptions) -> None:
    values = [*_nested_values(record), *_flat_values(record)]
    record[:] = [
        each for each in record.iterchildren("element") if each.get("name") in _NOT_SCHEMAS
    ]
    record.extend(_field(value) for value in values if value.text)


def _nested_values(record: Element) -> Iterator[_Value]:
    """xoai nests schema, element, any qualifier, and language."""
    for schema in record.iterchildren("element"):
        if (name := schema.get("name", "")) in _NOT_SCHEMAS:
            continue
        for field in schema.iterfind("element/element/field[@name='value']"):
            language, element, *_ = (each.get("name", "") for each in field.iterancestors())
            yield _Value(name, element, "", language, text_of(field))
        for field in schema.iterfind("element/element/element/field[@name='value']"):
            language, qualifier, element, *_ = (e.get("name", "") for e in field.iterancestors())
            yield _Value(name, element, qualifier, language, text_of(field))


def _flat_values(record: Element) -> Iterator[_Value]:
    for field in record.iterchildren("field", "dcvalue"):
        yield _Value(
            schema=field.get("mdschema") or record.get("schema") or "dc",
            element=field.get("element", ""),
            qualifier=field.get("qualifier", ""),
            language=field.get("lang") or field.get("language") or "",
            text=text_of(field),
        )


def _field(value: _Value) -> Element:
    element = value.element.lower()
    qualifier = "" if value.qualifier == "none" else value.qualifier.lower()
    name = ".".join(filter(None, (value.schema, value.element, qualifier)))
    field = etree.Element(f"{LOCAL}unmapped", name=name)
    field.text = value.text
    if value.language not in _NO_LANGUAGE:
        field.set(XML_LANG, value.language)
    qualifiers = _table()["qualifiers"]
    if "embargo" in name.lower():
        field.tag = f"{LOCAL}embargo"
    elif name == "datacite.rights" or (qualifier or element) in qualifiers["access"]:
        field.tag = f"{TERMS}accessRights"
    elif value.schema not in ("dc", "dcterms"):
        pass
    elif known := _table()["fields"].get(f"{element}.{qualifier}"):
        field.tag = field_tag(known)
    elif not qualifier:
        field.tag = dcmi_term(element) or field.tag
    elif element == "subject" and qualifier in qualifiers["subject"]:
        field.tag = f"{TERMS}subject"
        field.set("scheme", "" if qualifier.startswith(("other", "keyword")) else qualifier)
    elif element == "coverage" and qualifier in qualifiers["place"]:
        field.tag = f"{TERMS}spatial"
    elif element in ("contributor", "creator") and qualifier in qualifiers["role"]:
        field.tag = f"{TERMS}contributor"
        field.set("role", qualifier)
    return field


FORMATS = (
    Format(
        "xoai",
        "DSpace xoai",
        "dspace.xsl",
        ("metadata",),
        lambda record: record.find("{*}element[@name]/{*}element") is not None,
        namespaces=("http://www.lyncode.com/xoai",),
        prefixes=("xoai",),
        richness=58,  # Above the MODS and MARC that DSpace makes of it, which have no files.
        plain=True,
        yields_to_own=True,
        prepare=_prepare,
    ),
    Format(
        "dim",
        "DSpace dim",
        "dspace.xsl",
        ("dim", "dublin_core"),
        lambda record: (
            record.find("*[@element]") is not None and record.get("schema", "dc") == "dc"
        ),
        namespaces=("http://www.dspace.org/xmlns/dspace/dim",),
        prefixes=("dim",),
        richness=56,
        plain=True,
        yields_to_own=True,
        prepare=_prepare,
    ),
)
