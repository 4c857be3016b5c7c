"""Telling the operator of a failed or held run."""

import logging

import msgspec

from aggregator.store.runs import Run
from messages import Message
from messages.carrying import english

log = logging.getLogger("lysbord.run")

_TIMEOUT_SECONDS = 10


def send_alert(url: str, run: Run) -> None:
    """Post the run to the webhook. Its address may hold a secret, so no message shows it."""
    import requests

    from providers.harvester.trust import trusting_session

    more = {"holds": msgspec.to_builtins(run.holds, enc_hook=english), "questions": run.questions}
    try:
        with (
            trusting_session() as session,
            session.post(
                url,
                json=run.summary() | more,
                timeout=_TIMEOUT_SECONDS,
                allow_redirects=False,
                stream=True,
            ) as reply,
        ):
            problem = None if reply.status_code < 300 else f"HTTP {reply.status_code}"
    except requests.RequestException as error:
        problem = type(error).__name__
    if problem:
        log.warning("%s: the webhook failed: %s", run.source, problem)
        run.warn(Message("The webhook failed: {problem}.", problem=problem))
