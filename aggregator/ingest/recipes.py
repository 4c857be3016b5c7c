"""Working out how a source is to be read and placed."""

from importlib.metadata import version
from pathlib import Path

import msgspec

from aggregator.home import Home
from aggregator.ingest.placement import Placement, Recipe
from aggregator.packing import digest
from aggregator.sources.model import Source
from aggregator.text_files import named_text
from transforms.options import MappingOptions, NamedText


def placement_for(home: Home, source: Source) -> Placement:
    config = source.config
    # Identifiers are for life, so a changed repository_identifier applies to new sources only.
    prefix = home.store.feed.id_prefix(source.name)
    return Placement(
        source.name,
        prefix or f"oai:{home.settings.repository_identifier}:{source.name}/",
        config.institution,
        source.state.repository_name or source.name,
        config.sector,
        config.rights,
        config.restrictions,
        config.image_base,
    )


def options_for(home: Home, source: Source) -> MappingOptions:
    """Reads the source's own files anew where they are at hand, and keeps a copy in its state."""
    config, state = source.config, source.state
    state.xslt = _current(config.xslt, state.xslt)
    state.columns = _current(config.columns, state.columns)
    return MappingOptions(config.language, state.xslt, state.columns, home.operator_terms())


def _current(path: str | None, kept: NamedText | None) -> NamedText | None:
    if path is None:
        return None
    if kept and kept.name == Path(path).name and not Path(path).exists():
        return kept
    return named_text(Path(path))


def fingerprint(recipe: Recipe) -> int:
    """A new release may read the same original better, so its version counts too."""
    return digest(msgspec.json.encode((version("lysbord"), recipe), order="deterministic"))
