"""MARC 21 for graphic material, as MARCXML. docs/harvesters.md has the crosswalk."""

from transforms.outputs.marc.record import MARC_NAMESPACE, MARC_SCHEMA, render_marc

__all__ = ["MARC_NAMESPACE", "MARC_SCHEMA", "render_marc"]
