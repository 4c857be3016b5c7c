"""`convert`, `lysbord.convert`, `check` and a dry run tell what a first harvest publishes."""

import json
import warnings
from itertools import count

from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

import lysbord as package
from tests.support.commands import json_lines, lysbord
from tests.support.files import as_csv, save, wrapped
from transforms.profile.model import to_json

_NUMBERS = ["", "F.1", "F.2", "F.3", "F.4"]
_HEADERS = ("Identifikator", "Tittel", "Del av", "Bilde", "Klausul", "Merknad")
_HOMES = count()

rows = st.lists(
    st.tuples(
        st.sampled_from(_NUMBERS),
        st.sampled_from(["Havna", "Kirken", "Portrett av Kari Lund"]),
        st.sampled_from(["", "", *_NUMBERS]),
        st.sampled_from(["", "https://museum.example/1.jpg", "https://museum.example/2.jpg"]),
        st.sampled_from(["", "", "Nei", "2", "3", "Se avtale"]),
        st.sampled_from(["", "", "Gave", "Skal ikke publiseres"]),
    ),
    min_size=1,
    max_size=7,
)


def as_sheet(listed):
    return as_csv(_HEADERS, *listed)


def as_oai(listed):
    """Its OAI identifiers repeat where the numbers do, and the last version holds."""
    names = ("dc:identifier", "dc:title", "t:isPartOf", "dc:relation", "t:accessRights")
    records = []
    for at, row in enumerate(listed):
        fields = zip((*names, "dc:description"), row, strict=True)
        body = "".join(f"<{name}>{text}</{name}>" for name, text in fields if text)
        records.append(
            f"<record><header><identifier>oai:x:{row[0] or at}</identifier>"
            "<datestamp>2020-01-02</datestamp></header><metadata>"
            f'<oai_dc:dc xmlns:t="http://purl.org/dc/terms/">{body}</oai_dc:dc></metadata></record>'
        )
    return wrapped(*records)


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(rows, st.sampled_from([as_sheet, as_oai]))
@example([("F.1", "Havna", "", "", rule, "") for rule in ("", "2")], as_sheet)
@example([("F.1", "Havna", "", "", rule, "") for rule in ("", "Closed")], as_oai)
def test_every_way_to_ask_gives_what_a_first_harvest_publishes(make_home, tmp_path, listed, form):
    home, path = make_home(), save(tmp_path, form(listed), f"catalogue{next(_HOMES)}")
    held_by = ("--institution", "Vik museum")
    printed = json_lines(lysbord(home, "convert", path, *held_by))
    report = json.loads(lysbord(home, "check", path, "--json", *held_by).stdout)
    with warnings.catch_warnings(action="ignore"):
        yielded = [
            json.loads(to_json(each)) for each in package.convert(path, institution=held_by[1])
        ]
    lysbord(home, "source", "add", "file", path, *held_by)
    [forecast] = json_lines(lysbord(home, "harvest", "file", "--dry-run", "--json"))

    lysbord(home, "harvest", "file")

    published = {each["id"]: each for each in json_lines(lysbord(home, "export"))}
    assert {each["id"]: each for each in printed} == published
    assert yielded == printed
    assert len(printed) == len(published) == forecast["public"]["new"]["count"]
    assert report["records"] - report["withheld"] == len(published)
