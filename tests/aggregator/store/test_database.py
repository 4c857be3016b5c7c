from contextlib import closing

from aggregator.home import Home


def test_only_its_owner_can_read_a_new_database_in_an_open_folder(tmp_path):
    tmp_path.chmod(0o755)
    with closing(Home(tmp_path)) as home:
        home.store.feed.head()
        modes = {path.name: path.stat().st_mode & 0o777 for path in tmp_path.glob("*.db*")}
    assert modes["lysbord.db"] == modes["lysbord.db-wal"] == 0o600
