"""Adding, changing and removing sources. The command line and the console both come here."""

from pathlib import Path

from sqlalchemy import delete

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.asking.touching import changed_topics
from aggregator.ingest.prepare.source_setup import fingerprint, options_for, placement_for
from aggregator.ingest.prepare.source_values import Recipe
from aggregator.sources.model import Source, SourceConfig, SourceState
from aggregator.sources.secrets import require_whole_address, with_kept_secrets
from aggregator.sources.validation import checked
from aggregator.store import deletions, questions, schema, uploads
from aggregator.store.runs import prune_runs
from messages import Message
from transforms.options import MappingOptions


def add_source(home: Home, config: SourceConfig, who: str, probe: bool = True) -> Source:
    """Store a new source. With `probe`, a location that cannot be harvested is refused."""
    config = checked(config)
    require_whole_address(config)
    state = SourceState()
    options = usable_options(home, config, state)
    if probe:
        probe_location(home, config, options)
    source = home.store.sources.add(config, state)
    home.store.audit.add(who, "add source", config.name)
    return source


def edit_source(home: Home, config: SourceConfig, who: str, probe: bool = True) -> list[str]:
    """Gives the names of the fields that changed. Follow it with a remap if `needs_remap`."""
    source = home.store.sources.get(config.name)
    stored = source.config
    config = checked(with_kept_secrets(config, stored))
    require_whole_address(config)
    fields = SourceConfig.__struct_fields__
    changed = [name for name in fields if getattr(config, name) != getattr(stored, name)]
    if changed != ["paused"]:  # A source must be pausable while its stylesheet is broken.
        options = usable_options(home, config, source.state)
        if probe and {"location", "prefix", "exclude_sets"} & set(changed):
            probe_location(home, config, options)
    if changed:
        home.store.sources.set_config(source, config)
        named = ["resumed" if name == "paused" and stored.paused else name for name in changed]
        home.store.audit.add(who, "edit source", config.name, ", ".join(named))
    if stored.pictures and not config.pictures:
        from aggregator.pictures.following import forget_closed

        forget_closed(home)
    return changed


def needs_remap(home: Home, name: str) -> bool:
    """Whether its stored records were read or placed by other settings than today's."""
    source = home.store.sources.get(name)
    recipe = Recipe(options_for(home, source), placement_for(home, source))
    outdated = source.state.list_number > 0 and source.state.mapping != fingerprint(recipe)
    return outdated or has_new_answers(home, name)


def has_new_answers(home: Home, name: str) -> bool:
    """Whether its stored records have yet to follow an answer."""
    source = home.store.sources.get(name)
    return source.state.list_number > 0 and bool(
        changed_topics(home, source, options_for(home, source))
    )


def remove_source(home: Home, name: str, who: str) -> int:
    """Its published records become tombstones. Gives their number."""
    published = discard_source(home, name)
    home.store.audit.add(who, "remove source", name, f"{published} records")
    home.index.catch_up()
    return published


def discard_source(home: Home, name: str) -> int:
    """The removal itself, which leaves the audit log and the index to the caller."""
    from aggregator.ingest.settle import settle

    store = home.store
    with store.sources.locked(name) as source:
        settle(home, source, cautious=True)  # Its protections outlive it, so all must be known.
        published = store.feed.count_live(name)
        source.state.removal_begun()
        store.sources.set_state(source)
        with store.database.writing() as connection:
            deletions.mark_all(connection, source.pk)
        settle(home, source)
        with store.database.writing() as connection:
            prune_runs(connection, source.pk, keep=0)
            uploads.drop_files(connection, source.pk)
            questions.drop_source(connection, name)
            for table in (schema.gates, schema.marks, schema.originals, schema.todo):
                connection.execute(delete(table).where(table.c.source_pk == source.pk))
            connection.execute(delete(schema.sources).where(schema.sources.c.pk == source.pk))
    return published


def usable_options(home: Home, config: SourceConfig, state: SourceState) -> MappingOptions:
    """Raises if the source's own stylesheet or column mapping has a mistake."""
    options = options_for(home, Source(0, config, state, 0, 0))
    if options.xslt or options.columns:
        from transforms.convert import Converter

        Converter(options)
    return options


def probe_location(home: Home, config: SourceConfig, options: MappingOptions) -> None:
    if config.uploaded:
        return
    if config.remote:
        from aggregator.ingest.fetch.repository import probe_repository

        probe_repository(config, home.settings, options)
        return
    path = Path(config.location)
    if not path.exists():
        raise LysbordError(
            Message(
                "There is no file or folder {path}. A URL starts with http:// or https://.",
                path=path,
            )
        )
    if not path.is_dir() or any(path.iterdir()):  # An empty folder may be filled later.
        from aggregator.ingest.fetch.files import file_pages

        next(file_pages(path, options, page_size=1))
