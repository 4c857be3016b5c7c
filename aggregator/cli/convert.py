import atexit
import gc
import os
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

import click

from aggregator.cli.context import pass_home
from aggregator.cli.printing import print_records, to_option
from aggregator.cli.process import tidy_on_termination
from aggregator.cli.terminal import warn
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.inspection.conversion import convert_files, mapping_options
from aggregator.inspection.staff_view import Inspected
from aggregator.store.questions import Asked
from providers.page import RawRecord
from transforms.profile.model import Notice, Record

_PATH = click.Path(path_type=Path)
_MOST_TOLD = 20
_EFFECTS = {
    "unclear": "is not understood, so it withholds",
    "record": "is read as a refusal, so it withholds",
    "image": "hides the pictures of",
}


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=_PATH)
@to_option
@click.option("--language", metavar="CODE", help="Of the records; it settles ambiguous dates.")
@click.option("--institution", help="Default: the record's own.")
@click.option("--xslt", metavar="FILE", type=_PATH, help="A stylesheet of your own.")
@click.option("--columns", metavar="FILE", type=_PATH, help="Maps a spreadsheet's other columns.")
@pass_home
def convert(
    home: Home,
    files: tuple[Path, ...],
    to: str,
    language: str | None,
    institution: str | None,
    xslt: Path | None,
    columns: Path | None,
) -> None:
    """Print what would be published of these files or folders, read as one source."""
    atexit.register(gc.freeze)  # Collecting garbage at exit takes a sixth of a small file's time.
    tally = _Tally()
    inspected = convert_files(
        files,
        mapping_options(language, xslt, columns, home.operator_terms()),
        tally.rejected,
        tally.warned,
        repository=home.settings.repository_identifier,
        institution=institution,
        processes=_processes(home.settings.processes),
        asked=tally.asked,
    )
    with tidy_on_termination():
        print_records(tally.public(inspected), to, home.settings)
    tally.report()


def _processes(chosen: int | None) -> int:
    """Beside this one. Each takes about 100 MB, so more must be asked for."""
    return min((os.cpu_count() or 1) - 1, 1) if chosen is None else chosen


def _records(count: int) -> str:
    return "1 record" if count == 1 else f"{count} records"


class _Tally:
    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._notices: Counter[tuple[str, str | None]] = Counter()
        self._examples: dict[tuple[str, str | None], Notice] = {}
        self._said: deque[str] = deque(maxlen=100)

    def warned(self, warning: str) -> None:
        self._said.append(warning)
        warn(warning)

    def rejected(self, raw: RawRecord, reason: str) -> None:
        self._counts["rejected"] += 1
        warn(f"rejected {' '.join(filter(None, (raw.identifier, raw.where)))}: {reason}")

    def public(self, inspected: Iterable[Inspected]) -> Iterator[Record]:
        for each in inspected:
            if each.public is None:
                self._counts["withheld"] += 1
                continue
            self._counts["printed"] += 1
            for kind, notice in {(n.code, n.field): n for n in each.record.warnings}.items():
                self._notices[kind] += 1
                self._examples.setdefault(kind, notice)
            yield each.public
        if self._counts.keys() == {"rejected"}:
            raise LysbordError("No record could be read.")

    def asked(self, questions: list[Asked]) -> None:
        closing = [q for q in questions if q.topic.kind == "wording" and q.now in _EFFECTS]
        for each in closing[:_MOST_TOLD]:
            effect = f"{_EFFECTS[each.now]} {_records(each.records)}"
            warn(f'"{each.topic.subject}" in {each.field} {effect}')
        if len(closing) > _MOST_TOLD:
            warn(f"{len(closing) - _MOST_TOLD:,} more wordings close records")

    def report(self) -> None:
        said = "\n".join(self._said)
        fresh = (
            (code, field, count)
            for (code, field), count in self._notices.most_common()
            if code != "unmapped_field" or repr(field) not in said
        )
        for code, field, count in islice(fresh, _MOST_TOLD):
            value = self._examples[code, field].value
            where = f" ({field})" if field else ""
            example = f", such as {value[:80]!r}" if value else ""
            warn(f"{code.replace('_', ' ')}{where} in {_records(count)}{example}")
        if self._counts.keys() - {"printed"}:
            click.echo(
                ", ".join(f"{count} {name}" for name, count in self._counts.items()), err=True
            )
