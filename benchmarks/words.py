"""Recall and precision of a search for one word, over a home that holds the shared corpus.

    python benchmarks/words.py HOME [--part tuning] [--misses]

It uses only the public API, so `PYTHONPATH` can point it at another release. words.tsv is
model-labelled. A record is wanted if it has a word of the column `wanted`. One that has a word
of `also right` is not counted as a mistake. Records with the typed word are left out of both
figures, since any search finds them.
"""

import csv
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

import click

import lysbord

_NOT_TEXT = {"id", "source", "parent", "inherited_from", "images", "landing_page", "rights", "uri"}
_NOT_TEXT |= {"key", "role", "role_term", "kind", "level", "sector", "language", "label", "scheme"}
_NOT_TEXT |= {"work_type", "condition", "dimensions", "count", "production_date", "copy_of"}
_APOSTROPHES = re.compile("[`´‘’ʹʻʼʾʿ]")


class Score(NamedTuple):
    wanted: int
    recalled: int
    found: int
    right: int


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for each in value:
            yield from _texts(each)
    elif isinstance(value, dict):
        for name, each in value.items():
            if name not in _NOT_TEXT and not name.endswith("_concepts"):
                yield from _texts(each)


def _words(record: dict[str, Any]) -> set[str]:
    text = _APOSTROPHES.sub("'", unicodedata.normalize("NFC", " ".join(_texts(record)).lower()))
    patterns = (r"[^\W_]+", r"\w+'\w+", r"\w+-\w+")
    found = {word for pattern in patterns for word in re.findall(pattern, text)}
    found |= {f"{one}+{other}" for one, other in pairwise(re.findall(patterns[0], text))}
    # Some words name a concept, which a record has in any wording.
    colours = (
        each for copy in record.get("copies", ()) for each in copy.get("colour_concepts", ())
    )
    return found | {f"type:{record.get('work_type')}", *(f"colour:{each}" for each in colours)}


def _found(client: Any, query: str) -> Iterator[dict[str, Any]]:
    reply = client.get("/api/search", query_string={"q": query, "size": 100}).json
    yield from reply["records"]
    while reply["next"]:
        reply = client.get(reply["next"]).json
        yield from reply["records"]


def _row(name: str, scores: list[Score]) -> str:
    wanted, recalled, found, right = map(sum, zip(*scores, strict=True))
    recall = mean(each.recalled / each.wanted for each in scores if each.wanted)
    precision = mean([each.right / each.found for each in scores if each.found] or [1])
    shares = (recall, precision, recalled / wanted, right / found if found else 1)
    return f"| {name} | {len(scores)} | {' | '.join(f'{share:.0%}' for share in shares)} |"


@click.command()
@click.argument("home", type=click.Path(exists=True))
@click.option("--part", type=click.Choice(["tuning", "held out"]))
@click.option("--misses", is_flag=True, help="List the words missed and the records found wrongly.")
def main(home: str, part: str | None, misses: bool) -> None:
    client = lysbord.create_app(home).test_client()
    while not client.get("/api/search?size=0").json["current"]:  # type: ignore[index]
        pass
    holders: defaultdict[str, set[str]] = defaultdict(set)
    for record in _found(client, ""):
        for word in _words(record):
            holders[word].add(record["id"])
    with Path(__file__).with_suffix(".tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if part in (None, row["part"])]
    scores = defaultdict(list)
    for row in rows:
        typed = holders[row["query"].lower()]
        wanted, also = (
            {id for word in row[column].split() for id in holders[word]} - typed
            for column in ("wanted", "also right")
        )
        found = {record["id"] for record in _found(client, row["query"])} - typed
        score = Score(len(wanted), len(wanted & found), len(found), len(found & (wanted | also)))
        for group in (row["kind"], row["part"], "all"):
            scores[group].append(score)
        if misses and (wanted - found or found - wanted - also):
            missed = [word for word in row["wanted"].split() if holders[word] - typed - found]
            click.echo(f"{row['query']}: missed {missed}, wrong {sorted(found - wanted - also)}")
    click.echo("| Queries | Number | Recall | Precision | Pooled recall | Pooled precision |")
    click.echo("|---|---|---|---|---|---|")
    for group in sorted(scores):
        click.echo(_row(group, scores[group]))


if __name__ == "__main__":
    main()
