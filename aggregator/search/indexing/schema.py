"""The index's fields. They are few, because every record pays for each of them."""

from typing import NamedTuple, Self

import tantivy

from aggregator.search.query import ALL_OF

# Raise when fields, or what goes into them, change. Older indexes then rebuild themselves.
LAYOUT = 8

# Words with their positions, by weight. `names` also holds subjects, places and numbers.
# Inherited subjects weigh so little that any match of a record's own ranks above them.
WORD_FIELDS = {"title": 6.0, "names": 2.5, "text": 1.0, "inherited": 1e-6}
# Stems, respellings, and the terms of analysis/written.py and analysis/names.py.
# `title_forms` also has those of a record's own subjects, which say as surely what it shows.
FORM_FIELDS = {"title_forms": 5.0, "forms": 0.6, "inherited_forms": 2e-7}
# Each holds a number that is unique to the record, so that a page can go on from it.
ORDER_FIELDS = {"relevance": "rank", "date": "oldest", "-date": "latest", "newest": "newest"}
SEQ_BITS = 40
# A field with one value for each record is counted twenty times as fast. Techniques combine in few
# ways, so each record has its combination as one value of `techniques`.
COUNTED_BY_VALUE = tuple(facet for facet in ALL_OF if facet != "technique")

_SEPARATOR = "\x1f"


class Kind(NamedTuple):
    """The facets of which a record has one value. Kept as one term, and counted in one pass."""

    source: str
    sector: str
    institution: str
    level: str
    work_type: str
    reuse: str
    has_image: str

    def term(self) -> str:
        return _SEPARATOR.join(map(self.part, self))

    @staticmethod
    def part(value: str) -> str:
        """A value as the term has it."""
        return value[:500].replace(_SEPARATOR, " ")

    @classmethod
    def of(cls, term: str) -> Self:
        return cls(*term.split(_SEPARATOR))


def _build() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_text_field("id", stored=True, tokenizer_name="raw", index_option="basic")
    for name in WORD_FIELDS:
        builder.add_text_field(name, tokenizer_name="whitespace")
    for name in FORM_FIELDS:
        builder.add_text_field(name, tokenizer_name="whitespace", index_option="freq")
    for name in ("parent", "links", "point"):
        builder.add_text_field(name, tokenizer_name="raw", index_option="basic")
    for name in ("kind", "techniques", "shelf"):
        builder.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")
    for name in ALL_OF:
        builder.add_unsigned_field(name, indexed=True, fast=name in COUNTED_BY_VALUE)
    for name in (*ORDER_FIELDS.values(), "first_year", "last_year", "decades", "cell"):
        builder.add_unsigned_field(name, fast=True)
    builder.add_unsigned_field("short", indexed=True)
    builder.add_float_field("bonus", fast=True)
    return builder.build()


SCHEMA = _build()
