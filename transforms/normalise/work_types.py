"""What kind of work a record describes, and at which level."""

import re
from operator import attrgetter

import msgspec

from transforms.normalise.findings import Attributes, Finding, Findings, Slots, ask_term
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.materials import Term, implied_terms
from transforms.normalise.text import without_final_stop
from transforms.profile.model import Copy, Record, Subject

_LAST_SEGMENT = re.compile(r"(?:https?://|info:)\S+[/#]([A-Za-z]+)/?|dcmi\w*:(\w+)")
_LONGEST_TERM = 200
_PHOTO = ("foto", "fotos", "fotografi", "fotografier", "fotografie", "valokuva")  # In compounds.
_LISTED = re.compile(r"[,;&]| (?:and|og|och|und|e|en|ja) ")
_VAGUE = (None, "image", "object", "collection")


class WorkType(msgspec.Struct, frozen=True, gc=False):
    concept: str | None
    term: str
    rank: int


def read_work_type(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    text = without_final_stop(text or attributes.get("uri", ""))
    if address := _LAST_SEGMENT.fullmatch(text):
        text = address[1] or address[2]
    elif "/aat/" in text:
        text = lexicon.choice("work_type", f"aat/{text.rpartition('/')[2]}") or text
    if not text or lexicon.word(text) == "nothing":
        return []
    vocabulary = lexicon.vocabulary
    if "://" in text:  # It is no word to show.
        answer, question = ask_term("work_type", text, lexicon)
        return [question, *read_work_type(answer or "", {}, lexicon)]
    concept = lexicon.choice("work_type", text)
    findings: list[Finding] = []
    kinds: list[Finding] = []
    if concept is None or concept == "photograph":
        findings = implied_terms(text, lexicon)
    if concept is None:
        techniques = [term.concepts[0] for kind, term in findings if kind == "technique"]
        named = vocabulary.find("work_type", text[:_LONGEST_TERM])
        if len(named) > 1 and _LISTED.search(text):
            ranks = {each: vocabulary.rank("work_type", each) for each in named}
            kinds = [("work_types", WorkType(each, text, rank)) for each, rank in ranks.items()]
        concept = max(named, key=lambda each: vocabulary.rank("work_type", each), default=None)
        photographic = _are_photographic(techniques, lexicon) or text.lower().endswith(_PHOTO)
        if photographic and concept not in ("postcard", "poster"):
            concept = "photograph"
        if concept is None:  # "Working paper" names no support.
            findings = [each for each in findings if each[0] != "support" or each[1].text == text]
        if concept is None and "or_subject" in attributes and not findings:
            kinds = _as_genre(text, attributes, lexicon)
    rank = vocabulary.rank("work_type", concept) if concept else -1
    findings = [each for each in findings if each[1].concepts != ("photographic",)]
    return [*kinds, ("work_types", WorkType(concept, text, rank)), *findings]


def _as_genre(text: str, attributes: Attributes, lexicon: Lexicon) -> list[Finding]:
    says_nothing = lexicon.word(text) or text.lower() == "other" or lexicon.choice("level", text)
    if says_nothing or not text[0].isalpha():
        return []
    return [("genres", Subject(text, uri=web_address(attributes.get("uri", ""))))]


def _are_photographic(techniques: list[str], lexicon: Lexicon) -> bool:
    broader = lexicon.vocabulary.broader
    return any("photographic" in (each, *broader("technique", each)) for each in techniques)


def choose_work_type(
    record: Record, slots: Slots, lexicon: Lexicon
) -> tuple[str | None, str | None, Findings]:
    """The concept, the source's word, and any warning."""
    stated: list[WorkType] = slots.get("work_types", [])
    best = stated[0] if stated else None
    if len(stated) > 1:
        best = _of_mixed(stated, record.level != "item") or max(stated, key=attrgetter("rank"))
    concept, term = (best.concept, best.term) if best else (None, None)
    if concept in _VAGUE:
        concept, term = _from_description(slots, record.copies, lexicon) or (concept, term)
    if concept in (None, "image", "print") and (concept or not term):
        by_photographer = any(agent.role == "photographer" for agent in slots.get("agents", ()))
        concept = "photograph" if by_photographer else concept
    if own_terms := slots.get("work_type_term"):
        term = own_terms[0]
    questions = []
    if lexicon.answers.by_key:
        for each in stated:
            if each.concept is None:
                answer, question = ask_term("work_type", each.term, lexicon)
                if answer:
                    questions.append(question)
                    concept, term = (answer, each.term) if concept in _VAGUE else (concept, term)
    if concept is None and term and lexicon.word(term) != "unknown" and term.lower() != "other":
        concept, question = ask_term("work_type", term, lexicon)
        questions.append(question)
    return concept, term, questions and list(dict.fromkeys(questions))


def _of_mixed(stated: list[WorkType], whole: bool) -> WorkType | None:
    """One photograph may be a postcard too, but a series with both is not one of postcards."""
    specific = [each for each in stated if each.rank > 0]
    kinds = {each.concept for each in specific}
    if len(kinds) < (2 if whole else 3) or not kinds & {"postcard", "poster"}:
        return None
    return next((each for each in specific if each.concept == "photograph"), specific[0])


def _from_description(
    slots: Slots, copies: tuple[Copy, ...], lexicon: Lexicon
) -> tuple[str, str | None] | None:
    """An "image" is a photograph if it is "1 photograph", or a negative."""

    def rank(term: Term) -> int:
        return lexicon.vocabulary.rank("work_type", term.concepts[0])

    # "Film" is far more often a support.
    hints = [each for each in slots.get("type_hints", ()) if each.concepts != ("moving_image",)]
    hint: Term | None = max(hints, key=rank, default=None)
    if hint and rank(hint) >= lexicon.vocabulary.rank("work_type", "photograph"):
        return hint.concepts[0], hint.text
    # Only the first copy counts: a painting may have a slide or a scan.
    if copies and _are_photographic(list(copies[0].technique_concepts), lexicon):
        return "photograph", None
    if hint and "work_types" not in slots:
        return hint.concepts[0], hint.text
    return None


def only_photographs(slots: Slots) -> bool:
    """The maker of "letters, minutes and photographs" need not be a photographer."""
    return all(
        each.rank < 1 or each.concept == "photograph" for each in slots.get("work_types", ())
    )


def read_level(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
    if not text:
        return []
    level = lexicon.choice("level", text)
    if level is None:
        named = lexicon.vocabulary.find("level", text[:_LONGEST_TERM])
        level = named[0] if len(named) == 1 else None
    if level is None:
        level, question = ask_term("level", text, lexicon)
        return [*([("level", level)] if level else []), ("level_word", text), question]
    return [("level", level)] if text == level else [("level", level), ("level_word", text)]
