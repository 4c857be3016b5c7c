"""Scores the column matcher against labels. Arguments: LABELS.tsv FOLDER [--misses]

A label is a field, "private" or "none". sources.tsv tells where the labelled sheets can be had, and
docs/formats/spreadsheets.md gives the figures.
"""

import csv
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.planning import Planner
from providers.page import ProviderError
from transforms.formats.sheet.columns import Column
from transforms.formats.sheet.tables import named_target
from transforms.options import MappingOptions

# Elements and parts that a reader of the record would not tell apart.
_ALIKE = {
    "date": "motif_date",
    "link": "landing_page",
    "technique": "material",
    "support": "material",
    "point": "lat_lon",
    "uri": "text",
}


def meaning(field: str | None) -> tuple[str, str] | None:
    """None for what is not published. "photographer" and "creator" mean the same."""
    target = named_target(field or "")
    if target is None or target.field.private:
        return None
    element = target.field.element
    part = target.part if target.part == "uri" and element != "rights" else None
    return _ALIKE.get(element, element), part or _ALIKE.get(target.part, target.part)


def outcomes(column: Column | None, label: str) -> Iterator[str]:
    right, chosen = meaning(label), meaning(column.field if column else None)
    proposed = [meaning(each) for each in column.proposals[:3]] if column else []
    if right:
        yield "useful"
    if chosen:
        yield "chosen"
    if right and chosen == right:
        yield "mapped"
    if right and (chosen == right or (not chosen and right in proposed)):
        yield "mapped or proposed"
    if chosen and label == "private":
        yield "private published"


def columns_of(file: Path) -> dict[str, Column]:
    """Read as a harvest reads it, so a file that is refused has no columns."""
    planner = Planner(MappingOptions())
    with suppress(ProviderError):
        deque(planner.pages(file_pages(file, planner.options)), maxlen=0)
    return {column.header: column for column in planner.columns()}


def score(labels: Path, folder: Path, misses: bool = False) -> Counter[str]:
    by_file = defaultdict(list)
    with labels.open(encoding="utf-8") as lines:
        for file, header, label in list(csv.reader(lines, delimiter="\t", quotechar=None))[1:]:
            by_file[file].append((header, label))
    counts: Counter[str] = Counter()
    for file, labelled in by_file.items():
        columns = columns_of(folder / file)
        for header, label in labelled:
            found = list(outcomes(column := columns.get(header), label))
            counts.update(found)
            if misses and found and "mapped" not in found:
                print(file, header, label, column and (column.field or column.proposals), sep="\t")
    return counts


if __name__ == "__main__":
    n = score(Path(sys.argv[1]), Path(sys.argv[2]), "--misses" in sys.argv)
    for name, part, whole in (
        ("Useful columns mapped rightly", "mapped", "useful"),
        ("Choices that are right", "mapped", "chosen"),
        ("Mapped, or among three proposals", "mapped or proposed", "useful"),
    ):
        print(f"{name}: {n[part]} of {n[whole]}, {n[part] / n[whole]:.0%}")
    print(f"Private columns published: {n['private published']}")
