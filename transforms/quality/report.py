"""The quality report. Field names are the JSON names."""

import msgspec


class Example(msgspec.Struct, frozen=True):
    record: str  # The first that has this value.
    field: str | None
    value: str | None
    records: int  # How many have it.
    title: str | None = None  # Of that record, if it is published.


class Finding(msgspec.Struct, frozen=True):
    code: str
    title: str
    advice: str
    records: int
    examples: tuple[Example, ...]


class FieldFill(msgspec.Struct, frozen=True):
    """Counts of records. `inherited` and `unknown` are parts of `filled`."""

    number: int
    name: str
    label: str
    private: bool
    filled: int
    inherited: int
    unknown: int


class UserTask(msgspec.Struct, frozen=True):
    name: str
    rule: str
    supported: int  # Of the published records.
    examples: tuple[str, ...]  # Records that do not support it.
    lacking: dict[str, int]  # How many records lack each thing that the rule asks for.


class Europeana(msgspec.Struct, frozen=True):
    offered: int
    tiers: dict[str, int]  # Offered records by metadata tier: 0, A, B, C.
    not_offered: tuple[Finding, ...]
    improvements: tuple[Finding, ...]  # What would raise tiers.
    patterns: tuple[Finding, ...]  # Europeana's problem patterns: advice, never faults.


class QualityReport(msgspec.Struct, frozen=True):
    records: int
    published: int
    withheld: int
    rejected: int  # Could not be read, so they are in no other count.
    fields: tuple[FieldFill, ...]
    tasks: tuple[UserTask, ...]
    findings: tuple[Finding, ...]  # Like every list of findings, with most records first.
    europeana: Europeana


class RecordTier(msgspec.Struct, frozen=True):
    """One record's standing with Europeana. The tier is the lowest of the three scores."""

    record: str
    tier: str | None  # None: not offered in EDM.
    language: str | None = None
    enabling: str | None = None
    context: str | None = None
    obstacles: tuple[str, ...] = ()  # Why it is not offered.
    advice: tuple[str, ...] = ()  # What would raise the tier, or get it offered.
