"""The rows about questions: very many odd values, and an answer that touches few records."""

import json
import re
import shutil
from collections.abc import Iterator

from benchmarks.ingest import Harvests, add_sample_source
from benchmarks.processes import measure
from benchmarks.repository import serving_pages, write_pages
from benchmarks.samples import Samples
from benchmarks.table import Row

_TOUCHED = 100
_WORDING = "Se avtale"
_GOAL_SECONDS = 10


class _DoubtfulSamples(Samples):
    """Every tenth has an unreadable date of its own, and a hundred have an unclear restriction."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._step = count // _TOUCHED

    def doubtful(self, number: int) -> str:
        record = self.oai_dc(number)
        if number % 10 == 1:
            word = str(number).translate(str.maketrans("0123456789", "bdfghjkpqz"))
            record = re.sub("<dc:date>[^<]*", f"<dc:date>after the {word} fire", record)
        if number % self._step == 0 and number < _TOUCHED * self._step:
            access = f'<accessRights xmlns="http://purl.org/dc/terms/">{_WORDING}</accessRights>'
            record = record.replace("<dc:title>", f"{access}<dc:title>Wellhouse ")
        return record


def answer(harvests: Harvests) -> Iterator[Row]:
    count, home = harvests.large, harvests.folder / "home-doubtful"
    lysbord = ("lysbord", "--home", home)
    shutil.rmtree(home, ignore_errors=True)
    pages = write_pages(harvests.folder, "doubtful", count, _DoubtfulSamples(count))
    with serving_pages(pages) as url:
        add_sample_source(home, "sample", url, "oai_dc")
        measure(*lysbord, "harvest")
    listing = measure(*lysbord, "questions", "--json")
    asked = [json.loads(line) for line in listing.output.splitlines()]
    yield Row(
        f"List the {len(asked):,} weightiest questions, among {count // 10:,} odd values",
        f"{listing.seconds:.1f} s",
        listing.memory,
    )
    [id] = [each["id"] for each in asked if each["subject"] == _WORDING]
    answered = measure(*lysbord, "answer", id, "open", "--yes")
    found = json.loads(measure(*lysbord, "search", "wellhouse", "--json").output)["total"]
    if found != _TOUCHED:
        raise SystemExit(f"The answer has published {found} records: {answered.output}")
    yield Row(
        f"An answer that touches {_TOUCHED} of {count:,} records, until they can be searched",
        f"{answered.seconds:.1f} s",
        answered.memory,
        goal=f"< {_GOAL_SECONDS} s",
        met=answered.seconds < _GOAL_SECONDS,
    )
    shutil.rmtree(home)
