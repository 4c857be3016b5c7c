"""The Europeana Data Model. docs/edm.md gives the mapping and the rules."""

from transforms.outputs.edm.mandatory import edm_obstacles
from transforms.outputs.edm.rdf import EDM_NAMESPACE, EDM_SCHEMA, render_edm

__all__ = ["EDM_NAMESPACE", "EDM_SCHEMA", "edm_obstacles", "render_edm"]
