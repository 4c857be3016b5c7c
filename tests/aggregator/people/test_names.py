import pytest

from aggregator.people.names import blocks_of, likeness, spoken


@pytest.mark.parametrize(
    ("one", "other", "why"),
    [
        ("Prøvesen, Anna Berta", "Anna Berta Provesen", "same_name"),
        ("A. B. Prøvesen", "Prøvesen, Anna Berta", "initials"),
        ("Prøvesen, Anna", "Prøvesen, Anna B.", "initials"),
        ("Joh. Prøvesen", "Johanne Prøvesen", "initials"),
        ("Christopher Prøvesson", "Kristoffer Prøvesen", "other_spelling"),
        ("Anna Prøvsen", "Anna Prøvesen", "other_spelling"),
        ("Anna Prøvesen", "Anna Prøvesen / Prøvemuseet", "name_within"),
        ("Prøvesen", "Anna Prøvesen", "surname_alone"),
        ("Kari Prøvesen", "Karl Prøvesen", None),
        ("B. Prøvesen", "Anna Prøvesen", None),
        ("Prøvestudio 1", "Prøvestudio 11", None),
    ],
)
def test_names_that_may_be_one_persons_are_compared_and_found_alike(one, other, why):
    assert likeness(spoken(one), spoken(other)) == likeness(spoken(other), spoken(one)) == why
    assert not why or blocks_of(spoken(one)) & blocks_of(spoken(other))
