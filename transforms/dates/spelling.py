"""Bringing the odder ways of writing a date to a form that the grammar knows."""

import re

_CLOCK = (
    r"(?:[01]?\d|2[0-4]):[0-5]\d(?::\d\d+(?:[.,]\d+)?)?(?: ?[ap]\.?m\b\.?| uhr)?"
    r"(?: ?(?:z|utc|gmt|[cem]e?s?t)\b)?(?: ?[+-](?:0\d|1[0-4])(?::?(?:00|30|45))?(?![\d./]))?"
)
_REWRITES: list[tuple[re.Pattern[str], str]] = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^(\d{4}):(\d\d):(\d\d)(?= \d\d:)", r"\1-\2-\3"),  # Exif
        (rf"(?:(?<=\d)t|(?<=[\d,]) (?:at |kl\.? |klo |ore |um )?){_CLOCK}", " "),
        (r"\bklo?\.? ?\d\d?(?:[.:]\d\d)?", " "),
        (r"\[(\d{1,3})(\??)\](\d{1,3})\b", r"\1\3\2"),  # [19]32
        (r"\b(\d{2,3})[\[(]([\d?-]{1,3})[\])]", r"\1\2"),  # 193[2], 196(?)
        (r"(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]", r"\1-\2-\3"),
        (r"(\d{4})[年년] ?(\d\d?)[月월]", r"\2/\1"),
        (r"(\d{4})[年년]", r"\1"),
        (r"(?<![\d.-])(\d{4})\u2013(\d\d)(?![\d\u2013-])", r"\1 - \2"),  # A dash is no ISO month.
        (r"[\u2010-\u2015\u2212]", "-"),
        (r"^(\d{4})\.0$", r"\1"),  # A spreadsheet's number
        (r"^(\d{4}) (\d\d?)/(\d\d?)$", r"\2.\3.\1"),  # Swedish 1932 18/5
        (r"(\d{4}-\d\d)-\?$", r"\1"),
        (r"(\d{4})\+$", r"\1-"),
        (r"\bq([1-4])\b", r"\1 quarter"),
        (r"\b(19[2-4]\d)[ ,/-]+(?:a\. ?|anno )?[ivx]+(?: ?e\.? ?f\.?)?$", r"\1"),  # Fascist era
        (r"\b(?:an|anno|a\.) ?[ivx]+\b(?!\.? sec)", "era 0"),  # Republican and Fascist years
        (r"\b(x[ivx]+)(?:(?:e|eme|de|ste|th|o|mo)\b|°)", r"\1"),  # XIXe
        (r"(\d{4},? [a-z]{3,9}\.? \d\d?)-(?=\d{4})", r"\1 - "),  # 1918 Nov. 11-1919 June 28
        (r"^<([^<>]+)>$", r"\1"),  # MARC's provisional dates
        (r"\bc:a\b", "ca"),
        (r" /$", ""),  # ISBD punctuation, where "1932/" is an open range.
        (r"(?<![\d/])(\d\d?)/(\d\d?) ?- ?(\d\d?)/(\d{4})", r"\1/\2/\4-\1/\3/\4"),
        (r"[‘’`\u02bc]", "'"),
        (r"\b2000'?s\b", "200x"),
        (r"\b(1\d)-\?(?![\d?])", r"\1--?"),
    )
]
_MARGIN = re.compile(r"\b(\d{4}) ?(?:±|\+/?-) ?(\d\d?)\b")
_ROMAN_YEAR = re.compile(r"\bm(?=[mdc]\w)m?(cm|cd|d?c{0,4})(xc|xl|l?x{0,4})(ix|iv|v?i{0,4})\b")
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}


def respell(text: str) -> str:
    """`text` is in lower case, without accents."""
    for pattern, replacement in _REWRITES:
        if pattern.search(text):  # Far cheaper than a substitution that finds nothing.
            text = pattern.sub(replacement, text)
    text = _ROMAN_YEAR.sub(lambda match: str(roman(match[0])), text)
    return _MARGIN.sub(_widen, text)


def roman(numeral: str) -> int:
    values = [_NUMERALS[letter] for letter in numeral]
    following = [*values[1:], 0]
    return sum(-a if a < b else a for a, b in zip(values, following, strict=True))


def _widen(match: re.Match[str]) -> str:
    year, margin = int(match[1]), int(match[2])
    return f"~{year - margin} - {year + margin}"
