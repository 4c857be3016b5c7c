"""Reading an authority file of people: a CSV, or SKOS. Nothing that it points to is fetched."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from aggregator.errors import LysbordError
from aggregator.own_lists import Row, rows_of
from aggregator.people.names import Life
from aggregator.skos import MAX_BYTES, Concept, concepts_in, is_rdf
from aggregator.text_files import read_text
from transforms.identities import plain_uri

_HEADERS = {
    "name": "name, preferred name, preflabel, label, navn, namn, photographer, fotograf",
    "variants": "variants, variant, other names, alternative names, altlabel, varianter",
    "born": "born, birth, birth year, birth date, født, fødselsår, född",
    "died": "died, death, death year, death date, død, dødsår, död",
    "uri": "uri, url, link, identifier, id",
    "links": "links, same as, sameas, exactmatch, kulturnav, wikidata, viaf, ulan, gnd, lenker",
}
_LACKING = (
    "it is neither SKOS nor a list with the column name and one of uri, born, died or variants"
)
_SEVERAL = re.compile(r"\s*[|;]\s*")
_WITH_YEARS = re.compile(r"(.+?),? \(?(\d{4})? ?[-–] ?(\d{4})?\)?\.?")
# The last words of RDF properties, which vocabularies share though their namespaces differ.
_BORN = {"birthdate", "dateofbirth", "birth", "born", "birthyear"}
_DIED = {"deathdate", "dateofdeath", "death", "died", "deathyear"}
_SAME = {"exactmatch", "sameas"}
_LONGEST_NAME = 300


class Authority(NamedTuple):
    names: tuple[str, ...]  # The preferred one first.
    life: Life
    uris: tuple[str, ...]  # Its own first, then those of other authorities.


def read_authorities(path: Path) -> tuple[str, list[Authority]]:
    """The kind of file, and its people."""
    text = read_text(path, MAX_BYTES)
    if is_rdf(text):
        kind, people = "SKOS", list(filter(None, map(_from_concept, concepts_in(text, path))))
    else:
        try:
            kind, people = "list", list(_listed(text))
        except LysbordError as error:
            raise LysbordError(f"{path} was not loaded: {error}.") from error
    if not people:
        raise LysbordError(f"{path} has no names, so it would add nothing.")
    return kind, people


def _listed(text: str) -> Iterator[Authority]:
    """Rows with the same URI are one person, as when each variant has a row."""
    rows: defaultdict[object, Row] = defaultdict(lambda: defaultdict(list))
    for line, row in rows_of(text, _HEADERS, _LACKING):
        uris = [each for cell in row["uri"] + row["links"] for each in _SEVERAL.split(cell) if each]
        row["uri"] = [uri for uri in uris if plain_uri(uri)]
        if uris and not row["uri"] and any("/" in each or ":" in each for each in uris):
            raise LysbordError(f"line {line}: {uris[0]!r} is not an address with http or https")
        if any(not re.search(r"\d{4}|^\D*$", cell) for cell in row["born"] + row["died"]):
            raise LysbordError(f"line {line}: give the years of birth and death with four figures")
        person = rows[plain_uri(row["uri"][0]) if row["uri"] else line]
        for column, cells in row.items():
            person[column] += cells
    for row in rows.values():
        variants = [each for cell in row["variants"] for each in _SEVERAL.split(cell)]
        if person_found := _person([*row["name"], *variants], row["born"], row["died"], row["uri"]):
            yield person_found


def _from_concept(concept: Concept) -> Authority | None:
    def values(names: set[str]) -> list[str]:
        return [value for name, value in concept.facts if name.lower() in names]

    labels = sorted(concept.labels, key=lambda label: not label.preferred)
    uris = [uri for uri in (concept.uri, *values(_SAME)) if plain_uri(uri)]
    return _person([label.text for label in labels], values(_BORN), values(_DIED), uris)


def _person(
    names: list[str], born: list[str], died: list[str], uris: list[str]
) -> Authority | None:
    """A library's heading has the years in it: "Lund, Kari, 1850-1920"."""
    plain = []
    for name in names:
        if dated := _WITH_YEARS.fullmatch(name):
            name, born, died = dated[1], [*born, dated[2] or ""], [*died, dated[3] or ""]
        if any(map(str.isalpha, name)) and len(name) <= _LONGEST_NAME:
            plain.append(name)
    life = Life.of(" ".join(born), " ".join(died))
    return (
        Authority(tuple(dict.fromkeys(plain)), life, tuple(dict.fromkeys(uris))) if plain else None
    )
