"""Validation against the published XML Schemas in ../shared."""

from functools import cache

from lxml import etree

from tests.support.shared import SCHEMAS, require_shared
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.profile.xml import XSD_PATH

OAI = "http://www.openarchives.org/OAI/2.0/"


@cache
def _reply_schema():
    imports = {
        OAI: SCHEMAS / "oai-pmh/OAI-PMH.xsd",
        OAI + "oai_dc/": SCHEMAS / "oai-pmh/oai_dc.xsd",
        OAI + "oai-identifier": SCHEMAS / "oai-pmh/oai-identifier.xsd",
        OAI + "provenance": SCHEMAS / "oai-pmh/provenance.xsd",
        FOTO_NAMESPACE: XSD_PATH,
    }
    body = "".join(
        f'<import namespace="{namespace}" schemaLocation="{path.as_uri()}"/>'
        for namespace, path in imports.items()
    )
    return etree.XMLSchema(
        etree.fromstring(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{body}</schema>')
    )


def assert_valid_reply(content):
    """Check a whole OAI-PMH reply in oai_dc or foto, and give its root."""
    require_shared()
    root = etree.fromstring(content)
    _reply_schema().assertValid(root)
    return root
