"""The rules for paging and for selecting, tried on the first few pages."""

import re
from collections import Counter

from oai.datestamps import tidy_datestamp
from oai.syntax import SET_SPEC
from providers.conformance.description import DAYS, Promises
from providers.conformance.inquiry import Answer, Inquiry
from providers.conformance.records import Header, check_records, headers_of

_MOST_PAGES = 3
_SAFE_TOKEN = re.compile(r"[^\s+&%#]*")


def check_lists(inquiry: Inquiry, promises: Promises, prefix: str) -> str | None:
    """Gives the identifier of a live record, if one was met."""
    headers = _check_paging(inquiry, promises, prefix)
    live = [header for header in headers if header.identifier and not header.deleted]
    if not live:
        return None
    _check_dates(inquiry, promises, prefix, live[0])
    _check_set(inquiry, prefix, live)
    name = live[0].identifier
    answer = inquiry.fetch({"verb": "GetRecord", "identifier": name, "metadataPrefix": prefix})
    if answer and name not in _names(answer):
        inquiry.note("get_record", answer.request, name)
    inquiry.fetch({"verb": "ListMetadataFormats", "identifier": name})
    return name


def _names(answer: Answer) -> list[str]:
    return [header.identifier for header in headers_of(answer)]


def _check_paging(inquiry: Inquiry, promises: Promises, prefix: str) -> list[Header]:
    answer = inquiry.fetch({"verb": "ListRecords", "metadataPrefix": prefix}, "noRecordsMatch")
    pages: list[Answer] = []
    while answer and not answer.errors:
        check_records(inquiry, answer, promises)
        _check_page(inquiry, answer, pages)
        pages.append(answer)
        if not answer.token or len(pages) == _MOST_PAGES:
            break
        answer = inquiry.fetch({"verb": "ListRecords", "resumptionToken": answer.token})
    if len(pages) > 1:
        _check_token(inquiry, prefix, pages[0].token, pages[1])
    return [header for page in pages for header in headers_of(page)]


def _check_page(inquiry: Inquiry, page: Answer, earlier: list[Answer]) -> None:
    names, token = _names(page), page.token_element
    before = sum(len(each.records()) for each in earlier)
    so_far = before + len(page.records())
    if page.is_empty:
        inquiry.note("empty_page", page.request)
    elif earlier and names and names == _names(earlier[-1]):
        inquiry.note("token_loop", page.request)
    else:
        counts = Counter(name for each in (*earlier, page) for name in _names(each))
        for name in (name for name, count in counts.items() if count > 1):
            inquiry.note("repeated_record", page.request, name)
    size = None if token is None else token.get("completeListSize")
    if size is not None and page.list_size < max(so_far, 1):
        inquiry.note("list_size", page.request, size, f"at least {so_far}")
    elif not page.token and (stated := max(each.list_size for each in (*earlier, page))) > so_far:
        inquiry.note("list_size", page.request, stated, so_far)
    if token is None:
        if earlier:
            inquiry.note("last_token", page.request)
        return
    if page.token and not _SAFE_TOKEN.fullmatch(token.text or ""):
        inquiry.note("token_characters", page.request)
    if token.get("cursor", str(before)) != str(before):
        inquiry.note("cursor", page.request, token.get("cursor"), before)


def _check_token(inquiry: Inquiry, prefix: str, token: str, page: Answer) -> None:
    arguments = {"verb": "ListRecords", "resumptionToken": token}
    if (again := inquiry.fetch(arguments)) and _names(again)[:1] != _names(page)[:1]:
        inquiry.note("token_not_reusable", again.request)
    mixed = inquiry.ask(arguments | {"metadataPrefix": prefix})
    inquiry.expect(mixed, "a resumptionToken with another argument", "badArgument")


def _selected(
    inquiry: Inquiry, prefix: str, filters: dict[str, str]
) -> tuple[list[Header], bool, str]:
    """The start of a list, whether that is all of it, and its URL."""
    arguments = {"verb": "ListIdentifiers", "metadataPrefix": prefix} | filters
    pages = [inquiry.fetch(arguments, "noRecordsMatch")]
    if pages[0] and pages[0].token:  # The token has to carry the filters.
        pages.append(inquiry.fetch({"verb": "ListIdentifiers", "resumptionToken": pages[0].token}))
    headers = [header for page in pages if page for header in headers_of(page)]
    ended = pages[-1] is not None and not pages[-1].token
    return headers, ended, inquiry.endpoint.shown(arguments)


def _check_dates(inquiry: Inquiry, promises: Promises, prefix: str, known: Header) -> None:
    if not (stamp := tidy_datestamp(known.datestamp)):
        return
    for bound in dict.fromkeys([stamp[: len(DAYS)], stamp[: len(promises.granularity)]]):
        headers, ended, request = _selected(inquiry, prefix, {"from": bound, "until": bound})
        if ended and known.identifier not in (header.identifier for header in headers):
            inquiry.note("date_bounds", request, known.identifier)
        for header in headers:
            if not (tidy_datestamp(header.datestamp) or bound).startswith(bound):
                inquiry.note("date_ignored", request, header.identifier)
    beyond = {"verb": "ListIdentifiers", "metadataPrefix": prefix, "from": "2999-01-01"}
    inquiry.expect(inquiry.ask(beyond), "a list from the year 2999", "noRecordsMatch")


def _check_set(inquiry: Inquiry, prefix: str, live: list[Header]) -> None:
    members = [(spec, each) for each in live for spec in each.sets if SET_SPEC.fullmatch(spec)]
    if not members:
        return
    spec, known = max(members, key=lambda member: ":" in member[0])
    parent = spec.partition(":")[0]
    headers, ended, request = _selected(inquiry, prefix, {"set": parent})
    lacking = ended and known.identifier not in (header.identifier for header in headers)
    strangers = any(
        header.sets and parent not in (each.partition(":")[0] for each in header.sets)
        for header in headers
    )
    if lacking or strangers:
        inquiry.note("set_selection", request, parent)
