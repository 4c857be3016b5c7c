"""The share of records that fill each field, for docs/formats/README.md. Arguments: FOLDER..."""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path

from aggregator.ingest.fetch.files import file_pages
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.registry import FORMATS
from transforms.options import MappingOptions
from transforms.profile.model import Record

_FIELDS: dict[str, Callable[[Record], object]] = {
    "Number": lambda record: record.identifier,
    "Title": lambda record: record.titles,
    "Whole": lambda record: record.part_of,
    "Agent": lambda record: record.agents,
    "Descr.": lambda record: record.description,
    "Depicted": lambda record: record.depicted,
    "Subject": lambda record: record.subjects,
    "Class.": lambda record: record.classifications,
    "Date": lambda record: record.motif_date,
    "Place": lambda record: record.places,
    "Note": lambda record: record.notes,
    "Copy": lambda record: record.copies,
    "Rights": lambda record: record.rights,
    "Image": lambda record: record.images,
    "Type": lambda record: record.work_type,
    "Page": lambda record: record.landing_page,
}


def count_fields(folders: list[Path]) -> dict[str, Counter[str]]:
    options = MappingOptions()
    converter = Converter(options)
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    pages = (page for folder in folders for page in file_pages(folder, options))
    for raw in (raw for page in pages for raw in page.records if not (raw.deleted or raw.problem)):
        try:
            conversion = converter.convert(raw.payload, raw.identifier)
        except TransformError:
            continue
        for record in conversion.records.values():
            filled = [name for name, value in _FIELDS.items() if value(record)]
            counts[conversion.format].update(["Records", *filled])
    return counts


def main() -> None:
    counts = count_fields([Path(name) for name in sys.argv[1:]])
    print(f"| Format | Records | {' | '.join(_FIELDS)} |\n|---|{'--:|' * (len(_FIELDS) + 1)}")
    for known in FORMATS:
        if filled := counts.get(known.name):
            shares = (f"{100 * filled[name] / filled['Records']:.0f}" for name in _FIELDS)
            print(f"| {known.title} | {filled['Records']:,} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
