from aggregator.uploads.changes import Changes, Example
from transforms.profile.model import Agent, Record, Title


def test_each_field_counts_what_is_filled_altered_and_emptied():
    changes = Changes()
    changes.add("a", Record(titles=(Title("Kai"),), label="Kai"), Record(description="Kai"))
    changes.add("b", Record(titles=(Title("Bu"),)), Record(titles=(Title("Bua"),)))
    counts = {name: (c.filled, c.altered, c.emptied) for name, c in changes.fields.items()}
    assert counts == {"titles": (0, 1, 1), "description": (1, 0, 0)}
    assert changes.fields["titles"].examples == [Example("a", "Kai", ""), Example("b", "Bu", "Bua")]


def test_an_example_shows_where_the_values_part():
    changes, long = Changes(), "Ferja ved kaia. " * 40
    before = Record(agents=(Agent(name="Lund", role="owner"),), description=f"{long}1932")
    after = Record(agents=(Agent(name="Lund", role="printer"),), description=f"{long}1933")
    changes.add("a", before, after)
    [agents], [description] = (changes.fields[name].examples for name in ("agents", "description"))
    assert "owner" in agents.before
    assert "printer" in agents.after
    assert (description.before[-4:], description.after[-4:]) == ("1932", "1933")
