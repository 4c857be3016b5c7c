"""Taking away a file's preview as soon as a closed record names that file, under any spelling."""

import logging
import time
from urllib.parse import unquote

from sqlalchemy import select

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.pictures.fetching.errors import LinkError
from aggregator.pictures.fetching.folder import closed_names, folder_of
from aggregator.pictures.fetching.verdicts import judged
from aggregator.pictures.following import forget_closed, scrub_index
from aggregator.pictures.links import OWN_FILE, has_files
from aggregator.pictures.ranking import rank
from aggregator.pictures.storage.links import Link, save
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links, uses, views
from aggregator.sources.model import Source
from providers.files.picture_names import stem_of

log = logging.getLogger("lysbord.pictures")


def forget_closed_if_possible(home: Home, source: Source) -> None:
    """For a harvest or a withholding, which a damaged picture store must not make fail."""
    try:
        forget_closed(home)
        forget_closed_files(home, source)
    except (StoreError, OSError) as error:
        log.warning("Closed records' previews could not be removed: %s", error)


def forget_closed_files(home: Home, source: Source) -> None:
    """The folder, which may be a large ZIP, is opened only if a shown file is named alike."""
    store = store_of(home)
    if not (store.exists and has_files(source.config) and (alike := _named_alike(home, source))):
        return
    refused = []
    with folder_of(home.store.database, source) as folder:
        for link in alike:
            try:
                folder.path_of(link.url)
            except LinkError as error:
                refused.append(judged(link, error, int(time.time())))
    for link in refused:
        with store.writing() as connection:
            save(connection, link, [])
            records = list(connection.scalars(select(uses.c.record).where(uses.c.link == link.key)))
        rank(home, records)
    if refused:
        store.empty_log()
        scrub_index(home)


def _named_alike(home: Home, source: Source) -> list[Link]:
    """The files with a preview whose names, without folder and ending, a closed record gives."""
    if not (closed := set(map(_stem, closed_names(home.store.database, source)))):
        return []
    shown = select(links).join(views, views.c.link == links.c.key)
    with store_of(home).reading() as connection:
        rows = connection.execute(
            shown.where(links.c.source == source.name, links.c.kind == "file")
        )
        return [Link(*row) for row in rows if _stem(row.url) in closed]


def _stem(link: str) -> str:
    return stem_of(unquote(link.removeprefix(OWN_FILE)))
