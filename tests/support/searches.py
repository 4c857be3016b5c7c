"""Search parameters as careless people and programs send them."""

from hypothesis import strategies as st

from aggregator.search.parameters import PARAMETERS
from tests.support.catalogue import id_of

PIECES = ['"', "-", "*", " ", " OR ", "NOT ", "old", "harb", "a", "b", "NF.1", ".", "(", "\\", "\0"]
TYPED = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=12).map("".join)
CURSORS = st.builds(
    "{}.{}.{}{:x}".format,
    st.sampled_from(["score", "rank", "oldest", "shelf"]),
    st.integers(0, 10**10 - 1) | st.integers(0, 40),
    st.sampled_from("ab"),
    st.integers(0, 2**64 - 1) | st.sampled_from([0, 5, 2**64 - 1]),
)
PARAMS = st.one_of(
    st.fixed_dictionaries({"q": TYPED}),
    st.fixed_dictionaries(
        {"cursor": CURSORS, "q": st.sampled_from(["", "old"]), "within": st.just(id_of("0"))},
        optional={"sort": st.sampled_from(["date", "identifier"])},
    ),
    st.dictionaries(
        st.sampled_from(list(PARAMETERS)), TYPED | st.integers(-9999, 9999).map(str), max_size=3
    ),
)
