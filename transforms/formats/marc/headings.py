"""Reading MARC's names and subjects. They recur from record to record, so readings are kept."""

import re
from functools import lru_cache

from transforms.formats.marc.codes import TABLES, Attributes, stated
from transforms.formats.marc.isbd import trim

Subfields = tuple[tuple[str, str], ...]

_REMEMBERED = 16_384
_PICTURE_SUBDIVISIONS = frozenset(TABLES["picture_subdivisions"])
_SIGNATURE = re.compile(r"\W*sign(atur)?\W*", re.IGNORECASE)
_PERIOD = re.compile(r"\s*(?:\d{4}|\d\d?\w\w century)")  # Miscoded as a place.
_SHARED_AUTHORITY = re.compile(r"\((?:DE-588|DLC|viaf|isni|orcid|wikidata)\)", re.IGNORECASE)
_AUTHORITY = re.compile(r"(?:\(uri\) ?)?(https?://[^?\s]+?)\.?")


def joined(subfields: Subfields, codes: str) -> str:
    return " ".join([text.strip() for code, text in subfields if code in codes])


@lru_cache(_REMEMBERED)
def read_name(subfields: Subfields, codes: str) -> Attributes:
    """KB writes `sign.` in $c after a signature that nobody has put a name to."""
    name = tuple(each for each in subfields if each[0] != "c" or not _SIGNATURE.fullmatch(each[1]))
    return stated(
        name=trim(_punctuated(name, codes)),
        signature="sign." if len(name) < len(subfields) else None,
        uri=_authority(subfields),
        id=_authority_number(subfields),
    )


@lru_cache(_REMEMBERED)
def read_subject(
    subfields: Subfields, codes: str, thesaurus: str | None, is_place: bool
) -> Attributes:
    heading, subdivisions, places = [], [], []
    scheme, pictured, uri = TABLES["thesaurus"].get(thesaurus), None, None
    for code, text in subfields:
        if code in codes:
            heading.append(text.strip())
        elif code == "z" and not _PERIOD.match(text):
            places.append(trim(text))
        elif code == "2":
            scheme = trim(text)
        elif code in "01":
            uri = _authority(subfields)
        elif code in "vxyz":
            if (subdivision := trim(text)).lower() in _PICTURE_SUBDIVISIONS:
                pictured = subdivision
            elif subdivision:
                subdivisions.append(subdivision)
    name = trim(" ".join(heading))
    if pictured or (places and not is_place) or (places and subdivisions):
        uri = None  # It names the whole heading, and a part of that is taken out.
    return stated(
        text=name and " -- ".join([name, *subdivisions]),
        undivided=name if subdivisions else None,
        scheme=scheme,
        uri=uri,
        pictured=pictured,
        place=", ".join(reversed(places)),
    )


def _punctuated(subfields: Subfields, codes: str) -> str:
    """Some catalogues leave out the marks before a body's division ($b) and its qualifier ($g)."""
    name = ""
    for code, text in subfields:
        if code in codes and (text := text.strip()):
            if code == "b" and "q" not in codes and name[-1:].isalnum():
                name += "."
            name += f" ({text})" if code == "g" and text[0] != "(" else f" {text}"
    return name


def _authority(subfields: Subfields) -> str | None:
    """The first address that names the thing, and is not a search for it."""
    links = (_AUTHORITY.fullmatch(text.strip()) for code, text in subfields if code in "01")
    return next((link[1] for link in links if link), None)


def _authority_number(subfields: Subfields) -> str | None:
    """Such as "(DE-588)118540238". A library's own number, where it comes first, is no help."""
    numbers = [text.strip() for code, text in subfields if code == "0"]
    return next(filter(_SHARED_AUTHORITY.match, numbers), None)
