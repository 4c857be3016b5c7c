"""One exception for each error code of the protocol."""


class OaiError(Exception):
    code: str


class BadArgumentError(OaiError):
    code = "badArgument"


class BadResumptionTokenError(OaiError):
    code = "badResumptionToken"


class BadVerbError(OaiError):
    code = "badVerb"


class CannotDisseminateFormatError(OaiError):
    code = "cannotDisseminateFormat"


class IdDoesNotExistError(OaiError):
    code = "idDoesNotExist"


class NoRecordsMatchError(OaiError):
    code = "noRecordsMatch"


class NoSetHierarchyError(OaiError):
    code = "noSetHierarchy"
