"""The folder in which a source's own pictures lie, and finding there the file that a link names."""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from aggregator.pictures.fetching.errors import HostDownError, LinkError, RefusedError
from aggregator.pictures.links import OWN_FILE, has_files, is_own_file
from aggregator.sources.model import Source
from aggregator.store import protections, records, uploads
from aggregator.store.database import Database
from providers.files.archive import is_archive, unpacked
from providers.files.picture_names import PictureNames, pictures_under
from providers.page import ProviderError
from transforms.formats.sheet.restriction_names import is_closing


class Folder:
    """A `whole` folder is all the source's own, so a file may be looked for anywhere in it.

    `closed` are the names that closed records give. Their files are refused under every name.
    """

    def __init__(self, root: Path | None, whole: bool = False, closed: Iterable[str] = ()) -> None:
        self._root, self._whole, self._closed = root, whole, set[Path]()
        for name in closed:
            with suppress(LinkError, OSError, ValueError, RuntimeError):
                self._closed.add(self._find(name))

    @cached_property
    def _names(self) -> PictureNames:
        paths = pictures_under(self._root) if self._root and self._whole else ()
        return PictureNames(paths, is_closing)

    def path_of(self, link: str) -> Path:
        """It lies inside the folder, and need not exist. Raises LinkError."""
        if (path := self._find(link)) in self._closed:
            raise RefusedError("A closed record names the same file.")
        return path

    def _find(self, link: str) -> Path:
        if self._root is None:
            raise RefusedError("It is not a web address. The source may need an --image-base.")
        if not self._root.is_dir():
            raise HostDownError("The source's folder is not there, or its ZIP cannot be read.")
        root = self._root.resolve()
        if is_own_file(link):
            return _inside(root, unquote(link.removeprefix(OWN_FILE), errors="surrogateescape"))
        # As someone has typed it, perhaps on Windows or a Mac.
        typed = link.replace("\\", "/")
        names = [typed, unquote(typed), *(unicodedata.normalize(f, typed) for f in ("NFC", "NFD"))]
        if not any((root / name).is_file() for name in names):
            found = self._names.find(typed) or self._names.find(unquote(typed))
            names = [found] if found else names
        path = _inside(root, *names)
        if any(map(is_closing, path.relative_to(root).parts[:-1])):
            raise RefusedError("The file lies in a folder that is named as closed.")
        return path


def _inside(root: Path, *names: str) -> Path:
    paths = [path for name in names if (path := (root / name).resolve()).is_relative_to(root)]
    if not paths:
        raise RefusedError("The file is not inside the source's folder.")
    return next((path for path in paths if path.exists()), paths[0])


@contextmanager
def folder_of(database: Database, source: Source) -> Iterator[Folder]:
    """The source itself, what its ZIP holds, or the folder that its one file is in."""
    with ExitStack() as stack:
        place = Path(source.config.location) if has_files(source.config) else None
        if source.config.uploaded:
            place = stack.enter_context(uploads.published_file(database, source))
        whole = True
        with suppress(ProviderError, OSError):  # Its links then wait, as for a host that is down.
            if place and place.is_file() and is_archive(place, place.name):
                place = stack.enter_context(unpacked(place, place.name))
            elif place and place.is_file():
                place, whole = place.parent, False
        yield Folder(place, whole, closed_names(database, source) if place else ())


def closed_names(database: Database, source: Source) -> Iterator[str]:
    with database.reading() as connection:
        for batch in protections.batches(connection, source.name):
            heads = records.by_local_id(connection, source.pk, [each.local_id for each in batch])
            for row in records.load(connection, [head.pk for head in heads.values()]):
                images = row.record.images
                yield from (i.url for i in images if not i.internal and "://" not in i.url)
