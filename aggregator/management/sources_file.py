"""Sources and their answers as TOML, to keep under version control."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec
import tomli_w
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.asking.askers import NAMES
from aggregator.management.sources import add_source, edit_source, usable_options
from aggregator.questions.answering import checked as checked_answer
from aggregator.sources.model import SourceConfig, SourceState
from aggregator.sources.secrets import require_whole_address, with_kept_secrets, without_secrets
from aggregator.sources.validation import checked, config_from
from aggregator.store import answers
from aggregator.store.answers import ALL_SOURCES, TAKE_BACK
from aggregator.text_files import read_toml
from transforms.questions import Answer, Answers, InvalidAnswerError


def export_sources(home: Home, names: Sequence[str] = ()) -> str:
    """With no names, every source, and the answers that hold for all."""
    sources, tables = home.store.sources, {}
    for source in map(sources.get, names) if names else sources.all():
        table = msgspec.to_builtins(without_secrets(source.config))
        del table["name"]
        tables[source.name] = table | _answers_of(home, source.name)
    return tomli_w.dumps({"sources": tables} | ({} if names else _answers_of(home, ALL_SOURCES)))


def _answers_of(home: Home, source: str) -> dict[str, Any]:
    given = sorted(home.store.answers.of(source), key=lambda each: each.topic.key)
    return {"answers": msgspec.to_builtins(given)} if given else {}


def apply_sources(home: Home, path: Path, who: str) -> dict[str, str]:
    """Add or update each source in the file, if all of them are sound. Gives what was done.

    Its answers are added to those that are stored, and one with an empty value is taken back.
    """
    configs, given = _read(path)
    stored = {source.name: source for source in home.store.sources.all()}
    for config in configs:
        known = stored.get(config.name)
        require_whole_address(with_kept_secrets(config, known.config) if known else config)
        usable_options(home, config, known.state if known else SourceState())
    given = {name: _new_answers(home, path, name, each) for name, each in given.items()}
    done = {}
    for config in configs:
        if config.name not in stored:
            add_source(home, config, who, probe=False)
            done[config.name] = "added"
        else:
            changed = edit_source(home, config, who, probe=False)
            changed += ["answers"] if given[config.name] else []
            done[config.name] = f"changed ({', '.join(changed)})" if changed else "unchanged"
    with home.store.database.writing() as connection:
        for name, new in given.items():
            for each in new:
                answers.keep(connection, name, each.topic, each.value)
                answers.log(connection, who, name, each.topic, each.value)
    return done


def _new_answers(home: Home, path: Path, name: str, given: list[Answer]) -> list[Answer]:
    stored, source = Answers.of(*home.store.answers.of(name)), home.store.sources.find(name)
    new = []
    for each in given:
        try:
            if each.kind == "hold":
                raise InvalidAnswerError("Held changes are not answered beforehand.")
            if each.value == (stored.get(each.topic) or TAKE_BACK):
                continue
            if each.kind in NAMES:  # The records and files that know them may be yet to come.
                new.append(each)
            else:
                new.append(
                    replace(each, value=checked_answer(home, source, each.topic, each.value))
                )
        except InvalidAnswerError as error:
            raise LysbordError(f"{path}: the answer on {each.subject!r}: {error}") from error
    return new


def _read(path: Path) -> tuple[list[SourceConfig], dict[str, list[Answer]]]:
    document = read_toml(path)
    tables, common = document.pop("sources", None), document.pop("answers", [])
    if (
        document
        or not isinstance(tables, dict)
        or not all(isinstance(t, dict) for t in tables.values())
    ):
        raise LysbordError(
            f"{path} must hold one table [sources.NAME] for each source, and no more."
        )
    try:
        folder = path.absolute().parent
        configs, given = [], {ALL_SOURCES: common}
        for name, table in tables.items():
            own = table.pop("answers", [])
            configs.append(checked(config_from(table | {"name": name}), folder))
            given[configs[-1].name] = own
        return configs, {name: msgspec.convert(each, list[Answer]) for name, each in given.items()}
    except msgspec.ValidationError as error:
        raise LysbordError(f"{path}: in answers: {error}") from error
    except LysbordError as error:
        raise LysbordError(f"{path}: {error}") from error
