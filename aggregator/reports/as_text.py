"""The report as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from aggregator.reports.model import Breach, Report
from transforms.quality import Example, Finding

_WIDTH = 100


def render_text(report: Report) -> str:
    return "\n".join(_lines(report))


def _lines(report: Report) -> Iterator[str]:
    yield f"Quality report: {report.name}" + (f" ({report.prefix})" if report.prefix else "")
    yield (
        f"{_records(report.records)} read: {report.published:,} public, "
        f"{report.withheld:,} withheld. {report.rejected:,} rejected."
    )
    if report.limit:
        yield f"Only the first {_records(report.limit)}: a missing parent may come later."
    if report.failure:
        yield f"Reading stopped: {_one_line(report.failure)}"
    yield from (f"Note: {_one_line(warning)}" for warning in report.warnings)
    if report.breaches is not None:
        yield from _protocol(report.breaches)
    if report.records or report.rejected:
        yield from _heading("What to mend first")
        yield from _findings(report.findings) if report.findings else ["  Nothing was found."]
    if report.records:
        yield from _fields(report)
    if report.published:
        yield from _tasks(report)
        yield from _europeana(report)


def _protocol(breaches: Sequence[Breach]) -> Iterator[str]:
    yield from _heading("OAI-PMH")
    if not breaches:
        yield "  No breach of the protocol was found."
    for breach in breaches:
        yield from _wrapped(f"{breach.severity} {breach.code}: {breach.message}", 2)
        yield f"    {_one_line(breach.request)}"


def _findings(findings: Sequence[Finding], examples: int | None = None) -> Iterator[str]:
    for finding in findings:
        yield f"  {finding.title}: {_records(finding.records)}"
        yield from _wrapped(finding.advice, 4)
        yield from (f"    - {_one_line(_example(each))}" for each in finding.examples[:examples])


def _example(example: Example) -> str:
    field = f"{example.field.replace('_', ' ')}: " if example.field else ""
    if example.value is None:
        return f"{field}{example.record}" + (f" ({example.title})" if example.title else "")
    others = f" and {example.records - 1:,} more" if example.records > 1 else ""
    return f'{field}"{example.value}" in {example.record}{others}'


def _fields(report: Report) -> Iterator[str]:
    yield from _heading("The 21 fields")
    for field in report.fields:
        parts = {"inherited": field.inherited, "unknown": field.unknown}
        remarks = [f"{count:,} {name}" for name, count in parts.items() if count]
        label = field.label + (" (private)" if field.private else "")
        share = _share(field.filled, report.records)
        yield f"  {field.number:>2} {label:<31}{share}  {', '.join(remarks)}".rstrip()


def _tasks(report: Report) -> Iterator[str]:
    yield from _heading("User tasks (FRBR)")
    for task in report.tasks:
        yield f"  {task.name.capitalize():<34}{_share(task.supported, report.published)}"
        yield from _wrapped(task.rule, 4)
        yield from (f"    - Without {need}: {_records(n)}" for need, n in task.lacking.items())


def _europeana(report: Report) -> Iterator[str]:
    europeana = report.europeana
    yield from _heading("Europeana")
    yield f"  {'Offered in EDM':<34}{_share(europeana.offered, report.published)}"
    for tier, count in reversed(europeana.tiers.items()):
        yield f"  {'Metadata tier ' + tier:<34}{_share(count, report.published)}"
    for heading, findings in (
        ("Why records are not offered in EDM", europeana.not_offered),
        ("What would raise the tier", europeana.improvements),
        ("Advice on titles and descriptions", europeana.patterns),
    ):
        if findings:
            yield from _heading(heading)
            yield from _findings(findings, examples=2)


def _heading(text: str) -> tuple[str, ...]:
    return "", text, "-" * len(text)


def _wrapped(text: str, indent: int) -> list[str]:
    margin = " " * indent
    return textwrap.wrap(
        text, _WIDTH, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False
    )


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _records(count: int) -> str:
    return "1 record" if count == 1 else f"{count:,} records"


def _share(count: int, total: int) -> str:
    """Only all is 100%, and only none is 0%."""
    return f"{max(100 * count // total, min(count, 1)):>3}% {count:>9,}"
