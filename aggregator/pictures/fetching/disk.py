"""Reading a picture from inside a file source's own folder, and from nowhere else."""

import os
import stat
from collections.abc import Sequence

from aggregator.pictures import limits
from aggregator.pictures.fetching.errors import (
    MissingError,
    RefusedError,
    TooLargeError,
    UnreachableError,
)
from aggregator.pictures.fetching.folder import Folder
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.storage.links import View


def view_of_file(folder: Folder, link: str, decoder: Decoder, earlier: Sequence[View]) -> View:
    """Raises LinkError or UnreadableError."""
    try:
        # Without waiting, should it be a pipe; and not through a link made since it was resolved.
        descriptor = os.open(folder.path_of(link), os.O_RDONLY | os.O_NONBLOCK | os.O_NOFOLLOW)
        try:
            return _view(descriptor, link, decoder, earlier)
        finally:
            os.close(descriptor)
    except (FileNotFoundError, NotADirectoryError):
        raise MissingError("The source's folder has no such file.") from None
    except (ValueError, RuntimeError):  # A NUL in the name, or links in a circle.
        raise RefusedError("It is not a valid name of a file.") from None
    except OSError as error:
        raise UnreachableError(f"The file cannot be read: {error.strerror}.") from None


def _view(descriptor: int, link: str, decoder: Decoder, earlier: Sequence[View]) -> View:
    status, limit = os.fstat(descriptor), limits.PICTURE_MEGABYTES * 2**20
    if not stat.S_ISREG(status.st_mode):
        raise RefusedError("It is not an ordinary file.")
    if status.st_size > limit:
        raise TooLargeError(f"The file is larger than {limits.PICTURE_MEGABYTES} MB.")
    stamp = f"{status.st_size} {status.st_mtime_ns}"
    if earlier and earlier[0].etag == stamp:
        return earlier[0]
    with open(descriptor, "rb", closefd=False) as file:
        preview = decoder.preview_of(file.read(limit))
    return View(preview.webp, link, width=preview.width, height=preview.height, etag=stamp)
