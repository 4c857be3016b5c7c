import random
import tomllib
from pathlib import Path

import msgspec
import pytest
from msgspec.structs import replace

from transforms.dates import read_date
from transforms.profile.model import (
    AdminNote,
    Agent,
    Cataloguing,
    Copy,
    Image,
    Notice,
    Place,
    Record,
    Rights,
    Subject,
    Title,
)
from transforms.profile.public import public_view
from transforms.quality import Example, QualityAccumulator, QualityReport, record_tier
from transforms.quality.patterns import common_subsequence

OPEN = Rights(uri="http://creativecommons.org/licenses/by/4.0/")
GOOD = Record(
    institution="Sample museum",
    language="no",
    titles=(Title("Hav"),),
    description="Bølger slår mot moloen i Vardø under en høststorm, sett fra fyret.",
    agents=(Agent("Berg, Kari", "photographer", born="1901"),),
    motif_date=read_date("1962"),
    places=(Place("Vardø"),),
    work_type_term="bilde",
    rights=OPEN,
)


def report(*records):
    accumulator = QualityAccumulator()
    for number, record in enumerate(records, 1):
        record = replace(record, id=f"r{number}", identifier=record.identifier or f"SM.{number}")
        accumulator.add(record, public_view(record))
    return accumulator.report()


def warned(*notices):
    return replace(GOOD, warnings=notices)


def counts(findings):
    return [(finding.code, finding.records) for finding in findings]


def test_a_sound_record_has_nothing_to_report():
    found = report(GOOD)
    assert found.findings == found.europeana.patterns == found.europeana.improvements == ()
    assert found.europeana.tiers == {"0": 0, "A": 0, "B": 0, "C": 1}
    assert [task.supported for task in found.tasks] == [1, 1, 1, 1]


def test_a_report_survives_json_even_of_no_records():
    for found in (report(), report(warned(Notice("cycle", "parent", "r1")))):
        assert msgspec.json.decode(msgspec.json.encode(found), type=QualityReport) == found


def test_fields_are_counted_as_filled_inherited_or_unknown():
    found = report(
        GOOD,
        Record(agents=(Agent("Berg", "photographer", inherited_from="r1"),)),
        Record(agents=(Agent("ukjent", "photographer", unknown=True),)),
        Record(copies=(Copy(location="Shelf 4"),)),
    )
    assert [field.number for field in found.fields] == list(range(1, 22))
    agents, location = found.fields[4], found.fields[16]
    assert (agents.name, agents.filled, agents.inherited, agents.unknown) == ("agents", 3, 1, 1)
    assert (location.name, location.private, location.filled) == ("location", True, 1)


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        ({"titles": (), "description": None}, ["find", "identify", "select"]),
        ({"agents": (), "motif_date": read_date("krigen")}, ["identify"]),
        ({"agents": (), "motif_date": None, "places": ()}, ["find", "identify"]),
        ({"work_type_term": None}, ["select"]),
        ({"rights": None}, ["obtain"]),
        ({"institution": None}, ["obtain"]),
    ],
)
def test_each_user_task_needs_its_fields(change, lost):
    tasks = report(replace(GOOD, **change)).tasks
    assert [task.name for task in tasks if not task.supported] == lost
    assert [task.name for task in tasks if task.examples == ("r1",)] == lost


def test_findings_are_ranked_by_records_and_show_the_commonest_values():
    glass, tin = (Notice("unknown_term", "technique", term) for term in ("glas", "blikk"))
    dated = Notice("unreadable_date", "motif_date", "krigen")
    found = report(warned(dated), warned(tin, glass, glass), warned(glass), Record())
    assert counts(found.findings) == [("unknown_term", 2), ("no_rights", 1), ("unreadable_date", 1)]
    assert found.findings[0].examples == (
        Example("r2", "technique", "glas", 2, "Hav"),
        Example("r2", "technique", "blikk", 1, "Hav"),
    )


def test_each_unmapped_field_is_shown_once_with_its_count():
    shelf, weight = (Notice("unmapped_field", name) for name in ("hylle", "vekt"))
    [finding] = report(*[warned(shelf)] * 6, warned(weight)).findings
    assert [(each.value, each.records) for each in finding.examples] == [("hylle", 6), ("vekt", 1)]


def test_a_task_tells_what_its_records_lack():
    obtain = report(GOOD, replace(GOOD, rights=None), Record()).tasks[3]
    assert obtain.lacking == {"a word on rights": 2, "a link, or an institution and identifier": 1}


def test_a_rights_address_is_unknown_or_refused_by_europeana_but_not_both():
    refused = replace(GOOD, rights=Rights(uri="http://rightsstatements.org/vocab/NKC/1.0/"))
    unknown = replace(warned(Notice("unknown_rights")), rights=Rights(uri="https://a.example/"))
    found = report(refused, unknown).findings
    assert counts(found) == [("rights_not_accepted", 1), ("unknown_rights", 1)]


def test_a_warning_of_a_new_kind_is_still_reported():
    [finding] = report(warned(Notice("odd_shape"))).findings
    assert (finding.title, finding.examples[0].record) == ("Odd shape", "r1")


def test_an_identifier_that_two_records_share_is_found():
    twin = replace(GOOD, identifier="A.1")
    [finding] = report(twin, GOOD, twin).findings
    assert finding.code == "repeated_identifier"
    assert finding.examples == (Example("r3", "identifier", "A.1", 1, "Hav"),)


def test_nothing_private_or_withheld_is_quoted():
    private = replace(
        warned(Notice("unreadable_date", "cataloguing", "MARK"), Notice("bad_link", None, "MARK")),
        copies=(Copy(location="MARK"),),
        admin_notes=(AdminNote("MARK"),),
        cataloguing=(Cataloguing("MARK"),),
        images=(Image("https://img.example/MARK", "full", internal=True),),
    )
    withheld = Record(
        titles=(Title("MARK"),),
        rights=Rights(scope="record", comment="MARK"),
        warnings=(Notice("unknown_term", "technique", "MARK"),),
    )
    found = report(private, withheld)
    assert (found.published, found.withheld, len(found.findings)) == (1, 1, 3)
    assert b"MARK" not in msgspec.json.encode(found)


def test_the_report_says_why_records_are_not_offered_in_edm():
    found = report(Record(), Record(subjects=(Subject("tog"),)), GOOD).europeana
    assert found.offered == 1
    assert counts(found.not_offered) == [("no_title", 2), ("no_topic", 1)]
    assert record_tier(Record(subjects=(Subject("tog"),))).obstacles == ("no title or description",)


def test_advice_is_for_the_score_that_holds_the_tier_down():
    untagged, undated = replace(GOOD, language=None), replace(GOOD, motif_date=read_date("1962-"))
    assert counts(report(untagged).europeana.improvements) == [("add_language", 1)]
    assert (record_tier(undated).tier, record_tier(undated).context) == ("B", "B")
    assert any("latitude" in advice for advice in record_tier(undated).advice)
    located = replace(undated, places=(Place("Vardø", latitude=70.4, longitude=31.1),))
    assert (record_tier(located).tier, record_tier(located).advice) == ("C", ())


@pytest.mark.parametrize(
    ("title", "description", "codes"),
    [
        ("Hav", None, ["no_description"]),
        ("Hav", "x" * 50, ["short_description"]),
        ("b" * 60, "B" * 60, ["title_is_description"]),
        ("b" * 60, "b" * 58 + " c.", ["title_like_description"]),
        ("Foto SM.1", "x" * 51, ["unrecognisable_title"]),
        ("a_b_c_d_e_f_g", "x" * 51, ["unrecognisable_title"]),
        ("Øy", "x" * 51, ["short_title"]),
        ("b" * 71, "x" * 51, ["long_title"]),
    ],
)
def test_problem_patterns_are_advice_and_not_findings(title, description, codes):
    found = report(replace(GOOD, titles=(Title(title),), description=description))
    assert [finding.code for finding in found.europeana.patterns] == codes
    assert found.findings == ()


def test_every_record_with_a_shared_title_is_counted():
    found = report(GOOD, replace(GOOD, titles=(Title("HAV"),)), GOOD)
    assert counts(found.europeana.patterns) == [("shared_title", 3)]


def test_the_common_subsequence_is_that_of_the_plain_table():
    chance = random.Random(1)
    for _ in range(200):
        one, other = ("".join(chance.choices("abc", k=chance.randint(0, 12))) for _ in "12")
        row = [0] * (len(other) + 1)
        for letter in one:
            above, row = row, [0]
            for i, match in enumerate(other):
                row.append(above[i] + 1 if letter == match else max(row[i], above[i + 1]))
        assert common_subsequence(one, other) == row[-1]


def test_counts_stay_exact_when_values_are_too_many_to_keep():
    found = report(*(warned(Notice("unknown_term", "support", f"t{n}")) for n in range(1200)))
    assert counts(found.findings) == [("unknown_term", 1200)]
    assert len(found.findings[0].examples) == 5


def test_every_finding_is_documented():
    root = Path(__file__).resolve().parents[3]
    codes = tomllib.loads((root / "transforms/quality/findings.toml").read_text(encoding="utf-8"))
    manual = (root / "docs/quality.md").read_text(encoding="utf-8")
    assert [code for code in codes if f"`{code}`" not in manual] == []
