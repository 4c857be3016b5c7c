import pytest

from tests.support.archives import convert, finding_aid, unit


def keys(*units, **more):
    return list(convert(finding_aid(*units, **more)))[1:]


def boxed(title, folder, body=""):
    return unit(title, f'<container type="folder">{folder}</container>', body)


def numbered(code, title="Harbour", body="", attributes=""):
    return unit(title, f"<unitid>{code}</unitid>", body, attributes)


SIBLINGS = [
    unit("Quay"),
    unit("Misc"),
    unit("Misc"),
    unit("Misc", body="<odd><p>Torn</p></odd>"),
    unit("Misc", "<unitdate>1930</unitdate>"),
    boxed("Misc", 1),
    boxed("Misc", 2),
    numbered("7"),
    numbered("7", "Its twin"),
    unit("", body="<odd><p>No title</p></odd>"),
    "<c/>",
    unit("Series", body=unit("Misc") + unit("Misc") + numbered("7")),
]


@pytest.mark.parametrize("new", SIBLINGS)
def test_keys_survive_any_sibling_inserted_before(new):
    for position in range(len(SIBLINGS)):
        after = keys(*SIBLINGS[:position], new, *SIBLINGS[position:])
        following = len(keys(*SIBLINGS[position:]))
        assert after[-following:] == keys(*SIBLINGS)[-following:]
        assert len(set(after)) == len(after)


def test_dropping_a_unit_removes_its_key_and_no_other():
    folders = [boxed("Misc", number) for number in range(4)]
    before = keys(*folders)
    assert keys(*folders[:3]) == before[:3]
    assert keys(*folders[1:]) == before[1:]


@pytest.mark.parametrize("pattern", ["d2e{}", "idm{}", "idp{}", "id3400{}", "N10{}", "ID0E{}"])
def test_ids_generated_by_position_are_not_used(pattern):
    def at(position, title):
        return unit(title, attributes=f'id="{pattern.format(position)}"')

    assert keys(at(101, "New"), at(102, "Quay"))[1] == keys(at(101, "Quay"))[0]


def test_a_reference_code_is_preferred_to_an_id_that_may_be_a_count():
    assert keys(numbered("P-1001", attributes='id="c1"')) == ["F1/P-1001"]
    assert keys(numbered("P-1001", attributes='id="aspace_9f"')) == ["F1/aspace_9f"]


def test_a_short_number_holds_within_its_parent():
    series = [numbered(code, body=numbered("1")) for code in ("A", "F1/B")]
    assert keys(*series) == ["F1/A", "F1/A/1", "F1/B", "F1/B/1"]


def test_keys_survive_the_edits_that_leave_something_to_go_by():
    def edition(word):
        note = f"<odd><p>{word}</p></odd>"
        return keys(
            unit(word, attributes='id="ref1"'),
            numbered("12", "Its twin", note),
            numbered("12", word),
            unit("Quay", body=note),
            did=f"<abstract>{word}</abstract>",
        )

    assert edition("Old") == edition("New")
    old, new = (keys(unit(word, body=boxed("Quay", 1))) for word in ("Old", "New"))
    assert old[1] == new[1]


def test_an_oai_identifier_names_the_finding_aid_and_its_parts():
    records = convert(finding_aid(unit(attributes='id="quay"')), "oai:x:1")
    assert {key: each.part_of for key, each in records.items()} == {
        "oai:x:1": (),
        "oai:x:1/quay": ("oai:x:1",),
    }


def test_a_part_named_as_its_finding_aid_does_not_adopt_its_siblings():
    _, _, sibling = convert(finding_aid(unit(attributes='id="F1"'), unit("Quay"))).values()
    assert sibling.part_of == ("F1",)


def test_thousands_of_identical_units_all_have_keys():
    assert len(set(keys(*[unit()] * 2000))) == 2000
