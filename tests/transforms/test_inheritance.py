from tests.support.catalogue import picture
from transforms.hierarchy.inheritance import NOTHING, inherit, pass_down
from transforms.profile.model import Subject

INDEX = "Churches Weddings Belgium Cars Parks Dogs"


def inherited(*wholes):
    """The subjects of a picture below these wholes, which are given from the top."""
    heritage = NOTHING
    for number, texts in enumerate(wholes):
        subjects = tuple(Subject(text, unknown=text == "ukjent") for text in texts.split())
        heritage = pass_down(
            inherit(picture(id=str(number), subjects=subjects), heritage), heritage
        )
    return " ".join(each.text for each in inherit(picture(), heritage).subjects)


def test_a_few_subjects_are_inherited_and_a_long_list_is_not():
    assert inherited("a b c d e") == "a b c d e"
    assert inherited(INDEX) == ""


def test_each_whole_is_judged_by_its_own_list():
    assert inherited("a b c", "d e f") == "d e f a b c"
    assert inherited(INDEX, "Cars") == "Cars"
    assert inherited("Tog", INDEX) == "Tog"
    assert inherited("Cars", INDEX) == "Cars"


def test_an_unknown_subject_still_stops_those_from_above():
    assert inherited("Tog", f"ukjent {INDEX}") == ""
