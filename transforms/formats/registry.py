"""Every input format, most specific first."""

from collections.abc import Iterable

from transforms.formats import (
    adlib,
    arno,
    cdwa_lite,
    datacite,
    dspace,
    dublin_core,
    ead,
    edm,
    ese,
    foto,
    iccd,
    ksamsok,
    lido,
    marc,
    mods,
    picture,
    rdf,
    sheet,
    vra,
    xdams,
)  # fmt: skip
from transforms.formats.format import Format

FORMATS: tuple[Format, ...] = (
    *(foto.FORMAT, sheet.FORMAT, picture.FORMAT, marc.FORMAT, mods.IN_METS, mods.FORMAT),
    *(xdams.FORMAT, ead.FORMAT, iccd.FORMAT, lido.FORMAT, vra.FORMAT, cdwa_lite.FORMAT),
    *(edm.FORMAT, ksamsok.FORMAT, arno.FORMAT, datacite.FORMAT, ese.FORMAT),
    *(*dspace.FORMATS, adlib.FORMAT, rdf.FORMAT),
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
