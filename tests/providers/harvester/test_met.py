import tracemalloc

from providers.harvester.met import Met


def test_a_record_is_new_once_in_each_walk():
    met = Met()
    assert [met.add(name) for name in ("a", "b", "a")] == [True, True, False]
    met.begin_walk()
    assert [met.in_any_walk(name) for name in ("a", "c")] == [True, False]
    assert [met.add(name) for name in ("a", "c", "c")] == [True, True, False]
    assert met.in_any_walk("c")


def test_a_long_list_takes_little_memory():
    met = Met()
    tracemalloc.start()
    try:
        new = sum(met.add(f"oai:sample:{number}") for number in range(200_000))
        used = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert new == 200_000
    assert used < 5_000_000
