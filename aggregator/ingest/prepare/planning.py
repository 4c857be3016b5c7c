"""Matching a sheet's columns by their values, before any of its rows is read."""

import pickle
import re
import tempfile
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import chain, islice

from msgspec.structs import replace

from providers.page import Page, ProviderError
from transforms.formats.sheet.columns import Column
from transforms.formats.sheet.looks import Sample
from transforms.formats.sheet.mapping import column_names
from transforms.formats.sheet.matcher import match_columns
from transforms.formats.sheet.plan import plan_columns
from transforms.options import MappingOptions

_ROW = b"<sheetRow"
_CELL = re.compile(r'<cell name="([^"]*)"[^>]*>([^<]*)')
_MAX_LAYOUTS = 1_000  # Of those that `columns` tells of.

Headers = tuple[str, ...]


def filled_columns(originals: Iterable[bytes]) -> Iterator[tuple[Headers, str, tuple[str, ...]]]:
    """Each filled column of these rows: its header row, its name, and its cells as XML has them."""
    tables: dict[Headers, list[tuple[str, ...]]] = {}
    for original in originals:
        if original.startswith(_ROW) and (cells := _CELL.findall(original.decode())):
            headers, values = zip(*cells, strict=True)
            tables.setdefault(headers, []).append(values)
    for escaped, rows in tables.items():
        headers = tuple(map(unescape, escaped))
        for name, column in zip(column_names(headers), zip(*rows, strict=True), strict=True):
            if any(column):
                yield headers, name, column


class Samples:
    """The values of the columns that a plan lacks."""

    def __init__(self) -> None:
        self.by_name: dict[str, Sample] = {}
        self.by_headers: dict[Headers, dict[str, Sample]] = {}  # Under the first that has each.

    def add(self, headers: Headers, name: str, cells: Iterable[str]) -> None:
        if name not in self.by_name:
            self.by_name[name] = self.by_headers.setdefault(headers, {})[name] = Sample()
        self.by_name[name].add(map(unescape, cells))


class Planner:
    """Adds to the plan in `options` each column that the pages fill for the first time."""

    def __init__(self, options: MappingOptions) -> None:
        self.options = options
        self._layouts: dict[Headers, None] = {}

    def pages(self, pages: Iterable[Page]) -> Iterator[Page]:
        """The same pages. `options` has a page's columns by the time that it is given.

        From the first page with a new column, the rest wait on disk until all have been seen.
        """
        samples, remaining = Samples(), iter(pages)
        for page in remaining:
            self._sample(page, samples)
            if samples.by_name:
                yield from self._when_planned(page, remaining, samples)
            else:
                yield page

    def begun(self, pages: Iterable[Page]) -> Iterator[Page]:
        """`pages`, read so far that `options` has the plan of a list that begins with a sheet."""
        planned = self.pages(pages)
        return chain(list(islice(planned, 1)), planned)

    def columns(self) -> list[Column]:
        """Those of the pages so far, as they are read."""
        found = (plan_columns(headers, self.options).columns for headers in self._layouts)
        by_name: dict[str, Column] = {}
        for column in chain.from_iterable(found):
            by_name.setdefault(column.header, column)
        return list(by_name.values())

    def _when_planned(self, first: Page, rest: Iterator[Page], samples: Samples) -> Iterator[Page]:
        """What came before a failure is given before it is raised."""
        with tempfile.TemporaryFile() as waiting:
            count, failure = 0, None
            try:
                for page in rest:
                    self._sample(page, samples)
                    pickle.dump(page, waiting)
                    count += 1
            except ProviderError as error:
                failure = error
            plan = dict(self.options.plan)
            for headers, own in samples.by_headers.items():
                plan |= match_columns(headers, own)
            self.options = replace(self.options, plan=plan)
            yield first
            waiting.seek(0)
            yield from (pickle.load(waiting) for _ in range(count))
            if failure:
                raise failure

    def _sample(self, page: Page, samples: Samples) -> None:
        sound = (raw.payload for raw in page.records if not raw.problem)
        for headers, name, cells in filled_columns(sound):
            if len(self._layouts) < _MAX_LAYOUTS:
                self._layouts[headers] = None
            if name not in self.options.plan:
                samples.add(headers, name, cells)
