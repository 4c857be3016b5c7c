"""Asking a repository, and noting what is wrong with its answers."""

import threading

from providers.conformance.breach import Breach, rules
from providers.conformance.envelope import envelope_faults
from providers.harvester import Endpoint, FaultError, LimitError
from providers.harvester.client import retry_after
from providers.harvester.endpoint import Arguments
from providers.harvester.errors import UnreachableError
from providers.harvester.response import Response
from providers.harvester.transport import Reply, Transport

_MOST_WAITED = 30  # Seconds of Retry-After, in all.
_MOST_WAITS = 3  # For one request.
_MOST_UNANSWERED = 3


class AbandonedError(Exception):
    """More requests would be impolite, or would tell nothing."""


class Answer(Response):
    request: str

    @property
    def codes(self) -> list[str]:
        return [code for code, _ in self.errors]


class Inquiry:
    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self._transport = Transport(endpoint, threading.Event(), None)
        self._found: dict[tuple[str, str], Breach] = {}
        self._patience = min(endpoint.max_wait_seconds, _MOST_WAITED)
        self._unanswered = 0

    def close(self) -> None:
        self._transport.close()

    @property
    def breaches(self) -> list[Breach]:
        return list(self._found.values())

    def note(self, code: str, request: str, *found: object, case: str = "") -> None:
        """One example of a code, or of each of its cases, is enough."""
        if (code, case) not in self._found:
            severity, message = rules()[code]
            shown = (self.endpoint.excerpt(str(each)) for each in found)
            self._found[code, case] = Breach(code, severity, message.format(*shown), request)

    def ask(self, arguments: Arguments) -> Answer | None:
        """Whatever OAI-PMH reply comes, an error too."""
        request, reply = self.endpoint.shown(arguments), None
        try:
            reply = self.send(arguments, self.endpoint.post)
            answer = Answer(reply, dict(arguments))
        except (FaultError, LimitError) as error:
            cause = f"HTTP {reply.status}, {error}" if reply else error
            self.note("no_reply", request, cause, case=dict(arguments).get("verb", ""))
            self._unanswered += reply is None
            if isinstance(error, UnreachableError) or self._unanswered >= _MOST_UNANSWERED:
                raise self._abandon(request, "the server does not answer") from None
            return None
        answer.request = request
        for code, *found in envelope_faults(answer, reply, dict(arguments)):
            self.note(code, request, *found)
        return answer

    def fetch(self, arguments: dict[str, str], *allowed: str) -> Answer | None:
        """The reply to a correct request, which may have only the allowed errors."""
        answer = self.ask(arguments)
        if answer is None or set(answer.codes) & set(allowed):
            return answer
        verb = arguments["verb"]
        if answer.errors:
            code = "token_refused" if "resumptionToken" in arguments else "refused"
            self.note(code, answer.request, answer.codes[0], case=verb)
        elif not answer.bodies:
            self.note("no_reply", answer.request, f"it holds no <{verb}>", case=verb)
        else:
            return answer
        return None

    def expect(self, answer: Answer | None, case: str, code: str) -> None:
        if answer and code not in answer.codes:
            given = answer.codes[0] if answer.errors else "no error"
            self.note("wrong_error", answer.request, case, given, code, case=case)

    def send(self, arguments: Arguments, post: bool) -> Reply:
        for _ in range(_MOST_WAITS):
            reply = self._transport.send(arguments, post)
            if (asked := retry_after(reply)) is None:
                return reply
            self._patience -= asked
            if self._patience < 0:
                break
            self._transport.pause(asked)
        raise self._abandon(self.endpoint.shown(arguments), "the server asks us to wait")

    def _abandon(self, request: str, cause: str) -> AbandonedError:
        self.note("unfinished", request, cause)
        return AbandonedError()
