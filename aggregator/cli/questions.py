import json
from collections.abc import Iterable

import click

from aggregator.cli.context import pass_home
from aggregator.cli.runs import chosen_names
from aggregator.cli.terminal import print_table, warn
from aggregator.home import Home
from aggregator.ingest.asking.gathering import gather_names
from aggregator.questions.listing import Presenter, Shown, for_all_sources, listed
from aggregator.store.questions import state_of

_LONGEST_SUBJECT = 60


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each question.")
@click.option("--answered", is_flag=True, help="List those that are decided, with their answers.")
@pass_home
def questions(home: Home, names: tuple[str, ...], as_json: bool, answered: bool) -> None:
    """List what the runs of these sources, or of all, could not know. The weightiest come first."""
    sources = [home.store.sources.get(name) for name in chosen_names(home, names, paused=True)]
    gather_names(home, sources)
    presenters = {source.name: Presenter(home, source) for source in sources}
    found = listed(home, sources, open=not answered)
    shown: Iterable[Shown] = (presenters[each.source].show(each) for each in found)
    if answered and not names:
        shown = [*shown, *for_all_sources(home)]
    if as_json:
        for each in shown:
            click.echo(json.dumps(each.summary()))
    elif rows := [_row(each, answered) for each in shown]:
        last = "ANSWER" if answered else "PROPOSALS"
        print_table(("ID", "SOURCE", "KIND", "RECORDS", "SUBJECT", last), rows)
    elif sources:
        click.echo("Nothing is decided yet." if answered else "There is nothing to decide.")
    with home.store.database.reading() as connection:
        for source in sources:
            state = state_of(connection, source.name)
            if state.unread and source.state.list_number:
                warn(f"{source.name} is asked about after its next harvest, or `lysbord remap`.")
            elif state.unlisted and not answered:
                warn(f"{source.name} has more questions, which follow as these are answered.")


def _row(shown: Shown, answered: bool) -> tuple[object, ...]:
    asked, topic = shown.asked, shown.asked.topic
    subject = topic.subject
    if len(subject) > _LONGEST_SUBJECT:
        subject = f"{subject[: _LONGEST_SUBJECT - 1]}…"
    kind = f"{topic.kind} ({topic.about})" if topic.about else topic.kind
    last = " | ".join(each.value for each in shown.proposals[:3])
    if answered:
        last = shown.answer or f"{asked.now} (understood)"
        last += " (column mapping)" if asked.mapped else ""
    return (
        asked.id,
        asked.source or "(all)",
        kind,
        "" if asked.mapped else asked.records,
        subject,
        last,
    )
