"""A record's metadata tier at Europeana, and what the cataloguer can do to raise it."""

from collections.abc import Iterator

from transforms.outputs.addresses import language_tag
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.edm.mandatory import NO_TITLE, NO_TOPIC
from transforms.outputs.edm.tier import Scores, score
from transforms.profile.model import Record
from transforms.quality.report import RecordTier
from transforms.quality.tally import title_and_advice

_CODE_OF_OBSTACLE = {NO_TITLE: "no_title", NO_TOPIC: "no_topic"}
_TO_GAIN_ELEMENT = {
    "dcterms:created": "add_date",
    "dc:creator": "add_creator",
    "dcterms:spatial": "add_place",
    "dc:type": "add_work_type",
    "dc:format": "add_technique",
}
_TO_GAIN_ENTITY = {
    "edm:TimeSpan": "add_date_bounds",
    "edm:Agent": "add_life_dates",
    "edm:Place": "add_coordinates",
    "skos:Concept": "add_concept",
}


def record_tier(public: Record) -> RecordTier:
    return assess(public, public.id or "")[0]


def assess(public: Record, name: str) -> tuple[RecordTier, list[str]]:
    """The record's standing, and the codes of the findings that its advice comes from."""
    if obstacles := edm_obstacles(public):
        codes = [_CODE_OF_OBSTACLE[each] for each in obstacles]
        return RecordTier(name, None, obstacles=obstacles, advice=_advice(codes)), codes
    scores = score(public)
    codes = list(_improvements(public, scores))
    parts = (scores.language, scores.enabling, scores.context)
    return RecordTier(name, scores.tier, *parts, advice=_advice(codes)), codes


def _advice(codes: list[str]) -> tuple[str, ...]:
    return tuple(title_and_advice(code)[1] for code in codes)


def _improvements(public: Record, scores: Scores) -> Iterator[str]:
    """Codes of findings, for those scores only that hold the tier down."""
    tier = scores.tier
    if tier == "C":
        return
    if scores.language == tier:
        yield "add_words" if language_tag(public.language) else "add_language"
    if scores.enabling == tier:
        present = scores.enabling_elements
        yield from (code for name, code in _TO_GAIN_ELEMENT.items() if name not in present)
    if scores.context == tier:
        present = scores.entity_kinds
        yield from (code for kind, code in _TO_GAIN_ENTITY.items() if kind not in present)
