"""Sources as TOML, to keep under version control."""

from collections.abc import Iterable
from pathlib import Path

import msgspec
import tomli_w

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.management.sources import add_source, edit_source, usable_options
from aggregator.sources.model import Source, SourceConfig, SourceState
from aggregator.sources.secrets import require_whole_address, with_kept_secrets, without_secrets
from aggregator.sources.validation import checked, config_from
from aggregator.text_files import read_toml


def export_sources(sources: Iterable[Source]) -> str:
    tables = {}
    for source in sources:
        table = msgspec.to_builtins(without_secrets(source.config))
        tables[table.pop("name")] = table
    return tomli_w.dumps({"sources": tables})


def apply_sources(home: Home, path: Path, who: str) -> dict[str, str]:
    """Add or update each source in the file, if all of them are sound. Gives what was done."""
    configs = _read(path)
    stored = {source.name: source for source in home.store.sources.all()}
    for config in configs:
        known = stored.get(config.name)
        require_whole_address(with_kept_secrets(config, known.config) if known else config)
        usable_options(home, config, known.state if known else SourceState())
    done = {}
    for config in configs:
        if config.name not in stored:
            add_source(home, config, who, probe=False)
            done[config.name] = "added"
        else:
            changed = edit_source(home, config, who, probe=False)
            done[config.name] = f"changed ({', '.join(changed)})" if changed else "unchanged"
    return done


def _read(path: Path) -> list[SourceConfig]:
    document = read_toml(path)
    tables = document.pop("sources", None)
    if (
        document
        or not isinstance(tables, dict)
        or not all(isinstance(t, dict) for t in tables.values())
    ):
        raise LysbordError(
            f"{path} must hold one table [sources.NAME] for each source, and no more."
        )
    try:
        folder = path.absolute().parent
        return [
            checked(config_from(table | {"name": name}), folder) for name, table in tables.items()
        ]
    except LysbordError as error:
        raise LysbordError(f"{path}: {error}") from error
