"""Finding the keys in an address: in its arguments, and in its path, where FOLIO has them."""

import re
from itertools import pairwise
from urllib.parse import unquote

MASK = "***"

_ADDRESS = re.compile(r"([^/?#]*//[^/?#]*)?([^?#]*)(.*)", re.DOTALL)
_ADDRESS_IN_TEXT = re.compile(r"https?://[^\s\"'<>\\]+", re.IGNORECASE)
_SECRET_ARGUMENT = re.compile("key|token|secret|pass|auth|sig|code", re.IGNORECASE)
_LABEL = re.compile(r"(?:api|access)?[-_]?(?:key|token|secret)", re.IGNORECASE)
# JSON in Base64, a long hexadecimal number, a UUID, or a part that says what it is.
_PLAINLY_KEY = re.compile(
    r"eyJ[\w+=-]{9}|[0-9a-fA-F]{24}|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-"
    r"|(?i:api[-_]?key|secret[-_]?key|(?:key|token|secret|sessionid)=)"
)
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+|[0-9]+")
_RUN = re.compile(r"[A-Za-z0-9]+")
_BEFORE_KEY = (["oai"], ["oai", "records"])


def is_secret_argument(name: str) -> bool:
    return bool(_SECRET_ARGUMENT.search(name))


def keys_in_path(url: str) -> list[str]:
    """The parts of its path that look like keys, as they are written."""
    parts = _split(url)[1].rstrip("/").split("/")
    lower = [part.lower() for part in parts[:-1]]
    folio_shaped = any(lower[-len(before) :] == before for before in _BEFORE_KEY)
    return [
        part
        for before, part in pairwise(["", *parts])
        if _is_key(unquote(part), before, expected=folio_shaped and part == parts[-1])
    ]


def _is_key(part: str, before: str, expected: bool) -> bool:
    if _PLAINLY_KEY.search(part) or (_LABEL.fullmatch(before) and len(part) >= 6):
        return True
    # Names change between letters, capitals and digits seldom, and random text all the time.
    runs = _RUN.findall(part)
    size, changes = sum(map(len, runs)), len(_WORD.findall(part)) - len(runs)
    if expected and size >= 10 and changes >= 3 and re.search("[0-9]", part):
        return True
    return size >= 16 and changes >= max(6, min(size / 4, 10))


def _split(url: str) -> tuple[str, str, str]:
    """The server, the path and the rest. Unlike urlsplit, it takes any text."""
    [(server, path, rest), *_] = _ADDRESS.findall(url)
    return server, path, rest


def masked_url(url: str) -> str:
    (server, path, rest), keys = _split(url), keys_in_path(url)
    path = "/".join(MASK if part in keys else part for part in path.split("/"))
    rest = re.sub(
        r"([?&]([^=&]*)=)[^&]+",
        lambda pair: pair[1] + MASK if is_secret_argument(pair[2]) else pair[0],
        rest,
    )
    return server + path + rest


def without_path_keys(text: str) -> str:
    """The text, with the keys masked that the paths of its addresses hold."""
    for address in _ADDRESS_IN_TEXT.findall(text):
        for key in keys_in_path(address):
            text = text.replace(key, MASK)
    return text


def public_url(url: str) -> str:
    """Without login, keys or arguments, since any argument might be a key."""
    (server, path, _), keys = _split(url), keys_in_path(url)
    kept = "/".join(part for part in path.split("/") if part not in keys)
    return re.sub("//.*@", "//", server) + kept
