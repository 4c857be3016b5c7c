import pytest

from tests.support.catalogue import picture
from transforms.profile.model import Place


@pytest.mark.parametrize("typed", ["new", "new ", "new y", "New Yo"])
def test_suggestions_stay_from_one_word_to_the_next(catalogue, typed):
    catalogue.put({"a": picture(places=(Place("New York"),))})
    assert "New York" in [each.text for each in catalogue.home.index.suggestions(typed)]
