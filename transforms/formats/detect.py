"""Recognising records by their content, whatever wraps them."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats import lido, marc, mods
from transforms.formats.format import Format
from transforms.formats.registry import FORMATS
from transforms.formats.twins import Found, are_twins
from transforms.options import MappingOptions

Recogniser = Callable[[Element], Format | None]

# No record itself, but kept whole as an original: it holds twins, or a record as escaped text.
_WRAPPER = Format("wrapper", "", "", (), "true()")
_FULL_FORMATS = (lido.FORMAT, marc.FORMAT, mods.FORMAT, mods.IN_METS)
_ESCAPED = re.compile(r"\s*(?:<\?xml\s[^<>]*\?>\s*)?(<[\w?!].*>)\s*", re.DOTALL)


@cache
def _test(candidate: Format) -> Callable[[Element], object]:
    if isinstance(candidate.test, str):
        return etree.XPath(f"boolean({candidate.test})")
    return candidate.test


@lru_cache(maxsize=4096)
def _candidates(tag: str) -> tuple[Format, ...]:
    name = tag.rpartition("}")[2]
    return tuple(each for each in FORMATS if not each.roots or name in each.roots)


def format_of(element: Element, but: tuple[Format, ...] = ()) -> Format | None:
    """The format of which this very element is a record or a document."""
    for candidate in _candidates(str(element.tag)):
        if candidate not in but and _test(candidate)(element):
            return candidate
    return None


def recogniser(options: MappingOptions) -> Recogniser:
    """What tells one source's originals. An own stylesheet sees its records as they stand."""
    if not (own := options.xslt):
        return _record_or_wrapper
    yielding = (each for each in FORMATS if each.yields_to_own)
    unused = tuple(each for each in yielding if each.stylesheet not in own.text)
    return partial(format_of, but=unused)


def _record_or_wrapper(element: Element) -> Format | None:
    if found := format_of(element):
        return found
    if len(element) == 0:
        return _WRAPPER if next(find_records(element), None) else None
    if len(element) == 1 or element.find("{*}record/{*}header") is not None:
        return None
    # Only the innermost, so that an envelope's headers are still read.
    holders = (each for each in element.iterchildren("*") if next(find_records(each), None))
    return _WRAPPER if are_twins(find_records(element)) and len([*holders]) > 1 else None


def find_records(element: Element, recognise: Recogniser = format_of) -> Iterator[Found]:
    """The outermost records at or below this element, in document order."""
    if recognise is _record_or_wrapper:
        recognise = format_of
    if found := recognise(element):
        yield element, found
    elif (escaped := _unescaped(element)) is not None:
        yield from find_records(escaped, recognise)
    else:
        for child in element.iterchildren(etree.Element):
            yield from find_records(child, recognise)


def records_within(element: Element, found: Format, payload: bytes) -> list[Found]:
    """The LIDO, MODS or MARC inside what passed for a poorer record, such as a search's hit."""
    is_loose = not found.roots or found.name == "sheet"
    if not (is_loose and (b"mods" in payload or b"lido" in payload or b"datafield" in payload)):
        return []
    return [each for child in element.iterchildren("*") for each in find_records(child, _full)]


def _full(element: Element) -> Format | None:
    found = format_of(element)
    return found if found in _FULL_FORMATS else None


def _unescaped(element: Element) -> Element | None:
    text = element.text
    if not text or "<" not in text or len(element) or not (markup := _ESCAPED.fullmatch(text)):
        return None
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(markup[1], parser)
    except etree.XMLSyntaxError:
        return None
