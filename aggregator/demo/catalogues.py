"""The sample institutions, and what each has catalogued in its sector's own format."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from aggregator.demo.motifs import motif
from oai.repository import MetadataFormat
from transforms.outputs.oai_dc import OAI_DC_NAMESPACE, OAI_DC_SCHEMA
from transforms.profile.model import Sector

_templates = Environment(
    loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined
)


@dataclass(frozen=True)
class Institution:
    source: str
    name: str
    sector: Sector
    language: str
    format: MetadataFormat
    records: Callable[[str], list[str]]  # Given the address of the institutions' site.


def _singles(template: str, numbers: range, years: range) -> Callable[[str], list[str]]:
    render = _templates.get_template(template).render
    return lambda site: [render(m=motif(number, years=years), site=site) for number in numbers]


def _finding_aids(site: str) -> list[str]:
    render = _templates.get_template("ead.xml").render
    early = render(
        code="SBA-F01",
        title="Fotoarkivet etter Ingrid Prøvesen",
        photographer="Prøvesen, Ingrid, 1871-1954",
        subject="hverdagsliv",
        years=range(1895, 1926),
        series={
            "Langs kysten": "harbour",
            "Byer": "street",
            "Gårder": "farm",
            "Klienter": "portrait",
        },
        closed=True,
        seed=2000,
        site=site,
        motif=motif,
    )
    late = render(
        code="SBA-F02",
        title="Aksel Mønstads samferdselsbilder",
        photographer="Mønstad, Aksel, 1911-1997",
        subject="samferdsel",
        years=range(1935, 1966),
        series={"Tog og baner": "railway", "Fyr": "lighthouse", "Fjelloverganger": "mountains"},
        closed=False,
        seed=2500,
        site=site,
        motif=motif,
    )
    return [early, late]


_LIDO, _MARC = "http://www.lido-schema.org", "http://www.loc.gov/MARC21/slim"

INSTITUTIONS = (
    Institution(
        source="sample-museum",
        name="Sample Coastal Museum",
        sector="museum",
        language="no",
        format=MetadataFormat("lido", f"{_LIDO}/schema/v1.0/lido-v1.0.xsd", _LIDO),
        records=_singles("lido.xml", range(1000, 1150), range(1890, 1976)),
    ),
    Institution(
        source="sample-archive",
        name="Sample City Archive",
        sector="archive",
        language="no",
        format=MetadataFormat("ead", "http://www.loc.gov/ead/ead.xsd", "urn:isbn:1-931666-22-9"),
        records=_finding_aids,
    ),
    Institution(
        source="sample-posters",
        name="Sample Poster Library",
        sector="library",
        language="sv",
        format=MetadataFormat(
            "marc21", "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd", _MARC
        ),
        records=_singles("marc.xml", range(3000, 3048), range(1920, 1966)),
    ),
    Institution(
        source="sample-university",
        name="Sample University Library",
        sector="library",
        language="en",
        format=MetadataFormat("oai_dc", OAI_DC_SCHEMA, OAI_DC_NAMESPACE),
        records=_singles("oai_dc.xml", range(4000, 4050), range(1890, 1940)),
    ),
)

_SHEET_HEADER = (
    "Identifikator;Tittel;Fotograf;Reprofotograf;Motivdato;Produksjonsdato;Avbildet sted;"
    "Emneord;Kopi av;Bilde;Plassering;Innlevert til;Klausul"
)


_SHEET_ROWS = 42


def write_sheet(path: Path, site: str, rows: int = _SHEET_ROWS) -> None:
    """As a volunteer would save it: a title, semicolons, Windows-1252, and a few slips."""
    with path.open("w", encoding="cp1252", newline="") as file:
        sheet = csv.writer(file, delimiter=";")
        sheet.writerows([["Eksempeldata: historielagets bilder"], [], _SHEET_HEADER.split(";")])
        for row in range(1, rows + 1):
            # Every tenth row is a later repro of the row before it.
            repro = row % 10 == 0
            m = motif(5000 + row - repro)
            copy = ("Atelier Prøvelys", "1984", f"SHL-{row - 1:03}") if repro else ("", "", "")
            date = "like etter storbrannen" if row == 13 else m.date
            sheet.writerow(
                [
                    *(f"SHL-{row:03}", m.title, m.photographer, copy[0], date, copy[1], m.place),
                    *("; ".join(m.scene["subjects"]), copy[2]),
                    *(
                        m.picture(site, "grey" if repro else "sepia"),
                        f"Perm {row // 10 + 1}",
                        "Styret",
                        "Spør styret først" if row in (7, 8) else "Nei",
                    ),
                ]
            )
