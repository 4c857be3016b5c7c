"""Fields 10 and 13: reading a draft's dates, and choosing the motif's among several."""

import re
from itertools import pairwise

import msgspec
from msgspec.structs import replace

from transforms.dates import is_date, read_date, read_span
from transforms.dates.tokens import certainty_mark
from transforms.normalise.findings import Attributes, Findings, Reader, ask
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.text import unpack
from transforms.profile.model import Cataloguing, Date
from transforms.vocabulary.folding import words

_DIGITAL_ERA = "1995"
_PREFERENCE = {"created": 0, "": 1, "period": 2, "issued": 3, "printed": 4}
# Repositories give plain days a whole hour, so only an odd time marks a machine's own stamp.
_MACHINE_STAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:(?!00:00)\d\d:\d\d(?:\.\d+Z?|Z|[+-][\d:]+)")
_PRINTED = re.compile(
    r"(?:\d{4}\S{0,6})[,;]? \(?(?:printed|print|kopiert|kopi|kopierad|kopia|abzug|afdruk|stampa)"
    r" ([^()\]]+)[)\]]*\.?$",
    re.IGNORECASE,
)
_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")
# Digital Commons writes a year or a month as its first midnight in California, and search
# indexes and databases write a year as its first midnight anywhere.
_PADDED = re.compile(
    r"(\d{4})-01-01(?:[T ]00:00:00(?:\.0+)?(?:Z|[+-][\d:]+)?|T0[4-8]:00:00(?:\.0+)?Z)"
    r"|(\d{4}-\d\d)-01T0[78]:00:00Z"
)
_LABEL_FIRST = re.compile(r"[\[(]?(\D{3,30}?)[: ]+(\[?\d.*)")
_LABEL_LAST = re.compile(r"(.*\d\S{0,3}) [(\[]([^\W\d]+)[)\]]\.?")
_OF_ANOTHER = frozenset({"of", "av", "af", "after", "etter", "efter", "nach", "naar"})
_FROM_A_NEGATIVE = re.compile(
    r"from (?:an? |the )?((?:ca?\. ?)?\d{4}s?) (?:\w+ )?(?:negative|original)"
    r"|\b(?:negative?|original)(?: (?:made|taken|of|from|in|fra|från|von)){0,2}:? "
    r"((?:ca?\. ?)?\d{4}s?)\b",
    re.IGNORECASE,
)
_OUR_CALENDARS = ("greg", "juli", "iso", "ce", "ad", "western")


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
    if ":00" in text and (padded := _PADDED.fullmatch(text)):
        date = replace(read_date(padded[1] or padded[2]), text=text)
    elif len(text) > 20 and not is_bounded(date):
        date = _of_the_negative(text, lexicon) or date
    if not attributes:
        return date if text else None
    if not attributes.get("calendar", "greg").lower().startswith(_OUR_CALENDARS):
        date = date if date.unknown else Date(date.text)
    start, end = attributes.get("from"), attributes.get("to")
    if not (start or end or is_bounded(date)):
        start, end = attributes.get("earliest"), attributes.get("latest")
    if start or end:
        span = read_span(start, end, language)
        if not text or (is_bounded(span) and (not span.blank or not is_bounded(date))):
            date = _with_bounds(date, span)
    normal = attributes.get("normal") or attributes.get("edtf")
    if normal and not ((start or end) and is_bounded(date)):
        machine = read_date(normal, language)
        if is_bounded(machine) and not _text_holds(date, machine, lexicon):
            date = _with_bounds(date, machine)
    if lexicon.is_yes(attributes.get("unknown")):
        date = Date(date.text, unknown=True)
    if date == Date() and "comment" not in attributes:
        return None
    return _qualified(date, attributes, lexicon)


def _text_holds(written: Date, machine: Date, lexicon: Lexicon) -> bool:
    """A machine form outranks our reading, unless it is coarser than what the text plainly says."""
    if not is_bounded(written):
        return False
    (first, last), (start, end) = _years(machine), _years(written)
    if first and last and first != last:  # 1900/1950 beside "1928", but not beside "ca. 1928".
        is_exact = start and end and not (written.approximate or written.uncertain)
        is_narrowed = "X" in (written.edtf or "") and start <= first and last <= end
        agrees = first <= end and start <= last and not is_narrowed
        return bool(is_exact and agrees and is_date(written.text or "", lexicon.language))
    if start == end and first == last:  # 1932-05 beside "17 May 1932".
        return (machine.edtf or "") in (written.edtf or "")
    return (start or "0") <= (first or last) <= (end or "9999")  # 1930 beside "1930-1935".


def _opening(text: str, lexicon: Lexicon) -> str | None:
    """What a label such as "Acquired" or "(reprint)" says is dated, if that is all."""
    if " " not in text or len(re.findall(r"\d{4}", text)) != 1:
        return None
    label, rest = _label_and_date(text)
    spoken = words(label)
    kinds = filter(None, map(lexicon.vocabulary.wordings("date_opening").get, spoken))
    if (kind := next(kinds, None)) in (None, "keeping"):
        return kind
    # "Copy of 1905" and "Print from 1905 negative" give the original's date.
    own = _OF_ANOTHER.isdisjoint(spoken) and not _FROM_A_NEGATIVE.search(text)
    return kind if own and is_date(rest, lexicon.language) else None


def _label_and_date(text: str) -> tuple[str, str]:
    if last := _LABEL_LAST.fullmatch(text):
        return last[2], last[1]
    first = _LABEL_FIRST.fullmatch(text)
    return (first[1], first[2].strip("[]().")) if first else ("", text)


def _of_the_negative(text: str, lexicon: Lexicon) -> Date | None:
    """The 1905 of "printed 1985 from 1905 negative". Without a print, it may be a number."""
    known = lexicon.vocabulary.wordings("date_opening")
    if not any(known.get(word) in ("print", "copy") for word in words(text)):
        return None
    match = _FROM_A_NEGATIVE.search(text)
    return replace(read_date(match[1] or match[2], lexicon.language), text=text) if match else None


def _not_the_motifs(text: str, kind: str, lexicon: Lexicon) -> Findings:
    if kind == "keeping":
        return [("cataloguing", Cataloguing(date=text))]
    date = read_date(text, lexicon.language)
    if not is_bounded(date):
        date = replace(read_date(_label_and_date(text)[1], lexicon.language), text=text)
    # A print's date is the motif's where no other is given, as for a poster.
    fallback = kind == "print" and is_bounded(date)
    return [
        ("production_date", date),
        *([("dates", Candidate(date, _PREFERENCE["printed"]))] if fallback else []),
    ]


def _with_bounds(stated: Date, span: Date) -> Date:
    if not is_bounded(stated):
        return replace(span, text=stated.text or span.text)
    # Bounds are often given as bare years, beside a text that has the day.
    in_years = (span.earliest or "").endswith("-01-01") and (span.latest or "").endswith("-12-31")
    same = (stated.earliest, stated.latest) == (span.earliest, span.latest)
    if same or (in_years and _years(stated) == _years(span)):
        return stated
    return replace(
        span, text=stated.text, approximate=stated.approximate, uncertain=stated.uncertain
    )


def _years(date: Date) -> tuple[str, str]:
    return (date.earliest or "")[:-6], (date.latest or "")[:-6]


def _qualified(date: Date, attributes: Attributes, lexicon: Lexicon) -> Date:
    if is_bounded(date):
        mark = certainty_mark(attributes.get("certainty", ""))
        if (mark == "~" or lexicon.is_yes(attributes.get("approximate"))) and not date.approximate:
            date = replace(date, approximate=True, edtf=_marked(date.edtf, "~"))
        if (mark == "?" or lexicon.is_yes(attributes.get("uncertain"))) and not date.uncertain:
            date = replace(date, uncertain=True, edtf=_marked(date.edtf, "?"))
    comment = "; ".join(filter(None, (date.comment, attributes.get("comment"))))
    return replace(date, comment=comment or None, inherited_from=attributes.get("inherited_from"))


def _marked(edtf: str | None, mark: str) -> str | None:
    """With `~` or `?` on each side. EDTF writes the two together as `%`."""
    if edtf is None or not re.fullmatch(r"[\d/.~?-]+", edtf):
        return edtf
    marked = "/".join(side if side in ("", "..") else side + mark for side in edtf.split("/"))
    return re.sub(r"~\?|\?~", "%", marked)


def stated_date(slot: str) -> Reader:
    def read(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
        date = _read(text, attributes, lexicon)
        if not date:
            return []
        if slot == "motif_date" and (kind := _opening(text, lexicon)):
            return _not_the_motifs(text, kind, lexicon)
        return [(slot, date), *(_printing(text, lexicon) if slot == "motif_date" else ())]

    return read


def read_any_date(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """A date of which the format does not say what it dates."""
    parts = unpack(text)
    if len(parts) > 1 and _mixes_eras(parts, lexicon) and not _of_the_negative(text, lexicon):
        return [each for part in parts for each in read_any_date(part, attributes, lexicon)]
    text = text.rstrip("; ")
    stamped = text >= _DIGITAL_ERA and _MACHINE_STAMP.fullmatch(text)
    if stamped or (not text.isdigit() and lexicon.has_cue(text, "processing")):
        date = read_date(text, lexicon.language)
        if stamped or (date.earliest or _DIGITAL_ERA) >= "1985":
            return [("cataloguing", Cataloguing(date=text))]
    if (found := _read(text, attributes, lexicon)) is None:
        return []
    if kind := _opening(text, lexicon):
        return _not_the_motifs(text, kind, lexicon)
    return [
        ("dates", Candidate(found, _PREFERENCE.get(attributes.get("kind", ""), 1))),
        *_printing(text, lexicon),
    ]


def read_period(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
    return read_any_date(text, {"kind": "period"}, lexicon)


def _printing(text: str, lexicon: Lexicon) -> Findings:
    """ "1930, printed 1950s" dates the copy too."""
    if len(text) < 15 or not (match := _PRINTED.search(text)):
        return []
    date = read_date(match[1], lexicon.language)
    return [("production_date", date)] if is_bounded(date) else []


def _mixes_eras(parts: list[str], lexicon: Lexicon) -> bool:
    """ "1902; 2010-03-08" is two dates, and "1902; 1903" is one list."""
    if any(lexicon.has_cue(part, "processing") or _opening(part, lexicon) for part in parts):
        return True
    starts = [read_date(part, lexicon.language).earliest for part in parts]
    years = sorted(int(start[:4]) for start in starts if start)
    return any(late >= int(_DIGITAL_ERA) and late - early > 10 for early, late in pairwise(years))


def first_readable(dates: list[Date]) -> Date:
    return dates[0] if len(dates) == 1 else next(filter(is_bounded, dates), dates[0])


def answered(date: Date | None, field: str, lexicon: Lexicon) -> tuple[Date | None, Findings]:
    """A date that cannot be read is a question. An answer gives it bounds, and leaves its text."""
    if not (date and date.text) or is_bounded(date) or date.unknown:
        return date, ()
    answer, question = ask("unreadable_date", field, date.text, lexicon)
    if answer:
        date = replace(read_date(answer), text=date.text, comment=date.comment)
    return date, [question]


def without_deposit_days(candidates: list[Candidate], stamps: list[Cataloguing]) -> list[Candidate]:
    """DSpace fills an empty date of issue with the day on which it stamped the deposit."""
    days = {each.date[:10] for each in stamps if each.date and _MACHINE_STAMP.fullmatch(each.date)}
    return [each for each in candidates if each.date.text not in days]


def choose_motif_date(candidates: list[Candidate]) -> Date:
    """A picture is older than its scan, its catalogue entry and its reprints."""
    if len(candidates) == 1:
        return candidates[0].date
    dated = [each for each in candidates if is_bounded(each.date)]
    undated = [each.date for each in candidates if not is_bounded(each.date)]
    older = [each for each in dated if (each.date.earliest or "") < _DIGITAL_ERA]
    if not older and undated and all(_DAY.fullmatch(each.date.text or "") for each in dated):
        return undated[0]
    if not older and (unknown := [date for date in undated if date.unknown]):
        return unknown[0]
    best = min(each.preference for each in older or dated)
    dates = [each.date for each in older or dated if each.preference == best]
    return _run_of_years(dates) or min(dates, key=lambda date: (_end(date), not date.earliest))


def _end(date: Date) -> str:
    return date.latest or date.earliest or ""


def _run_of_years(dates: list[Date]) -> Date | None:
    """Some systems spell a range out, a year to an element, and others give its two ends."""
    years = sorted({date.text or "" for date in dates})
    if len(years) < 2 or not all(len(year) == 4 and year.isdecimal() for year in years):
        return None
    first, last = int(years[0]), int(years[-1])
    ends = len(years) == 2 and (last - first < 10 or (first % 10 == 0 and last % 10 in (0, 9)))
    if last - first >= len(years) and not ends:
        return None
    return read_date(f"{years[0]}-{years[-1]}")
