"""The page where staff say what a draft's columns mean, beside the records that result."""

from collections.abc import Iterator

import msgspec
from flask import Blueprint, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.inspection.staff_view import Inspected
from aggregator.management.wordings import with_settled
from aggregator.pictures import extra
from aggregator.uploads import drafts, summaries
from aggregator.uploads.choices import with_mapping
from aggregator.uploads.columns import picture_column
from aggregator.uploads.drafts import Draft
from aggregator.uploads.sample import Sample, sample_of
from aggregator.uploads.scans import Finder, named_files, picture_names
from aggregator.web.console import field_menu, mapping_form
from aggregator.web.console.access import uploaders_may
from aggregator.web.console.pages import go_to, link, page, refusals_shown
from aggregator.web.console.uploading import mapped_source
from aggregator.web.console.visitor_view import private_rows, public_rows
from aggregator.web.context import current_home
from aggregator.web.site.pictures import pictures_of
from aggregator.web.site.wording import heading
from transforms.access.listing import Wording, wordings_in
from transforms.access.wordings import wording_key

blueprint = Blueprint("mapping", __name__, url_prefix="/sources/<name>/upload")


class Shown(msgspec.Struct, frozen=True):
    """The record of the sample that the page shows."""

    number: int
    inspected: Inspected
    heading: str
    picture: str | None
    public: list[tuple[str, str]]
    private: list[tuple[str, str]]


@blueprint.get("/columns")
@uploaders_may
def columns(name: str) -> ResponseReturnValue:
    home = current_home()
    if not (draft := drafts.draft_of(home, mapped_source(name))):
        return go_to("uploading.start", name=name)
    sample, mapped = sample_of(home, draft), draft.columns()
    withheld = [at for at, each in enumerate(sample.records) if not each.public]
    shown = _shown(draft, sample, request.args.get("record", 0, type=int))
    finder = Finder(draft.survey.pictures)
    finder.add(sample.records)
    return page(
        "upload_columns",
        source=draft.source,
        draft=draft,
        columns=mapped,
        missing=list(_missing(draft)),
        wordings=_wordings(draft, sample),
        sample=sample,
        shown=shown,
        withheld=withheld,
        next_withheld=next((at for at in withheld if shown and at > shown.number), None),
        menu=field_menu,
        form=mapping_form,
        translating=request.args.get("translate", type=int),
        found=finder.found(),
        picture_column=picture_column(mapped, draft.survey.pictures),
        may_show=extra.is_installed(),
    )


@blueprint.post("/columns")
@uploaders_may
def choose(name: str) -> ResponseReturnValue:
    home, form = current_home(), request.form
    if not (draft := drafts.draft_of(home, mapped_source(name))):
        return go_to("uploading.start", name=name)
    with refusals_shown():
        if form.get("file", type=int) != draft.version:
            raise LysbordError(_("Another file has been uploaded since you opened that page."))
        readings = dict(zip(form.getlist("wording"), form.getlist("reading"), strict=False))
        wordings = with_settled(draft.choices.wordings, readings)
        mapping, mistakes = mapping_form.mapping_in(form, draft)
        drafts.choose(home, draft, with_mapping(replace(draft.choices, wordings=wordings), mapping))
        if mistakes:
            raise LysbordError(mistakes[0])
        if "continue" in form:
            return go_to("uploading.summary", name=name)
    accepted = form.get("accept", type=int)
    anchor = form.get("back") or (
        "sample" if "turn" in form else "rules" if "remove" in form else None
    )
    return go_to(
        "mapping.columns",
        name=name,
        record=form.get("turn", type=int) if "turn" in form else form.get("record", type=int),
        translate=form.get("translate", type=int),
        _anchor=anchor if accepted is None else f"row-{accepted}",
    )


def _shown(draft: Draft, sample: Sample, number: int) -> Shown | None:
    if not sample.records:
        return None
    number %= len(sample.records)
    inspected = sample.records[number]
    record, public = inspected.record, inspected.public
    return Shown(
        number,
        inspected,
        heading=heading(record),
        picture=next(_pictures(draft, inspected), None),
        public=public_rows(public) if public else [],
        private=private_rows(record, public, sample.unpublished_cells(number)),
    )


def _pictures(draft: Draft, each: Inspected) -> Iterator[str]:
    names = picture_names(draft.survey.pictures if extra.is_installed() else ())
    for name, public in named_files(each):
        if public and (path := names.find(name)):
            yield link("scans.thumbnail", name=draft.source.name, path=path)
    yield from (picture.small for picture in (pictures_of(each.public) if each.public else ()))


def _wordings(draft: Draft, sample: Sample) -> list[tuple[Wording, str]]:
    """Those that staff may settle, with their answers: not the understood, nor the operator's."""
    answers = {wording_key(text): how for text, how in draft.choices.wordings.items()}
    operators = set(map(wording_key, draft.source.config.wordings))
    met = wordings_in(each.record for each in sample.records)
    met += summaries.unclear_wordings(current_home(), draft)
    by_key = {wording_key(each.text): each for each in met}
    # In an order that answers do not change, so that a menu stays under the pointer.
    return [
        (each, answers.get(key, ""))
        for key, each in sorted(by_key.items())
        if key not in operators and (each.reading == "unclear" or key in answers)
    ]


def _missing(draft: Draft) -> Iterator[str]:
    """The headers that were in use in the published file, and that this one lacks."""
    earlier = drafts.draft_of(current_home(), draft.source, published=True)
    present = {column.key for column in draft.survey.columns}
    for each in earlier.columns() if earlier else ():
        if each.column.filled and (each.targets or each.suspect) and each.column.key not in present:
            yield each.column.header
