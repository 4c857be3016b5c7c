"""The pictures of a draft, for its staff: thumbnails, and a sheet to describe them in."""

from flask import Blueprint, abort, request
from flask_babel import gettext as _
from flask_babel import pgettext
from werkzeug import Response

from aggregator.home import Home
from aggregator.pictures import extra
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.previews.preview import UnreadableError
from aggregator.uploads import drafts
from aggregator.uploads.drafts import Draft
from aggregator.uploads.files import picture_in
from aggregator.uploads.sample import sample_of
from aggregator.uploads.scans import Finder, sheet_to_fill_in
from aggregator.web.console.access import uploaders_may
from aggregator.web.console.pages import attachment
from aggregator.web.console.uploading import mapped_source
from aggregator.web.context import current_home
from aggregator.web.languages import page_language

blueprint = Blueprint("scans", __name__, url_prefix="/sources/<name>/upload")


@blueprint.get("/thumbnail")
@uploaders_may
def thumbnail(name: str) -> Response:
    home, draft, path = current_home(), _draft(name), request.args.get("path", "")
    listed = extra.is_installed() and path in draft.survey.pictures
    if not (listed and (picture := picture_in(home, draft.source, draft.upload, path))):
        abort(404, _("No such file is kept."))
    try:
        return Response(home.shared(_decoder).preview_of(picture).webp, mimetype="image/webp")
    except UnreadableError as error:
        abort(404, str(error))


@blueprint.get("/to-fill-in.csv")
@uploaders_may
def sheet(name: str) -> Response:
    """A row for each picture that no record names."""
    draft = _draft(name)
    finder = Finder(draft.survey.pictures)
    finder.add(sample_of(current_home(), draft).records)
    headers = pgettext(
        "headers",
        "Inventory number;Picture file;Title;Description;Photographer;Motif date;Place;"
        "Depicted;Keywords;Withheld;Internal note",
    )
    separator = "," if page_language() == "en" else ";"  # As Excel expects it in that language.
    content = sheet_to_fill_in(finder.found().unused, headers.split(";"), separator)
    return attachment(content, f"{name}.csv")


def _draft(name: str) -> Draft:
    draft = drafts.draft_of(current_home(), mapped_source(name))
    return draft or abort(404, _("No such file is kept."))


def _decoder(_home: Home) -> Decoder:
    return Decoder()
