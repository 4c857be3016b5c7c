import pytest

from transforms.profile.model import Notice
from transforms.questions import Answer, Answers, Asker, InvalidAnswerError, Topic


def test_an_answer_holds_however_its_subject_is_spaced_or_capitalised():
    answers = Answers.of(Answer("term", "Repro  fotograf.", "photographer", about="role"))
    assert answers.to(Notice("unknown_term", "role", "repro Fotograf")) == "photographer"
    assert answers.to(Notice("unknown_term", "technique", "repro fotograf")) is None
    assert answers.to(Notice("bad_link", "role", "repro fotograf")) is None


def test_a_wrong_answer_is_refused_with_the_valid_ones():
    class Sides(Asker):
        def choices(self, topic):
            return ("front", "back")

    with pytest.raises(InvalidAnswerError, match="front, back"):
        Sides().accept(Topic("term", "verso"), "left")
