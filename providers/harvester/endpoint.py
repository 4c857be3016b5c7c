"""Where a repository is and how to ask it, and how to speak of it without its secrets."""

import re
from base64 import b64encode
from collections.abc import Mapping
from html import escape
from urllib.parse import quote, unquote, unquote_plus, urlencode, urlsplit

import msgspec

from providers.secrets import MASK, is_secret_argument, keys_in_path, masked_url

Arguments = Mapping[str, str] | list[tuple[str, str]]

_EXCERPT = 200


class Endpoint(msgspec.Struct, frozen=True):
    url: str  # The base URL, with any arguments of its own.
    username: str | None = None
    password: str | None = None
    post: bool = False
    timeout_seconds: float = 120  # For one request, from first byte to last.
    retry_seconds: float = 30  # The back-off for one page, in all.
    max_wait_seconds: float = 300  # The Retry-After that is sat through for one page, in all.
    contact: str | None = None  # An e-mail address, sent as From.
    headers: dict[str, str] = {}  # Secret, like the password.
    certificates: str | None = None  # In PEM; trusted beside the machine's own.

    def __repr__(self) -> str:
        return f"Endpoint({self.shown()!r})"

    @property
    def authorization(self) -> str | None:
        if self.username is None and self.password is None:
            return None
        login = f"{self.username or ''}:{self.password or ''}"
        return f"Basic {b64encode(login.encode(errors='replace')).decode()}"

    @property
    def secret_arguments(self) -> dict[str, str]:
        """As they are written in the URL."""
        pairs = (pair.partition("=") for pair in urlsplit(self.url).query.split("&"))
        return {name: value for name, _, value in pairs if value and is_secret_argument(name)}

    def shown(self, arguments: Arguments | None = None) -> str:
        """The URL of a request, fit for a message."""
        parts = urlsplit(masked_url(self.url))
        public = parts._replace(netloc=parts.netloc.rpartition("@")[2])
        return self.masked(with_arguments(public.geturl(), arguments or {}), shortest=8)

    def masked(self, text: str, shortest: int = 3) -> str:
        """Error pages and tokens often repeat the request."""
        written = [*self.secret_arguments.values(), *keys_in_path(self.url)]
        plain = [self.password or "", *map(unquote_plus, written), *map(unquote, written)]
        for value in self.headers.values():  # With the token of "Bearer abc" or "id=abc" alone.
            plain += [value, *re.findall(r"[ =]([^ =;,]{6,})", value)]
        forms = {*written, *plain, *map(escape, plain), *(quote(each, safe="") for each in plain)}
        forms.add((self.authorization or "").removeprefix("Basic "))
        for form in sorted(forms, key=len, reverse=True):
            if len(form) >= shortest:
                text = text.replace(form, MASK)
        return text

    def excerpt(self, text: str | bytes) -> str:
        """The start of something that the server said, as one harmless line."""
        start = text[: 1 << 16]
        start = start.decode(errors="replace") if isinstance(start, bytes) else start
        line = " ".join(self.masked(start).split())
        shown = "".join(each if each.isprintable() else "?" for each in line[:_EXCERPT])
        shown += "…" * (len(line) > _EXCERPT)
        return text if isinstance(text, str) and text == shown else shown  # It may be a Message.


def encoded(arguments: Arguments) -> str:
    return urlencode(arguments, quote_via=quote)


def with_arguments(url: str, arguments: Arguments) -> str:
    parts = urlsplit(url)
    query = "&".join(filter(None, [parts.query, encoded(arguments)]))
    return parts._replace(query=query, fragment="").geturl()
