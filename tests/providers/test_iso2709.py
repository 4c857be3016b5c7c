import io
import random

import pytest
from lxml import etree

from providers.iso2709 import LONGEST_RECORD, is_iso2709, read_iso2709
from tests.support.library import marc
from tests.support.museum import one


def record(title, number=b"1", coding=b"a"):
    fields = [(b"001", number + b"\x1e"), (b"245", b"10\x1fa" + title + b"\x1e")]
    directory, data = b"", b""
    for tag, value in fields:
        directory += b"%b%04d%05d" % (tag, len(value), len(data))
        data += value
    base = 24 + len(directory) + 1
    leader = b"%05dnkm %b22%05d i 4500" % (base + len(data) + 1, coding, base)
    return leader + directory + b"\x1e" + data + b"\x1d"


def read(content):
    return list(read_iso2709(io.BytesIO(content), "export.mrc"))


def titles(raws):
    return [
        None if raw.problem else etree.fromstring(raw.payload).findtext(".//{*}subfield")
        for raw in raws
    ]


A, B, C = record(b"Alpha"), record(b"Beta", b"2"), record(b"Gamma", b"3")


def test_a_record_converts_as_its_marcxml_does():
    (raw,) = read(record("Båt & <brygge>".encode()))
    assert one(raw.payload.decode()) == marc("001 1", "245 10 $aBåt & <brygge>")
    assert raw.repairs == ()


@pytest.mark.parametrize(
    ("coded", "text"),
    [
        (b"G\xeaard p\xeaa Troms\xb2", "Gård på Tromsø"),
        (b"Malm\xe8o, caf\xe2e, \xa5r\xb2", "Malmö, café, Ærø"),
        (b"\x1b(NMIR\x1b(B 1", "мир 1"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"Snow &#x2603;", "Snow ☃"),
    ],
)
def test_marc8(coded, text):
    raws = read(record(coded, coding=b" "))
    assert (titles(raws), raws[0].repairs) == ([text], ())


@pytest.mark.parametrize(
    ("coded", "coding", "repair"),
    [
        ("Gård på ön".encode(), b" ", "read as UTF-8"),
        (b"G\xeaard p\xeaa \xe8on", b"a", "read as MARC-8"),
        ("Gård på ön".encode("cp1252"), b" ", "read as Windows-1252"),
    ],
)
def test_a_leader_that_names_the_wrong_character_set(coded, coding, repair):
    raws = read(record(coded, coding=coding))
    assert titles(raws) == ["Gård på ön"]
    assert raws[0].repairs[0].startswith(repair)


@pytest.mark.parametrize(
    "wrong", [b"00010" + B[5:], b"99999" + B[5:], B.replace(b"Beta", "Bétå".encode())]
)
def test_wrong_lengths_are_repaired_and_reported(wrong):
    raws = read(A + wrong + C)
    assert [title[0] for title in titles(raws)] == ["A", "B", "G"]
    assert [raw.repairs for raw in raws] == [(), ("its stated length was wrong",), ()]


@pytest.mark.parametrize("gap", [b"\n", b"\r\n", b"\x00\x00", b"\xef\xbb\xbf", b"\r\n\x1a"])
def test_what_lies_between_records_changes_nothing(gap):
    content = gap + gap.join([A, B, C]) + gap
    assert is_iso2709(content)
    assert read(content) == read(A + B + C)


def test_a_lost_terminator_loses_no_record():
    assert titles(read(A[:-1] + B + C)) == ["Alpha", "Beta", "Gamma"]


@pytest.mark.parametrize("kept", range(1, len(B) - 2))
def test_a_cut_file_rejects_only_its_last_record(kept):
    first, cut = read(A + B[:kept])
    assert titles([first, cut]) == ["Alpha", None]
    assert cut.where == "export.mrc, record 2"
    assert "export it again" in cut.problem


def test_records_after_a_cut_one_are_read():
    assert titles(read(A + B[:-5] + C)) == ["Alpha", None, "Gamma"]


def test_control_characters_are_removed():
    assert titles(read(record(b"Al\x07pha"))) == ["Alpha"]


def test_an_overlong_record_is_refused_and_the_next_is_read():
    long, following = read(A[:-2] + b"x" * (2 * LONGEST_RECORD) + b"\x1e\x1d" + B)
    assert "longer than 4 MB" in long.problem
    assert titles([following]) == ["Beta"]


def test_records_across_blocks():
    assert titles(read((A + B) * 1500)) == ["Alpha", "Beta"] * 1500


@pytest.mark.parametrize(
    "head", [b"", b"<record/>", b"12345;Harbour;1902\n" * 9, b"PK\x03\x04" + A + B]
)
def test_other_files_are_not_taken_for_it(head):
    assert not is_iso2709(head)


def test_damage_to_one_record_gives_xml_or_a_problem_and_spares_the_others():
    chance = random.Random(2709)
    for _ in range(1500):
        damaged = bytearray(record(b"G\xeaard \x1b(NMIR\x1b(B \x1b$1!0!", coding=b" "))
        for _ in range(chance.randint(1, 4)):
            damaged[chance.randrange(len(damaged) - 1)] = chance.randrange(256)
        found = titles(read(A + damaged + C))
        assert (found[0], found[-1]) == ("Alpha", "Gamma")
