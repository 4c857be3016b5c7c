"""Every input format, most specific first."""

from collections.abc import Iterable

from transforms.formats import archive, dublin_core, library, museum, sheet
from transforms.formats.format import Format
from transforms.profile.namespace import FOTO_NAMESPACE

FOTO = Format(
    "foto",
    "The common profile",
    "foto.xsl",
    ("record",),
    lambda element: element.tag == f"{{{FOTO_NAMESPACE}}}record",
    namespaces=(FOTO_NAMESPACE,),
    richness=100,
    hierarchical=True,
)

FORMATS: tuple[Format, ...] = (
    FOTO,
    *sheet.FORMATS,
    *library.FORMATS,
    *archive.FORMATS,
    *museum.FORMATS,
    *dublin_core.FORMATS,
)


def richest_prefix(offered: Iterable[tuple[str, str]]) -> str | None:
    """Of (metadataPrefix, namespace) pairs, the prefix that fills most of the profile."""
    readable = [
        (known.richness, prefix)
        for prefix, namespace in offered
        for known in FORMATS
        if namespace.rstrip("/#") in (each.rstrip("/#") for each in known.namespaces)
        or prefix.lower() in known.prefixes
    ]
    return max(readable, key=lambda pair: pair[0])[1] if readable else None
