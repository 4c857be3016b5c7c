"""Reading the labels of a SKOS file. Nothing that the file points to is fetched."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from aggregator.errors import LysbordError
from aggregator.search.analysis.text import stemming_language, words
from aggregator.search.language.things import Label
from aggregator.text_files import read_text

MAX_BYTES = 100 * 2**20
LONGEST_LABEL = 4  # Words.

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_SKOS_XL = "http://www.w3.org/2008/05/skos-xl#"
_LABELS = {
    f"{space}{name}Label" for space in (_SKOS, _SKOS_XL) for name in ("pref", "alt", "hidden")
}
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
_NOT_CONCEPTS = {f"{_SKOS}{name}" for name in ("ConceptScheme", "Collection", "OrderedCollection")}
_XML = re.compile(r"<(?:[?!]|[\w.-]+(?::[\w.-]+)?\s)")
_JSON = re.compile(r"\{|\[\s*\{")
_QUALIFIER = re.compile(r"\s*\([^()]*\)$")


def read_skos(path: Path) -> list[list[Label]]:
    """The labels of each concept that has two or more. RDF/XML, Turtle, N-Triples or JSON-LD."""
    labels: defaultdict[Any, list[Any]] = defaultdict(list)
    spelt_out, others = {}, set()
    for subject, predicate, value, _ in _statements(path):
        if predicate.value in _LABELS:
            labels[subject].append(value)
        elif predicate.value == f"{_SKOS_XL}literalForm":
            spelt_out[subject] = value
        elif predicate.value == _TYPE and getattr(value, "value", None) in _NOT_CONCEPTS:
            others.add(subject)
    concepts = []
    for subject, values in labels.items():
        found = dict.fromkeys(filter(None, (_label(spelt_out.get(each, each)) for each in values)))
        if len(found) > 1 and subject not in others:
            concepts.append(list(found))
    if not concepts:
        raise LysbordError(
            f"{path} has no SKOS concept with two labels or more, so it would add nothing."
        )
    return concepts


def _label(literal: Any) -> Label | None:
    if not hasattr(literal, "language"):
        return None
    text = _QUALIFIER.sub("", " ".join(literal.value.lower().split())[:200])
    language = stemming_language(literal.language) if literal.language else ""
    return Label(language, text) if 0 < len(words(text)) <= LONGEST_LABEL else None


def _statements(path: Path) -> Iterator[Any]:
    try:
        from pyoxigraph import RdfFormat, parse
    except ImportError:
        raise LysbordError("Reading SKOS needs an extra: pip install 'lysbord[skos]'.") from None
    text = read_text(path, MAX_BYTES).lstrip()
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
