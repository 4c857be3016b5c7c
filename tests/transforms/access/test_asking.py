import pytest

from transforms.access.asking import WordingAsker
from transforms.options import MappingOptions
from transforms.questions import InvalidAnswerError, Topic


def proposed(wording, **settled):
    asker = WordingAsker(MappingOptions(wordings=settled))
    return [each.value for each in asker.propose(Topic("wording", wording), ())]


@pytest.mark.parametrize(
    ("wording", "answers"),
    [
        ("Kun lesesal", ["image", "use", "record"]),
        ("Opphavsrett, personvern", ["record", "use"]),
        ("Originalen er utlånt", ["use", "record"]),
        ("Åpen etter avtale", ["open", "record"]),
        ("Åpen fra 2050", ["record"]),
        ("Se avtale", ["record"]),
    ],
)
def test_proposals_follow_the_words_and_put_caution_first(wording, answers):
    assert proposed(wording) == answers


def test_a_wording_like_a_settled_one_is_proposed_its_answer():
    assert proposed("Se avtale 2019/44", **{"Se avtale 2007/3": "use"}) == ["use", "record"]


def test_a_negation_makes_a_wording_unlike():
    settled = {"Rettighetene til dette bildet er avklart": "open"}
    assert "open" not in proposed("Rettighetene til dette bildet er ikke avklart", **settled)


def test_a_wrong_answer_is_refused_with_the_valid_ones():
    with pytest.raises(InvalidAnswerError, match="open, use, image, record"):
        WordingAsker(MappingOptions()).accept(Topic("wording", "Se avtale"), "yes")
