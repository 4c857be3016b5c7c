from collections.abc import Callable
from dataclasses import dataclass

from lxml.etree import _Element as Element

from transforms.options import MappingOptions


@dataclass(frozen=True, eq=False)
class Format:
    """An input format.

    `roots` are the local names that a record's element can have, in any namespace; none means
    any name. `test` tells it from others of that name: an XPath, or a function where speed counts.
    """

    name: str
    title: str
    stylesheet: str
    roots: tuple[str, ...]
    test: str | Callable[[Element], bool]
    namespaces: tuple[str, ...] = ()  # As ListMetadataFormats gives them.
    prefixes: tuple[str, ...] = ()  # Its customary metadataPrefixes.
    richness: int = 0  # Of the formats that a repository offers, the highest is harvested.
    plain: bool = False  # The stylesheet sees elements and attributes without their namespaces.
    hierarchical: bool = False  # A parent that has yet to arrive could restrict a record.
    # A source's own stylesheet may have been written for the whole file. It is split into records
    # of this format only if the stylesheet imports this format's.
    yields_to_own: bool = False
    prepare: Callable[[Element, MappingOptions], None] | None = None
