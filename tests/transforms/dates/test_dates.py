"""expressions.tsv holds invented, model-labelled expressions with the EDTF that each means."""

import csv
import random
from datetime import date
from pathlib import Path

import pytest
from edtf import parse_edtf

from tests.support.shared import SHARED, require_shared
from transforms.dates import is_date, join_bounds, read_date, read_span
from transforms.profile.model import Date


def rows(path):
    with path.open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


EXPRESSIONS = rows(Path(__file__).with_name("expressions.tsv"))


def meaning(found):
    return found.edtf or ("unknown" if found.unknown else "unreadable")


@pytest.mark.parametrize("language", sorted({row["language"] for row in EXPRESSIONS}))
def test_expressions_mean_what_the_cataloguer_meant(language):
    expected = {row["text"]: row["expected"] for row in EXPRESSIONS if row["language"] == language}
    assert {text: meaning(read_date(text, language or None)) for text in expected} == expected


@pytest.mark.parametrize("form", ["{} {} 1932", "{}. {} 1932.", "{1} {0}, 1932"])
def test_the_short_cut_for_single_days_agrees_with_the_grammar(form):
    for text in (form.format(day, word) for day in (1, 30, 31) for word in ("May", "april", "vår")):
        by_grammar = read_date(f" {text}")
        assert (read_date(text).edtf, read_date(text).latest) == (
            by_grammar.edtf,
            by_grammar.latest,
        )


def test_reference_dates_get_their_bounds():
    require_shared()
    for row in rows(SHARED / "dates.tsv"):
        found = read_date(row["text"], row["language"])
        assert (found.earliest, found.latest) == (row["earliest"] or None, row["latest"] or None)
        assert found.text == row["text"]


@pytest.mark.parametrize("language", [None, "en-US", "nob", "ita", "tlh"])
def test_words_are_understood_whatever_language_is_given(language):
    ambiguous = ("jul 1932", "/", "05-11-1932", "primo maggio", "fra 1950", "o. 1900")
    for row in EXPRESSIONS:
        if not any(sign in row["text"] for sign in ambiguous):
            assert meaning(read_date(row["text"], language)) == row["expected"], row["text"]


def test_every_form_of_edtf_is_valid_and_has_our_bounds():
    digits = str.maketrans("012345678", "9" * 9)
    dates = (read_date(row["text"], row["language"]) for row in EXPRESSIONS)
    forms = {found.edtf.translate(digits): found for found in dates if found.edtf}
    assert len(forms) > 20
    for found in forms.values():
        parsed = parse_edtf(found.edtf)
        if found.earliest:
            assert date(*parsed.lower_strict()[:3]).isoformat() == found.earliest
        if found.latest:
            assert date(*parsed.upper_strict()[:3]).isoformat() == found.latest


def test_circa_and_doubt_set_flags_and_widen_nothing():
    bounds = ("1932-01-01", "1932-12-31")
    assert read_date("ca. 1932") == Date("ca. 1932", "1932~", *bounds, approximate=True)
    assert read_date("1932?") == Date("1932?", "1932?", *bounds, approximate=True, uncertain=True)


@pytest.mark.parametrize("text", ["1932", "1932-05-17", "1932-1935", "1932-05-17T10:00:00Z"])
def test_the_fast_path_agrees_with_the_grammar(text):
    fast, slow = read_date(text), read_date(f"[{text}]")
    assert fast == Date(text, slow.edtf, slow.earliest, slow.latest)


@pytest.mark.parametrize("text", ["", " ", "Mission period", "1932, " * 1000])
def test_unreadable_text_is_kept_and_nothing_else(text):
    assert read_date(text) == Date(text)


def test_any_jumble_gives_ordered_real_days_or_none():
    pieces = [piece for row in EXPRESSIONS for piece in row["text"].split()] + list("-/,;()[]?.²٣")
    chance = random.Random(1)
    read = 0
    for _ in range(3000):
        text = chance.choice([" ", " ", "", "-"]).join(
            chance.choices(pieces, k=chance.randint(1, 5))
        )
        found = read_date(text, chance.choice([None, "no", "it", "en"]))
        days = [date.fromisoformat(day) for day in (found.earliest, found.latest) if day]
        assert days == sorted(days), text
        assert bool(days) == bool(found.edtf), text
        read += bool(days)
    assert read > 300


@pytest.mark.parametrize(
    ("start", "end", "edtf", "blank"),
    [
        ("1955", "ca. 1980", "1955/1980~", None),
        ("1950-tallet", "mai 1965", "1950/1965-05", None),
        ("20.03.1828", "20.03.1828", "1828-03-20", None),
        ("1944", "45", "1944/1945", None),
        ("mai", "juni 1932", "1932-05/1932-06", None),
        ("1955", None, "1955/..", "latest"),
        (" ", "1980", "../1980", "earliest"),
        ("1955", "ukjent", "1955/..", None),
        ("ukjent", "1980", "../1980", None),
        ("1955", "9999", "1955/..", None),
        ("1980", "1955", None, None),
        ("krigen", None, None, None),
    ],
)
def test_from_and_to_fields_make_one_span(start, end, edtf, blank):
    span = read_span(start, end, "no")
    assert (span.edtf, span.blank) == (edtf, blank)
    assert all(side.strip() in span.text for side in (start, end) if side)


def test_a_span_of_unknown_sides_is_unknown():
    assert read_span("ukjent", None, "no").unknown
    assert read_span("ukjent", "udatert", "no").unknown
    assert read_span(None, None, "no") == Date()


def test_joined_bounds_keep_only_their_own_qualifiers():
    joined = join_bounds(read_date("mai 1955 - ca. 1960"), read_date("1940? - 1970-tallet"))
    assert joined == Date(None, "1955-05/1979", "1955-05-01", "1979-12-31")
    assert join_bounds(read_date("1955"), read_date("ca. 1980")).approximate
    assert join_bounds(read_date("1980"), read_date("1955")) == Date()


def test_coverage_is_a_date_only_when_nothing_else_is_said():
    dates = ["1920s", "1930-1939", "sec. XIX", "ca. 1900", "Late 19th century"]
    places = ["Paris, 1920", "Oslo (1932)", "March", "Spring", "ukjent", "Route 66", "60.39, 5.32"]
    assert [text for text in dates + places if is_date(text, None)] == dates
