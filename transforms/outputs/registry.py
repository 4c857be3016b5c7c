"""The XML formats in which public records are offered."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import quote

from transforms.outputs.edm import EDM_NAMESPACE, EDM_SCHEMA, render_edm
from transforms.outputs.oai_dc import OAI_DC_NAMESPACE, OAI_DC_SCHEMA, render_oai_dc
from transforms.profile.model import Record
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.profile.xml import to_xml


@dataclass(frozen=True)
class Site:
    """The aggregate, as its records refer to it."""

    name: str
    url: str

    @property
    def foto_schema(self) -> str:
        return f"{self.url}/schemas/foto.xsd"

    def record_page(self, record_id: str) -> str:
        return f"{self.url}/records/{quote(record_id, safe=':/')}"


@dataclass(frozen=True)
class Output:
    namespace: str
    schema: Callable[[Site], str]
    render: Callable[[Record, Site], str]


OUTPUTS = {
    "oai_dc": Output(
        OAI_DC_NAMESPACE, lambda _: OAI_DC_SCHEMA, lambda record, _: render_oai_dc(record)
    ),
    "foto": Output(
        FOTO_NAMESPACE,
        lambda site: site.foto_schema,
        lambda record, site: to_xml(record, site.foto_schema),
    ),
    "edm": Output(
        EDM_NAMESPACE,
        lambda _: EDM_SCHEMA,
        lambda record, site: render_edm(record, site.name, site.record_page(record.id or "")),
    ),
}
