"""Field 15: height, width and unit, where the text states them."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from transforms.profile.model import Dimensions

LONGEST_TEXT = 300

_UNITS = {
    "mm": r"mm|millimet\w+",
    "cm": r"cm|centimet\w+|zentimet\w+|senttimet\w+",
    "px": r"px|pixels?|pixler|pixlar|piksler|piksel|pixeln|pikseliä",
    "in": r'inch(?:es)?|ins|in(?! [a-wyz]{3})|tommer|tum|tuumaa|pouces?|pollici|zoll|""?|”|″|\'\'',
    "m": r"m|met(?:er|re)s?|metri",
    "ft": r"ft|feet|foot",
}
_UNIT = "(?:" + "|".join(_UNITS.values()) + r")(?![^\W\dx])\.?"
_VULGAR = "[¼-¾⅐-⅞]"
_NUMBER = (
    rf"(?:\d+[ -]\d\d?[/⁄]\d\d?(?!\d)|\d\d?[/⁄]\d\d?(?!\d)|\d* ?{_VULGAR}"
    r"|\d{1,3}(?:,\d{3})+(?= ?(?:[x×] ?[\d,]+ ?)?pix)|\d+(?:[.,]\d+)?|(?<![\w.])\.\d+|^,\d+)"
)
_HEIGHT = r"height|high|h|høyde|høgd|höjd|højde|höhe|hoogte|korkeus|altezza|alt|hauteur"
_WIDTH = r"width|wide|w|b|bredde|breidd|bredd|breite|breedte|leveys|larghezza|largh|largeur"
_LENGTH = r"length|long|lengde|lengd|längd|længde|länge|lengte|pituus|lunghezza|lungh|longueur"
_ASIDE = r"(?: ?\([^()\d]{1,30}\)| ?[hwb]\b\.?)?"
_PAIR = re.compile(
    rf"(?:\b(?P<before>mm|cm)\.? ?)?(?<![\d/])(?<!\d[.,])(?P<a>{_NUMBER}) ?(?P<a_unit>{_UNIT})?"
    rf"(?P<a_aside>{_ASIDE}) ?(?:[x×*]|by) ?(?:[hwb]\.? ?)?(?P<b>{_NUMBER}) ?(?P<b_unit>{_UNIT})?"
    rf"(?:{_ASIDE} ?[x×*] ?{_NUMBER} ?(?P<c_unit>{_UNIT})?)?",
    re.IGNORECASE,
)
_MEASURE = rf"(?P<value>{_NUMBER}) ?(?P<unit>{_UNIT})?"
_SINGLE = re.compile(rf"(?<![\w.,/])(?:{_NUMBER}) ?(?:mm|cm|inch(?:es)?|ins?\.|centimet\w+)", re.I)
_WIDTH_FIRST = re.compile(
    rf"\b(?:{_WIDTH})(?: ?[x×] ?(?:{_HEIGHT})\b|\.? ?[\d.,]+ ?(?:[cm]m )?[x×] ?h\.? ?\d)",
    re.IGNORECASE,
)
_IS_HEIGHT = re.compile(rf"\b(?:{_HEIGHT})\b", re.IGNORECASE)
_IS_WIDTH = re.compile(rf"\b(?:{_WIDTH})\b", re.IGNORECASE)


def _labelled(labels: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    return (
        re.compile(rf"\b(?:{labels})\b(?:, \w+)?[.:= ]*{_MEASURE}", re.IGNORECASE),
        re.compile(rf"(?<![\d.,/]){_MEASURE} ?\(?(?:in )?(?:{labels})\b", re.IGNORECASE),
    )


_LABELLED = tuple(zip(*map(_labelled, (_HEIGHT, _WIDTH, _LENGTH)), strict=True))
# Figures that are no size: a resolution, a map's scale, and a second reading in brackets.
_NO_SIZE = re.compile(r"\d+ ?[x×] ?\d+ ?[dp]pi\b|\b1 ?: ?\d[\d., ]{3,}.*= ?[\d.,]+ ?\w+| \(\d+\)")
# Limits within which sizes lie: "between 4 x 6 and 10 x 14 in.", "20 x 25 cm or smaller".
_RANGE = re.compile(
    r"\b(?:bet(?:ween|w)?|from|rang(?:ing|es?)|up to|under|over|max|mellom|mellan|mellem|zwischen"
    r"|entre|tussen|inntil|opptil|upp till|op til|högst|høyst|maks|jusqu.à|bis(?: zu)?)"
    r"\b\W{0,3}\d[\d.,/ ]*[^\s\dx×]{0,4} ?[x×]"
    r"|\b(?:or|and|eller|oder|ou) "
    r"(?:smaller|larger|less|mindre|større|större|kleiner|größer|moins|plus)"
    r"|[x×] ?[\d.,/ ]+\S{0,6} ?(?:to|till?|bis|tot|à|[-–]) ?\d[\d.,/ ]*[^\s\dx×]{0,4} ?[x×]"
    r"|(?<![\d/.,])\d+[-–]\d+(?![\d/⁄])(?: ?[cm]m)? ?[x×]|[x×] ?\d+[-–]\d+(?![\d/⁄])",
    re.IGNORECASE,
)
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}


def number(text: str | None) -> float | None:
    """Reads "8,5", "5 1/2" and "3¼"."""
    text = (text or "").strip().replace("⁄", "/")
    if not re.fullmatch(_NUMBER, text) or len(text) > 20:
        return None
    total = 0.0
    for part in re.findall(rf"{_VULGAR}|[\d.,/]+", text):
        if "/" in part:
            if not int(part.partition("/")[2]):
                return None
            total += Fraction(part)
        else:
            total += (
                float(part.replace(",", ".")) if part[-1].isdecimal() else unicodedata.numeric(part)
            )
    return round(total, 4) or None


def unit_named(text: str | None) -> str | None:
    written = (text or "").lower().removesuffix(".")
    return next((unit for unit, words in _UNITS.items() if re.fullmatch(words, written)), None)


@lru_cache(maxsize=1024)
def mentions_size(text: str) -> bool:
    if len(text) > LONGEST_TEXT:
        return False
    sized = _NO_SIZE.sub("", text)
    return bool(_SINGLE.search(sized) or _PAIR.search(sized) or measure(text).height)


@lru_cache(maxsize=1024)
def measure(text: str, default_unit: str | None = None) -> Dimensions:
    """Height comes first, as in the standard, unless the text says otherwise."""
    if len(text) > LONGEST_TEXT or _is_a_range(text):
        return Dimensions(text)
    if pair := _PAIR.search(_NO_SIZE.sub("", text)):
        unit = unit_named(pair["b_unit"] or pair["c_unit"] or pair["a_unit"] or pair["before"])
        first, second = (
            number(pair[side].replace(",", "") if unit == "px" else pair[side]) for side in "ab"
        )
        first = _converted(first, unit_named(pair["a_unit"]), unit)
        if _IS_WIDTH.search(pair["a_aside"]) or _WIDTH_FIRST.search(text):
            first, second = second, first
        if first and second:
            return Dimensions(text, first, second, unit or default_unit)
    sides = [[label.search(text) for label in labels] for labels in _LABELLED]
    if not text[:1].isalpha():
        sides.reverse()  # In "21 cm high 14 cm wide", each label follows its number.
    height, width, length = max(sides, key=lambda found: sum(each is not None for each in found))
    # Of a flat thing, the length is the side that is not named otherwise.
    if (height or width) and not (_IS_HEIGHT.search(text) and _IS_WIDTH.search(text)):
        height, width = height or length, width or length
    units = [unit_named(each["unit"]) if each else None for each in (height, width)]
    unit = units[1] or units[0] or default_unit
    if not (unit or (height and width)) or not (height or width):
        return Dimensions(text)
    return Dimensions(
        text,
        _converted(number(height["value"]), units[0], unit) if height else None,
        number(width["value"]) if width else None,
        unit,
    )


def _is_a_range(text: str) -> bool:
    """A bracket after a size is about something else, such as the picture on the sheet."""
    before = text.partition("(")[0]
    return bool(_RANGE.search(before if before != text and _PAIR.search(before) else text))


def _converted(value: float | None, unit: str | None, wanted: str | None) -> float | None:
    if value and unit != wanted and unit in _MILLIMETRES and wanted in _MILLIMETRES:
        return round(value * _MILLIMETRES[unit] / _MILLIMETRES[wanted], 4)
    return value
