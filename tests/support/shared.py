"""What some tests need from outside the checkout. They skip where it is missing."""

import csv
import os
import shutil
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"
CORPUS = SHARED / "corpus"
SCHEMAS = SHARED / "schemas"


def missing(reason):
    """Skip the test, or fail it where everything is meant to be installed."""
    if os.environ.get("TESTS_ALLOW_NO_SKIP"):
        pytest.fail(reason)
    pytest.skip(reason)


def require_shared():
    if not CORPUS.is_dir():
        missing("../shared (real records and schemas) is not beside the checkout")


def require_program(*names):
    for name in names:
        if found := shutil.which(name):
            return found
    return missing(f"{names[0]} is not installed")


def corpus_counts(*folders):
    """(path, number of records) for the corpus files in these folders, or in all."""
    require_shared()
    with (CORPUS / "SOURCES.tsv").open(encoding="utf-8", newline="") as listing:
        rows = list(csv.DictReader(listing, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [
        (CORPUS / row["file"], int(row["records"]))
        for row in rows
        if not folders or row["file"].split("/")[0] in folders
    ]
