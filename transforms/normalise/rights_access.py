"""What a draft's <rights> says about access, in its text and in its attributes."""

from msgspec.structs import replace

from transforms.access.reading import Verdict, read_access, strictest
from transforms.access.statements import CLOSING
from transforms.access.wordings import wording_of
from transforms.normalise.findings import Attributes, Finding, warning
from transforms.normalise.lexicon import Lexicon
from transforms.profile.model import Access


def weigh_access(
    text: str, attributes: Attributes, asks: str, lexicon: Lexicon
) -> tuple[Verdict, list[Finding]]:
    """The strictest reading of the element, and the findings that tell staff of it."""
    field = attributes.get("field", "rights")
    findings: list[Finding] = []
    marks = [
        _read(attributes[name], field, "restricted", lexicon, findings, said_open=False)
        for name in ("restricted", "code")
        if name in attributes and (name, attributes[name]) != ("restricted", "1")
    ]
    said_open = any(mark.reading == "open" for mark in marks)
    verdict = _read(text, field, asks, lexicon, findings, said_open)
    if "access" in (uri := attributes.get("uri", "")).lower():  # A term such as closedAccess.
        marks.append(_read(uri, field, asks, lexicon, findings, said_open=False))
    if "field" in attributes and attributes.get("scope") == "record":
        findings.append(("access", Access(field, "record")))
    # A plain yes or no in an attribute is about use, and is read with the notice.
    for mark in (
        each
        for each in marks
        if each.codes or each.reading in CLOSING or (each.reading == "use" and not each.bare)
    ):
        reading = strictest(verdict.reading, mark.reading)
        verdict = replace(verdict, reading=reading, codes=verdict.codes + mark.codes)
    return verdict, findings


def _read(
    text: str, field: str, asks: str, lexicon: Lexicon, findings: list[Finding], said_open: bool
) -> Verdict:
    verdict = read_access(text, asks, lexicon.vocabulary, said_open)
    if verdict.reading is None:
        return verdict
    wording = wording_of(text, field)
    if settled := lexicon.settled.reading(wording, text):
        verdict = Verdict(settled, bare=verdict.bare, settled=True)
    elif verdict.reading == "unclear" and lexicon.settled.tolerates(wording):
        verdict = replace(verdict, reading=strictest(verdict.understood, "use"))
    elif verdict.reading == "unclear":
        findings.append(warning("unclear_restriction", "rights", wording))
    assert verdict.reading
    worded = verdict.settled or not (verdict.bare or verdict.reading == "open")
    shown = wording if worded else None
    access = Access(field, verdict.reading, shown, verdict.codes or None, verdict.settled)
    findings.append(("access", access))
    return verdict
