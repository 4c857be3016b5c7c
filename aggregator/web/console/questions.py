"""To decide: the list of questions, and one question's page."""

import operator
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import msgspec
from flask import Blueprint, abort, request
from flask_babel import gettext as _
from msgspec.structs import replace
from werkzeug import Response

from aggregator.accounts.users import User
from aggregator.ingest.asking.gathering import gather_names, open_counts
from aggregator.questions import answering
from aggregator.questions.listing import (
    Presenter,
    Shown,
    UnknownQuestionError,
    find,
    for_all_sources,
    held_changes,
    listed,
)
from aggregator.questions.trying import trials
from aggregator.sources.model import Source
from aggregator.store import records
from aggregator.store.answers import ALL_SOURCES
from aggregator.store.questions import Asked, state_of
from aggregator.web.console import question_words
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.fields import Field, fields_of
from aggregator.web.console.pages import go_to, page
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from transforms.errors import TransformError
from transforms.profile.model import Record
from transforms.profile.public import public_view
from transforms.questions import KINDS, Topic

blueprint = Blueprint("questions", __name__)

PAGE_SIZE = 25

_ALIKE = 20
_REFRESH_SECONDS = 1
_FURTHEST = 10**6


class Place(msgspec.Struct, frozen=True):
    """Where in which list someone is, so that an answer leads to the next question."""

    source: str | None
    kind: str | None
    at: int

    @classmethod
    def requested(cls) -> "Place":
        kind, at = request.values.get("kind"), request.values.get("at", 0, type=int)
        source = request.values.get("source") or None
        return cls(source, kind if kind in KINDS else None, min(max(at, 0), _FURTHEST))

    def arguments(self, **changed: Any) -> dict[str, Any]:
        return {k: v for k, v in (msgspec.structs.asdict(self) | changed).items() if v}


class Comparison(msgspec.Struct, frozen=True):
    """One record, before and after an answer."""

    local_id: str
    title: str | None
    before: list[Field] | None  # What is public of the fields that differ. None: withheld.
    after: list[Field] | None
    private_change: bool


def visible_sources(name: str | None = None) -> list[Source]:
    sources, user = current_home().store.sources.all(), signed_in()
    return [each for each in sources if user.may_read(each.name) and name in (None, each.name)]


def question_named(id: str) -> Asked:
    """Another source's question is not found, so that not even its existence shows."""
    with suppress(UnknownQuestionError):
        if signed_in().may_read((asked := find(current_home(), id)).source):
            return asked
    return abort(404, _("There is no such question. It may have been settled by a harvest."))


def may_answer(user: User, asked: Asked) -> bool:
    """Staff say what a public value means. To publish more, they need the right to upload."""
    if user.operator or asked.topic.kind in ("term", "date", "place", "person"):
        return True
    config = source_named(asked.source).config
    if asked.topic.kind == "hold" or not (config.uploaded and user.may_upload(config.name)):
        return False
    by_operator = asked.topic.key in {Topic("wording", each).key for each in config.wordings}
    return not (by_operator or answering.is_for_all_sources(current_home(), asked))


def shown(sources: Sequence[Source], found: Sequence[Asked]) -> list[Shown]:
    names = {each.source for each in found}
    presenters = {s.name: Presenter(current_home(), s) for s in sources if s.name in names}
    return [presenters[each.source].show(each) for each in found]


def refresh(sources: Sequence[Source]) -> None:
    """Bring places and people up to date, as far as a page can wait for it."""
    home = current_home()
    if home.index.status().state == "current":
        idle = [each for each in sources if not home.store.sources.is_running(each.name)]
        gather_names(home, idle, _REFRESH_SECONDS)


def totals(sources: Sequence[Source]) -> tuple[int, int]:
    """The open questions, and the records that they touch."""
    counts = open_counts(current_home(), sources).values()
    return sum(number for number, _touched in counts), sum(touched for _number, touched in counts)


@blueprint.context_processor
def helpers() -> dict[str, object]:
    return {"words": question_words, "may_answer": may_answer}


@blueprint.get("/questions")
@staff_may
def questions() -> str:
    return _listing("questions", Place.requested())


@blueprint.get("/sources/<name>/questions")
@staff_may
def of_source(name: str) -> str:
    place = replace(Place.requested(), source=name)
    return _listing("source_questions", place, source=source_named(name))


def _listing(template: str, place: Place, **more: object) -> str:
    home, sources = current_home(), visible_sources(place.source)
    decided = "decided" in request.args
    refresh(sources)
    found = listed(home, sources, not decided, place.kind, PAGE_SIZE + 1, place.at)
    with home.store.database.reading() as connection:
        states = {each.name: state_of(connection, each.name) for each in sources}
    common = decided and signed_in().operator and not (place.source or place.at)
    return page(
        template,
        place=place,
        decided=decided,
        rows=shown(sources, found[:PAGE_SIZE]),
        common=for_all_sources(home) if common else [],
        later=place.at + PAGE_SIZE if len(found) > PAGE_SIZE else None,
        earlier=max(0, place.at - PAGE_SIZE),
        totals=totals(sources),
        unlisted=any(each.unlisted for each in states.values()),
        unread=[s.name for s in sources if s.state.list_number and states[s.name].unread],
        kinds=KINDS,
        **more,
    )


def go_to_list(place: Place, **more: Any) -> Response:
    if place.source and visible_sources(place.source):
        return go_to("questions.of_source", name=place.source, kind=place.kind, **more)
    return go_to("questions.questions", kind=place.kind, **more)


@blueprint.get("/questions/next")
@staff_may
def onward() -> Response:
    place = Place.requested()
    sources = visible_sources(place.source)
    refresh(sources)
    for each in listed(current_home(), sources, True, place.kind, limit=1, skip=place.at):
        return go_to("questions.question", id=each.id, **place.arguments())
    return go_to_list(place)


@blueprint.get("/question")
@staff_may
def question() -> str | Response:
    asked = question_named(request.args.get("id", ""))
    return go_to_list(Place.requested(), decided=1) if asked.source == ALL_SOURCES else show(asked)


def show(asked: Asked, chosen: str | None = None) -> str:
    """With a record before and after the `chosen` answer, or else the first proposal."""
    home, source = current_home(), source_named(asked.source)
    presenter = Presenter(home, source)
    question = presenter.show(asked)
    more: dict[str, object] = {}
    if asked.topic.kind == "hold":
        more = {"changes": held_changes(home, source)}
    elif not asked.mapped:
        first = question.proposals[0].value if question.proposals else None
        chosen = chosen or question.answer or first
        more = {"alike": _alike(source, asked), "compared": chosen and _compared(asked, chosen)}
    return page(
        "question",
        source=source,
        question=question,
        place=Place.requested(),
        left=totals(visible_sources(Place.requested().source))[0],
        chosen=chosen,
        titles=_titles(source, asked.examples),
        menu=question_words.menu(asked.topic, presenter.asker(asked.topic).choices(asked.topic)),
        **more,
    )


def _titles(source: Source, local_ids: Sequence[str]) -> dict[str, str | None]:
    with current_home().store.database.reading() as connection:
        pks = [row.pk for row in records.by_local_id(connection, source.pk, local_ids).values()]
        return {row.local_id: row.record.title for row in records.load(connection, pks)}


def _alike(source: Source, asked: Asked) -> list[Asked]:
    """Open questions that take the same answers, those with the most similar subject first."""
    others = listed(current_home(), [source], kind=asked.topic.kind) if asked.open else []
    others = [q for q in others if q.topic.about == asked.topic.about and q.id != asked.id]
    own = _letter_pairs(asked.topic.subject)

    def likeness(other: Asked) -> float:
        theirs = _letter_pairs(other.topic.subject)
        return len(own & theirs) / (len(own | theirs) or 1)

    return sorted(others, key=likeness, reverse=True)[:_ALIKE]


def _letter_pairs(text: str) -> set[tuple[str, str]]:
    return set(pairwise(text.casefold()))


def _compared(asked: Asked, value: str) -> Comparison | None:
    default_rights = source_named(asked.source).config.rights

    def public(record: Record) -> list[Field] | None:
        view = public_view(record, default_rights)
        return None if view is None else fields_of(view, omit=("id", "source", "label"))

    try:
        tried = list(trials(current_home(), asked, value, limit=1))
    except TransformError:  # The source's own mapping is broken, which its runs report.
        return None
    for trial in tried:
        before, after = public(trial.before), public(trial.after)
        if before is not None and after is not None:
            before, after = (
                [f for f in before if f not in after],
                [f for f in after if f not in before],
            )
        stored = (replace(each, warnings=()) for each in (trial.before, trial.after))
        return Comparison(
            trial.row.local_id, trial.after.title, before, after, operator.ne(*stored)
        )
    return None
