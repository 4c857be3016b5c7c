"""The six verbs. Each method gives the content of its element: as text, or in encoded parts."""

from collections.abc import Callable, Sequence

from oai.arguments import check_arguments, selection_of
from oai.datestamps import GRANULARITY, format_datestamp
from oai.errors import (
    BadArgumentError,
    BadResumptionTokenError,
    BadVerbError,
    CannotDisseminateFormatError,
    IdDoesNotExistError,
    NoRecordsMatchError,
    NoSetHierarchyError,
    OaiError,
)
from oai.repository import Repository
from oai.syntax import OAI_NAMESPACE, XSI, escape
from oai.tokens import Token, decode_token, encode_token

_START = (
    f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{OAI_NAMESPACE}" {XSI} '
    f'xsi:schemaLocation="{OAI_NAMESPACE} {OAI_NAMESPACE}OAI-PMH.xsd">'
)
_IDENTIFIER_NAMESPACE = f"{OAI_NAMESPACE}oai-identifier"


class Responder:
    def __init__(self, repository: Repository, page_size: int) -> None:
        self._repository = repository
        self._page_size = page_size
        self._verbs: dict[str, Callable[[dict[str, str]], str | list[bytes]]] = {
            "Identify": self._identify,
            "ListMetadataFormats": self._list_metadata_formats,
            "ListSets": self._list_sets,
            "GetRecord": self._get_record,
            "ListIdentifiers": self._list,
            "ListRecords": self._list,
        }

    def respond(self, pairs: Sequence[tuple[str, str]]) -> bytes:
        # Taken before anything is read, so that `from=responseDate` covers what we did not see.
        response_date = format_datestamp(self._repository.response_date())
        arguments: dict[str, str] = {}
        try:
            arguments = check_arguments(pairs)
            verb = arguments["verb"]
            content = self._verbs[verb](arguments)
            parts = [content.encode()] if isinstance(content, str) else content
            start, end = f"<{verb}>", f"</{verb}>"
        except OaiError as error:
            if isinstance(error, BadVerbError | BadArgumentError):
                arguments = {}
            start, parts, end = f'<error code="{error.code}">{escape(str(error))}', [], "</error>"
        echo = "".join(f' {name}="{escape(value)}"' for name, value in arguments.items())
        opening = (
            f"{_START}<responseDate>{response_date}</responseDate>"
            f"<request{echo}>{escape(self._repository.base_url())}</request>\n{start}"
        )
        return b"".join([opening.encode(), *parts, f"{end}</OAI-PMH>\n".encode()])

    def _identify(self, _: dict[str, str]) -> str:
        identity = self._repository.identify()
        return (
            f"<repositoryName>{escape(identity.name)}</repositoryName>"
            f"<baseURL>{escape(self._repository.base_url())}</baseURL>"
            "<protocolVersion>2.0</protocolVersion>"
            f"<adminEmail>{escape(identity.admin_email)}</adminEmail>"
            f"<earliestDatestamp>{format_datestamp(identity.earliest_datestamp)}"
            "</earliestDatestamp><deletedRecord>persistent</deletedRecord>"
            f"<granularity>{GRANULARITY}</granularity><compression>gzip</compression>"
            f'<description><oai-identifier xmlns="{_IDENTIFIER_NAMESPACE}" {XSI} '
            f'xsi:schemaLocation="{_IDENTIFIER_NAMESPACE} {_IDENTIFIER_NAMESPACE}.xsd">'
            f"<scheme>oai</scheme><repositoryIdentifier>{identity.repository_identifier}"
            "</repositoryIdentifier><delimiter>:</delimiter>"
            f"<sampleIdentifier>{escape(identity.sample_identifier)}</sampleIdentifier>"
            "</oai-identifier></description>"
        )

    def _list_metadata_formats(self, arguments: dict[str, str]) -> str:
        formats = self._repository.formats()
        if "identifier" in arguments:
            offered = self._prefixes_of(arguments["identifier"])
            formats = [each for each in formats if each.prefix in offered]
        return "".join(
            f"<metadataFormat><metadataPrefix>{each.prefix}</metadataPrefix>"
            f"<schema>{escape(each.schema)}</schema>"
            f"<metadataNamespace>{escape(each.namespace)}</metadataNamespace></metadataFormat>"
            for each in formats
        )

    def _list_sets(self, arguments: dict[str, str]) -> str:
        if "resumptionToken" in arguments:
            raise BadResumptionTokenError("The list of sets is never split.")
        if not (sets := self._repository.sets()):
            raise NoSetHierarchyError("This repository has no sets.")
        return "".join(
            f"<set><setSpec>{spec}</setSpec><setName>{escape(name)}</setName></set>\n"
            for spec, name in sets
        )

    def _get_record(self, arguments: dict[str, str]) -> list[bytes]:
        identifier, prefix = arguments["identifier"], arguments["metadataPrefix"]
        if prefix in self._prefixes_of(identifier) and (
            item := self._repository.item(identifier, prefix)
        ):
            return [item[1]]
        raise CannotDisseminateFormatError(f"This item is not offered in {prefix}.")

    def _prefixes_of(self, identifier: str) -> Sequence[str]:
        if (offered := self._repository.prefixes_of(identifier)) is None:
            raise IdDoesNotExistError("This repository has no item with that identifier.")
        return offered

    def _list(self, arguments: dict[str, str]) -> list[bytes]:
        token = self._position(arguments)
        records = arguments["verb"] == "ListRecords"
        # One item more than a page shows whether a token is due, so that no page is empty.
        items = self._repository.items(token.selection, token.after, self._page_size + 1, records)
        if not items:
            raise NoRecordsMatchError("No record matches those arguments.")
        page = items[: self._page_size]
        body = [xml for _, xml in page]
        more = len(items) > len(page)
        if not more and not token.cursor:
            return body
        size, following = token.cursor + len(page), ""
        if more:
            # Records that change during the walk come round again, and lengthen the list.
            size = max(size + 1, token.size or self._repository.count(token.selection))
            following = encode_token(
                Token(token.selection, page[-1][0], token.cursor + len(page), size)
            )
        attributes = f'completeListSize="{size}" cursor="{token.cursor}"'
        return [*body, f"<resumptionToken {attributes}>{following}</resumptionToken>".encode()]

    def _position(self, arguments: dict[str, str]) -> Token:
        prefixes = [each.prefix for each in self._repository.formats()]
        if "resumptionToken" in arguments:
            token = decode_token(arguments["resumptionToken"])
            if token.selection.prefix not in prefixes:
                raise BadResumptionTokenError("That token's format is not offered.")
            return token
        selection = selection_of(arguments)
        if selection.prefix not in prefixes:
            raise CannotDisseminateFormatError(f"The formats offered are {', '.join(prefixes)}.")
        return Token(selection)
