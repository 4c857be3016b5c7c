import pytest

from tests.support.commands import lysbord


@pytest.mark.parametrize("words", ["harvest museum", "source show museum", "record show museum/1"])
def test_a_command_in_the_wrong_folder_says_so_and_leaves_no_home(home, words):
    assert f"no home at {home.path}" in lysbord(home, *words.split(), status=1).stderr
    assert not home.path.exists()


def test_only_a_command_that_stores_something_makes_the_home(home, tmp_path):
    assert f"no sources in {home.path}" in lysbord(home, "source", "list").stderr
    assert not home.path.exists()
    lysbord(home, "source", "add", "arkiv", tmp_path, "--no-check")
    assert "arkiv" in lysbord(home, "source", "list").stdout
