"""Field 18: statements, notices and restrictions."""

import re
from typing import cast

from msgspec.structs import replace

from transforms.access.codes import SCOPE_OF_CODE
from transforms.access.reading import ANSWERS, WORDED, Verdict
from transforms.access.sentences import without_freeing
from transforms.hierarchy.restrictions import restrict, strictness
from transforms.normalise.findings import Attributes, Finding, Findings, warning
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.rights_access import read_prose, weigh_access
from transforms.profile.model import Rights, Scope
from transforms.vocabulary.folding import fold
from transforms.vocabulary.licences import canonical_rights, reuse, versionless_reuse

_LABEL = re.compile(r"klausul\w*: ?", re.IGNORECASE)
_CLAIM = re.compile(r"©|\(c\)", re.IGNORECASE)
_IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
_LONGEST_NOTE = 2000
_WORDS_OF_AN_ANSWER = 5
_OPENNESS = ("open", "limited", "unknown", "permission")


def read_rights(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    asks = attributes.get("asks", "notice")
    if asks in ("remark", "caption"):
        return read_prose(text, attributes.get("field", "rights"), asks == "remark", lexicon)
    asks = asks if asks in ANSWERS else "restricted"
    verdict, findings = weigh_access(text, attributes, asks, lexicon)
    rights = Rights()
    if asks in WORDED and not (asks == "access" and verdict.reading == "open" and _is_short(text)):
        wordless = verdict.bare and (not verdict.codes or text.isdigit())
        rights = _stated("" if wordless else text, attributes, lexicon, findings)
    rights = _under(verdict, rights, asks, is_answer=_is_short(text))
    if "internal" in attributes:  # It restricts as any other does, but its words are not shown.
        closing = rights.scope in ("image", "record")
        rights = Rights(True, rights.scope, rights.code) if closing else Rights()
    return findings if rights == Rights() else [*findings, ("rights", rights)]


def _is_short(text: str) -> bool:
    return text.count(" ") < _WORDS_OF_AN_ANSWER


def _stated(text: str, attributes: Attributes, lexicon: Lexicon, findings: list[Finding]) -> Rights:
    """The statement, the notice and what they allow of use."""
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
    scope = _scope(attributes.get("scope"), lexicon, findings)
    if restricted or (restricted is None and _limits_use(comment, uri, lexicon)):
        scope = scope or "use"
    if "copyright" in attributes and not uri and _limits_use(comment, None, lexicon):
        uri = _IN_COPYRIGHT  # So that it gets no default licence.
    holder, inherited = attributes.get("holder"), attributes.get("inherited_from")
    return Rights(bool(scope) or restricted, scope, None, comment, holder, uri, inherited)


def _under(verdict: Verdict, rights: Rights, asks: str, is_answer: bool) -> Rights:
    """The rights, with the restriction that the text was read as."""
    if verdict.reading is None:
        return rights
    if verdict.reading == "open":
        answered = verdict.bare or verdict.settled or (asks == "restricted" and is_answer)
        if not answered or asks not in WORDED or asks == "access":
            return rights if not verdict.settled else Rights(holder=rights.holder, uri=rights.uri)
        if rights.scope and not (verdict.settled or rights.comment):
            return rights  # An attribute restricts.
        return Rights(False, holder=rights.holder, uri=rights.uri)
    scope: Scope = "record" if verdict.reading == "unclear" else verdict.reading
    if (
        scope == "use"
        and rights.comment
        and asks != "restricted"
        and not (verdict.codes or verdict.settled)
    ):
        return rights  # The notice itself tells whether use is limited.
    if scope == "use" and rights.uri and not (rights.comment or verdict.bare or verdict.settled):
        return rights  # So does a licence.
    rights = restrict(rights, scope)
    codes = [code for code in verdict.codes if SCOPE_OF_CODE[code] == rights.scope]
    return replace(rights, code=codes[0]) if codes else rights


def _answer(text: str | None, lexicon: Lexicon) -> bool | None:
    """Whatever is not a no restricts."""
    return None if text is None else lexicon.vocabulary.concept("answer", text) != "no"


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
    folded = fold(comment[:_LONGEST_NOTE])
    rest = without_freeing(folded)
    said = lexicon.vocabulary.find("restriction", rest)
    claimed = _CLAIM.search(comment) or rest.startswith("copyright")
    return (rest == folded and "free" not in said) or "limited" in said or bool(claimed)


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
