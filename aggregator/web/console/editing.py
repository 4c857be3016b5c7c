"""Adding a source and changing its settings: the only views that make the server fetch a URL."""

from typing import Any, get_args

from flask import Blueprint, flash, get_flashed_messages, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from msgspec.structs import replace

from aggregator.management import sources as management
from aggregator.scheduling.jobs import jobs_of
from aggregator.settings import is_web_address
from aggregator.sources.model import UPLOADED, Source, SourceConfig, SourceState
from aggregator.sources.secrets import without_secrets
from aggregator.web.console import form, wording
from aggregator.web.console.access import source_named
from aggregator.web.console.actions import start_harvest
from aggregator.web.console.fields import fields_of
from aggregator.web.console.offer import Offer, find_offer
from aggregator.web.console.pages import go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from transforms.profile.model import Record, Sector

blueprint = Blueprint("editing", __name__)


@blueprint.route("/add", methods=["GET", "POST"])
def add() -> ResponseReturnValue:
    if request.method != "POST":
        return _form_page("add", form.values_of(SourceConfig("", "")))
    home, values, offer = current_home(), form.values_typed(request.form), None
    name = request.form.get("name", "").strip()
    with refusals_shown():
        config = form.new_config(request.form, "preview")
        values = form.values_of(config) | {"name": name, "with_password": bool(config.password)}
        if request.form.get("step") in ("save", "harvest"):
            # Where saving is refused, the formats and sets are needed again.
            with refusals_shown():
                return _save_new(replace(config, name=name))
        offer = find_offer(home, Source(0, config, SourceState(), 0, 0))
        taken = {source.name for source in home.store.sources.all()}
        values["name"] = name or form.suggested_name(offer.name, taken)
    return _form_page("add", values, offer)


def _save_new(config: SourceConfig) -> ResponseReturnValue:
    management.add_source(current_home(), config, signed_in().name)
    flash(_("Added %(name)s.", name=config.name))
    if request.form["step"] == "harvest":
        start_harvest(config.name)
    return go_to("dashboard.source", name=config.name)


@blueprint.route("/add/uploaded", methods=["GET", "POST"])
def add_uploaded() -> ResponseReturnValue:
    if request.method != "POST":
        return _form_page("add_uploaded", form.values_of(SourceConfig("", UPLOADED)))
    with refusals_shown():
        named = SourceConfig(request.form.get("name", ""), UPLOADED)
        config = form.edited_config(request.form, named)
        management.add_source(current_home(), config, signed_in().name)
        flash(
            _(
                "Added %(name)s. Invite its staff under Accounts, with the right to upload.",
                name=config.name,
            )
        )
        return go_to("uploading.start", name=config.name)
    return _form_page("add_uploaded", form.values_typed(request.form))


@blueprint.route("/sources/<name>/settings", methods=["GET", "POST"])
def edit(name: str) -> ResponseReturnValue:
    source, offer = source_named(name), None
    if request.method != "POST":
        return _form_page("edit", form.values_of(without_secrets(source.config)), source=source)
    with refusals_shown():
        config = form.edited_config(request.form, source.config)
        if request.form.get("step") != "preview" or not config.remote:
            return _save_changes(config)
        offer = find_offer(current_home(), replace(source, config=config))
    return _form_page("edit", form.values_typed(request.form), offer, source=source)


def _save_changes(config: SourceConfig) -> ResponseReturnValue:
    home = current_home()
    changed = management.edit_source(home, config, signed_in().name)
    settings = ", ".join(wording.word(name).lower() for name in changed)
    flash(_("Changed %(settings)s.", settings=settings) if changed else _("Nothing changed."))
    if management.needs_remap(home, config.name):
        jobs_of(home).submit(config.name, "remap")
    return go_to("dashboard.source", name=config.name)


def _form_page(
    template: str, values: dict[str, object], offer: Offer | None = None, **more: Any
) -> tuple[str, int]:
    sectors = {"": _("Each record's own, else other")} | {
        s: wording.word(s) for s in get_args(Sector)
    }
    helpers = {"sectors": sectors.items(), "fields_of": fields_of, "picture_of": _picture_of}
    refused = request.method == "POST" and get_flashed_messages(category_filter=["error"])
    shown = page(template, values=values, offer=offer, refused=refused, **helpers, **more)
    return shown, 422 if refused else 200


def _picture_of(record: Record | None) -> str | None:
    images = [each for each in (record.images if record else ()) if each.kind != "iiif"]
    images.sort(key=lambda image: image.kind != "thumbnail")
    return next((image.url for image in images if is_web_address(image.url)), None)
