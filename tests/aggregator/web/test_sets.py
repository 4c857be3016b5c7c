"""The sets that follow from a record's content."""

import pytest
from lxml import etree

from aggregator.web.app import create_app
from oai.syntax import SET_SPEC
from tests.support.publishing import publish, withdraw
from tests.support.schemas import assert_valid_reply
from transforms.outputs.sets import spec_of
from transforms.profile.model import Image, Record, Rights

FREE = Rights(uri="https://creativecommons.org/licenses/by/4.0/")
PICTURE = (Image("https://museum.example/1.jpg", "full"),)


def ask(home, query):
    return assert_valid_reply(create_app(home).test_client().get(f"/oai?{query}").data)


def members(home, spec):
    """Local ids, with True for a tombstone."""
    reply = ask(home, f"verb=ListRecords&metadataPrefix=oai_dc&set={spec}")
    return {
        header.findtext("{*}identifier").partition("/")[2]: header.get("status") == "deleted"
        for header in reply.iter("{*}header")
    }


@pytest.mark.both_databases
def test_records_are_found_by_institution_type_licence_and_picture(home):
    restricted = Rights(restricted=True, scope="use", uri=FREE.uri)
    a = Record(identifier="a", institution="Tromsø Museum", work_type="poster", rights=FREE)
    b = Record(identifier="b", institution="Tromsø museum", images=PICTURE, rights=restricted)
    publish(home, "m", [a, b, Record(identifier="c", work_type="moving_image")])

    assert members(home, "institution:tromso-museum") == {"a": False, "b": False}
    assert members(home, "type:moving-image") == {"c": False}
    assert members(home, "reuse:open") == members(home, "reuse") == {"a": False}
    assert members(home, "has:picture") == {"b": False}
    assert len(members(home, "type")) == 3
    assert members(home, "reuse:limited") == {}
    named = {each[0].text: each[1].text for each in ask(home, "verb=ListSets").iter("{*}set")}
    assert named["institution:tromso-museum"] == "Tromsø museum"
    listed = ask(home, "verb=ListIdentifiers&metadataPrefix=foto")
    assert {each.text for each in listed.iter("{*}setSpec")} <= named.keys()


@pytest.mark.both_databases
def test_a_record_that_loses_its_licence_or_picture_is_a_tombstone_in_that_set(home):
    [id] = publish(home, "m", [Record(identifier="a", rights=FREE, images=PICTURE)])
    publish(home, "m", [Record(identifier="a", rights=Rights(scope="image"), images=PICTURE)])

    assert members(home, "reuse:open") == members(home, "has:picture") == {"a": True}
    assert members(home, "source:m") == {"a": False}
    alone = etree.tostring(ask(home, f"verb=GetRecord&metadataPrefix=oai_dc&identifier={id}"))
    assert b"reuse:open" not in alone
    publish(home, "m", [Record(identifier="a", rights=FREE)])
    assert members(home, "reuse:open") == {"a": False}
    withdraw(home, "m", [id])
    assert members(home, "reuse:open") == members(home, "institution:m") == {"a": True}


@pytest.mark.parametrize(
    ("name", "spec"),
    [
        ("Kungl. biblioteket (KB)", "kungl-biblioteket-kb"),
        ("Sámi Arkiiva: Guovdageaidnu", "sami-arkiiva-guovdageaidnu"),
        ("?", "unknown"),
        ("Μουσείο", "fdc7a818"),
        ("Музей 2", "2-06fc6f0a"),
    ],
)
def test_an_institution_keeps_its_legal_spec(name, spec):
    assert spec_of(name) == spec
    assert SET_SPEC.fullmatch(spec)


def test_long_names_that_begin_alike_stay_apart():
    assert spec_of(f"{'museum ' * 20}north") != spec_of(f"{'museum ' * 20}south")
