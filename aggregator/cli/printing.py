"""Writing public records to standard output, always as UTF-8."""

import codecs
import csv
import sys
from collections.abc import Iterable
from itertools import chain, islice

import click

from aggregator.cli.terminal import warn
from aggregator.settings import Settings
from transforms.outputs.csv import CSV_HEADER, csv_row
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.registry import OUTPUTS, Site
from transforms.profile.model import Record, to_json
from transforms.profile.namespace import FOTO_NAMESPACE

FORMATS = ("json", *OUTPUTS, "csv")

to_option = click.option(
    "--to",
    type=click.Choice(FORMATS),
    default="json",
    show_default=True,
    help="json is JSON Lines. The XML formats come in one <records> element.",
)


def print_records(records: Iterable[Record], to: str, settings: Settings) -> None:
    remaining = iter(records)
    # Bad input shows before the first record, and must not leave half a document.
    records = chain(list(islice(remaining, 1)), remaining)
    output = sys.stdout.buffer
    if to == "json":
        output.writelines(to_json(record) + b"\n" for record in records)
    elif to == "csv":
        table = csv.writer(codecs.getwriter("utf-8")(output))
        table.writerow(CSV_HEADER)
        table.writerows(map(csv_row, records))
    else:
        site = Site(
            settings.repository_name,
            settings.base_url or "http://127.0.0.1:8000",
            settings.metadata_rights,
        )
        start = f'<records xmlns="{FOTO_NAMESPACE}">' if to == "foto" else "<records>"
        output.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{start}\n'.encode())
        for record in records:
            if to == "edm" and (obstacles := edm_obstacles(record)):
                warn(f"{record.id} is not offered in EDM: {'; '.join(obstacles)}")
            else:
                output.write(f"{OUTPUTS[to].render(record, site)}\n".encode())
        output.write(b"</records>\n")
    output.flush()
