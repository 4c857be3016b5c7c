"""Field 18: statements, notices and restrictions."""

import re
from typing import cast

from transforms.hierarchy.restrictions import strictness
from transforms.normalise.findings import Attributes, Finding, Findings, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.profile.model import Rights, Scope
from transforms.vocabulary.licences import canonical_rights, reuse, versionless_reuse

_SCOPE_OF_CODE: dict[str, Scope] = {"1": "use", "2": "record", **dict.fromkeys("3456", "image")}
_CODE = re.compile(
    r"(?:(?:klausul\w*|ja)\W+){0,2}(?:(?:kode|code|kod)\W*)?([1-6])(?:\.0)?(?:$|[:.)] ?\D|\s[-–(])",
    re.IGNORECASE,
)
_LABEL = re.compile(r"klausul\w*: ?", re.IGNORECASE)
_CLAIM = re.compile(r"©|\(c\)|^copyright\b", re.IGNORECASE)
_LONGEST_NOTE = 2000
_OPENNESS = ("open", "limited", "unknown", "permission")


def read_rights(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    findings: list[Finding] = []
    restricted = _answer(attributes.get("restricted"), lexicon)
    answer = lexicon.vocabulary.by_term("answer", _LABEL.sub("", text, count=1))
    if answer and not text.isdigit():
        restricted, text = restricted or answer == "yes", ""
    elif lexicon.word(text) == "nothing":
        text = ""
    linked = attributes.get("uri") or web_address(text)
    uri = canonical_rights(linked or attributes.get("href", "")) or canonical_rights(text)
    if linked and not uri:
        findings.append(warning("unknown_rights", "rights", linked))
        uri = web_address(attributes.get("uri", ""))
        text = text or ("" if uri else linked)
    comment = None if uri and web_address(text) else text or None
    code = _code(attributes, text, lexicon)
    holder = attributes.get("holder")
    scope = _scope(attributes.get("scope"), lexicon, findings)
    if code and not scope:
        scope = _SCOPE_OF_CODE.get(code, "use")
    if restricted or (restricted is None and _limits_use(comment, uri, lexicon)):
        scope = scope or "use"
    comment = None if comment == code else comment
    inherited = attributes.get("inherited_from")
    rights = Rights(
        bool(scope) or restricted, scope, code, comment, holder, uri, inherited_from=inherited
    )
    return findings if rights == Rights() else [*findings, ("rights", rights)]


def _answer(text: str | None, lexicon: Lexicon) -> bool | None:
    """Whatever is not a no restricts."""
    return None if text is None else lexicon.vocabulary.concept("answer", text) != "no"


def _code(attributes: Attributes, text: str, lexicon: Lexicon) -> str | None:
    stated = attributes.get("code")
    worded = []
    for wording in filter(None, (stated, text, attributes.get("restricted"))):
        if (match := _CODE.match(wording)) and (wording != "1" or wording in (stated, text)):
            worded.append(match[1])
        named = lexicon.vocabulary.find("restriction", wording[:_LONGEST_NOTE])
        worded += [each for each in named if each in _SCOPE_OF_CODE]
    if worded:
        return max(worded, key=lambda code: strictness(Rights(scope=_SCOPE_OF_CODE[code])))
    return None if stated is None or _answer(stated, lexicon) is False else stated


def _scope(text: str | None, lexicon: Lexicon, findings: list[Finding]) -> Scope | None:
    scope = lexicon.choice("scope", text)
    if text and not scope:
        findings.append(warning("unknown_term", "rights.scope", text))
        return "record"  # Publishing cannot be undone.
    return cast(Scope | None, scope)


def _limits_use(comment: str | None, uri: str | None, lexicon: Lexicon) -> bool:
    """Any note limits use, unless all it says is that use is free."""
    if uri and (allowed := reuse(uri)) != "unknown":
        return allowed != "open"
    if uri and not canonical_rights(uri):
        return True
    if not comment or lexicon.word(comment) == "unknown" or versionless_reuse(comment) == "open":
        return False
    said = lexicon.vocabulary.find("restriction", comment[:_LONGEST_NOTE])
    return "free" not in said or "limited" in said or bool(_CLAIM.search(comment))


def merge_rights(stated: list[Rights]) -> Rights:
    """The strictest scope and the least open statement hold, and every note is kept."""
    if len(stated) == 1:
        return stated[0]
    uris = [each.uri for each in stated if each.uri]
    known = [uri for uri in uris if canonical_rights(uri)] or uris
    uri = max(known, key=lambda uri: _OPENNESS.index(reuse(uri)), default=None)
    strictest = max(stated, key=lambda each: (strictness(each), bool(each.code)))
    said_free = any(each.restricted is False for each in stated)
    return Rights(
        restricted=True if strictest.scope else False if said_free else None,
        scope=strictest.scope,
        code=strictest.code,
        comment="\n".join(dict.fromkeys(each.comment for each in stated if each.comment)) or None,
        holder="; ".join(dict.fromkeys(each.holder for each in stated if each.holder)) or None,
        uri=uri,
        inherited_from=strictest.inherited_from,
    )
