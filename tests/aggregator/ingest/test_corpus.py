"""Every real file converts, with no configuration, to as many valid records as it holds."""

import csv
import re

import pytest
from lxml import etree

from aggregator.ingest.fetch.files import read_file
from tests.support.shared import CORPUS, corpus_counts
from transforms.options import MappingOptions
from transforms.profile.xml import XSD_PATH, to_xml

FOLDERS = (
    *("abm", "csv", "ead2002", "ead3", "edm", "ese", "iccd-f", "lido", "marc21", "marcxml"),
    *("mods", "oai-dc", "oai-responses", "qdc", "vra"),
)


def units_in_replies():
    """A finding aid within an OAI-PMH reply is one record there, and one for each unit here."""
    with (CORPUS / "SOURCES.tsv").open(encoding="utf-8", newline="") as listing:
        rows = list(csv.DictReader(listing, delimiter="\t", quoting=csv.QUOTE_NONE))
    notes = ((row["file"], re.search(r"(\d+) EAD units", row["note"])) for row in rows)
    return {CORPUS / name: int(units[1]) for name, units in notes if units}


def test_no_folder_is_left_out():
    assert {path.parent.name for path, _ in corpus_counts()} == set(FOLDERS)


@pytest.mark.parametrize("folder", FOLDERS)
def test_each_file_gives_its_count_of_valid_records(folder):
    counts = dict(corpus_counts(folder))
    units = units_in_replies()
    schema = etree.XMLSchema(etree.parse(XSD_PATH))
    found, invalid = {}, []
    for path in counts:
        records = list(read_file(path, MappingOptions()))
        found[path.name] = len(records)
        invalid += [
            f"{path.name}: {schema.error_log.last_error}"
            for record in records
            if not schema.validate(etree.fromstring(to_xml(record)))
        ]
    assert found == {path.name: units.get(path, count) for path, count in counts.items()}
    assert invalid == []
