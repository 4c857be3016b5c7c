"""Reading the concepts of a SKOS file. Nothing that the file points to is fetched."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from lxml import etree

from aggregator.errors import LysbordError

MAX_BYTES = 100 * 2**20

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_SKOS_XL = "http://www.w3.org/2008/05/skos-xl#"
_LABELS = {
    f"{space}{name}Label" for space in (_SKOS, _SKOS_XL) for name in ("pref", "alt", "hidden")
}
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_NOT_CONCEPTS = {f"{_SKOS}{name}" for name in ("ConceptScheme", "Collection", "OrderedCollection")}
_FOCUS = "http://xmlns.com/foaf/0.1/focus"  # The person whom a concept stands for.
_XML = re.compile(r"<(?:[?!]|[\w.-]+(?::[\w.-]+)?\s)")
_JSON = re.compile(r"\{|\[\s*\{")
_TURTLE = re.compile(
    r"^\s*(?:@prefix|@base|prefix\s|base\s|<[^<>\s]*>\s)", re.IGNORECASE | re.MULTILINE
)
_LAST_WORD = re.compile(r"[^/#.]*$")


class Wording(NamedTuple):
    text: str
    language: str | None
    preferred: bool


class Concept(NamedTuple):
    uri: str
    labels: list[Wording]
    facts: list[tuple[str, str]]  # Its other properties, each by the last word of its URI.


def is_rdf(text: str) -> bool:
    start = text[:10_000].lstrip()
    return bool(_XML.match(start) or _JSON.match(start) or _TURTLE.search(start))


def concepts_in(text: str, path: Path, facts: bool = True) -> Iterator[Concept]:
    """From RDF/XML, Turtle, N-Triples or JSON-LD. `path` is for messages."""
    labels: defaultdict[Any, list[tuple[Any, bool]]] = defaultdict(list)
    said: defaultdict[Any, list[tuple[str, str]]] = defaultdict(list)
    spelt_out, focus, others = {}, {}, set()
    for subject, predicate, value, _ in _statements(text.lstrip(), path):
        name = predicate.value
        if name in _LABELS:
            labels[subject].append((value, name.endswith("prefLabel")))
        elif name == f"{_SKOS_XL}literalForm":
            spelt_out[subject] = value
        elif name == _FOCUS:
            focus[subject] = value
        elif name == _TYPE and getattr(value, "value", None) in _NOT_CONCEPTS:
            others.add(subject)
        elif facts and hasattr(value, "value"):
            said[subject].append((_LAST_WORD.findall(name)[0], value.value))
    for subject, values in labels.items():
        literals = ((spelt_out.get(value, value), preferred) for value, preferred in values)
        wordings = [
            Wording(" ".join(each.value.split()), each.language, preferred)
            for each, preferred in literals
            if hasattr(each, "language")
        ]
        if subject not in others:
            yield Concept(subject.value, wordings, said[subject] + said[focus.get(subject)])


def _statements(text: str, path: Path) -> Iterator[Any]:
    try:
        from pyoxigraph import RdfFormat, parse
    except ImportError:
        raise LysbordError("Reading SKOS needs an extra: pip install 'lysbord[skos]'.") from None
    try:
        if _XML.match(text):
            data, syntax = _plain_xml(text), RdfFormat.RDF_XML
        else:
            data = text.encode()
            syntax = RdfFormat.JSON_LD if _JSON.match(text) else RdfFormat.TURTLE
        yield from parse(data, syntax, base_iri="urn:skos:/", lenient=True)
    except (SyntaxError, ValueError) as error:
        cause = " ".join(str(error).split())[:300]
        raise LysbordError(f"{path} cannot be read as SKOS: {cause}") from error


def _plain_xml(text: str) -> bytes:
    """In UTF-8 and without entities, which libxml2 expands only within its limits."""
    parser = etree.XMLParser(encoding="utf-8", resolve_entities="internal", no_network=True)
    return etree.tostring(etree.fromstring(text.encode(), parser), encoding="utf-8")
