from pathlib import Path

import pytest

from tests.support.drafts import drafted, element
from transforms.access.reading import strictest

_LINES = Path(__file__).with_name("prose.tsv").read_text("utf-8").splitlines()[1:]
_FIELDS = {"both": ("title", "description", "note", "admin_note")}


def reading_of(field, text):
    stated = element("rights", text, asks="label") if field == "label" else element(field, text)
    record = drafted(element("identifier", "1"), stated)
    return strictest(*(each.reading for each in record.access)) or "none"


@pytest.mark.parametrize(
    ("where", "reading", "texts"),
    [pytest.param(*line.split("\t"), id="-".join(line.split("\t")[:2])) for line in _LINES],
)
def test_text_closes_only_where_it_is_an_order_or_a_mark(where, reading, texts):
    found = {
        (field, text): reading_of(field, text)
        for text in texts.split(" ¦ ")
        for field in _FIELDS.get(where, (where,))
    }
    assert {case: each for case, each in found.items() if each != reading} == {}
