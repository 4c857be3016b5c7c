"""Checking what an operator says of a source, and bringing it to one form."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote, urlsplit

from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.fields import field_value
from aggregator.settings import is_web_address
from aggregator.sources.access import checked_headers, current_certificates, headers_from
from aggregator.sources.hosts import checked_hosts
from aggregator.sources.model import NIGHTLY, SourceConfig
from messages import Message
from oai.syntax import METADATA_PREFIX

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._\-]{0,63}")
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(?:[\-_][A-Za-z0-9]{2,8})*")
_MAIL_ADDRESS = re.compile(r"[\w.+'-]{1,64}@[\w-]+(?:\.[\w-]+)+")
_MARKS_OF_A_REQUEST = {"verb", "metadataPrefix", "set", "resumptionToken"}
_PROTOCOL_ARGUMENTS = {*_MARKS_OF_A_REQUEST, "from", "until", "identifier"}


def config_from(values: Mapping[str, object]) -> SourceConfig:
    """From options, a form or TOML. An empty text means the default."""
    given = {
        name: value.strip() if isinstance(value, str) else value for name, value in values.items()
    }
    try:
        if isinstance(lines := given.get("headers"), list | tuple):
            given["headers"] = headers_from(map(str, lines))
        kept = {
            name: field_value(SourceConfig, name, value)
            for name, value in given.items()
            if value not in (None, "")
        }
    except LysbordError as error:
        raise LysbordError(
            Message("Source {name}: {cause}", name=given.get("name"), cause=error)
        ) from error
    if "name" not in kept:
        raise LysbordError(Message("A source needs a name."))
    if "location" not in kept:
        raise LysbordError(
            Message("Source {name} needs a location: a URL, a file or a folder.", name=kept["name"])
        )
    return SourceConfig(**kept)


def checked(config: SourceConfig, folder: Path | None = None) -> SourceConfig:
    """Check a source's settings, and make paths absolute from `folder` or the current one."""
    if not _NAME.fullmatch(config.name):
        raise LysbordError(
            Message(
                "{name!r} cannot name a source, since it becomes part of identifiers. Use up to "
                "64 of A-Z, a-z, 0-9, dot, hyphen and underscore.",
                name=config.name,
            )
        )
    for field in ("location", "institution", "username", "xslt", "columns", "ca_file"):
        if re.search("[\0-\x1f\ud800-\udfff]", getattr(config, field) or ""):
            raise LysbordError(
                Message(
                    "The {field} of {name} holds a control character.",
                    field=field,
                    name=config.name,
                )
            )
    if config.prefix and not METADATA_PREFIX.fullmatch(config.prefix):
        raise LysbordError(
            Message("{prefix!r} is not a metadataPrefix, such as oai_dc.", prefix=config.prefix)
        )
    if config.language:
        check_language(config.language)
    if config.image_base and not is_web_address(config.image_base):
        raise LysbordError(Message("The image base must be an http:// or https:// address."))
    if config.schedule != NIGHTLY:
        from aggregator.sources.cron import checked_line

        config = replace(config, schedule=checked_line(config.schedule))
    config, ca_file = _located(config, folder), config.ca_file and _absolute(config.ca_file, folder)
    if both := set(config.sets) & set(config.exclude_sets):
        raise LysbordError(
            Message("The set {spec} cannot be both harvested and excluded.", spec=min(both))
        )
    return replace(
        config,
        headers=checked_headers(config.headers, bool(config.username or config.password)),
        ca_file=ca_file,
        ca_certificates=current_certificates(ca_file, config.ca_certificates),
        picture_hosts=checked_hosts(config.picture_hosts),
        contact=config.contact and _contact(config.contact),
        rights=config.rights and _rights(config.rights),
        xslt=config.xslt and _absolute(config.xslt, folder),
        columns=config.columns and _absolute(config.columns, folder),
    )


def check_language(code: str) -> None:
    if not _LANGUAGE.fullmatch(code):
        raise LysbordError(
            Message("{code!r} is not a language code, such as no, sv or en.", code=code)
        )


def _absolute(path: str, folder: Path | None) -> str:
    # Unlike Path's, this leaves a name such as ~export.xml alone.
    whole = ((folder or Path.cwd()) / os.path.expanduser(path)).absolute()  # noqa: PTH111
    if ".." not in whole.parts:
        return str(whole)
    # It must not depend on the folder that it was typed in. Links after that stay links.
    after = len(whole.parts) - whole.parts[::-1].index("..")
    return str(Path(*whole.parts[:after]).resolve().joinpath(*whole.parts[after:]))


def _contact(address: str) -> str:
    address = address.removeprefix("mailto:")
    if _MAIL_ADDRESS.fullmatch(address) or (
        is_web_address(address) and not urlsplit(address).username
    ):
        return address
    raise LysbordError(
        Message(
            "The contact must be one e-mail address, or the http:// or https:// address of a page."
        )
    )


def _rights(statement: str) -> str:
    from transforms.vocabulary.licences import canonical_rights

    if uri := canonical_rights(statement):
        return uri
    raise LysbordError(
        Message(
            "{statement!r} is not a Creative Commons or RightsStatements.org statement.",
            statement=statement,
        )
    )


def _located(config: SourceConfig, folder: Path | None) -> SourceConfig:
    if config.remote:
        return _with_base_url(config)
    location = config.location
    if location.startswith("file://"):
        location = unquote(location.removeprefix("file://"))
    if "://" in location:
        raise LysbordError(
            Message("A location is an http:// or https:// address, a file or a folder.")
        )
    if config.sets or config.exclude_sets:
        raise LysbordError(Message("Sets apply to an OAI-PMH repository, not to files."))
    if config.uploaded:
        return config
    return replace(config, location=_absolute(location, folder))


def _with_base_url(config: SourceConfig) -> SourceConfig:
    """Split a pasted address into its base URL, prefix, set and login."""
    if not is_web_address(config.location):
        raise LysbordError(Message("The address of {name} is not a valid URL.", name=config.name))
    parts = urlsplit(config.location)
    pairs = [pair for pair in parts.query.split("&") if pair]
    pasted = {name: unquote(value) for name, _, value in (pair.partition("=") for pair in pairs)}
    # A file's address may have a `from` or an `identifier` of its own.
    protocol = _PROTOCOL_ARGUMENTS if _MARKS_OF_A_REQUEST & pasted.keys() else set()
    own = [pair for pair in pairs if pair.partition("=")[0] not in protocol]
    host = parts.netloc.rpartition("@")[2]
    return replace(
        config,
        location=parts._replace(netloc=host, query="&".join(own), fragment="").geturl(),
        prefix=config.prefix or pasted.get("metadataPrefix") or None,
        sets=config.sets or tuple(filter(None, [pasted.get("set")])),
        username=config.username or unquote(parts.username or "") or None,
        password=config.password or unquote(parts.password or "") or None,
    )
