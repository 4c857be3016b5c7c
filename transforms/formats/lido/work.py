"""Deciding whether a LIDO record describes a picture, a building or some other thing."""

from lxml.etree import _Element as Element

from transforms.formats.common.terms import kind_of, picture_of
from transforms.questions import Answers

_PHOTOGRAPHER = "eventActor/actorInRole[@kind='photographer']"


def mark_work(record: Element, answers: Answers) -> None:
    types = [each.text for concept in record.iter("objectWorkType") for each in concept]
    classes = [
        each.text
        for concept in record.iter("classification")
        if concept.get("kind") != "collection"
        for each in concept.iterchildren("term", "conceptID")
    ]
    events = record.findall("descriptiveMetadata/eventWrap/eventSet/event")
    kinds = {event.get("kind") for event in events}
    if kinds.isdisjoint(("photography", "production")):
        # Whatever the event is called, a photographer's is the making.
        for event in events:
            if event.get("kind") in ("", "unspecified") and event.find(_PHOTOGRAPHER) is not None:
                event.set("kind", "production")
    picture, word = picture_of(types, classes, answers)
    # A museum's painting has been photographed too. A photo archive's "painting" has only that.
    is_thing = kind_of("thing", types) and "production" in kinds
    if not picture and not is_thing and any(map(_is_photographing, events)):
        picture = "photograph"
    record.set("picture", picture)
    record.set("word", "" if "://" in word else word)
    record.set("site", "" if picture else kind_of("site", types + classes) or "")
    if picture == "photograph":
        # Of a work that is typed by its motif, or only as "picture", the motif was produced.
        of_motif = "photography" in kinds and not kind_of("work", types)
        for event in events:
            if event.get("kind") == "design" or (of_motif and _produces_a_thing(event)):
                event.set("of", "motif")


def _is_photographing(event: Element) -> bool:
    return event.get("kind") == "photography" or (
        event.get("kind") == "production" and not _produces_a_thing(event)
    )


def _produces_a_thing(event: Element) -> bool:
    return event.get("kind") == "production" and event.find(_PHOTOGRAPHER) is None
