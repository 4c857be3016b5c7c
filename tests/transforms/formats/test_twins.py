"""One thing gives one record, whatever wraps its descriptions."""

import json
from xml.sax.saxutils import escape

import pytest

from aggregator.ingest.fetch.files import file_pages
from tests.support.files import DC, records, save, wrapped
from tests.support.library import marcxml
from tests.support.lido import lido
from transforms.convert import Converter
from transforms.options import MappingOptions

LICENCE = "http://creativecommons.org/licenses/by-nc/4.0/"


def dc(number="VM-1", more=""):
    numbered = number and f"<dc:identifier>{number}</dc:identifier>"
    return f"<oai_dc:dc {DC}><dc:title>Quay</dc:title>{numbered}{more}</oai_dc:dc>"


def mods(number="VM-1", more=""):
    return (
        '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Quay</title></titleInfo>'
        f"<identifier>{number}</identifier><accessCondition>{LICENCE}</accessCondition>{more}</mods>"
    )


def converted(xml, identifier=None):
    return Converter(MappingOptions()).convert(xml.encode(), identifier).records


@pytest.mark.parametrize("pair", [(dc(), mods()), (mods(), dc()), (dc(""), mods())])
def test_twins_are_read_from_the_richer(tmp_path, pair):
    objects = wrapped(wrapped(*pair, root="object"), wrapped(dc("2"), mods("2"), root="object"))
    found = records(tmp_path, objects)
    assert [(each.identifier, each.rights.uri) for each in found] == [
        ("VM-1", LICENCE),
        ("2", LICENCE),
    ]


def test_records_with_their_own_numbers_stay_apart(tmp_path):
    whole = "<relatedItem type='host'><identifier>VM-1</identifier></relatedItem>"
    assert len(records(tmp_path, wrapped(dc(), mods("VM-2", whole)))) == 2


def test_under_one_header_two_formats_are_one_record():
    assert list(converted(wrapped(dc("a"), mods("b"), root="metadata"), "oai:x:1")) == ["oai:x:1"]


@pytest.mark.parametrize("field", ["rights", "description"])
def test_the_record_keeps_the_first_twins_name_and_any_twins_restriction(field):
    own_key = "<recordInfo><recordIdentifier>77</recordIdentifier></recordInfo>"
    closed = dc(more=f"<dc:{field}>Skal ikke publiseres</dc:{field}>")
    ((name, record),) = converted(wrapped(closed, mods(more=own_key))).items()
    assert (name, record.rights.scope) == ("VM-1", "record")


FULL = [lido(), mods(), marcxml("001 1", "245 00 $aQuay")]


@pytest.mark.parametrize("full", FULL, ids=["lido", "mods", "marc"])
@pytest.mark.parametrize(
    "hit",
    [
        lambda xml: f"<hit><score>1</score><data>{xml}</data></hit>",
        lambda xml: f"<doc><str name='id'>1</str><str name='full'>{escape(xml)}</str></doc>",
        lambda xml: f"<hit><raw><![CDATA[<?xml version='1.0'?>{xml}]]></raw></hit>",
        lambda xml: f"<entry {DC}><dc:title>Hit</dc:title><content>{xml}</content></entry>",
    ],
    ids=["elements", "escaped", "cdata", "beside Dublin Core"],
)
def test_a_record_is_found_in_a_search_reply(tmp_path, full, hit):
    (alone,) = records(tmp_path, full)
    assert records(tmp_path, wrapped("<total>1</total>", hit(full), root="reply")) == [alone]


def test_a_json_hit_is_read_from_its_full_record_and_keeps_its_name(tmp_path):
    hits = [{"id": f"hit.{n}", "title": "Hit", "fullRecord": lido(key=n)} for n in "12"]
    (page,) = file_pages(save(tmp_path, json.dumps({"records": hits})), MappingOptions())
    found = [converted(raw.payload.decode()) for raw in page.records]
    assert [(name, each[name].title) for each in found for name in each] == [
        ("hit.1", "Harbour"),
        ("hit.2", "Harbour"),
    ]


def test_a_list_with_a_title_of_its_own_gives_its_records(tmp_path):
    listed = f"<export {DC}><dc:title>All</dc:title>{mods('1')}{mods('2')}</export>"
    assert [each.identifier for each in records(tmp_path, listed)] == ["1", "2"]


def test_what_only_the_poorer_twin_has_is_not_lost():
    poorer = dc(more="<dc:date>when it snowed</dc:date><dc:subject>boats</dc:subject>")
    richer = mods(more="<subject><topic>nets</topic></subject>")
    (record,) = converted(wrapped(poorer, richer)).values()
    assert record.motif_date.text == "when it snowed"
    assert [each.code for each in record.warnings] == ["unreadable_date"]
    assert [each.text for each in record.subjects] == ["nets"]
