import pytest

from aggregator.compiled_files import open_compiled
from aggregator.errors import LysbordError
from aggregator.search.language.word_lists import WordList, _compile


def _open(code, folders):
    return open_compiled(f"list.{code}", folders, WordList, lambda path: _compile(code, path))


def test_a_list_is_compiled_where_it_can_be_and_again_if_it_is_cut_short(tmp_path):
    (unusable := tmp_path / "file").touch()
    with pytest.raises(LysbordError, match="cannot be written"):
        _open("nn", [unusable])
    assert _open("nn", [unusable, tmp_path]).lemma("kyrkja") == "kyrkje"
    (compiled,) = tmp_path.glob("*.nn")
    compiled.write_bytes(compiled.read_bytes()[:1000])
    listed = _open("nn", [tmp_path])
    assert {"kyrkja", "kyrkjer"} <= set(listed.forms("kyrkje", changing=1))
    assert [listed.lemma(each) for each in ("", "kyrkj", "øy", "\U0010ffff")] == [
        None,
        None,
        "øy",
        None,
    ]
