import pytest

from tests.support.files import as_csv, records


@pytest.fixture
def row(tmp_path):
    """The record of one row, given as header, value, header, value..."""

    def read(*cells, **chosen):
        content = as_csv(("Identifikator", *cells[::2]), ("F.1", *cells[1::2]))
        [record] = records(tmp_path, content, **chosen)
        return record

    return read
