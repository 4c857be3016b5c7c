"""The photographers' pages: a list, and one for each person."""

from flask import abort, render_template, request

from aggregator.people.names import Life
from aggregator.people.reading import Authority
from aggregator.search.query import SearchQuery
from aggregator.search.querying.photographers import LISTED
from aggregator.search.results import Person
from aggregator.web.context import current_home
from aggregator.web.site.cards import cards_of
from aggregator.web.site.timeline import timeline_of
from transforms.identities import plain_uri

_SHOWN = 12
_LONGEST_NAME = 500
_MOST_NAMES = 30


def photographers() -> str:
    query = SearchQuery.from_params({"q": request.args.get("q")})
    listed = current_home().index.photographers(query.q)
    return render_template(
        "site/photographers.html",
        query=query,
        photographers=sorted(listed, key=lambda each: each.label.casefold()),
        more=len(listed) == LISTED,
    )


def photographer(name: str) -> str:
    """Where several have the name, `uri` or `life` tells which is meant, or else the page asks."""
    index, uri = current_home().index, request.args.get("uri", "")
    if max(len(name), len(uri)) > _LONGEST_NAME:
        abort(404)
    people = index.people_named(name)
    # The name may outlive the URI in an old address, and the URI the name.
    identified = index.people_named(uri) if plain_uri(uri) else []
    if not (people or identified):
        abort(404)
    person = (
        identified[0] if identified else _meant(people, Life.read(request.args.get("life", "")))
    )
    if person is None:
        return render_template("site/namesakes.html", name=name, people=people)
    query = SearchQuery(photographer=(_filter_value(name, person, people),))
    authorities = _authorities(person)
    life = Life(person.born, person.died)
    return render_template(
        "site/photographer.html",
        name=name,
        person=person,
        names=_names(person, authorities),
        life=next((each.life for each in authorities if life.fits(each.life)), life),
        links=_links(person, authorities),
        namesakes=[each for each in people if each.links != person.links],
        query=query,
        work=index.work_of(person),
        cards=cards_of(index.search(query.changed(size=_SHOWN), facets=False).records),
        timeline=timeline_of(query, index.search(query.changed(size=0))),
    )


def _meant(people: list[Person], life: Life | None) -> Person | None:
    """Of several with the same years, the one without a URI has no other address."""
    same = [each for each in people if life == (each.born, each.died)]
    fitting = same or [e for e in people if life is None or life.fits(Life(e.born, e.died))]
    if same[1:]:
        fitting = [each for each in same if not each.uri]
    return fitting[0] if len(fitting) == 1 else None


def _filter_value(name: str, person: Person, people: list[Person]) -> str:
    if person.uri:
        return person.uri
    # The filter takes the words of the name in any order, so the address will do.
    years = f" ({Life(person.born, person.died)})" if people[1:] else ""
    return name.replace("-", " ") + years


def _authorities(person: Person) -> list[Authority]:
    """Only those that a record or an answer points to. A like name is no more than a proposal."""
    register = current_home().people.register()
    if person.uri:
        return register.with_uri(person.uri)
    named = register.named(person.confirmed_name) if person.confirmed_name else []
    return named if len(named) == 1 else []


def _names(person: Person, authorities: list[Authority]) -> list[str]:
    """The one to head the page first."""
    preferred = [each.names[0] for each in authorities] + [person.confirmed_name or person.names[0]]
    others = (name for each in authorities for name in each.names)
    return list(dict.fromkeys((*preferred, *person.names, *others)))[:_MOST_NAMES]


def _links(person: Person, authorities: list[Authority]) -> dict[str, str]:
    """Addresses by their plain forms, less the scheme."""
    uris = [person.uri or "", *(uri for each in authorities for uri in each.uris)]
    links: dict[str, str] = {}
    for uri in uris:
        if plain := plain_uri(uri):
            links.setdefault(plain.partition("://")[2], uri)
    return links
