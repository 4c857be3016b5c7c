"""How well a source's records serve their users. docs/quality.md gives every rule."""

from transforms.quality.accumulator import QualityAccumulator
from transforms.quality.report import (
    Europeana,
    Example,
    FieldFill,
    Finding,
    QualityReport,
    RecordTier,
    UserTask,
)
from transforms.quality.tiers import record_tier

__all__ = [
    "Europeana",
    "Example",
    "FieldFill",
    "Finding",
    "QualityAccumulator",
    "QualityReport",
    "RecordTier",
    "UserTask",
    "record_tier",
]
