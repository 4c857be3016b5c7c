"""A record's metadata tier at Europeana, and what the cataloguer can do to raise it."""

from collections.abc import Iterator

from transforms.outputs.edm import edm_obstacles
from transforms.outputs.edm.graph import language_tag
from transforms.outputs.edm.tier import Scores, score
from transforms.profile.model import Record
from transforms.quality.report import RecordTier
from transforms.quality.tally import title_and_advice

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
    if obstacles := edm_obstacles(public):
        return RecordTier(None, obstacles=obstacles)
    scores = score(public)
    advice = tuple(title_and_advice(code)[1] for code in improvements(public, scores))
    return RecordTier(scores.tier, scores.language, scores.enabling, scores.context, advice=advice)


def improvements(public: Record, scores: Scores) -> Iterator[str]:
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
