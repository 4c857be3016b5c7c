"""Fields 8 and 9: headings, and the lists, codes and prose that are written in their place."""

import re

from transforms.dates import is_date
from transforms.normalise.findings import Attributes, Findings
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.text import unpack, without_final_stop
from transforms.profile.model import Classification, Subject

_CLASSIFICATIONS = ("ddc", "lcc", "udc", "nlm", "sab", "outline")
_ENGLISH_SCHEMES = ("lcsh", "lcshac", "lctgm", "tgm", "gmgpc", "mesh", "nal", "fast")
_ICONCLASS_CODE = re.compile(r"\d\d?(?: ?[A-Z]{1,2}[\d ]*)?(?:\(.*\)\d*)*")
_FIGURES = re.compile(r"(?![12]\d{3}-)\d[\d.-]*[.-]\d+(?: ?[A-Z])?")
# Marks of one heading with commas of its own: "Law, legislation, etc.", "Lund, Ada, 1870-1950".
_ONE_HEADING = re.compile(
    r"--| - |[()]|\d{3}\??-|(?: of|-),|, (?:and|or|og|och|und|etc|[bdf]\.|Jr|Sr|I+)(?!\w)"
)
_LONGEST_HEADING = 150
_MOST_WORDS_IN_A_KEYWORD = 4
_MOST_WORDS_IN_A_HEADING = 10


def read_subject(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    scheme = attributes.get("scheme")
    if scheme and scheme.startswith(("dcterms:", "dct:", "dc:")):
        scheme = scheme.partition(":")[2]
    uri = web_address(attributes.get("uri", ""))
    if (text or uri) and _is_code(text, (scheme or "").lower()):
        return [("classifications", Classification(text or uri or "", scheme))]
    is_free = not uri and (scheme or "local").lower() in ("local", "other", "keyword", "keywords")
    if not uri and (keywords := (";" in text and _packed(text)) or (is_free and _keywords(text))):
        return [each for word in keywords for each in read_subject(word, attributes, lexicon)]
    if len(text) > _LONGEST_HEADING and "--" not in text:
        return [("description", text)]
    word = lexicon.word(text)
    if word == "nothing" or not (word or any(map(str.isalnum, text))):
        return []
    language = lexicon.language_code(attributes.get("language"))
    subject = Subject(
        text=without_final_stop(text),
        scheme=scheme,
        uri=uri,
        language=language or ("en" if (scheme or "").lower() in _ENGLISH_SCHEMES else None),
        unknown=lexicon.is_unknown(text) if "," in text else word == "unknown",
        inherited_from=attributes.get("inherited_from"),
    )
    return [("subjects", subject)]


def _is_code(text: str, scheme: str) -> bool:
    if not text or web_address(text) or scheme in _CLASSIFICATIONS:
        return True
    if scheme == "iconclass":
        return bool(_ICONCLASS_CODE.fullmatch(text))
    return bool(_FIGURES.fullmatch(text)) and not is_date(text)


def _packed(text: str) -> list[str]:
    """The headings between semicolons. A sentence has semicolons of its own."""
    parts = unpack(text)
    short = all(part.count(" ") < _MOST_WORDS_IN_A_HEADING for part in parts)
    return parts if len(parts) > 1 and short else []


def _keywords(text: str) -> list[str]:
    """The words of a list. With capitals and commas, three or four may be a name or a place."""
    if "|" in text:
        return [part for each in text.split("|") if (part := each.strip())]
    if text.count(",") < 2 or _ONE_HEADING.search(text):
        return []
    parts = [part for each in re.split(r",(?!\d)", text) if (part := each.strip())]
    if len(parts) < 3 or any(part.count(" ") >= _MOST_WORDS_IN_A_KEYWORD for part in parts):
        return []
    mostly_small = 2 * sum(part[0].islower() for part in parts) > len(parts)
    return parts if mostly_small or len(parts) > 4 else []


def read_classification(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if not text or (len(text) > 3 and lexicon.word(text) in ("nothing", "unknown")):
        return []
    return [("classifications", Classification(text, attributes.get("scheme")))]
