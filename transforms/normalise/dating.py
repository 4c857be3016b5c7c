"""Fields 10 and 13: reading a draft's dates, and choosing the motif's among several."""

import re
from itertools import pairwise

import msgspec
from msgspec.structs import replace

from transforms.dates import is_date, read_date, read_span
from transforms.normalise.findings import Attributes, Finding, Findings, Reader, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.text import unpack
from transforms.profile.model import Cataloguing, Date

_DIGITAL_ERA = "1995"
_PREFERENCE = {"created": 0, "": 1, "period": 2, "issued": 3}
# Repositories give plain days a whole hour, so only an odd time marks a machine's own stamp.
_MACHINE_STAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:(?!00:00)\d\d:\d\d(?:\.\d+Z?|Z|[+-][\d:]+)")
_PRINTED = re.compile(
    r"(?:\d{4}\S{0,6})[,;]? \(?(?:printed|print|kopiert|kopi|kopierad|kopia|abzug|afdruk|stampa)"
    r" ([^()\]]+)[)\]]*\.?$",
    re.IGNORECASE,
)
_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")


class Candidate(msgspec.Struct, frozen=True, gc=False):
    date: Date
    preference: int


def is_bounded(date: Date) -> bool:
    return bool(date.earliest or date.latest)


def _read(text: str, attributes: Attributes, lexicon: Lexicon) -> Date | None:
    language = lexicon.language
    if not any(map(str.isalnum, text.replace("?", "x"))) or lexicon.word(text) == "nothing":
        text = ""
    date = read_date(text, language) if text else Date()
    if not attributes:
        return date if text else None
    start, end = attributes.get("from"), attributes.get("to")
    if not (start or end or is_bounded(date)):
        start, end = attributes.get("earliest"), attributes.get("latest")
    if start or end:
        span = read_span(start, end, language)
        if not text or (is_bounded(span) and (not span.blank or not is_bounded(date))):
            date = _with_bounds(date, span)
    if not is_bounded(date) and (normal := attributes.get("normal") or attributes.get("edtf")):
        machine = read_date(normal, language)
        if is_bounded(machine) and not date.unknown:
            date = replace(machine, text=text or normal)
    if lexicon.is_yes(attributes.get("unknown")):
        date = Date(date.text, unknown=True)
    if date == Date() and "comment" not in attributes:
        return None
    return _qualified(date, attributes, lexicon)


def _with_bounds(stated: Date, span: Date) -> Date:
    if not is_bounded(stated):
        return replace(span, text=stated.text or span.text)
    if (stated.earliest, stated.latest) == (span.earliest, span.latest):
        return stated
    return replace(
        span, text=stated.text, approximate=stated.approximate, uncertain=stated.uncertain
    )


def _qualified(date: Date, attributes: Attributes, lexicon: Lexicon) -> Date:
    if lexicon.is_yes(attributes.get("approximate")) and is_bounded(date) and not date.approximate:
        date = replace(date, approximate=True, edtf=_approximately(date.edtf))
    comment = "; ".join(filter(None, (date.comment, attributes.get("comment"))))
    return replace(date, comment=comment or None, inherited_from=attributes.get("inherited_from"))


def _approximately(edtf: str | None) -> str | None:
    if edtf is None or not re.fullmatch(r"[\d/.-]+", edtf):
        return edtf
    return "/".join(f"{side}~" if side[-1:].isdigit() else side for side in edtf.split("/"))


def stated_date(slot: str) -> Reader:
    def read(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
        date = _read(text, attributes, lexicon)
        if not date:
            return []
        return [(slot, date), *(_printing(text, lexicon) if slot == "motif_date" else ())]

    return read


def read_any_date(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """A date of which the format does not say what it dates."""
    parts = unpack(text)
    if len(parts) > 1 and _mixes_eras(parts, lexicon):
        return [each for part in parts for each in read_any_date(part, attributes, lexicon)]
    text = text.rstrip("; ")
    stamped = text >= _DIGITAL_ERA and _MACHINE_STAMP.fullmatch(text)
    if stamped or (not text.isdigit() and lexicon.has_cue(text, "processing")):
        date = read_date(text, lexicon.language)
        if stamped or (date.earliest or _DIGITAL_ERA) >= "1985":
            return [("cataloguing", Cataloguing(date=text))]
    if (found := _read(text, attributes, lexicon)) is None:
        return []
    return [
        ("dates", Candidate(found, _PREFERENCE.get(attributes.get("kind", ""), 1))),
        *_printing(text, lexicon),
    ]


def _printing(text: str, lexicon: Lexicon) -> Findings:
    """ "1930, printed 1950s" dates the copy too."""
    if len(text) < 15 or not (match := _PRINTED.search(text)):
        return []
    date = read_date(match[1], lexicon.language)
    return [("production_date", date)] if is_bounded(date) else []


def _mixes_eras(parts: list[str], lexicon: Lexicon) -> bool:
    """ "1902; 2010-03-08" is two dates, and "1902; 1903" is one list."""
    if any(lexicon.has_cue(part, "processing") for part in parts):
        return True
    starts = [read_date(part, lexicon.language).earliest for part in parts]
    years = sorted(int(start[:4]) for start in starts if start)
    return any(late >= int(_DIGITAL_ERA) and late - early > 10 for early, late in pairwise(years))


def names_a_date(text: str, lexicon: Lexicon) -> bool:
    return is_date(text, lexicon.language)


def first_readable(dates: list[Date]) -> Date:
    return dates[0] if len(dates) == 1 else next(filter(is_bounded, dates), dates[0])


def unreadable(date: Date | None, field: str) -> list[Finding]:
    if date and date.text and not (date.earliest or date.latest or date.unknown):
        return [warning("unreadable_date", field, date.text)]
    return []


def choose_motif_date(candidates: list[Candidate]) -> Date:
    """A picture is older than its scan, its catalogue entry and its reprints."""
    if len(candidates) == 1:
        return candidates[0].date
    dated = [each for each in candidates if is_bounded(each.date)]
    undated = [each.date for each in candidates if not is_bounded(each.date)]
    older = [each for each in dated if (each.date.earliest or "") < _DIGITAL_ERA]
    if not older and undated and all(_DAY.fullmatch(each.date.text or "") for each in dated):
        return undated[0]
    best = min(each.preference for each in older or dated)
    dates = [each.date for each in older or dated if each.preference == best]
    return _run_of_years(dates) or min(dates, key=lambda date: (_end(date), not date.earliest))


def _end(date: Date) -> str:
    return date.latest or date.earliest or ""


def _run_of_years(dates: list[Date]) -> Date | None:
    """Some systems spell a range out, a year to an element."""
    years = sorted({date.text or "" for date in dates})
    if len(years) < 2 or not all(len(year) == 4 and year.isdecimal() for year in years):
        return None
    if int(years[-1]) - int(years[0]) >= len(years):
        return None
    return read_date(f"{years[0]}-{years[-1]}")
