"""MARC 21. fields.py names each field by its tag, and marc.xsl maps them."""

from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.formats.marc.fields import prepare_marc


def _has_marc_fields(record: Element) -> bool:
    """OAI-PMH, SRU and ESE have a `record` too, but none with such children."""
    fields = record.iterchildren("{*}leader", "{*}controlfield", "{*}datafield")
    return next(fields, None) is not None


FORMAT = Format(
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
