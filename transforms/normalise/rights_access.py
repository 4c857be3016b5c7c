"""What a draft says about access: in <rights>, and in the text of any other field."""

from msgspec.structs import replace

from transforms.access import prose
from transforms.access.reading import Verdict, read_access, strictest, verdict_of
from transforms.access.statements import CLOSING
from transforms.access.wordings import wording_of
from transforms.normalise.findings import Attributes, Finding, Findings, warning
from transforms.normalise.lexicon import Lexicon
from transforms.profile.model import Access, Rights

_REMARKS = frozenset(
    ("note", "admin_note", "unmapped", "technical_note", "condition", "location", "cataloguing")
)
# <rights> has its own reader, and the others are addresses or tell of another record.
_NOT_READ = frozenset(("rights", "image", "link", "landing_page", "has_part", "related_work"))


def read_beside(name: str, text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """The refusals in a draft's field of this name, whatever else is made of it."""
    text = "" if name in _NOT_READ else text
    if attributes and (aside := attributes.get("comment") or attributes.get("holder")):
        text = f"{text}\n{aside}"
    findings: Findings = ()
    if prose.may_close(text):
        field = attributes.get("name", name) if name == "unmapped" else name.replace("_", " ")
        findings = read_prose(text, field, name in _REMARKS, lexicon)
    if name == "admin_note" and prose.limits_use(text):
        return [*findings, ("rights", Rights(restricted=True, scope="use"))]
    return findings


def read_prose(text: str, field: str, is_remark: bool, lexicon: Lexicon) -> Findings:
    """Each telling sentence is a wording of its own, unless the whole text has been settled."""
    telling = list(prose.telling_sentences(text, is_remark))
    if telling and lexicon.settled.reading(wording_of(text, field), text):
        telling = [(text, telling[0][1])]
    findings: list[Finding] = []
    for sentence, sense in telling:
        reading = _noted(verdict_of(sense), sentence, field, lexicon, findings).reading
        if reading and reading != "open":
            scope = "record" if reading == "unclear" else reading
            findings.append(("rights", Rights(restricted=True, scope=scope)))
    return findings


def weigh_access(
    text: str, attributes: Attributes, asks: str, lexicon: Lexicon
) -> tuple[Verdict, list[Finding]]:
    """The strictest reading of the element, and the findings that tell staff of it."""
    field = attributes.get("field", "rights")
    if "internal" in attributes:  # What its public namesake says does not answer for it.
        field = f"internal {field}"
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
    return _noted(verdict, text, field, lexicon, findings)


def _noted(
    verdict: Verdict, text: str, field: str, lexicon: Lexicon, findings: list[Finding]
) -> Verdict:
    """The verdict as an operator has left it. What staff must be told is added to the findings."""
    if verdict.reading is None:
        return verdict
    wording = f"{field}: a date to come" if verdict.until else wording_of(text, field)
    if settled := lexicon.settled.reading(wording, text):
        verdict = Verdict(settled, bare=verdict.bare, settled=True)
    elif verdict.reading == "unclear" and lexicon.settled.tolerates(wording):
        verdict = replace(verdict, reading=strictest(verdict.understood, "use"))
    elif verdict.reading == "unclear":
        findings.append(warning("unclear_restriction", "rights", wording))
    assert verdict.reading
    worded = verdict.settled or not (verdict.bare or verdict.reading == "open")
    shown = wording if worded else None
    codes = verdict.codes or None
    access = Access(field, verdict.reading, shown, codes, verdict.settled, verdict.until)
    findings.append(("access", access))
    return verdict
