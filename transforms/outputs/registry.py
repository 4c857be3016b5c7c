"""The XML formats in which public records are offered."""

from collections.abc import Callable
from dataclasses import dataclass

from transforms.outputs.edm import EDM_NAMESPACE, EDM_SCHEMA, render_edm
from transforms.outputs.lido import LIDO_NAMESPACE, LIDO_SCHEMA, render_lido
from transforms.outputs.marc import MARC_NAMESPACE, MARC_SCHEMA, render_marc
from transforms.outputs.oai_dc import OAI_DC_NAMESPACE, OAI_DC_SCHEMA, render_oai_dc
from transforms.outputs.site import Site
from transforms.profile.model import Record
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.profile.xml import to_xml

__all__ = ["OUTPUTS", "Output", "Site"]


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
    "edm": Output(EDM_NAMESPACE, lambda _: EDM_SCHEMA, render_edm),
    "lido": Output(LIDO_NAMESPACE, lambda _: LIDO_SCHEMA, render_lido),
    "marcxml": Output(MARC_NAMESPACE, lambda _: MARC_SCHEMA, render_marc),
}
