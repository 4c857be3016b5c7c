"""A draft's choices, read and changed as the --columns file that they amount to."""

from msgspec.structs import replace

from aggregator.ingest.prepare.source_setup import columns_file
from aggregator.sources.model import UploadChoices
from transforms.formats.sheet.mapping import ColumnsFile, read_columns, write_columns


def mapping_of(choices: UploadChoices) -> ColumnsFile:
    return read_columns(columns_file(choices))


def with_mapping(choices: UploadChoices, mapping: ColumnsFile) -> UploadChoices:
    plain = {name: field for name, field in mapping.columns.items() if isinstance(field, str)}
    if mapping == ColumnsFile(dict(plain)):
        return replace(choices, columns=plain, columns_text="")
    return replace(choices, columns={}, columns_text=write_columns(mapping))
