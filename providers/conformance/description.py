"""What a repository says of itself: Identify, its formats and its sets."""

from urllib.parse import urlsplit

import msgspec

from oai.datestamps import GRANULARITY
from oai.syntax import ADMIN_EMAIL, METADATA_PREFIX, REPOSITORY_IDENTIFIER, SET_SPEC
from providers.conformance.envelope import seconds_of
from providers.conformance.inquiry import AbandonedError, Answer, Inquiry
from providers.harvester import FaultError, LimitError
from providers.harvester.response import Response, text_of

DAYS = "YYYY-MM-DD"

_POLICIES = ("no", "transient", "persistent")


class Promises(msgspec.Struct):
    granularity: str = DAYS
    earliest: int | None = None
    deleted_record: str = ""


def check_identify(inquiry: Inquiry) -> Promises:
    if (answer := inquiry.fetch({"verb": "Identify"})) is None:
        if inquiry.ask({"verb": "ListMetadataFormats"}) is None:
            raise AbandonedError  # This is no repository.
        return Promises()
    body = answer.bodies[0]
    granularity = GRANULARITY if "hh" in text_of(body, "granularity") else DAYS
    earliest = seconds_of(text_of(body, "earliestDatestamp"), granularity)
    policy = text_of(body, "deletedRecord")
    for name, sound, wanted in (
        ("repositoryName", bool, "a name"),
        ("baseURL", lambda text: text.startswith(("http://", "https://")), "the public URL"),
        ("protocolVersion", "2.0".__eq__, "2.0"),
        ("adminEmail", ADMIN_EMAIL.fullmatch, "an e-mail address with a dot in its domain"),
        ("earliestDatestamp", lambda _: earliest is not None, f"written as {granularity}"),
        ("deletedRecord", _POLICIES.__contains__, "no, transient or persistent"),
        ("granularity", granularity.__eq__, f"{DAYS} or {GRANULARITY}"),
    ):
        if not sound(text := text_of(body, name)):
            inquiry.note("identify", answer.request, name, text, wanted, case=name)
    for each in body.iterfind("{*}description/{*}oai-identifier/{*}repositoryIdentifier"):
        if not REPOSITORY_IDENTIFIER.fullmatch(text := (each.text or "").strip()):
            wanted = "a domain name with a dot"
            inquiry.note("identify", answer.request, "repositoryIdentifier", text, wanted)
    if policy in ("no", "transient"):
        inquiry.note("deletions", answer.request, policy)
    _check_address(inquiry, answer)
    _check_post(inquiry, answer)
    return Promises(granularity, earliest, policy)


def _check_address(inquiry: Inquiry, answer: Answer) -> None:
    for stated in (text_of(answer.bodies[0], "baseURL"), text_of(answer.xml, "request")):
        if stated and _address(stated) != _address(inquiry.endpoint.url):
            inquiry.note("base_url", answer.request, stated)


def _address(url: str) -> tuple[object, ...]:
    try:
        parts = urlsplit(url)
        port = parts.port or (443 if parts.scheme == "https" else 80)
    except ValueError:
        return (url,)
    return parts.scheme, parts.hostname, port, parts.path.rstrip("/")


def _check_post(inquiry: Inquiry, answer: Answer) -> None:
    """The method that the other requests do not use."""
    arguments = {"verb": "Identify"}
    try:
        answered = Response(inquiry.send(arguments, not inquiry.endpoint.post), arguments).bodies
    except (FaultError, LimitError):
        answered = []
    if not answered:
        inquiry.note("post", answer.request)


def check_formats(inquiry: Inquiry) -> str:
    """Gives the prefix to check the records in."""
    if (answer := inquiry.fetch({"verb": "ListMetadataFormats"})) is None:
        return "oai_dc"
    prefixes = []
    for each in answer.elements("metadataFormat"):
        prefixes.append(prefix := text_of(each, "metadataPrefix"))
        described = text_of(each, "schema") and text_of(each, "metadataNamespace")
        if not described or not METADATA_PREFIX.fullmatch(prefix):
            inquiry.note("metadata_format", answer.request, prefix)
    if "oai_dc" in prefixes:
        return "oai_dc"
    inquiry.note("no_oai_dc", answer.request)
    return next(filter(None, prefixes), "oai_dc")


def check_sets(inquiry: Inquiry) -> None:
    answer = inquiry.fetch({"verb": "ListSets"}, "noSetHierarchy")
    if answer is None or answer.errors:
        return
    specs = [text_of(each, "setSpec") for each in answer.elements("set")]
    if not specs:
        inquiry.note("empty_sets", answer.request)
    for spec in specs:
        if not SET_SPEC.fullmatch(spec):
            inquiry.note("set_spec", answer.request, spec)
