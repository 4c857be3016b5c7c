"""The formats of libraries: MARC 21, MODS, and MODS inside METS."""

from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.formats.marc_fields import prepare_marc
from transforms.formats.mods_labels import prepare_mods


def _has_marc_fields(record: Element) -> bool:
    """OAI-PMH, SRU and ESE have a `record` too, but none with such children."""
    fields = record.iterchildren("{*}leader", "{*}controlfield", "{*}datafield")
    return next(fields, None) is not None


def _is_description(mods: Element) -> bool:
    """Some repositories wrap a record in an element that is named after its prefix."""
    return next(mods.iterchildren("{*}mods", "{*}modsCollection"), None) is None


def _is_described_in_mods(mets: Element) -> bool:
    return mets.find("{*}dmdSec//{*}mods") is not None


MARC = Format(
    "marc",
    "MARC 21",
    "marc.xsl",
    ("record",),
    _has_marc_fields,
    namespaces=(
        "http://www.loc.gov/MARC21/slim",
        "info:lc/xmlns/marcxchange-v1",
        "info:lc/xmlns/marcxchange-v2",
    ),
    prefixes=("marc21", "marcxml", "marc", "marcxchange"),
    richness=50,
    prepare=prepare_marc,
)

MODS = Format(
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
METS = Format(
    "mets",
    "MODS in METS",
    "mods-mets.xsl",
    ("mets",),
    _is_described_in_mods,
    plain=True,
    prepare=prepare_mods,
)

FORMATS: tuple[Format, ...] = (MARC, METS, MODS)
