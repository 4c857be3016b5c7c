import pytest

from transforms.outputs.csv import CSV_HEADER, csv_row
from transforms.profile.model import Agent, Record, Title


def cells(record):
    return dict(zip(CSV_HEADER, csv_row(record), strict=True))


@pytest.mark.parametrize("title", ["=1+1", "+47 22", "-5 grader", "@home", "\t=1", " =1"])
def test_a_value_that_a_spreadsheet_would_run_stays_text(title):
    assert cells(Record(titles=(Title(title),)))["title"] == f"'{title}"


def test_agents_stand_in_the_column_of_their_role():
    agents = (Agent("A", "photographer"), Agent("B", "owner"), Agent("C", "photographer"))

    row = cells(Record(agents=agents))

    assert (row["photographer"], row["owner"], row["publisher"]) == ("A; C", "B", "")
