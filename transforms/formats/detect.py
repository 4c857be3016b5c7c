"""Recognising records by their content, whatever wraps them."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.formats.registry import FORMATS
from transforms.options import MappingOptions

Recogniser = Callable[[Element], Format | None]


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
    """`format_of` for one source, less the formats that yield to its own stylesheet."""
    if not (own := options.xslt):
        return format_of
    yielding = (each for each in FORMATS if each.yields_to_own)
    unused = tuple(each for each in yielding if each.stylesheet not in own.text)
    return partial(format_of, but=unused)


def find_records(
    element: Element, recognise: Recogniser = format_of
) -> Iterator[tuple[Element, Format]]:
    """The outermost records at or below this element, in document order."""
    if found := recognise(element):
        yield element, found
    else:
        for child in element.iterchildren(etree.Element):
            yield from find_records(child, recognise)
