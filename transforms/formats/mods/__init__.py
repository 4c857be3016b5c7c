"""MODS, alone or inside METS."""

from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.formats.mods.labels import prepare_mods


def _is_description(mods: Element) -> bool:
    """Some repositories wrap a record in an element that is named after its prefix."""
    return next(mods.iterchildren("{*}mods", "{*}modsCollection"), None) is None


def _is_described_in_mods(mets: Element) -> bool:
    return mets.find("{*}dmdSec//{*}mods") is not None


FORMAT = Format(
    "mods",
    "MODS",
    "mods.xsl",
    ("mods",),
    _is_description,
    namespaces=("http://www.loc.gov/mods/v3",),
    prefixes=("mods", "oai_mods"),
    richness=55,
    plain=True,
    prepare=prepare_mods,
)

# It claims no prefix: a repository's METS may hold any format, or no description at all.
IN_METS = Format(
    "mets",
    "MODS in METS",
    "mods-mets.xsl",
    ("mets",),
    _is_described_in_mods,
    richness=55,
    plain=True,
    prepare=prepare_mods,
)
