"""The hosts that a source's pictures may be fetched from: `HOST`, or `HOST:PORT`."""

import re
from collections.abc import Iterable
from urllib.parse import urlsplit

from aggregator.errors import LysbordError
from messages import Message

_HOST = re.compile(r"[a-z0-9_.-]{1,253}|[0-9a-f:.]{2,45}")


def plain_host(name: str) -> str:
    """In lower case and ASCII, without a final dot. Raises ValueError."""
    host = name.rstrip(".").encode("idna").decode().lower()
    if not _HOST.fullmatch(host):
        raise ValueError(name)
    return host


def checked_hosts(given: Iterable[str]) -> tuple[str, ...]:
    """In one form. A pasted address gives its host."""
    hosts = []
    for text in filter(None, map(str.strip, given)):
        try:
            bare = text.count(":") > 1 and not re.search(r"[/\[]", text)  # Such as ::1.
            parts = urlsplit(text if "://" in text else f"//[{text}]" if bare else f"//{text}")
            hosts.append(_spelt(plain_host(parts.hostname or ""), parts.port))
        except ValueError:
            raise LysbordError(
                Message(
                    "{text!r} is not a host, such as bilder.example.org. Name each one by itself.",
                    text=text,
                )
            ) from None
    return tuple(dict.fromkeys(hosts))


def is_listed(host: str, port: int | None, hosts: Iterable[str]) -> bool:
    return not {_spelt(host, None), _spelt(host, port)}.isdisjoint(hosts)


def _spelt(host: str, port: int | None) -> str:
    name = f"[{host}]" if ":" in host else host
    return f"{name}:{port}" if port else name
