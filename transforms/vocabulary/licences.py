"""Creative Commons and RightsStatements.org statements, by their canonical URI."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

import msgspec

from transforms.vocabulary.folding import fold

Reuse = Literal["open", "limited", "permission", "unknown"]

_LICENCES = "http://creativecommons.org/licenses/"
_ADDRESS = re.compile(
    r"creativecommons\.org/(?:licen[sc]es/(?P<terms>[a-z-]{2,8})/(?P<version>[1-4]\.[015])"
    r"(?:/(?P<port>[a-z]{2}|igo|scotland)(?![\w.]))?|publicdomain/(?P<free>zero|mark))"
    r"|rightsstatements\.org/(?:vocab|page|data)/(?P<statement>[a-z-]{3,9})"
    r"|(?:europeana\.eu/(?:portal/)?(?:[a-z]{2}/)?rights"
    r"|deutsche-digitale-bibliothek\.de/(?:content/)?(?:[a-z]{2}/)?lizenzen)"
    r"/(?P<retired>[a-z-]{4,40})"
)
_CANONICAL = re.compile(rf"{re.escape(_LICENCES)}([a-z-]+)/(\d\.\d)/(?:([a-z]+)/)?")
_NAMED = re.compile(r"\b(?:creative commons|cc) ?((?:[a-z]{1,40} ){1,12}?)v?([1-4]) ([015])\b")
_ABBREVIATED = re.compile(r"\bcc ?(by(?: n[cd]| sa){0,2})\b")
# DSpace names a licence without its maker: "Attribution 4.0 International".
_UNPREFIXED = re.compile(r"((?:[a-z]{2,40} ){1,8}?)([1-4]) ([015])\b")
_DENIED = re.compile(r"\b(?:not|ikke|ikkje|inte|nicht)(?: \w+ un[dt]er)?(?: a)? $")
_VALID_TERMS = ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd", "by-nd-nc")
_VERSIONS = ("1.0", "2.0", "2.1", "2.5", "3.0", "4.0")
_LONGEST_TEXT = 2000
_CLAUSE_END = re.compile(r"[.;:(\n]|https?:")


class _Statement(msgspec.Struct):
    label: str
    reuse: Reuse
    names: list[str] = []
    alone: list[str] = []


class _Table(msgspec.Struct):
    statements: dict[str, _Statement]
    retired: dict[str, str]
    terms: dict[str, list[str]]
    ports: dict[str, list[str]]


@cache
def _table() -> _Table:
    text = Path(__file__).with_name("licences.toml").read_text("utf-8")
    return msgspec.convert(tomllib.loads(text), _Table)


@cache
def _names() -> tuple[dict[str, str], dict[str, str]]:
    """URIs by the names that may open a text, and by those that must be all of it."""
    entries = _table().statements.items()
    opening = {fold(name): uri for uri, entry in entries for name in (entry.label, *entry.names)}
    return opening, {fold(name): uri for uri, entry in entries for name in entry.alone}


def canonical_rights(text: str) -> str | None:
    """The URI of the statement that the text links to or names. A version is never guessed."""
    if "/" in text and (match := _ADDRESS.search(text.lower())):
        return _by_address(match)
    text = text[:_LONGEST_TEXT]
    key = fold(text)
    opening, alone = _names()
    if uri := opening.get(key) or alone.get(key) or _by_licence_name(key):
        return uri
    # "In Copyright. The item is ...", but not "In copyright until 2010".
    clause = fold(_CLAUSE_END.split(text, maxsplit=1)[0])
    return opening.get(clause) or opening.get(clause.removesuffix(" v1").removesuffix(" 1"))


def _by_address(match: re.Match[str]) -> str | None:
    if match["terms"]:
        return _licence(match["terms"], match["version"], match["port"])
    if match["retired"]:
        return _table().retired.get(match["retired"])
    wanted = f"/{match['free'] or match['statement']}/"
    return next((uri for uri in _table().statements if wanted in uri.lower()), None)


def _by_licence_name(key: str) -> str | None:
    match = _NAMED.search(key)
    if not match and (match := _UNPREFIXED.match(key)):
        only_terms = _terms_in_words().fullmatch(match[1].replace(" ", ""))
        match = match if only_terms and not key.startswith("by ") else None
    if not match or _DENIED.search(key[: match.start()]):
        return None
    written = match[1].split()
    joined = "".join(written)
    terms = [
        term
        for term, names in _table().terms.items()
        if term in written or any(name in joined for name in names[1:])
    ]
    after = f"{key[match.end() :]} "
    ports = (
        port
        for port, names in _table().ports.items()
        for name in names
        # A bare "no" or "de" may as well begin the next sentence.
        if after == f" {name} " or (len(name) > 2 and after.startswith(f" {name} "))
    )
    return _licence("-".join(terms), f"{match[2]}.{match[3]}", next(ports, None))


def _licence(terms: str, version: str, port: str | None) -> str | None:
    if terms not in _VALID_TERMS or version not in _VERSIONS:
        return None
    return f"{_LICENCES}{terms}/{version}/" + (f"{port}/" if port and version != "4.0" else "")


def versionless_reuse(text: str) -> Reuse:
    """What "CC BY-SA" allows, although without a version it has no URI."""
    key = fold(text[:_LONGEST_TEXT])
    if match := _ABBREVIATED.search(key):
        return "unknown" if _DENIED.search(key[: match.start()]) else _reuse_by_terms(match[1])
    named = _terms_in_words().fullmatch(key.replace(" ", ""))
    if not named or named.lastgroup == "by":  # "Attribution" alone names no licence.
        return "unknown"
    return _reuse_by_terms(" ".join(term for term, word in named.groupdict().items() if word))


@cache
def _terms_in_words() -> re.Pattern[str]:
    """A licence's terms and nothing else: "Erkännande-Dela lika"."""
    by, *others = (f"(?P<{term}>{'|'.join(names)})" for term, names in _table().terms.items())
    return re.compile(f"(?:cc|creativecommons)?{by}(?:{'|'.join(others)}){{0,2}}")


def _reuse_by_terms(terms: str) -> Reuse:
    return "limited" if "nc" in terms or "nd" in terms else "open"


@lru_cache(maxsize=1024)
def reuse(uri: str | None) -> Reuse:
    canonical = canonical_rights(uri or "") or ""
    if match := _CANONICAL.fullmatch(canonical):
        return _reuse_by_terms(match[1])
    statement = _table().statements.get(canonical)
    return statement.reuse if statement else "unknown"


def rights_label(uri: str) -> str:
    """The statement's short name, or the URI itself if it is not a known one."""
    canonical = canonical_rights(uri) or ""
    if match := _CANONICAL.fullmatch(canonical):
        return " ".join(("CC", *filter(None, match.groups()))).upper()
    statement = _table().statements.get(canonical)
    return statement.label if statement else uri
