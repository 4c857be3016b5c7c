"""Making a home into the demo."""

from pathlib import Path

from aggregator.demo.catalogues import INSTITUTIONS, write_sheet
from aggregator.demo.consenting import consenting_sources
from aggregator.demo.institutions import endpoint_of
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.harvest import harvest_source
from aggregator.management.sources import add_source, edit_source
from aggregator.pictures import extra
from aggregator.sources.model import SourceConfig

_SOCIETY = "sample-society"
_ROWS_OF_A_SLIP = 28


def _sheet_of(home: Home) -> Path:
    return home.path / f"{_SOCIETY}.csv"


def hold_a_change(home: Home, site: str) -> None:
    """The society saves its sheet without the last rows, and the gate asks before they go."""
    write_sheet(_sheet_of(home), site, rows=_ROWS_OF_A_SLIP)
    harvest_source(home, _SOCIETY)


def add_sample_sources(home: Home, site: str) -> list[str]:
    sheet = _sheet_of(home)
    configs = [
        SourceConfig(
            each.source, endpoint_of(each, site), sector=each.sector, language=each.language
        )
        for each in INSTITUTIONS
    ]
    configs.append(
        SourceConfig(_SOCIETY, str(sheet), institution="Sample History Society", language="no")
    )
    present = {source.name for source in home.store.sources.all()}
    if present and present.isdisjoint(config.name for config in configs):
        raise LysbordError(
            "This home has real sources, and the demo would publish samples among them. "
            "Give it a home and database of its own."
        )
    write_sheet(sheet, site)
    if extra.is_installed():
        configs += consenting_sources(home.path, site)
    for config in configs:
        (edit_source if config.name in present else add_source)(home, config, "demo")
    return [config.name for config in configs]
