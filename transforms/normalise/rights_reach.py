"""Field 18: what a statement is about. Only one about the picture is read as its rights."""

import re

from msgspec.structs import replace

from transforms.normalise.findings import Attributes, Finding, Findings
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.names import has_firm_ending, is_organisation
from transforms.normalise.rights import read_rights
from transforms.profile.model import Rights
from transforms.vocabulary.licences import canonical_rights, reuse

_LICENCE = re.compile(
    r"\bcc ?(?:0|by|zero)|\bcc-|creative ?commons|public domain|odbl|/vocab/NoC", re.IGNORECASE
)
_CLAUSE_BREAK = re.compile(r"(?<=[.;])\s+(?!https?:)|\n|,? (?:but|while|whereas|men|aber|maar) ")
_AND = re.compile(r" (?:and|og|och|und|en|&) |,")
_MOST_WORDS_IN_A_SUBJECT = 6
_LONGEST_STATEMENT = 2000
_MOST_WORDS_IN_A_HOLDER = 10
_LONGEST_PARTICLE = 4


def read_statement(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """`of` names what it covers, and `partial` says that it covers only some of the files."""
    if canonical_rights(attributes.get("holder", "")) and web_address(attributes["holder"]):
        attributes = {"uri": attributes["holder"], **_without(attributes, "holder")}
    if (covers := attributes.get("of")) and (
        _is_metadata(covers, lexicon)
        or (_LICENCE.search(text + attributes.get("uri", "")) and _is_beside(covers, lexicon))
    ):
        note = f"{covers}: {text or attributes.get('uri', '')}"
        return [("notes", note), *_closing(read_rights(text, attributes, lexicon))]
    rest, aside = _without_metadata_licence(text, lexicon)
    if aside and (closing := _closing(read_rights(" ".join(aside), attributes, lexicon))):
        return [*closing, *read_rights(rest, attributes, lexicon)]
    text = rest
    if aside and (not text or reuse(attributes.get("uri") or attributes.get("href")) == "open"):
        attributes = _without(attributes, "uri", "href")
    findings = [*read_rights(text, attributes, lexicon), *(("notes", each) for each in aside)]
    if attributes.get("partial") == "true":
        return [each for finding in findings for each in _for_some_files(finding)]
    if "may_be_holder" in attributes and "uri" not in attributes:
        holder = _holder(text, lexicon)
        return (_closing(findings) or [("rights", Rights(holder=holder))]) if holder else findings
    return findings


def _without(attributes: Attributes, *names: str) -> dict[str, str]:
    return {name: value for name, value in attributes.items() if name not in names}


def _closing(findings: Findings) -> Findings:
    """All the findings if they withhold anything, which holds whatever it was said of."""
    scopes = (value.scope for slot, value in findings if slot == "rights")
    return findings if any(scope in ("image", "record") for scope in scopes) else []


def _speaks_of(text: str, cue: str, lexicon: Lexicon) -> bool:
    return lexicon.has_cue(text, cue, kind="rights_cue")


def _is_metadata(text: str, lexicon: Lexicon) -> bool:
    named = "metadat" in text.lower() or _speaks_of(text, "metadata", lexicon)
    return named and not _speaks_of(text, "picture", lexicon)


def _is_beside(subject: str, lexicon: Lexicon) -> bool:
    """Whether these few words name a thumbnail or a text, and not the picture itself."""
    if subject.count(" ") > _MOST_WORDS_IN_A_SUBJECT or _AND.search(subject):
        return False
    if _speaks_of(subject, "thumbnail", lexicon):
        return True
    # "Rights description" is the field's own name.
    others = (_speaks_of(subject, cue, lexicon) for cue in ("picture", "terms_of_use"))
    return _speaks_of(subject, "text", lexicon) and not any(others)


def _without_metadata_licence(text: str, lexicon: Lexicon) -> tuple[str, list[str]]:
    """The rest of "Metadata: CC0. Images: In Copyright", and the clauses taken out of it."""
    if len(text) > _LONGEST_STATEMENT or not _LICENCE.search(text):
        return text, []
    clauses = [part for clause in _CLAUSE_BREAK.split(text) for part in _at_comma(clause, lexicon)]
    aside = [each for each in clauses if _LICENCE.search(each) and _licenses_data(each, lexicon)]
    return (" ".join(each for each in clauses if each not in aside), aside) if aside else (text, [])


def _at_comma(clause: str, lexicon: Lexicon) -> list[str]:
    """ "Metadata CC0, images CC BY" is two statements, and "Metadata, images: CC0" is one."""
    first, _, second = clause.partition(", ")
    two = _LICENCE.search(first) and any(
        _speaks_of(second, cue, lexicon) for cue in ("picture", "metadata")
    )
    return [first, second] if two else [clause]


def _licenses_data(clause: str, lexicon: Lexicon) -> bool:
    """Also "The metadata for this image is CC0", but not "Images and metadata are CC0"."""
    subject = re.split(r" (?:for|of|about|describing|om|til|till|zu|van) ", clause, maxsplit=1)[0]
    return _is_metadata(subject, lexicon) or _is_beside(_LICENCE.split(subject)[0], lexicon)


def _for_some_files(finding: Finding) -> Findings:
    """A licence for one file does not free the others. What it forbids is still a notice."""
    slot, rights = finding
    if slot != "rights" or reuse(rights.uri) not in ("open", "limited"):
        return [finding]
    rest = replace(rights, uri=None, comment=None)
    note = ("notes", f"Licence of some of the files: {rights.uri}")
    return [note] if rest == Rights() else [note, ("rights", rest)]


def _holder(text: str, lexicon: Lexicon) -> str | None:
    label, colon, name = text.partition(": ")
    if colon and lexicon.vocabulary.by_term("rights_cue", label) == "holder":
        plain = name.istitle() and name.count(" ") < 3 and not lexicon.word(name)
        plain = plain and not _speaks_of(name, "terms_of_use", lexicon)
        return name if plain or _is_a_name(name, lexicon) else None
    return text if _is_a_name(text, lexicon) else None


def _is_a_name(text: str, lexicon: Lexicon) -> bool:
    """An institution's name, with nothing else said."""
    spoken = text.split()
    return (
        0 < len(spoken) <= _MOST_WORDS_IN_A_HOLDER
        and text[0].isupper()
        and (len(spoken) > 1 or not lexicon.has_cue(text, "organisation"))
        and all(
            word[0].isupper() or len(word) <= _LONGEST_PARTICLE or has_firm_ending(word, lexicon)
            for word in spoken
        )
        and not re.search(r"[©:\d]|\(c\)|\bCC\b", text)
        and is_organisation(text, lexicon)
        and not _speaks_of(text, "terms_of_use", lexicon)
        and not _speaks_of(text, "picture", lexicon)
        and not lexicon.vocabulary.find("restriction", text)
    )
