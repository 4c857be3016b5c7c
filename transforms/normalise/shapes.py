"""What a whole value plainly is, whichever field it stands in."""

import re
from typing import Literal, cast

from transforms.dates import is_date
from transforms.dates.tokens import could_be_date
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.names import LONGEST_NAME, is_organisation
from transforms.normalise.places import is_point

Shape = Literal[
    "address",
    "identifier",
    "media_type",
    "file_size",
    "size",
    "scale",
    "path",
    "mail",
    "truth",
    "file_name",
    "position",
    "angle",
    "figures",
    "code",
    "town",
    "date",
    "period",
    "prose",
]

_FIGURE = r"\d[\d., /]*"
_PATTERNS: dict[Shape, str] = {
    "address": r"(?:https?://|www\.)\S+",
    "identifier": (
        r"(?:urn|ark|hdl|doi|info|oai|uuid):\S+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}"
        r"|(?:\([a-z][\w-]{1,15}\)|(?:gnd|viaf|isni|ulan):)\d{5}\S*"
    ),
    # Not any subtype: "Audio/Visual" is a subject.
    "media_type": (
        r"(?:image|application|text|audio|video)/(?:p?jpe?g2?|tiff?|png|gif|jp[2x]|bmp|webp|pdf"
        r"|svg\+xml|xml|html|plain|mpe?g|mp[34]|wav|zip|octet-stream|quicktime|msword"
        r"|(?:x-|vnd\.)[\w.+-]+)"
    ),
    "file_size": rf"{_FIGURE}(?:[kmgt]i?b|[kmg]o|mt|(?:[kmg] ?|kilo|mega|giga)?bytes|[dp]pi)\.?",
    "size": rf"{_FIGURE}[x×] ?{_FIGURE}(?:[cm]m|in|inches|px|pixels)\.?",
    "scale": r"(?:scale|målestokk|skala|maßstab|schaal)? ?1 ?: ?\d[\d., ]{3,}",
    "path": r"(?:file:/|[a-z]:\\|\\\\).+",
    "mail": r"(?:mailto:)?[\w.+-]+@[\w-]+\.[\w.-]+",
    "truth": r"true|false",
}
_TECHNICAL = re.compile("|".join(f"(?P<{name}>{each})" for name, each in _PATTERNS.items()), re.I)
_FILE_NAME = re.compile(
    r"[^\s/\\:]+(?: \d\S*)?\.(?:jpe?g|tiff?|png|gif|jp2|pdf|psd|dng|cr2|nef)", re.I
)
_PERIOD = re.compile(r"\D*\b(?:[Ww]ar|Era|Period|Revolution|Depression)\b\D*\d{4} ?- ?\d{4}\)?\.?")
_CODE = re.compile(r"(?=.{5})[A-Z\d]+(?:[_.:-][A-Z\d]+)*")
_ANGLE = re.compile(r"[-+]?\d{1,3}\.\d{4,}")
_DIGIT = re.compile(r"\d")
_LETTER = re.compile(r"[^\W\d_]")


def technical_shape(text: str) -> Shape | None:
    """Addresses, numbers and measures. Quick enough to ask of every title and description."""
    if len(text) > LONGEST_NAME:
        return None
    is_words = " " in text and text[0].isalpha() and ":" not in text
    if not is_words and (match := _TECHNICAL.fullmatch(text)):
        return cast(Shape, match.lastgroup)
    is_file = "." in text[-5:-3] and _FILE_NAME.fullmatch(text)
    return "file_name" if is_file else None


def shape_of(text: str, lexicon: Lexicon) -> Shape | None:
    """None for words that could be a name or a term."""
    if shape := technical_shape(text):
        return shape
    if len(text) > LONGEST_NAME:
        return "prose"
    if not (digit := _DIGIT.search(text)):
        if lexicon.value_word(text) == "period":
            return "period"
        return "town" if text.endswith(")") and _is_a_town(text, lexicon) else None
    if is_point(text):
        return "position"
    if _ANGLE.fullmatch(text):
        return "angle"
    if _PERIOD.fullmatch(text):
        return "period"
    # Bare figures may be a postcode. Most names with a year in them fail at their first word.
    may_be_date = not text.isdigit() and could_be_date(text[: digit.start()], lexicon.language)
    if may_be_date and is_date(text, lexicon.language):
        return "date"
    if not _LETTER.search(text):
        return "figures"
    return "code" if _CODE.fullmatch(text) else None


def _is_a_town(text: str, lexicon: Lexicon) -> bool:
    """A library's heading, "Salem (Mass.)". With more words, it may be "Ada Lund (Norway)"."""
    name, _, state = text[:-1].partition(" (")
    is_one_word = name.isalpha() and not is_organisation(name, lexicon)
    return is_one_word and state.endswith(".") and lexicon.place_word(state) == "address"
