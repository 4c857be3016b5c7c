"""Checking the arguments of a request."""

from collections import Counter
from collections.abc import Callable, Sequence

from oai.datestamps import parse_datestamp
from oai.errors import BadArgumentError, BadVerbError
from oai.repository import Selection
from oai.syntax import METADATA_PREFIX, SET_SPEC, is_uri

_LIST = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
_REQUIRED_AND_OPTIONAL: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
_SYNTAX: dict[str, Callable[[str], object]] = {
    "metadataPrefix": METADATA_PREFIX.fullmatch,
    "set": SET_SPEC.fullmatch,
    "identifier": is_uri,
}


def check_arguments(pairs: Sequence[tuple[str, str]]) -> dict[str, str]:
    """The arguments, verb included, once they are known to be legal."""
    counts = Counter(name for name, _ in pairs)
    arguments = dict(pairs)
    verb = arguments.get("verb")
    if counts["verb"] != 1 or verb not in _REQUIRED_AND_OPTIONAL:
        raise BadVerbError(f"Give exactly one verb, of: {', '.join(_REQUIRED_AND_OPTIONAL)}.")
    required, optional = _REQUIRED_AND_OPTIONAL[verb]
    for name, value in pairs:
        if name != "verb" and name not in required | optional:
            raise BadArgumentError(f"{verb} takes no argument named {name[:100]!r}.")
        if counts[name] > 1:
            raise BadArgumentError(f"The argument {name} is repeated.")
        if not value or not _SYNTAX.get(name, bool)(value):
            raise BadArgumentError(f"The value of {name} is empty or has illegal syntax.")
    if "resumptionToken" in arguments:
        if len(arguments) > 2:
            raise BadArgumentError("resumptionToken goes with no other argument than the verb.")
    elif absent := required - arguments.keys():
        raise BadArgumentError(f"{verb} needs {' and '.join(sorted(absent))}.")
    return arguments


def selection_of(arguments: dict[str, str]) -> Selection:
    since, until = _period(arguments, "from"), _period(arguments, "until")
    if since and until:
        if len(arguments["from"]) != len(arguments["until"]):
            raise BadArgumentError("from and until have different granularity.")
        if since > until:
            raise BadArgumentError("from is later than until.")
    return Selection(
        arguments["metadataPrefix"],
        arguments.get("set"),
        since[0] if since else None,
        until[1] if until else None,
    )


def _period(arguments: dict[str, str], name: str) -> tuple[int, int] | None:
    try:
        return parse_datestamp(arguments[name]) if name in arguments else None
    except ValueError as error:
        raise BadArgumentError(f"The value of {name} {error}.") from error
