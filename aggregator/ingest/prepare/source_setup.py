"""Working out how a source is to be read and placed."""

from importlib.metadata import version
from pathlib import Path
from typing import cast

import msgspec
import tomli_w
from msgspec.structs import replace

from aggregator.home import Home
from aggregator.ingest.prepare.source_values import Placement, Recipe
from aggregator.packing import digest
from aggregator.sources.model import Source, UploadChoices
from aggregator.text_files import named_text
from transforms.options import MappingOptions, NamedText
from transforms.profile.model import Settlement
from transforms.questions import Answer, Answers, Topic


class PreviewHome(Home):
    """A scratch home whose one source is read and placed by a recipe that its maker gives."""

    recipe: Recipe


def placement_for(home: Home, source: Source) -> Placement:
    if isinstance(home, PreviewHome):
        return home.recipe.placement
    config = source.config
    # Identifiers are for life, so a changed repository_identifier applies to new sources only.
    prefix = home.store.feed.id_prefix(source.name)
    return Placement(
        source=source.name,
        id_prefix=prefix or f"oai:{home.settings.repository_identifier}:{source.name}/",
        institution=config.institution,
        default_institution=source.state.repository_name or source.name,
        sector=config.sector,
        default_rights=config.rights,
        restrictions=config.restrictions,
        image_base=config.image_base,
    )


def options_for(home: Home, source: Source) -> MappingOptions:
    """Reads the source's own files anew where they are at hand, and keeps a copy in its state."""
    config, state = source.config, source.state
    if isinstance(home, PreviewHome):
        return replace(home.recipe.options, plan=state.plan or home.recipe.options.plan)
    own_files = _current(config.xslt, state.xslt), _current(config.columns, state.columns)
    state.own_files_read(*own_files, config.uploaded)
    columns = columns_file(state.upload.choices) if state.upload else state.columns
    answers = home.store.answers.for_source(source.name)
    common = {each.subject: cast("Settlement", each.value) for each in answers.of_kind("wording")}
    return MappingOptions(
        config.language,
        state.xslt,
        columns,
        home.operator_terms(),
        wordings=common | own_wordings(source),
        tolerated=state.tolerated or (),
        answers=answers,
        plan=state.plan or {},
        has_image_base=bool(config.image_base),
    )


def own_wordings(source: Source) -> dict[str, Settlement]:
    """The operator has the last word."""
    upload = source.state.upload
    return (upload.choices.wordings if upload else {}) | source.config.wordings


def settled_as(wordings: dict[str, Settlement], topic: Topic, how: str) -> dict[str, Settlement]:
    """The wordings with this one settled anew, or without it if `how` is empty."""
    kept = {each: old for each, old in wordings.items() if Topic("wording", each).key != topic.key}
    return kept | ({topic.subject: cast("Settlement", how)} if how else {})


def answers_in(options: MappingOptions) -> dict[str, Answer]:
    """All that readers follow, the wordings included, by key."""
    settled = [Answer("wording", *each) for each in options.wordings.items()]
    return Answers.of(*options.answers.by_key.values(), *settled).by_key


def columns_file(choices: UploadChoices) -> NamedText | None:
    text = choices.columns_text or tomli_w.dumps(choices.columns)
    return NamedText("columns.toml", text) if text else None


def _current(path: str | None, kept: NamedText | None) -> NamedText | None:
    if path is None:
        return None
    if kept and kept.name == Path(path).name and not Path(path).exists():
        return kept
    return named_text(Path(path))


def fingerprint(recipe: Recipe) -> int:
    """A digest of how records are read. The release counts, since it may read them better.

    Answers do not, since each reaches only some records. Nor does the plan: it only grows, by
    columns that no stored row fills.
    """
    options = replace(recipe.options, wordings={}, answers=Answers(), plan={})
    recipe = replace(recipe, options=options)
    return digest(msgspec.json.encode((version("lysbord"), recipe), order="deterministic"))


def own_files_digest(xslt: NamedText | None, columns: NamedText | None) -> int | None:
    """Of a source's own stylesheet and column mapping, if it has either."""
    return digest(msgspec.json.encode((xslt, columns))) if xslt or columns else None
