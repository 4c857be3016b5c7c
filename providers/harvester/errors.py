"""The ways in which one request fails."""

from providers.page import ProviderError


class FaultError(ProviderError):
    """No usable reply came. It may be better another time."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class UnreachableError(FaultError):
    """No connection was made, so no other request would fare better."""


class DistrustedError(UnreachableError):
    """The server's certificate was refused."""

    advice = ""


class LimitError(ProviderError):
    """The reply is past a stated limit, or asks for what we never do. It is not tried again."""


class OaiError(ProviderError):
    """The repository answered with one of the protocol's errors."""

    def __init__(self, message: str, code: str, response_date: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.response_date = response_date
