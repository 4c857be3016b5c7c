"""Why a link gave no picture. Each message is for the institution's staff."""


class LinkError(Exception):
    pass


class RefusedError(LinkError):
    """Our own rules, robots.txt or the server forbid it."""


class MissingError(LinkError):
    """The host answers, and has nothing there."""


class TooLargeError(LinkError):
    pass


class UnreachableError(LinkError):
    """The host fails, which says nothing about the link."""


class HostDownError(UnreachableError):
    """Its other links would fare no better."""


class PostponedError(LinkError):
    """The host has asked us to wait, or we have been asked to stop."""

    def __init__(self, until: int) -> None:
        super().__init__("The host has asked us to wait.")
        self.until = until
