import json

import pytest

from tests.support.files import as_csv, records
from transforms.profile.model import to_json
from transforms.profile.public import public_view


def test_a_pastperfect_export(tmp_path):
    headers = ("OBJECTID", "OBJNAME", "DESCRIP", "PHTGRAPHER", "EARLYDATE", "LATEDATE", "NOTES")
    cells = ("71.4.2", "Print, Photographic", "The mill.", "Ada Lund", "1910", "1914", "SECRET")
    [record] = records(tmp_path, as_csv(headers, cells))
    assert (record.description, record.motif_date.edtf) == ("The mill.", "1910/1914")
    assert record.agents[0].role == "photographer"
    assert b"SECRET" not in to_json(public_view(record))


@pytest.mark.parametrize(
    ("file", "images"), [("https://example.org/a.jpg", 1), ("masters/a.jpg", 0)]
)
def test_a_collectionbuilder_file_name_is_a_picture_if_it_is_an_address(row, file, images):
    record = row("objectid", "a1", "filename", file, "display_template", "image")
    assert len(record.images) == images


def test_norvegiana(tmp_path):
    said = {
        "dc_identifier": "VM/12",
        "dc_title": "Naust",
        "delving_title": "Naust",
        "delving_hubId": "x_12",
        "delving_visibility": "10",
        "europeana_language": "no",
        "abm_latLong": "59.9075,10.6866",
    }
    item = {"item": {"fields": {name: [value] for name, value in said.items()}}}
    [record] = records(tmp_path, json.dumps([item]))
    assert (record.identifier, [each.text for each in record.titles]) == ("VM/12", ["Naust"])
    assert (public_view(record).places[0].latitude, record.warnings) == (59.9075, ())


def test_ksamsok(tmp_path):
    item = {
        "pres:idLabel": "VM.12",
        "pres:itemLabel": "Bryggan",
        "pres:entityUri": "https://example.org/vm/photo/12",
        "pres:context": {"event": "Fotografering", "timeLabel": "1936", "nameLabel": "Lund, Ada"},
    }
    given = item | {"pres:context": {"event": "Förvärv", "timeLabel": "1980"}}
    taken, acquired = records(tmp_path, json.dumps([item, given]))
    assert (taken.identifier, taken.title, taken.motif_date.edtf) == ("VM.12", "Bryggan", "1936")
    assert (taken.landing_page, acquired.motif_date) == ("https://example.org/vm/photo/12", None)


def test_finna_gets_its_page_and_pictures(tmp_path):
    item = {"id": "vm.12", "images": ["/Cover/Show?id=vm.12"], "imageRights": {"copyright": "CC0"}}
    [record] = records(tmp_path, json.dumps([item]))
    assert [each.url for each in record.images] == ["https://api.finna.fi/Cover/Show?id=vm.12"]
    assert (record.identifier, record.landing_page) == (
        "vm.12",
        "https://www.finna.fi/Record/vm.12",
    )


def test_memoire(tmp_path):
    cells = ("AP1", "Chevet", "Roux, Léa", "1892", "Provins", "SECRET")
    [record] = records(tmp_path, as_csv(("ref", "leg", "autp", "datpv", "com", "lieucor"), cells))
    assert (record.title, record.motif_date.edtf) == ("Chevet", "1892")
    assert (record.agents[0].role, record.places[0].name) == ("photographer", "Provins")
    assert b"SECRET" not in to_json(public_view(record))


def test_primus(tmp_path):
    headers = ("Identifikationsnr", "Alternativt nummer-Institutionsintern lista")
    [record] = records(tmp_path, as_csv(headers, ("VM1", "G 204")))
    assert (record.identifier, record.other_identifiers) == ("VM1", ("G 204",))
