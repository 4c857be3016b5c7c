"""The described object, edm:ProvidedCHO, in the profile's field order."""

from functools import lru_cache

from transforms.outputs.addresses import iri, language_tag, web_address
from transforms.outputs.edm.entities import Entities
from transforms.outputs.edm.graph import Resource
from transforms.outputs.wording import RESTRICTED
from transforms.profile.model import Agent, Copy, Date, Record
from transforms.profile.places import pictured
from transforms.vocabulary import load_vocabulary

_PROPERTY_OF_ROLE = {
    "photographer": "dc:creator",
    "illustrator": "dc:creator",
    "creator": "dc:creator",
    "publisher": "dc:publisher",
    "depicted": "dc:subject",
    "archive_creator": "dcterms:provenance",
    "collector": "dcterms:provenance",
    "owner": "dcterms:provenance",
}
_PROPERTY_OF_RELATION = {"depicts": "dc:subject", "reproduces": "dc:source"}
_WHOLES = ("collection", "series")
_DCMI_TYPES = ("image", "stillimage", "movingimage", "physicalobject", "sound")
_MEDIUM_OF_TYPE = {"text": "TEXT", "score": "TEXT", "sound": "SOUND", "moving_image": "VIDEO"}


@lru_cache(maxsize=128)
def _medium(work_type: str | None) -> str:
    """Anything that is not read, heard or played is shown by an image."""
    kinds = (work_type, *load_vocabulary().broader("work_type", work_type)) if work_type else ()
    return next((_MEDIUM_OF_TYPE[kind] for kind in kinds if kind in _MEDIUM_OF_TYPE), "IMAGE")


def object_address(record_id: str) -> str:
    """An id is a name, so a "#" in it starts no fragment."""
    return iri(record_id.replace("#", "%23"))


class Description:
    """The object of one public record, with the entities that it links to."""

    def __init__(self, record: Record, about: str) -> None:
        self.language = language_tag(record.language)
        self.object = Resource("edm:ProvidedCHO", about, [])
        self.entities = Entities(about.partition("#")[0], self.language)
        self._identification(record)
        self._motif(record)
        for copy in record.copies:
            self._copy(copy)
        self._type(record)
        self._relations(record)
        medium = _medium(record.work_type)
        if medium == "TEXT":  # Europeana then demands a language.
            self.object.say("dc:language", self.language or "und")
        self.object.say("edm:type", medium)

    def _refer(self, name: str, entity: str | None, text: str | None, language: str | None) -> None:
        if entity:
            self.object.link(name, entity)
        else:
            self.object.say(name, text, language)

    def _identification(self, record: Record) -> None:
        say = self.object.say
        for number in (record.identifier, *record.other_identifiers):
            say("dc:identifier", number)
        # Europeana takes one title in each language; the rest are alternatives.
        titled: set[str | None] = set()
        for title in sorted(record.titles, key=lambda title: title.type == "alternative"):
            language = language_tag(title.language) if title.language else self.language
            main = language not in titled and (title.type != "alternative" or not titled)
            say("dc:title" if main else "dcterms:alternative", title.text, language)
            titled.add(language)
        if record.parent:
            self.object.link("dcterms:isPartOf", object_address(record.parent))
        for whole in record.part_of:
            say("dcterms:isPartOf", whole, self.language)
        for agent in record.agents + record.depicted:
            if not agent.unknown:
                self._agent(agent, record.level in _WHOLES)

    def _agent(self, agent: Agent, whole: bool) -> None:
        name = _PROPERTY_OF_ROLE.get(agent.role, "dc:contributor")
        if whole and agent.role in ("archive_creator", "collector"):
            name = "dc:creator"
        if name == "dcterms:provenance":
            self.object.say(name, agent.name, self.language)
        else:
            language = self.language if name == "dc:subject" else None
            self._refer(name, self.entities.agent(agent), agent.name, language)

    def _motif(self, record: Record) -> None:
        language, entities = self.language, self.entities
        for text in (record.description, *record.notes):
            self.object.say("dc:description", text, language)
        for subject in record.subjects:
            if not subject.unknown:
                tag = language_tag(subject.language) or language
                self._refer("dc:subject", entities.subject(subject), subject.text, tag)
        for entry in record.classifications:
            code = f"{entry.code} ({entry.scheme})" if entry.scheme else entry.code
            self.object.say("dc:subject", code)
        self._date("dcterms:created", record.motif_date)
        self._date("dcterms:temporal", record.motif_date)
        for place in pictured(record.places):
            if not place.unknown:
                self._refer("dcterms:spatial", entities.place(place), place.name, language)

    def _date(self, name: str, date: Date | None) -> None:
        if date and not date.unknown:
            self._refer(name, self.entities.time_span(date), date.text or date.edtf, self.language)

    def _copy(self, copy: Copy) -> None:
        self._date("dc:date", copy.production_date)
        for name, vocabulary, wording, concepts in (
            ("dc:format", "technique", copy.technique, copy.technique_concepts),
            ("dc:format", "colour", copy.colour, copy.colour_concepts),
            ("dcterms:medium", "support", copy.support, copy.support_concepts),
        ):
            self.object.say(name, wording, self._language_of(wording, vocabulary, concepts))
            for concept in concepts:
                self.object.link(name, self.entities.concept(vocabulary, concept))
        self.object.say("dc:format", copy.technical_note, self.language)
        self.object.say("dcterms:extent", copy.dimensions.text if copy.dimensions else None)
        self.object.say("dcterms:extent", copy.count)

    def _language_of(self, term: str | None, kind: str, concepts: tuple[str, ...]) -> str | None:
        """Codes and fixed lists give English words in a record of any language."""
        if term and concepts and self.language not in (None, "en"):
            vocabulary, word = load_vocabulary(), term.casefold()
            labels = vocabulary.labels(kind, concepts[0])
            if [code for code, label in labels.items() if label == word] == ["en"]:
                return "en"
            if word.replace(" ", "") in _DCMI_TYPES:
                return "en"
        return self.language

    def _type(self, record: Record) -> None:
        term, concepts = record.work_type_term, (record.work_type or "",)
        self.object.say("dc:type", term, self._language_of(term, "work_type", concepts))
        if record.work_type:
            concept = self.entities.concept("work_type", record.work_type)
            self._refer("dc:type", concept, record.work_type.replace("_", " "), "en")
        if record.level in _WHOLES and record.level != record.work_type:
            self.object.say("dc:type", record.level, "en")

    def _relations(self, record: Record) -> None:
        for work in record.related_works:
            name = _PROPERTY_OF_RELATION.get(work.relation or "", "dc:relation")
            self.object.say(name, work.title, self.language)
            if uri := web_address(work.uri):
                self.object.link("dc:relation", uri)
            elif not work.title:
                self.object.say("dc:relation", work.identifier)
        if rights := record.rights:
            self.object.say("dc:rights", rights.comment, self.language)
            self.object.say("dc:rights", rights.holder, self.language)
            if rights.restricted and not (rights.comment or rights.holder):
                self.object.say("dc:rights", RESTRICTED, "en")
