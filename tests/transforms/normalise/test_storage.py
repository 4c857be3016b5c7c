import pytest

from tests.support.drafts import dublin_core
from tests.support.library import published


@pytest.mark.parametrize(
    "private",
    [
        "Intern merknad: SECRET\n\nMore SECRET",
        "Standort: SECRET, Regal 4",
        "Shelf location: SECRET",
    ],
)
def test_a_labelled_paragraph_is_private_wherever_it_stands(private):
    record = dublin_core(description=f"Boats at the quay.\n\n{private}")
    assert record.description == "Boats at the quay."
    assert "SECRET" in repr(record)
    assert "SECRET" not in published(record)


def test_a_location_with_no_container_is_where_the_picture_was_taken():
    assert dublin_core(description="Location: the quay").description == "Location: the quay"


def test_containers_alone_are_no_description():
    record = dublin_core(description="Box 4, Folder 9")
    assert (record.description, record.copies[0].location) == (None, "Box 4, Folder 9")
