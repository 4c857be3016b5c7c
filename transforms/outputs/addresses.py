"""Web addresses and language tags, in the form that output formats require."""

import re
from functools import lru_cache
from urllib.parse import quote

from transforms.vocabulary import load_vocabulary

_PLAIN_IRI = re.compile(r"[\w:/?@!$&'()*+,;=.~-]*", re.ASCII)
_LONE_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")
_WEB_ADDRESS = re.compile(r"https?://[^\s/:@?#]+(:[0-9]{1,5})?([/?#]|$)", re.IGNORECASE)
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*")
_NOT_A_LANGUAGE = ("und", "mul", "zxx", "mis")
# RDF takes the shortest code of a language.
_SHORTER_CODES = (
    "nor:no nob:nb nno:nn swe:sv dan:da fin:fi isl:is ice:is sme:se ita:it ger:de deu:de dut:nl "
    "nld:nl eng:en fre:fr fra:fr spa:es por:pt lat:la pol:pl rus:ru est:et cze:cs ces:cs hun:hu "
    "gre:el ell:el jpn:ja chi:zh zho:zh ara:ar heb:he"
)
_SHORTER_CODE = dict(pair.split(":") for pair in _SHORTER_CODES.split())


def iri(address: str) -> str:
    """With the characters escaped that an address may not hold."""
    if _PLAIN_IRI.fullmatch(address):
        return address
    parts = _LONE_PERCENT.sub("%25", address).split("#", 1)
    return "#".join(quote(part, safe=":/?@!$&'()*+,;=%", errors="replace") for part in parts)


def web_address(address: str | None) -> str | None:
    return iri(address) if address and _WEB_ADDRESS.match(address) else None


@lru_cache(maxsize=512)
def language_tag(code: str | None) -> str | None:
    primary, dash, rest = (code or "").strip().replace("_", "-").partition("-")
    primary = primary.lower()
    tag = _SHORTER_CODE.get(primary, primary) + dash + rest
    return tag if _LANGUAGE_TAG.fullmatch(tag) and primary not in _NOT_A_LANGUAGE else None


@lru_cache(maxsize=256)
def marc_language(code: str | None) -> str | None:
    """The letters by which libraries know a language. The vocabulary lists them first."""
    if code == "zxx":
        return code
    primary = (language_tag(code) or "").partition("-")[0]
    vocabulary = load_vocabulary()
    known = vocabulary.terms("language", vocabulary.concept("language", primary) or primary)
    return next((each for each in (*known[:1], primary) if len(each) == 3), None)
