"""The first rule, as tables."""

import pytest

from aggregator.ingest.gate.identity import DIFFERENT, MAYBE, SAME, identity
from aggregator.ingest.gate.pairing import Pairing, Party
from transforms.likeness import link_mark, portrait_of
from transforms.profile.model import Agent, Date, Image, Record, Title

PLACEHOLDER = "https://example.org/kommer.jpg"


def look(title="Portrett", number=None, link=None, by=None, year=None, museum=0, whole="A"):
    record = Record(
        identifier=number,
        titles=(Title(title),),
        images=(Image(link if "/" in link else f"https://example.org/{link}", "full"),)
        if link
        else (),
        agents=(Agent(by, "photographer", key=by),) if by else (),
        motif_date=year and Date(str(year), None, f"{year}-01-01", f"{year}-12-31"),
        part_of=(whole,),
    )
    return portrait_of(record, number or f"F1/{abs(hash((title, year))):016x}"[:19], museum)


@pytest.mark.parametrize(
    ("meeting", "one", "other", "verdict"),
    [
        ("elsewhere", look(number="12", by="Lund"), look(number="12", by="Vik"), DIFFERENT),
        ("elsewhere", look(number="12", year=1900), look(number="12", year=1960), DIFFERENT),
        ("elsewhere", look(number="12", museum=1), look(number="12", museum=2), DIFFERENT),
        ("elsewhere", look(number="12"), look(number="12"), MAYBE),
        ("elsewhere", look(number="12"), look("Havna", "12"), DIFFERENT),
        ("elsewhere", look(number="NF.012", museum=1), look(number="nf-12", museum=1), SAME),
        ("elsewhere", look(link="a.jpg", museum=1), look(link="a.jpg", museum=2), SAME),
        ("together", look(number="1"), look(number="2"), DIFFERENT),
        ("together", look("Mann", "1", PLACEHOLDER), look("Mann", "2", PLACEHOLDER), DIFFERENT),
        ("together", look(number="1", link="a.jpg"), look("Havna", "2", "a.jpg"), MAYBE),
        ("replacing", look(number="1", link="a.jpg"), look("Havna", "2", "a.jpg"), SAME),
        ("replacing", look(number="1", year=1900), look(number="2", year=1900), SAME),
        ("replacing", look(number="1", year=1900), look(number="2", year=1901), DIFFERENT),
        ("replacing", look(number="1", link="a.jpg"), look(number="2", link="b.jpg"), MAYBE),
        ("returning", look(number="1"), look(number="2"), MAYBE),
        ("replacing", look("Fru Hansen på kaia"), look("Fru Hanssen på kaia"), SAME),
        ("replacing", look("Dåp"), look("Dap"), SAME),
        ("replacing", look("Havna"), look("Havna, sett fra sør"), SAME),
        ("replacing", look("Fru Hansen"), look("Fru Hanssen", whole="B"), DIFFERENT),
        ("replacing", look("Portrett av Ola Hansen"), look("Portrett av Berit Hansen"), DIFFERENT),
        ("replacing", look("Portrett av Anna Olsen"), look("Portrett av Arne Olsen"), DIFFERENT),
        ("returning", look("Kirka"), look("Konfirmanter foran kirka"), DIFFERENT),
        ("replacing", look("Torget", year=1920), look("Torget", year=1921), SAME),
        ("replacing", look("Torget", year=1920), look("Torget", year=1960), DIFFERENT),
        ("replacing", look("Mappe 12"), look("Mappe 13"), DIFFERENT),
    ],
)  # fmt: skip
def test_verdicts(meeting, one, other, verdict):
    shared = {link_mark(PLACEHOLDER)}
    assert identity(one, other, meeting, shared) is identity(other, one, meeting, shared) is verdict


def test_an_unnumbered_record_that_takes_a_protected_ones_place_may_be_it():
    went, came = look("Pasient"), look("Mann på veranda")
    assert identity(came, went, "replacing") is DIFFERENT
    assert identity(came, went, "replacing", protected=True) is MAYBE
    assert identity(came, went, "returning", protected=True) is DIFFERENT


@pytest.mark.parametrize(
    ("went", "came", "verdict"),
    [
        (look("Fru Lund"), look("Fru Lundh", "7"), MAYBE),
        (look("Fru Lund"), look("Fru Lundh", whole="B"), MAYBE),
        (look(number="1", year=1903), look(number="2", year=1904), MAYBE),
        (look(number="1", by="ada lund"), look(number="2", by="a lund"), MAYBE),
        (look(number="1", year=1903), look(number="2", year=1960), DIFFERENT),
    ],
)
def test_two_small_edits_do_not_free_a_protected_picture(went, came, verdict):
    assert identity(came, went, "replacing", protected=True) is verdict


def test_an_id_passes_only_to_the_one_best_match():
    went = {"1": look(number="1"), "2": look("Havna", "2")}
    came = {"a": look(number="a"), "b": look(number="b"), "c": look("Havna", "c")}
    pairing = Pairing(
        *({id: Party(each, id) for id, each in side.items()} for side in (went, came))
    )
    assert (pairing.same, pairing.maybe) == ({"c": "2"}, {"a": ["1"], "b": ["1"]})
