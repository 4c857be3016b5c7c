"""The photographers' pages: a list, and one for each person."""

from flask import abort, render_template, request

from aggregator.search.analysis.people import Life, life_in
from aggregator.search.query import SearchQuery
from aggregator.search.querying.photographers import LISTED
from aggregator.search.results import Person
from aggregator.web.context import current_home
from aggregator.web.site.cards import cards_of
from aggregator.web.site.timeline import timeline_of

_SHOWN = 12
_LONGEST_NAME = 500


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
    """Where several have the name, `life` tells which is meant, or else the page asks."""
    index = current_home().index
    people = index.people_named(name) if len(name) <= _LONGEST_NAME else []
    if not people:
        abort(404)
    person = _meant(people, Life.read(request.args.get("life", "")))
    if person is None:
        return render_template("site/namesakes.html", name=name, people=people)
    # The filter takes the words of the name in any order, so the address will do.
    value = name.replace("-", " ")
    if people[1:]:
        value += f" ({Life(person.born, person.died)})"
    query = SearchQuery(photographer=(value,))
    return render_template(
        "site/photographer.html",
        name=name,
        person=person,
        namesakes=[each for each in people if each is not person],
        undated=any(not any(life_in(link)) for link in person.links),
        query=query,
        work=index.work_of(person),
        cards=cards_of(index.search(query.changed(size=_SHOWN), facets=False).records),
        timeline=timeline_of(query, index.search(query.changed(size=0))),
    )


def _meant(people: list[Person], life: Life | None) -> Person | None:
    lives = {Life(each.born, each.died): each for each in people}
    if life in lives:
        return lives[life]
    fitting = [each for own, each in lives.items() if life is None or life.fits(own)]
    return fitting[0] if len(fitting) == 1 else None
