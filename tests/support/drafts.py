"""Small drafts and Dublin Core records, and what they are read as."""

from xml.sax.saxutils import escape, quoteattr

from tests.support.files import DC, options
from transforms.convert import Converter
from transforms.profile.namespace import FOTO_NAMESPACE


def element(name, text="", **attributes):
    listed = "".join(f" {key.rstrip('_')}={quoteattr(value)}" for key, value in attributes.items())
    return f"<{name}{listed}>{escape(text)}</{name}>"


def _only(xml, language):
    (record,) = Converter(options(language=language)).convert(xml.encode(), "x").records.values()
    return record


def drafted(*elements, language=None):
    return _only(f'<record xmlns="{FOTO_NAMESPACE}">{"".join(elements)}</record>', language)


def dublin_core(language=None, **fields):
    """`date="1902"` is a dc:date, `terms_created=[...]` several dcterms:created."""
    body = "".join(
        element(name.replace("terms_", "t:") if "terms_" in name else f"dc:{name}", value)
        for name, values in fields.items()
        for value in ([values] if isinstance(values, str) else values)
    )
    return _only(
        f'<oai_dc:dc {DC} xmlns:t="http://purl.org/dc/terms/">{body}</oai_dc:dc>', language
    )


def warned(record):
    return [(notice.code, notice.value) for notice in record.warnings]
