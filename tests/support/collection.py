"""A made-up collection, exported with mishaps as a sheet, a finding aid or a repository."""

import random
import re
from collections import Counter
from dataclasses import dataclass, replace

from aggregator.ingest.harvest import harvest_source
from tests.support.archives import finding_aid
from tests.support.sources import add, live, local
from transforms.profile.namespace import FOTO_NAMESPACE

MISHAPS = (
    "restrictions removed",
    "restrictions renamed",
    "restrictions emptied",
    "all called open",
    "series deleted",
    "series retitled",
    "zeros lost",
    "new prefix",
    "numbers lost",
    "numbers shifted",
    "numbers equal",
    "order reversed",
    "order shuffled",
    "restrictions shifted",
    "links shifted",
    "links lost",
    "links moved",
    "titles lost",
    "half missing",
)
_TOKEN = re.compile(r"motiv(\d+)x")


@dataclass
class Picture:
    key: int  # In its title and link, whatever else changes.
    closed: bool = False
    in_series: bool = False  # The series is restricted.
    version: int = 0
    typo: bool = False

    @property
    def protected(self):
        return self.closed or self.in_series


@dataclass
class Row:
    """A picture or the series, as one export has it. `access` is None where nothing is said."""

    number: str
    title: str
    link: str = ""
    access: bool | None = None
    whole: str = ""
    is_series: bool = False
    year: str = ""
    key: int = 0


def keys_in(data):
    return {int(key) for key in _TOKEN.findall(data)}


class Collection:
    """Of 24 pictures, 1-4 are restricted, and 5-8 are parts of a restricted series."""

    def __init__(self, home, folder, repository=None, name="arkiv", since=1900, numbered=True):
        """Two collections have the same numbers and titles, but their own years and links."""
        self.since, self.numbered, self.stem = since, numbered, name
        self.home, self.folder, self.repository, self.name = home, folder, repository, name
        self.pictures = {n: Picture(n, closed=n < 5, in_series=4 < n < 9) for n in range(1, 25)}
        self.mishaps = set()
        folder.mkdir(exist_ok=True)
        self.register()

    def register(self):
        add(self.home, self.name, self.repository.url if self.repository else self.folder)

    def rows(self):
        mishaps, rows = self.mishaps, []
        for each in self.pictures.values():
            number = each.key + ("numbers shifted" in mishaps)
            number = number // 2 * 2 if "numbers equal" in mishaps else number
            prefix = "NY" if "new prefix" in mishaps else "F"
            host = ("ny" if "links moved" in mishaps else "bilder") + str(self.since)
            title = f"{'Hanva' if each.typo else 'Havna'} motiv{each.key}x"
            rows.append(
                Row(
                    f"{prefix}.{number}" if "zeros lost" in mishaps else f"{prefix}.{number:04}",
                    title + f" utgave {each.version}" * bool(each.version),
                    f"https://{host}.example/motiv{each.key}x.jpg",
                    access=not each.closed,
                    whole="Pasienter" if each.in_series else "",
                    year=str(self.since + each.key % 7),
                    key=each.key,
                )
            )
        if "series deleted" not in mishaps:
            title = "Sykehuset" if "series retitled" in mishaps else "Pasienter"
            rows.append(Row("S.1", title, access=False, is_series=True))
        for mishap, field in (("restrictions shifted", "access"), ("links shifted", "link")):
            if mishap in mishaps:
                cells = [getattr(row, field) for row in rows[: len(self.pictures)]]
                step = 3 if "order shuffled" in mishaps else 1
                for row, cell in zip(rows, cells[-step:] + cells[:-step], strict=False):
                    setattr(row, field, cell)
        if not self.numbered:
            rows = [replace(row, number="") for row in rows]
        for mishap, change in {
            "restrictions emptied": {"access": None},
            "all called open": {"access": True},
            "numbers lost": {"number": ""},
            "links lost": {"link": ""},
        }.items():
            rows = [replace(row, **change) for row in rows] if mishap in mishaps else rows
        if "titles lost" in mishaps:
            rows = [row if row.is_series else replace(row, title="") for row in rows]
        rows = rows[::2] if "half missing" in mishaps else rows
        if "order shuffled" in mishaps:
            random.Random(len(rows)).shuffle(rows)
        return rows[::-1] if "order reversed" in mishaps else rows

    def harvest(self, *mishaps, status=None, full=False):
        if mishaps:
            self.mishaps = set(filter(None, mishaps))
        self.export()
        run = harvest_source(self.home, self.name, full, index=False)
        assert status in (None, run.status), run.message
        return run

    def public(self):
        """The local id of each picture that is public, by key. None may be there twice."""
        found = [
            (key, local(entry.id))
            for entry in self.home.store.feed.live()
            if entry.source.startswith(self.stem)
            for key in keys_in(entry.json.decode())
        ]
        times = Counter(key for key, _ in found)
        twice = [local_id for key, local_id in found if times[key] > 1]
        assert not twice, twice
        return dict(found)

    def live(self):
        return live(self.home, self.name)


class Sheet(Collection):
    def export(self, name="kat.csv"):
        column = "Merke" if "restrictions renamed" in self.mishaps else "Klausul"
        lines = [["Nr", "Tittel", "Nivå", "Del av", "År", "Bilde", column]]
        for row in self.rows():
            level, access = "serie" if row.is_series else "", {True: "Nei", False: "2", None: ""}
            lines.append(
                [row.number, row.title, level, row.whole, row.year, row.link, access[row.access]]
            )
        width = 6 if "restrictions removed" in self.mishaps else 7
        (self.folder / name).write_text("\n".join(";".join(x[:width]) for x in lines), "utf-8")


class FindingAid(Collection):
    def export(self, name="kat.xml"):
        rows = self.rows()
        parts = "".join(self._unit(row) for row in rows if row.whole)
        units = [self._unit(row, parts * row.is_series) for row in rows if not row.whole]
        if not any(row.is_series for row in rows):
            units.append(parts)
        eadid = "NY1" if "new prefix" in self.mishaps else "F1"
        (self.folder / name).write_text(
            finding_aid(*units, header=f"<eadid>{eadid}</eadid>"), "utf-8"
        )

    def _unit(self, row, parts=""):
        attribute = "publikum" if "restrictions renamed" in self.mishaps else "audience"
        said = row.access is not None and "restrictions removed" not in self.mishaps
        audience = f'{attribute}="{"external" if row.access else "internal"}"' * said
        link = f'<dao xlink:href="{row.link}"/>' * bool(row.link)
        did = f"<unitid>{row.number}</unitid><unittitle>{row.title}</unittitle>"
        did += f"<unitdate>{row.year}</unitdate>{link}"
        level = "series" if row.is_series else "item"
        return f'<c level="{level}" {audience}><did>{did}</did>{parts}</c>'


class Oai(Collection):
    def export(self):
        """Only what has changed gets a new datestamp. What goes leaves no tombstone."""
        repository, offered = self.repository.tick(), {}
        for row in self.rows():
            prefix = "oai:ny.example:" if "new prefix" in self.mishaps else "oai:arkiv.example:"
            name = row.number.removeprefix("NY.").removeprefix("F.") or f"uten{row.key}"
            offered[prefix + name + "b" * (prefix + name in offered)] = self._record(row)
        for name in repository.items.keys() - offered.keys():
            repository.drop(name)
        for name, metadata in offered.items():
            if name not in repository.items or repository.items[name].metadata != metadata:
                repository.put(name, metadata)
        repository.tick()

    def _record(self, row):
        element = "rettar" if "restrictions renamed" in self.mishaps else "rights"
        said = row.access is not None and "restrictions removed" not in self.mishaps
        rights = f'<{element} restricted="Nei"/>' if row.access else f'<{element} code="2"/>'
        fields = {
            "identifier": row.number,
            "title": row.title,
            "level": "series" * row.is_series,
            "part_of": row.whole,
            "motif_date": row.year,
            "image": row.link,
        }
        body = "".join(f"<{name}>{value}</{name}>" for name, value in fields.items() if value)
        return f'<record xmlns="{FOTO_NAMESPACE}">{body}{rights * said}</record>'
