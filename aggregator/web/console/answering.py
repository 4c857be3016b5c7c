"""Answering questions in the console: one, several alike, or those ticked in the list."""

import time

from flask import Blueprint, abort, flash, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from flask_babel import ngettext

from aggregator.errors import LysbordError
from aggregator.questions import answering
from aggregator.questions.trying import are_many, would_open
from aggregator.scheduling.jobs import jobs_of
from aggregator.store.answers import LEAVE, TAKE_BACK
from aggregator.store.questions import Asked
from aggregator.web.console import question_words, wording
from aggregator.web.console.access import staff_may
from aggregator.web.console.pages import go_to, page, refusals_shown
from aggregator.web.console.questions import (
    Place,
    go_to_list,
    helpers,
    may_answer,
    question_named,
    show,
)
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from transforms.questions import InvalidAnswerError

blueprint = Blueprint("answering", __name__)
blueprint.context_processor(helpers)

Given = list[tuple[Asked, str]]

_MOST_AT_ONCE = 100
_PATIENCE_SECONDS = 2


@blueprint.post("/question")
@staff_may
def answer() -> ResponseReturnValue:
    form, place = request.form, Place.requested()
    asked, step = question_named(form.get("id", "")), form.get("step")
    value = {"leave": LEAVE, "take_back": TAKE_BACK}.get(step or "")
    with refusals_shown():
        if value is None and not (value := form.get("other", "").strip() or form.get("value")):
            raise LysbordError(_("Choose an answer first."))
        if step == "try":
            return show(asked, _checked(asked, value))
        given = [(each, value) for each in [asked, *_ticked("alike")]]
        if again := _take(given):
            return again
        if asked.open:
            return go_to("questions.onward", **place.arguments())
        if step == "take_back" and asked.records:
            return go_to("questions.question", id=asked.id, **place.arguments())
        return go_to_list(place, decided=1)
    return go_to("questions.question", id=asked.id, **place.arguments())


@blueprint.post("/questions")
@staff_may
def several() -> ResponseReturnValue:
    leaving = request.form.get("step") == "leave"
    with refusals_shown():
        if not (ticked := _ticked("ticked")):
            raise LysbordError(_("Tick one or more questions first."))
        given = [(q, LEAVE if leaving else request.form.get(f"first-{q.id}", "")) for q in ticked]
        if unproposed := [each.topic.subject for each, value in given if not value]:
            raise LysbordError(_("“%(subject)s” has no proposal to take.", subject=unproposed[0]))
        if again := _take(given):
            return again
    return go_to_list(Place.requested())


def _ticked(name: str) -> list[Asked]:
    return list(map(question_named, request.form.getlist(name)[:_MOST_AT_ONCE]))


def _checked(asked: Asked, value: str) -> str:
    home = current_home()
    try:
        return answering.checked(home, home.store.sources.find(asked.source), asked.topic, value)
    except InvalidAnswerError as error:
        refusal = _("“%(value)s” is no answer to this question.", value=value[:100])
        raise LysbordError(f"{refusal} {question_words.hint(asked.topic)}") from error


def _take(given: Given) -> str | None:
    """Keep and apply all the answers or none. Gives a page instead if it must ask again."""
    home, user = current_home(), signed_in()
    wanted = "all_sources" in request.form
    for_all = {q.id for q, value in given if answering.goes_to_all_sources(home, q, value, wanted)}
    if (for_all and not user.operator) or not all(may_answer(user, each) for each, _value in given):
        abort(403, _("Your account may not do this. Ask the operator."))
    given = [(asked, _checked(asked, value)) for asked, value in given]
    opened = sum(would_open(home, asked, value, asked.id in for_all) for asked, value in given)
    if are_many(opened) and not user.operator:
        refusal = _(
            "This would publish up to %(records)s that are withheld. Ask the operator.",
            records=wording.records(opened),
        )
        raise LysbordError(refusal)
    if are_many(opened) and opened > request.form.get("confirmed", 0, type=int):
        fields = [(k, v) for k, v in request.form.items(multi=True) if k != "confirmed"]
        return page("question_confirm", given=given, opened=opened, fields=fields)
    if held := [each for each in given if each[0].topic.kind == "hold"]:
        _decide(*held[0], alone=len(given) == 1)
        return None
    sources: set[str] = set()
    began = time.time()
    try:
        for asked, value in given:
            everywhere = asked.id in for_all
            sources.update(
                answering.give(home, asked, value, user.name, everywhere, staff=not user.operator)
            )
    finally:
        applied = _apply(sources)
    _tell(given, applied)
    _tell_of_runs(sources, since=began)
    return None


def _decide(asked: Asked, value: str, alone: bool) -> None:
    if not alone or request.form.get("held", type=int) != asked.records:
        raise LysbordError(_("A harvest has changed what is held. Look at it again."))
    records = wording.records(answering.decide_hold(current_home(), asked, value, signed_in().name))
    if value == "approve":
        flash(_("Approved %(records)s.", records=records))
    else:
        flash(_("Kept %(records)s.", records=records))


def _apply(sources: set[str]) -> bool:
    """Most answers take an instant, and the next page should show their result."""
    jobs, deadline = jobs_of(current_home()), time.monotonic() + _PATIENCE_SECONDS
    for name in sources:
        jobs.submit(name, "answers")
    while not sources.isdisjoint(jobs.waiting()):
        if time.monotonic() > deadline or not jobs.staffed():
            return False
        time.sleep(0.03)
    return True


def _tell(given: Given, applied: bool) -> None:
    home, [(asked, value), *others] = current_home(), given
    subject = asked.topic.subject[:100]
    if others:
        told = ngettext(
            "%(num)s question is decided.", "%(num)s questions are decided.", len(given)
        )
    elif value == TAKE_BACK:
        told = _("The answer on “%(subject)s” is taken back.", subject=subject)
    else:
        told = f"“{subject}”: {question_words.label(asked.topic, value)[:100]}."
    if not applied and jobs_of(home).staffed():
        told += " " + _("The records are being read again.")
    elif not applied:
        told += " " + _("The records follow when a worker is started.")
    flash(told)


def _tell_of_runs(sources: set[str], since: float) -> None:
    """One that went well has left no run behind."""
    for name, run in current_home().store.runs.latest().items():
        if name in sources and run.started >= since and run.status == "failed":
            flash(f"{name}: {wording.message(run.message)}"[:500], "error")
        elif name in sources and run.started >= since and run.status == "held":
            flash(_("Some of the changes in %(name)s wait for approval.", name=name), "error")
