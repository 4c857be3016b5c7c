"""Field 11: where a picture was taken."""

import re
import unicodedata

from msgspec.structs import replace

from transforms.dates import is_date
from transforms.normalise.dating import read_period
from transforms.normalise.findings import Attributes, Finding, Findings, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.subjects import read_subject
from transforms.normalise.text import without_final_stop
from transforms.profile.model import Place
from transforms.profile.places import pictured

_NUMBER = r"([-+]?\d{1,3}(?:\.\d+)?)"
_PAIR = re.compile(
    r"[(\[]?(?:geo:|lat\w*\W{1,3}?)?([-+]?\d\d?\.\d+)°?(?: ?[,;/|] ?| )"
    r"(?:l[on]\w*\W{1,3}?)?([-+]?\d{1,3}\.\d+)°?[)\]]?",
    re.IGNORECASE,
)
_POINT_AND_NAME = re.compile(r"([-+]?\d\d?\.\d{3,}), ?([-+]?\d{1,3}\.\d{3,})[,;]? (.+)")
_COMMA_PAIR = re.compile(r"([-+]?\d\d?,\d+)(?: ?[;/] ?|,? )([-+]?\d{1,3},\d+)")
_ANGLE = (
    r"(\d{1,3}(?:[.,]\d+)?) ?°? ?(?:(\d\d?(?:[.,]\d+)?) ?['′’] ?"
    r"(?:(\d\d?(?:[.,]\d+)?) ?(?:\"|”|''|′′) ?)?)?"
)
_BEARING = re.compile(rf"(?=[NSEWØÖ]|.*[NSEWØÖ]$)([NSEWØÖ])? ?{_ANGLE}([NSEWØÖ])?")
_BEARINGS = re.compile(r"([NS] ?\d[^A-ZØÖ]*?|\d[^A-ZØÖ]*[NS])[,;/ ]+([EWØÖ] ?\d[^A-Z]*|\d.*[EWØÖ])")
_WKT = re.compile(rf"POINT ?\( ?{_NUMBER},? {_NUMBER} ?\)", re.IGNORECASE)
_DCMI = re.compile(r"\b(north|east|name) ?= ?([^;]+?)(?=;|$| \w+=)")
_DECIMALS = re.compile(r"\d\.\d{3}")
_ROLE_LAST = re.compile(r"(.+) \(([^()\d]{6,30})\)")  # "Berlin (Druckort)"
_LABELLED = re.compile(r"([^\W\d][^\d:]{1,20}): (.+)")


def is_point(text: str) -> bool:
    """A DCMI point has semicolons of its own."""
    return "north=" in text or bool(_pair(text))


def _plain(text: str) -> str:
    """With full-width figures and typographic signs as ASCII has them."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-")


def _pair(text: str) -> re.Match[str] | None:
    text = _plain(text)
    match = _PAIR.fullmatch(text) or _COMMA_PAIR.fullmatch(text)
    # Without a degree sign or decimals, "10 N 20 E" may be an address.
    return match or (_BEARINGS.fullmatch(text) if "°" in text or _DECIMALS.search(text) else None)


def _point(text: str) -> tuple[str | None, str | None]:
    if match := _pair(text):
        return match[1], match[2]
    if match := _WKT.search(text):
        return match[2], match[1]
    parts = dict(_DCMI.findall(text)) if "=" in text else {}
    return parts.get("north"), parts.get("east")


def _degrees(text: str | None, limit: int) -> float | None:
    if not text:
        return None
    text = _plain(text).replace(",", ".")
    if bearing := _BEARING.fullmatch(text):
        degrees, minutes, seconds = (float(part or 0) for part in bearing.group(2, 3, 4))
        side = bearing[1] or bearing[5]
        if max(minutes, seconds) >= 60 or (side in "NS") != (limit == 90):
            return None
        value = round(degrees + minutes / 60 + seconds / 3600, 6) * (-1 if side in "SW" else 1)
    else:
        try:
            value = float(text.removesuffix("°"))
        except ValueError:
            return None
    return value if abs(value) <= limit else None


def read_place(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if "|" in text and not is_point(text):
        parts = filter(None, map(str.strip, text.split("|")))
        shared = {**attributes, "uri": ""}
        return [each for part in parts for each in read_place(part, shared, lexicon)]
    findings: list[Finding] = []
    if "--" in text and (undivided := _before_topic(text, lexicon)):
        findings += read_subject(text, {"uri": attributes.get("uri", "")}, lexicon)
        text, attributes = undivided, {**attributes, "uri": ""}
    qualified = _ROLE_LAST.fullmatch(text)
    if qualified and (role := lexicon.choice("place_role", qualified[2])):
        text, attributes = qualified[1], {**attributes, "role": role}
    north, east = _point(text)
    if north and east:
        text = dict(_DCMI.findall(text)).get("name", "").strip()
    elif named := _POINT_AND_NAME.fullmatch(text):
        north, east, text = named.groups()
    elif "point" in attributes:
        north, east = _point(attributes["point"])
        if not (north and east):
            findings.append(warning("unknown_term", "place", attributes["point"]))
    latitude = _degrees(attributes.get("latitude", north), 90)
    longitude = _degrees(attributes.get("longitude", east), 180)
    # Null Island is how many systems write "no position".
    if latitude is None or longitude is None or latitude == longitude == 0:
        latitude = longitude = None
    uri = web_address(text)
    word = "unknown" if lexicon.is_unknown(text) else lexicon.word(text)
    if ", " in text and word is None:  # "Okänd, Sjöbo" is somewhere in Sjöbo.
        text = ", ".join(part for part in text.split(", ") if not _is_blank(part, lexicon))
    name = None if uri or word == "nothing" else without_final_stop(text) or None
    uri = web_address(attributes.get("uri", "")) or uri
    setting = lexicon.choice("setting", attributes.get("setting"))
    if not (name or setting or uri) and latitude is None:
        return findings
    role = attributes.get("role")
    place = Place(
        name,
        setting,  # type: ignore[arg-type]
        lexicon.choice("place_role", role) or role,
        latitude,
        longitude,
        uri,
        unknown=word == "unknown" or lexicon.is_yes(attributes.get("unknown")),
        inherited_from=attributes.get("inherited_from"),
    )
    return [("places", place), *findings]


def position_of(angles: list[str]) -> list[Place]:
    """A latitude and a longitude, each in a field of its own."""
    if len(angles) != 2:
        return []
    latitude, longitude = _degrees(angles[0], 90), _degrees(angles[1], 180)
    return [Place(latitude=latitude, longitude=longitude)] if latitude and longitude else []


def _is_blank(part: str, lexicon: Lexicon) -> bool:
    return len(part) > 4 and lexicon.word(part) == "unknown"  # "S.L." may be a province.


def _before_topic(heading: str, lexicon: Lexicon) -> str | None:
    """The place in "Norway--History". "Ohio--Terrace Park" is all place."""
    parts = heading.split("--")
    topics = (at for at, part in enumerate(parts) if lexicon.place_word(part) == "subdivision")
    return "--".join(parts[: next(topics, 0)]).strip() or None


def read_coverage(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if text and is_date(text, lexicon.language):
        return read_period(text, {}, lexicon)
    if not (any(map(str.isalpha, text)) or is_point(text)):
        return [("notes", text)] if any(map(str.isalnum, text)) else []
    if labelled := _LABELLED.fullmatch(text):
        if lexicon.vocabulary.by_term("place_label", labelled[1]):
            text = labelled[2]
        elif labelled[2][0].isdigit() and not is_point(text):  # "Huisnummer: 15"
            return [("notes", text)]
    return read_place(text, attributes, lexicon)


def distinct_places(places: list[Place]) -> tuple[Place, ...]:
    """A position or setting that stands alone belongs to the one place that is named."""
    fuller = {place.name for place in places if not place.role and place != Place(place.name)}
    places = [p for p in dict.fromkeys(places) if p != Place(p.name) or p.name not in fuller]
    named = [place for place in places if place.name]
    if len(named) != 1 or len(places) != 2 or named[0].unknown or not pictured((named[0],)):
        return tuple(places)
    place, rest = named[0], places[places[0] is named[0]]
    if place.latitude is None:
        place = replace(place, latitude=rest.latitude, longitude=rest.longitude)
    return (replace(place, setting=place.setting or rest.setting, uri=place.uri or rest.uri),)
