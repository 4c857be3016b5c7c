"""Files read as one source, with no home: what `convert` prints and `lysbord.convert` gives."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from aggregator.errors import LysbordError
from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import Rejected, Warned, preview
from aggregator.inspection.staff_view import Inspected
from aggregator.sources.validation import check_language
from aggregator.store.questions import Asked
from aggregator.text_files import named_text
from transforms.options import MappingOptions, NamedText


def mapping_options(
    language: str | None, xslt: Path | None, columns: Path | None, terms: NamedText | None = None
) -> MappingOptions:
    if language:
        check_language(language)
    own_stylesheet = named_text(xslt) if xslt else None
    return MappingOptions(language, own_stylesheet, named_text(columns) if columns else None, terms)


def convert_files(
    paths: Iterable[Path],
    options: MappingOptions,
    rejected: Rejected,
    warned: Warned,
    *,
    repository: str,
    institution: str | None,
    processes: int = 0,
    asked: Callable[[list[Asked]], None] | None = None,
) -> Iterator[Inspected]:
    paths = list(paths)
    if any(path.parts[:1] in (("http:",), ("https:",)) for path in paths):
        raise LysbordError("convert reads files and folders. For a URL, use `lysbord check`.")
    placement = Placement("file", f"oai:{repository}:file/", institution)
    pages = chain.from_iterable(file_pages(path, options) for path in paths)
    return preview(pages, options, placement, rejected, warned, processes=processes, asked=asked)
