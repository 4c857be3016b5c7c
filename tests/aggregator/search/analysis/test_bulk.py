from hypothesis import given
from hypothesis import strategies as st

from aggregator.search.analysis.bulk import analyse
from aggregator.search.analysis.text import words

_LETTERS = st.characters(min_codepoint=1, max_codepoint=255) | st.sampled_from("’–łя")


@given(st.lists(st.text(_LETTERS, max_size=30) | st.just("x" * 50), min_size=1, max_size=3))
def test_a_record_is_indexed_under_the_words_that_a_query_has(texts):
    exact, _ = analyse(texts, "no")
    assert [each.split() for each in exact] == [words(text) for text in texts]
