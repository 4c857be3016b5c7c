"""LIDO 1.1. docs/harvesters.md has the crosswalk."""

from transforms.outputs.lido.record import LIDO_NAMESPACE, LIDO_SCHEMA, render_lido

__all__ = ["LIDO_NAMESPACE", "LIDO_SCHEMA", "render_lido"]
