"""Wrong requests, and the errors that they must get."""

from providers.conformance.description import DAYS, Promises
from providers.conformance.inquiry import Inquiry

_UNKNOWN_ITEM = ("identifier", "oai:invalid.example:no-such-record")
_UNKNOWN_FORMAT = ("metadataPrefix", "no_such_format")


def check_refusals(
    inquiry: Inquiry, promises: Promises, prefix: str, identifier: str | None
) -> None:
    identify, get = ("verb", "Identify"), ("verb", "GetRecord")
    verb, wanted = ("verb", "ListIdentifiers"), ("metadataPrefix", prefix)
    second = "2001-01-01T00:00:00Z"
    cases = {
        "badVerb": {
            "a request without a verb": [],
            "an unknown verb": [("verb", "NoSuchVerb")],
            "a repeated verb": [identify, identify],
        },
        "badArgument": {
            "an unknown argument": [identify, ("unknown", "1")],
            "a missing metadataPrefix": [verb],
            "a repeated argument": [verb, wanted, wanted],
            "a malformed date": [verb, wanted, ("from", "2001-13-45")],
            "from after until": [verb, wanted, ("from", "2002-01-01"), ("until", "2001-01-01")],
            "mixed granularity": [verb, wanted, ("from", "2000-01-01"), ("until", second)],
        },
        "badResumptionToken": {"an unknown token": [verb, ("resumptionToken", "no-such-token")]},
        "cannotDisseminateFormat": {"a list in an unknown format": [verb, _UNKNOWN_FORMAT]},
        "idDoesNotExist": {
            "an unknown record": [get, _UNKNOWN_ITEM, wanted],
            "the formats of an unknown record": [("verb", "ListMetadataFormats"), _UNKNOWN_ITEM],
        },
    }
    if identifier:
        known = [get, ("identifier", identifier), _UNKNOWN_FORMAT]
        cases["cannotDisseminateFormat"]["a record in an unknown format"] = known
    if promises.granularity == DAYS:
        cases["badArgument"]["a time finer than the granularity"] = [verb, wanted, ("from", second)]
    for code, requests in cases.items():
        for case, arguments in requests.items():
            inquiry.expect(inquiry.ask(arguments), case, code)
