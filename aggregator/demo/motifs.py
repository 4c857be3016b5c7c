"""Inventing what the sample pictures show. The same seed always gives the same motif."""

import random
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Motif:
    number: int
    scene: dict[str, Any]
    title: str
    place: str
    position: tuple[float, float]
    year: int
    date: str
    photographer: str
    illustrator: str
    sitter: str

    def worded(self, pattern: str) -> str:
        return pattern.format(place=self.place, sitter=" ".join(self.sitter.split(", ")[::-1]))

    def picture(self, site: str, style: str) -> str:
        return f"{site}/pictures/{style}-{self.scene['name']}-{self.number}.svg"


@cache
def _samples() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("samples.toml").read_text("utf-8"))


def motif(number: int, scene_name: str | None = None, years: range = range(1890, 1976)) -> Motif:
    samples, chance = _samples(), random.Random(number)
    scene = chance.choice(
        [each for each in samples["scenes"] if scene_name in (None, each["name"])]
    )
    place, year = chance.choice(list(samples["places"])), chance.choice(years)
    date = chance.choice(samples["dates"]).format(year=year, later=year + 3, decade=year // 10)
    if "00-" in date:  # "1900-tallet" would be read as the century.
        date = str(year)
    sitter = chance.choice(samples["sitters"])
    title = chance.choice(scene["titles"]).format(
        place=place, sitter=" ".join(sitter.split(", ")[::-1])
    )
    # The list runs from the oldest to the youngest, and ends with two that fit any year.
    of_the_time = samples["photographers"][min(max(year - 1890, 0) // 22, 3)]
    photographer = chance.choice([of_the_time] * 4 + samples["photographers"][-2:])
    illustrator = chance.choice(samples["illustrators"])
    return Motif(
        number,
        scene,
        title,
        place,
        position=samples["places"][place],
        year=year,
        date=date,
        photographer=photographer,
        illustrator=illustrator,
        sitter=sitter,
    )
