"""Settling what a source's restriction wordings mean."""

import difflib
from collections.abc import Iterable, Mapping
from typing import get_args

from aggregator.errors import LysbordError
from aggregator.ingest.prepare.source_setup import settled_as
from aggregator.sources.model import RestrictionCase, SourceConfig
from transforms.profile.model import Scope, Settlement
from transforms.questions import Topic

_CASES, _SCOPES, _SETTLEMENTS = map(get_args, (RestrictionCase, Scope, Settlement))


def with_settled(
    wordings: Mapping[str, Settlement], choices: Mapping[str, str]
) -> dict[str, Settlement]:
    """The wordings with these choices added. An empty choice takes a settlement back."""
    kept = dict(wordings)
    for wording, how in choices.items():
        if how and how not in _SETTLEMENTS:
            raise LysbordError(
                f"A wording is settled as one of {', '.join(_SETTLEMENTS)}, not {how!r}."
            )
        kept = settled_as(kept, Topic("wording", wording), how)
    return kept


def restriction_settings(rules: Iterable[str], stored: SourceConfig | None) -> dict[str, object]:
    """The settings that `--restrict` gives.

    Cases replace the stored cases, wordings add to the stored wordings, and "" clears both.
    """
    rules = list(rules)
    cases: dict[str, str] = {}
    choices: dict[str, str] = {}
    for rule in filter(None, rules):
        name, equals, scope = (part.strip() for part in rule.rpartition("="))
        if not (equals and name) or (
            scope not in _SCOPES if name in _CASES else _is_mistyped(name)
        ):
            raise ValueError(
                f"CASE is one of {', '.join(_CASES)}, or a wording that a run has listed; "
                f"SCOPE of {', '.join(_SCOPES)}, and for a wording also open."
            )
        (cases if name in _CASES else choices)[name] = scope
    cleared = "" in rules
    wordings = with_settled({} if cleared or not stored else stored.wordings, choices)
    return {"wordings": wordings} | ({"restrictions": cases} if cases or cleared else {})


def _is_mistyped(name: str) -> bool:
    """ "al=image" must not pass for a wording, and leave the pictures public."""
    near = difflib.get_close_matches(name.lower(), ("yes", "all"), cutoff=0.8)
    return name.isdigit() or name.lower() in _CASES or bool(near)
