"""Recognising ESE and its ABM extension, and naming their fields for ese-fields.xsl."""

import re
from collections.abc import Iterable
from functools import lru_cache

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import in_best_language, language_code, language_of
from transforms.formats.ese.utm import in_degrees
from transforms.formats.format import Format
from transforms.options import MappingOptions

EDM = "http://www.europeana.eu/schemas/edm/"
ESE = "http://www.europeana.eu/schemas/ese/"
ABM = ("http://abmu.org/abm", "http://to_be_decided/abm/")

_FAMILIES = (
    ("dc", re.compile(r"purl\.org/dc/")),
    ("ese", re.compile(r"europeana\.eu(/schemas/ese)?/?$")),
    ("edm", re.compile(r"europeana\.eu/schemas/edm/?$")),
    ("abm", re.compile(r"/abm/?$")),
    ("rss", re.compile(r"^$|purl\.org/rss/")),
)
_DC = "{http://purl.org/dc/terms/}"
_ONE_NAMESPACE = {
    "dc": _DC,
    "ese": f"{{{EDM}}}",
    "edm": f"{{{EDM}}}",
    "abm": f"{{{ABM[0]}}}",
    "rss": "",
}
# Norwegian keywords come as "a,b -,c" and "a, b, c"; a single comma and space is a name.
_KEYWORD_COMMA = re.compile(r",(?![^()]{0,200}\))")
_KEYWORD_LIST = re.compile(r",\S|,[^,]*,")
_TRAILING_DASH = re.compile(r" -(?=;|$)")
_WKT_POINT = re.compile(r"POINT ?\(\s*-?\d")
_THUMBNAIL_SIZE = re.compile(r"/[12]?\d?\dx[12]?\d?\d/")


@lru_cache(maxsize=1024)
def _family(tag: str) -> str:
    namespace = tag.rpartition("}")[0][1:]
    return next((name for name, pattern in _FAMILIES if pattern.search(namespace)), "other")


@lru_cache(maxsize=1024)
def _is_extension(tag: str) -> bool:
    return _family(tag) in ("ese", "abm")


def is_ese(element: Element) -> bool:
    """Dublin Core fields side by side with ESE's or ABM's. Asked of every unclaimed element."""
    return _are_ese_fields(str(element.tag), frozenset([child.tag for child in element[:]]))


@lru_cache(maxsize=256)
def _are_ese_fields(container: str, fields: frozenset[object]) -> bool:
    tags = list(map(str, fields))
    if any(map(_is_extension, tags)) or _is_extension(container):
        return "dc" in map(_family, tags) or any(map(_is_link, tags))
    return False


def _is_link(tag: str) -> bool:
    return tag.endswith(("}isShownAt", "}isShownBy"))


def prepare_ese(record: Element, options: MappingOptions) -> None:
    norwegian = any(_family(str(each.tag)) == "abm" for each in (record, *record))
    name_fields(record, options)
    _sort_files(record)
    for place in record.iterchildren(f"{_DC}spatial", f"{{{ABM[0]}}}geo"):
        if _WKT_POINT.search(place.text or ""):
            place.tag, place.text = "point", in_degrees(place.text or "")
    if norwegian:
        for subject in record.iterchildren(f"{_DC}subject"):
            text = (subject.text or "").strip()
            if _KEYWORD_LIST.search(text):
                text = _KEYWORD_COMMA.sub(";", text)
            subject.text = _TRAILING_DASH.sub("", text)


def _sort_files(record: Element) -> None:
    """Image banks repeat isShownBy for each size."""
    shown_by = record.findall(f"{{{EDM}}}isShownBy")
    for link in shown_by:
        if len(shown_by) > 1 and _THUMBNAIL_SIZE.search(link.text or ""):
            link.tag = f"{{{EDM}}}preview"


def name_fields(record: Element, options: MappingOptions) -> None:
    """Put each field in the one namespace that the stylesheets know it by.

    Of a description in several languages, one is kept.
    """
    for field in record.iterdescendants(etree.Element):
        field.tag = _field_name(str(field.tag))
    language = language_code(options.language) or _first_language(
        record.iterchildren(f"{_DC}title")
    )
    descriptions = record.findall(f"{_DC}description")
    if len(descriptions) > 1:
        for other in set(descriptions).difference(in_best_language(descriptions, language)):
            other.tag = "translation"


@lru_cache(maxsize=1024)
def _field_name(tag: str) -> str:
    namespace = _ONE_NAMESPACE.get(_family(tag))
    return tag if namespace is None else namespace + tag.rpartition("}")[2]


def _first_language(fields: Iterable[Element]) -> str:
    return next(filter(None, map(language_of, fields)), "")


FORMAT = Format(
    "ese",
    "Europeana Semantic Elements",
    "ese.xsl",
    (),
    is_ese,
    namespaces=(ESE, *ABM),
    prefixes=("ese", "oai_ese", "abm"),
    richness=30,
    prepare=prepare_ese,
)
