import gzip
import json

import pytest

from providers.page import ProviderError
from providers.sheets import json_records
from tests.support.files import Listing, dc, records, save, wrapped
from transforms.profile.model import to_json
from transforms.profile.public import public_view

A, B = {"id": "F.1", "title": "Kai på Å"}, {"title": "Torg", "id": "F.2"}
LINES = f"{json.dumps(A)}\r\n\r\n{json.dumps(B)}\r\n"
SRU = [{"srw:recordData": {"srw_dc:dc": each}} for each in (A, B)]


def one(folder, record, **chosen):
    [found] = records(folder, json.dumps([record]), **chosen)
    return found


@pytest.mark.parametrize(
    "content",
    [
        json.dumps([A, B], indent=2),
        LINES,
        gzip.compress(LINES.encode(), mtime=0),
        json.dumps([A, B], ensure_ascii=False).encode("utf-16"),
        json.dumps([A, B], ensure_ascii=False).encode("cp1252"),
        json.dumps(A, indent=1) + json.dumps(B, indent=1),
        json.dumps({"F.1": {"title": A["title"]}, "F.2": {"title": B["title"]}}),
        json.dumps({"0": A, "1": B}),
        json.dumps({"responseHeader": {"QTime": 1}, "response": {"numFound": 2, "docs": [A, B]}}),
        json.dumps({"title": "Samlingen", "bilder": [A, B]}),
        json.dumps({"hits": {"hits": [{"_source": A}, {"_source": B}]}}),
        json.dumps([["id", "title"], ["F.1", A["title"]], ["F.2", "Torg"]]),
        json.dumps({"srw:searchRetrieveResponse": {"srw:records": {"srw:record": SRU}}}),
    ],
    ids=range(13),
)
def test_records_are_found_in_every_usual_shape(tmp_path, content):
    found = [
        (each.identifier, each.title, each.other_identifiers) for each in records(tmp_path, content)
    ]
    assert found == [("F.1", "Kai på Å", ()), ("F.2", "Torg", ())]


def test_one_record_is_not_taken_for_the_list_in_it(tmp_path):
    [record] = records(tmp_path, json.dumps(A | {"items": [B, B]}))
    assert record.identifier == "F.1"


def test_nested_names_are_columns_and_their_lists_pair_up(tmp_path):
    makers = [{"name": "Lund, Ada", "role": "fotograf"}, {"name": "Mittet", "role": "utgiver"}]
    point = {"type": "Point", "coordinates": [10.7, 59.9]}
    nested = {"creators": makers, "tags": ["båt", "is"], "om": {"vær": "sol"}, "geometry": point}
    record = one(tmp_path, A | nested, columns='"om.vær" = "note"')
    assert [each.role for each in record.agents] == ["photographer", "publisher"]
    assert [each.text for each in record.subjects] == ["båt", "is"]
    assert (record.notes, record.places[0].latitude) == (("sol",), 59.9)


def test_numbers_stay_as_written_and_missing_values_are_empty(tmp_path):
    [record] = records(tmp_path, '[{"id": 1995.10, "year": 1912.0, "title": null, "place": NaN}]')
    assert (record.identifier, record.motif_date.text) == ("1995.10", "1912")
    assert (record.titles, record.places) == ((), ())


def test_an_item_that_is_labelled_private_is_not_published(tmp_path):
    notes = [{"type": "internal", "text": "SECRET"}, {"type": "general", "text": "Retusjert."}]
    record = one(tmp_path, A | {"notes": notes})
    assert record.notes == ("Retusjert.",)
    assert b"SECRET" not in to_json(record)


@pytest.mark.parametrize(
    "content",
    [
        json.dumps([A | {"public": True}, B | {"public": False}]),
        json.dumps([A | {"public": True}, B]),
        json.dumps([A, B | {"access": {"restricted": True, "hidden": True}}]),
        json.dumps([A, B | {"is_private": True}]),
        json.dumps(A) + '\n{"id": "F.2", "sperret": true, "sperret": false}',
        json.dumps({"items": [A]}) + "\n" + json.dumps({"confidential": True, "items": [B]}),
    ],
    ids=range(6),
)
def test_a_restriction_is_read_wherever_it_stands(tmp_path, content):
    assert [bool(public_view(each)) for each in records(tmp_path, content)] == [True, False]


def test_a_search_of_digitaltmuseum(tmp_path):
    ingress = {
        "title": "Kaia",
        "producer": "Lund, Ada",
        "producerRole": "Fotograf",
        "production.fromYear": 1910,
        "production.toYear": 1914,
        "production.place": "Vik",
        "license": ["CC pdm"],
    }
    document = {f"artifact.ingress.{name}": value for name, value in ingress.items()} | {
        "identifier.id": "VM.7",
        "artifact.uniqueId": "0210",
        "artifact.type": "Photograph",
        "artifact.defaultMediaIdentifier": "012w",
        "artifact.publishedDate": "2015-04-18T06:18:23.538Z",
    }
    record = public_view(one(tmp_path, document))
    assert (record.identifier, record.motif_date.edtf) == ("VM.7", "1910/1914")
    assert (record.agents[0].role, record.places[0].role) == ("photographer", None)
    assert record.rights.uri == "http://creativecommons.org/publicdomain/mark/1.0/"
    assert record.landing_page == "https://digitaltmuseum.org/0210"
    assert record.images[0].url == "https://dms01.dimu.org/image/012w?dimension=1200x1200"


def test_an_object_of_digitaltmuseum(tmp_path):
    birthplace = {"places": [{"fields": [{"name": "Land", "value": "Frankrike"}]}]}
    producer = {"name": "Lund, Ada", "role": {"name": "Fotograf"}, "publishLevel": "extended"}
    document = {
        "dimuCode": "0210",
        "identifier": {"id": "VM.7", "owner": "VM"},
        "titles": [{"title": "Kaia", "status": "anvendt"}],
        "eventWrap": {"producers": [producer | {"info": birthplace}]},
        "motif": {"depictedPlaces": [{"fields": [{"value": "Norge"}, {"value": "Vik"}]}]},
        "media": {"pictures": [{"identifier": "a", "photographer": "Repro, Per", "width": 4000}]},
    }
    [record] = map(public_view, records(tmp_path, json.dumps(document)))
    assert (record.identifier, record.title, record.copies) == ("VM.7", "Kaia", ())
    assert [each.name for each in record.agents + record.places] == ["Lund, Ada", "Norge", "Vik"]


def test_a_bad_line_is_rejected_alone_and_the_list_is_not_complete(tmp_path):
    listing = Listing(save(tmp_path, LINES + '{"id": "F.3", "ti'))
    assert (len(listing.sound), listing.complete) == (2, False)
    assert "line 4 is not valid JSON" in listing.rejected[0].problem


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps([A, B], indent=1)[:-9], "line 8: not valid JSON, or cut short"),
        ("[]", "not a list of records"),
        ('[{"vær": "sol"}]', "no column is recognised among 'vær'"),
        ("[" * 50_000, "nests too deeply"),
        (json.dumps([{f"k{n}": 1} for n in range(2001)]), "2,000 different names"),
    ],
    ids=range(5),
)
def test_a_file_that_cannot_be_read_names_the_cause(tmp_path, content, cause):
    with pytest.raises(ProviderError, match=cause):
        Listing(save(tmp_path, content))


def test_a_document_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(json_records, "MAX_CHARACTERS", 50)
    with pytest.raises(ProviderError, match="save it as JSON Lines"):
        Listing(save(tmp_path, json.dumps([A, B], indent=1)))


def test_json_in_a_folder_is_read_only_where_there_is_no_other_catalogue(tmp_path):
    save(tmp_path, json.dumps([A]), "a.json")
    save(tmp_path, '{"colour_scheme": "dark"}', "settings.json")
    assert Listing(tmp_path).rows == [list(A.values())]
    save(tmp_path, wrapped(dc(1)), "b.xml")
    save(tmp_path, json.dumps([B]), "dump.txt")
    assert Listing(tmp_path).titles == ["Havna"]


def test_what_is_nested_under_image_is_the_files(tmp_path):
    image = {"id": 77, "width": 800, "height": 600, "url": "https://example.org/77.jpg"}
    record = one(tmp_path, A | {"image": image})
    assert (record.identifier, record.other_identifiers, record.copies) == ("F.1", (), ())
    assert record.images[0].url == image["url"]


def test_nested_names_that_would_mislead_as_headers(tmp_path):
    nested = {
        "subject": [{"name": "Mills"}],
        "collection": {"id": 12, "name": "Lund"},
        "owner": {"name": "admin"},
        "location": {"name": "Vik", "lat": 61.1, "lng": 6.5},
    }
    record = one(tmp_path, A | nested)
    assert ([each.text for each in record.subjects], record.part_of) == (["Mills"], ("Lund",))
    assert (record.depicted, record.agents) == ((), ())
    assert [(each.name, each.longitude) for each in record.places] == [("Vik", 6.5)]


@pytest.mark.parametrize(("public", "year"), [(True, "1912"), (False, None)])
def test_a_value_of_omeka_s_may_be_private(tmp_path, public, year):
    dates = [{"type": "literal", "is_public": public, "@value": "1912"}]
    date = one(tmp_path, {"o:id": 5, "o:title": "Mill", "dcterms:date": dates}).motif_date
    assert (date and date.text) == year


def test_a_json_file_with_text_before_it_is_refused_and_not_read_as_csv(tmp_path):
    with pytest.raises(ProviderError, match="line 1: not valid JSON"):
        Listing(save(tmp_path, "// exported on Friday\n" + json.dumps([A, B]), "a.json"))


def test_one_record_whose_fields_are_objects_with_their_own_names(tmp_path):
    typed = {name: {"name": name, "type": "string", "value": value} for name, value in A.items()}
    extra = {name: {"name": name, "type": "string", "value": "v1"} for name in ("x", "y", "z")}
    [record] = records(tmp_path, json.dumps(typed | extra))
    assert (record.identifier, record.title) == ("F.1", "Kai på Å")
