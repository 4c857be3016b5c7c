import math
import sys
from functools import partial

import click

from aggregator.cli.context import operator_name, pass_home
from aggregator.cli.runs import run_sources
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.remap import apply_answers
from aggregator.questions import answering
from aggregator.questions.listing import find
from aggregator.questions.trying import are_many, would_open


# An answer may begin with a minus, as a southern latitude does.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("id")
@click.argument("value")
@click.option("--all-sources", is_flag=True, help="For every source that has no answer of its own.")
@click.option("--yes", "-y", is_flag=True, help="Do not ask before publishing withheld records.")
@pass_home
def answer(home: Home, id: str, value: str, all_sources: bool, yes: bool) -> None:
    """Answer a question, and apply it. "leave" leaves it as it is, and "" takes an answer back."""
    asked = find(home, id)
    value = answering.checked(home, home.store.sources.find(asked.source), asked.topic, value)
    all_sources = answering.goes_to_all_sources(home, asked, value, all_sources)
    if not yes and are_many(count := would_open(home, asked, value, all_sources)):
        _confirm(
            f"This would publish up to {count:,} records that are withheld, or their pictures."
        )
    if asked.topic.kind == "hold":
        count = answering.decide_hold(home, asked, value, operator_name())
        click.echo(f"{asked.source}: {count} {'approved' if value == 'approve' else 'kept'}")
        return
    sources = answering.give(home, asked, value, operator_name(), all_sources)
    done = "Answered" if value else "Taken back"
    click.echo(f"{done} for {'all sources' if all_sources else asked.source}.")
    for name in filter(home.store.sources.is_running, sources):
        click.echo(f"Waiting for the run of {name} to end.", err=True)
    sound = run_sources(home, sources, partial(apply_answers, home, patience=math.inf), brief=True)
    sys.exit(0 if sound else 1)


def _confirm(warning: str) -> None:
    if not sys.stdin.isatty():
        raise LysbordError(f"{warning} Nothing was changed. Give --yes to go ahead.")
    click.confirm(f"{warning} Go ahead?", abort=True, err=True)
