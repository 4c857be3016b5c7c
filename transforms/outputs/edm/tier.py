"""Europeana's metadata tier, scored on the same statements as are written out."""

from typing import NamedTuple

from transforms.outputs.edm.description import Description
from transforms.outputs.edm.graph import LINK, Resource
from transforms.profile.model import Record

TIERS = "0ABC"


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


_WORDED = _names(
    """dc:coverage dc:description dc:format dc:relation dc:rights dc:source dc:subject dc:title
    dc:type dcterms:alternative dcterms:hasPart dcterms:isPartOf dcterms:isReferencedBy
    dcterms:medium dcterms:provenance dcterms:references dcterms:spatial dcterms:tableOfContents
    dcterms:temporal edm:currentLocation edm:hasType edm:isRelatedTo"""
)
_ENABLING = {
    name: kind
    for kind, names in (
        ("edm:TimeSpan", "dcterms:created dcterms:issued dcterms:temporal"),
        ("skos:Concept", "dc:format dc:type dcterms:medium"),
        ("edm:Agent", "dc:creator dc:contributor dc:publisher"),
        ("edm:Place", "dcterms:spatial edm:currentLocation"),
    )
    for name in names.split()
}
# An entity is complete with one property from each set.
_LABEL = _names("skos:prefLabel")
_COMPLETE = {
    "edm:Agent": (_LABEL, _names("edm:begin edm:end rdaGr2:dateOfBirth rdaGr2:dateOfDeath")),
    "skos:Concept": (_LABEL, _names("skos:note skos:broader skos:exactMatch skos:closeMatch")),
    "edm:Place": (_LABEL, _names("wgs84_pos:lat"), _names("wgs84_pos:long")),
    "edm:TimeSpan": (_names("edm:begin"), _names("edm:end")),
}


class Scores(NamedTuple):
    """Each of the three is one of TIERS. The sets say what the record already has."""

    language: str
    enabling: str
    context: str
    enabling_elements: frozenset[str]
    entity_kinds: frozenset[str]

    @property
    def tier(self) -> str:
        return min(self.language, self.enabling, self.context)


def score(record: Record) -> Scores:
    description = Description(record, "record")
    entities = {entity.about: entity for entity in description.entities.resources.values()}
    worded, tagged, elements, groups, kinds = (set[str]() for _ in range(5))
    for name, value, language in description.object.statements:
        entity = entities.get(value) if language == LINK else None
        if name in _WORDED:
            worded.add(name)
            if _has_tagged_label(entity) if entity else language not in (None, LINK):
                tagged.add(name)
        if group := entity.kind if entity and name == "dc:subject" else _ENABLING.get(name):
            elements.add(name)
            groups.add(group)
        if entity and entity.kind not in kinds and _is_complete(entity):
            kinds.add(entity.kind)
    enabling = max(1, min(len(elements) - 1, 3)) if len(groups) > 1 else min(len(elements), 1)
    return Scores(
        TIERS[min(4 * len(tagged) // len(worded), 3) if worded else 0],
        TIERS[enabling],
        TIERS[min(1 + len(kinds), 3)],
        frozenset(elements),
        frozenset(kinds),
    )


def _has_tagged_label(entity: Resource) -> bool:
    return entity.kind != "edm:Agent" and any(
        name == "skos:prefLabel" and language for name, _, language in entity.statements
    )


def _is_complete(entity: Resource) -> bool:
    present = {name for name, _, _ in entity.statements}
    return all(not present.isdisjoint(one_of) for one_of in _COMPLETE[entity.kind])
