"""The page on which an operator settles a source's restriction wordings."""

from flask import Blueprint, flash, request
from flask_babel import gettext
from msgspec.structs import replace
from werkzeug import Response

from aggregator.ingest.run.wordings import wordings_of
from aggregator.management import sources as management
from aggregator.management.wordings import with_settled
from aggregator.scheduling.jobs import jobs_of
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from transforms.access.wordings import wording_key

blueprint = Blueprint("restrictions", __name__, url_prefix="/sources/<name>/wordings")

_SHOWN = 200


@blueprint.get("")
@staff_may
def wordings(name: str) -> str:
    home, source = current_home(), source_named(name)
    found = wordings_of(home, source)
    settled = {wording_key(wording): how for wording, how in source.config.wordings.items()}
    shown = [(each, settled.get(wording_key(each.text), "")) for each in found[:_SHOWN]]
    return page("wordings", source=source, wordings=shown, more=len(found) - len(shown))


@blueprint.post("")
def settle(name: str) -> Response:
    home, config = current_home(), source_named(name).config
    choices = zip(request.form.getlist("wording"), request.form.getlist("reading"), strict=False)
    with refusals_shown():
        config = replace(config, wordings=with_settled(config.wordings, dict(choices)))
        if management.edit_source(home, config, signed_in().name, probe=False):
            jobs_of(home).submit(name, "remap")
            flash(gettext("Saved. The records are being read again."))
        else:
            flash(gettext("Nothing changed."))
    return go_to("restrictions.wordings", name=name)
