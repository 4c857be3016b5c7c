"""A source's settings as the fields of a form, and back.

No field names a path. Whoever could set one could have the server publish its own files.
"""

import re
import unicodedata
from collections.abc import Collection, Iterable

import msgspec
from msgspec.structs import replace
from werkzeug.datastructures import MultiDict

from aggregator.errors import LysbordError
from aggregator.sources.model import SourceConfig
from aggregator.sources.secrets import with_kept_secrets, without_secrets
from aggregator.sources.validation import checked, config_from
from messages import Message
from providers.secrets import MASK

DESCRIPTION = (
    "institution",
    "sector",
    "language",
    "contact",
    "schedule",
    "full_every_days",
    "rights",
    "image_base",
    "restrictions",
    "pictures",
)
_REQUEST = ("location", "prefix", "username", "post", "ca_certificates")
_SETS = ("sets", "exclude_sets")
_LOGIN_IN_ADDRESS = re.compile(r"(?<=://)[^/?#]*@")
_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ð": "d", "đ": "d", "þ": "th", "ł": "l"})
_UNTELLING = ("oai", "pmh", "repository", "provider", "the", "of")


def values_of(config: SourceConfig) -> dict[str, object]:
    """Never with the password, or a header's value."""
    values = {name: getattr(config, name) for name in ("name", *_SETS, *_REQUEST, *DESCRIPTION)}
    values["headers"] = _headers_shown(f"{name}: {text}" for name, text in config.headers.items())
    pairs = (f"{case}={scope}" for case, scope in config.restrictions.items())
    return values | {"restrictions": ", ".join(pairs)}


def values_typed(form: MultiDict[str, str]) -> dict[str, object]:
    """To show a refused form again as it was filled in, but for passwords."""
    values: dict[str, object] = {name: form.get(name) for name in ("name", *_REQUEST, *DESCRIPTION)}
    location = _LOGIN_IN_ADDRESS.sub("", form.get("location", ""), count=1)
    with_password = bool(form.get("password") or form.get("with_password"))
    values["headers"] = _headers_shown(_lines(form, "headers"))
    values |= {name: _lines(form, name) for name in _SETS}
    return values | {"location": location, "with_password": with_password}


def _headers_shown(lines: Iterable[str]) -> list[str]:
    """A stored value shows as the mask, which keeps it. A typed one has to be typed again."""
    parted = (line.partition(":") for line in lines)
    return [
        f"{name}: {MASK if value.strip() == MASK else ''}" for name, colon, value in parted if colon
    ]


def new_config(form: MultiDict[str, str], name: str) -> SourceConfig:
    return _checked_remote(config_from(_description(form) | _request(form) | {"name": name}), form)


def edited_config(form: MultiDict[str, str], stored: SourceConfig) -> SourceConfig:
    values = msgspec.to_builtins(without_secrets(stored)) | _description(form)
    if not stored.remote:
        return config_from(values)
    typed = config_from(values | _request(form))
    if (typed.ca_certificates or "").split() != (stored.ca_certificates or "").split():
        typed = replace(typed, ca_file=None)  # The file would outrank what was pasted.
    if form.get("with_password"):  # A new one was previewed, so the stored one will not do.
        _checked_remote(typed, form)
    config = _checked_remote(with_kept_secrets(typed, stored), form)
    if MASK in config.location:
        raise LysbordError(Message("The address has changed, so put its key back in place of ***."))
    return config


def _description(form: MultiDict[str, str]) -> dict[str, object]:
    values: dict[str, object] = {name: form[name] for name in DESCRIPTION if name in form}
    if "restrictions" in form:
        rules = re.findall(r"[^\s,;]+", re.sub(r"\s*=\s*", "=", form["restrictions"]))
        values["restrictions"] = dict(rule.lower().partition("=")[::2] for rule in rules)
    return values


def _request(form: MultiDict[str, str]) -> dict[str, object]:
    if not form.get("location", "").strip().lower().startswith(("http://", "https://")):
        raise LysbordError(
            Message(
                "The address must start with http:// or https://. Files and folders are added on "
                "the server, with `lysbord source add`."
            )
        )
    values: dict[str, object] = {name: form.get(name) for name in (*_REQUEST, "password")}
    values["sets"] = _lines(form, "sets")
    if "ca_certificates" not in form:
        del values["ca_certificates"]
    return values | {
        name: _lines(form, name) for name in ("exclude_sets", "headers") if name in form
    }


def _checked_remote(config: SourceConfig, form: MultiDict[str, str]) -> SourceConfig:
    config = checked(config)
    if form.get("with_password") and config.username and not config.password:
        raise LysbordError(Message("Type the password again. It is never sent back to this page."))
    return config


def _lines(form: MultiDict[str, str], name: str) -> tuple[str, ...]:
    lines = (line.strip() for value in form.getlist(name) for line in value.splitlines())
    return tuple(dict.fromkeys(filter(None, lines)))


def suggested_name(repository_name: str | None, taken: Collection[str]) -> str:
    """`tromso-museum` for "Tromsø Museum: OAI-PMH repository"."""
    spelt = (repository_name or "").casefold().translate(_LETTERS)
    plain = unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode()
    words = [word for word in re.findall("[a-z0-9]+", plain) if word not in _UNTELLING]
    stem = "-".join(words[:3])[:40] or "source"
    numbered = (f"{stem}-{number}" for number in range(2, len(taken) + 3))
    return next(name for name in (stem, *numbered) if name not in taken)
