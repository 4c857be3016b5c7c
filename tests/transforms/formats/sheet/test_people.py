import pytest

BOTH = ["Eva Eksempel", "Per Prøve"]


@pytest.mark.parametrize(
    "cell",
    [
        "Eva Eksempel, Per Prøve",
        "Fra venstre: Eva Eksempel og Per Prøve.",
        "Fra venstre Eva Eksempel, Per Prøve",
        "Bak f.v.: Eva Eksempel, ukjent. Foran: Per Prøve",
        "1. rekke: Eva Eksempel. 2. rekke: Per Prøve",
        "v.l.n.r.: Eva Eksempel und Per Prøve",
        "Back row (left to right): Eva Eksempel; Front row: Per Prøve",
        "1. Eva Eksempel 2. ukjent 3. Per Prøve",
        "Eva Eksempel, okänd, Per Prøve",
    ],
)
def test_a_captions_list_gives_the_names_alone(row, cell):
    assert [each.name for each in row("Personer", cell).depicted if not each.unknown] == BOTH


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Avbildet person", "Garcia Prøve, Juan Pablo"),
        ("Personer", "Bakke Prøve, Per A."),
        ("Personer", "Per Prøve (f. 3. mai 1900, d. 4. juni 1950)"),
        ("Personer", "Fra venstre: Prøve, Per"),
    ],
)
def test_one_person_is_not_cut_apart(row, header, cell):
    assert len(row(header, cell).depicted) == 1


@pytest.mark.parametrize("header", ["Avbildet", "Fotograf"])
def test_each_person_keeps_their_own_years(row, header):
    record = row(header, "Eva Eksempel (1880-1950), Per Prøve (1885-1960)")
    named = [(each.name, each.born) for each in record.agents + record.depicted]
    assert named == list(zip(BOTH, ["1880", "1885"], strict=True))
