"""Working out how a source is to be read and placed."""

from importlib.metadata import version
from pathlib import Path

import msgspec
import tomli_w
from msgspec.structs import replace

from aggregator.home import Home
from aggregator.ingest.prepare.source_values import Placement, Recipe
from aggregator.packing import digest
from aggregator.sources.model import Source, UploadChoices
from aggregator.text_files import named_text
from transforms.options import MappingOptions, NamedText


def placement_for(home: Home, source: Source) -> Placement:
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
    state.own_files_read(_current(config.xslt, state.xslt), _current(config.columns, state.columns))
    columns, wordings = state.columns, config.wordings
    if state.upload:
        columns = columns_file(state.upload.choices)
        wordings = state.upload.choices.wordings | wordings  # The operator has the last word.
    return MappingOptions(
        config.language,
        state.xslt,
        columns,
        home.operator_terms(),
        wordings=wordings,
        tolerated=state.tolerated or (),
        answers=home.store.answers.for_source(source.name),
        plan=state.plan or {},
        has_image_base=bool(config.image_base),
    )


def columns_file(choices: UploadChoices) -> NamedText | None:
    text = tomli_w.dumps(choices.columns) + choices.recipe
    return NamedText("columns.toml", text) if text else None


def _current(path: str | None, kept: NamedText | None) -> NamedText | None:
    if path is None:
        return None
    if kept and kept.name == Path(path).name and not Path(path).exists():
        return kept
    return named_text(Path(path))


def fingerprint(recipe: Recipe) -> int:
    """A digest of how records are read. The release counts, since it may read them better.

    The plan does not: it only grows, by columns that no stored row fills.
    """
    recipe = replace(recipe, options=replace(recipe.options, plan={}))
    return digest(msgspec.json.encode((version("lysbord"), recipe), order="deterministic"))


def own_files_digest(xslt: NamedText | None, columns: NamedText | None) -> int | None:
    """Of a source's own stylesheet and column mapping, if it has either."""
    return digest(msgspec.json.encode((xslt, columns))) if xslt or columns else None
