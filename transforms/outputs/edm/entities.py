"""Contextual entities. One is made only where there is more to say than a name."""

from transforms.outputs.addresses import language_tag, web_address
from transforms.outputs.edm.graph import Resource
from transforms.profile.model import Agent, Date, Place, Subject
from transforms.vocabulary import load_vocabulary

_LIFE = ("rdaGr2:dateOfBirth", "rdaGr2:dateOfDeath")
_EXISTENCE = ("edm:begin", "edm:end")  # Europeana's tier overlooks a date of establishment.


class Entities:
    """Those of one record. Each method gives the address to link to, or None for plain text."""

    def __init__(self, base: str, language: str | None) -> None:
        self._base = base
        self._language = language
        self.resources: dict[object, Resource] = {}

    def _add(self, key: object, kind: str, about: str | None = None) -> Resource:
        about = about or f"{self._base}#{kind.partition(':')[2].lower()}-{len(self.resources) + 1}"
        resource = self.resources[key] = Resource(kind, about, [])
        return resource

    def agent(self, agent: Agent) -> str | None:
        uri = web_address(agent.uri)
        if not (uri or agent.born or agent.died):
            return None
        key = uri or (agent.name, agent.born, agent.died)
        if key not in self.resources:
            entity = self._add(key, "edm:Agent", uri)
            born, died = _LIFE if agent.kind == "person" else _EXISTENCE
            entity.say("skos:prefLabel", agent.name)
            entity.say(born, agent.born)
            entity.say(died, agent.died)
        return self.resources[key].about

    def place(self, place: Place) -> str | None:
        uri = web_address(place.uri)
        located = place.latitude is not None and place.longitude is not None
        if not (uri or located):
            return None
        key = uri or (place.name, place.latitude, place.longitude)
        if key not in self.resources:
            entity = self._add(key, "edm:Place", uri)
            if located:
                entity.say("wgs84_pos:lat", _decimal(place.latitude or 0))
                entity.say("wgs84_pos:long", _decimal(place.longitude or 0))
            entity.say("skos:prefLabel", place.name, self._language)
        return self.resources[key].about

    def time_span(self, date: Date) -> str | None:
        if not (date.earliest or date.latest):
            return None
        label = date.edtf if date.inherited_bound else date.text or date.edtf
        key = (label, date.earliest, date.latest)
        if key not in self.resources:
            entity = self._add(key, "edm:TimeSpan")
            worded = label != date.edtf and any(map(str.isalpha, label or ""))
            entity.say("skos:prefLabel", label, self._language if worded else "zxx")
            entity.say("edm:begin", date.earliest)
            entity.say("edm:end", date.latest)
            entity.say("skos:notation", date.edtf)
        return self.resources[key].about

    def subject(self, subject: Subject) -> str | None:
        """The cataloguer's term is a concept of its own, which matches that of the authority."""
        if not (uri := web_address(subject.uri)):
            return None
        key = (subject.text, uri)
        if key not in self.resources:
            entity = self._add(key, "skos:Concept")
            language = language_tag(subject.language) or self._language
            entity.say("skos:prefLabel", subject.text, language)
            entity.link("skos:exactMatch", uri)
        return self.resources[key].about

    def concept(self, kind: str, name: str) -> str | None:
        """One of the built-in vocabulary's. An operator's own concepts stay plain text."""
        vocabulary = load_vocabulary()
        if not (labels := vocabulary.labels(kind, name)):
            return None
        if (kind, name) not in self.resources:
            entity = self._add((kind, name), "skos:Concept", _concept_address(kind, name))
            for language, label in labels.items():
                entity.say("skos:prefLabel", label, language)
            for broader in vocabulary.broader(kind, name)[:1]:
                entity.link("skos:broader", _concept_address(kind, broader))
        return self.resources[kind, name].about


def _concept_address(kind: str, name: str) -> str:
    return f"urn:lysbord:concept:{kind}:{name}"


def _decimal(degrees: float) -> str:
    return f"{degrees:.7f}".rstrip("0").removesuffix(".")
