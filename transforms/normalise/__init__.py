"""From a stylesheet's draft to a record. docs/stylesheets.md describes the draft."""

from transforms.normalise.normaliser import Normaliser

__all__ = ["Normaliser"]
