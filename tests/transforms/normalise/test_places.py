import pytest

from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marcxml
from tests.support.museum import one
from transforms.hierarchy.inheritance import NOTHING, inherit, pass_down
from transforms.outputs.edm.mandatory import NO_TOPIC, edm_obstacles
from transforms.profile.places import pictured

PRINTED = element("place", "Leipzig", role="place of printing")


def shown(record):
    return [place.name for place in pictured(record.places)]


@pytest.mark.parametrize(
    ("point", "position"),
    [
        ("\uff15\uff19\uff0e\uff15\uff0c\uff11\uff10\uff0e\uff15", (59.5, 10.5)),
        ("59,5; 10,5", (59.5, 10.5)),
        ("39.5, \u2212104.5", (39.5, -104.5)),
        ("39.5° N, 104.5° W", (39.5, -104.5)),
        ("59°30'36\"N 10°45'E", (59.51, 10.75)),
        ("S 33°30\u203200\u2033 E 018°15\u203200\u2033", (-33.5, 18.25)),
        ("59°75'N 10°45'E", (None, None)),
    ],
)
def test_coordinates(point, position):
    (place,) = drafted(element("place", "Havna", point=point)).places
    assert (place.latitude, place.longitude) == position


@pytest.mark.parametrize("name", ["E 6", "N 1 Exit", "5th Ave N, 42nd St W", "10 N 20 E"])
def test_an_address_is_no_position(name):
    (place,) = drafted(element("place", name)).places
    assert (place.name, place.latitude) == (name, None)


def test_a_place_of_printing_takes_no_part_in_inheritance():
    whole = drafted(element("place", "Bergen"), PRINTED)
    assert shown(inherit(drafted(PRINTED), pass_down(whole, NOTHING))) == ["Bergen"]
    assert pass_down(drafted(PRINTED), NOTHING).places == ()


def test_a_place_of_printing_is_no_topic_and_takes_no_position():
    assert NO_TOPIC in edm_obstacles(drafted(element("title", "Havna"), PRINTED))
    record = drafted(PRINTED, element("place", point="60.5, 5.5"))
    assert [place.latitude for place in record.places] == [None, 60.5]


def test_marc_says_which_places_are_of_publication():
    lines = ("751 ## $aLeipzig$4pup", "752 ## $aNorway$dOslo,$epublication place.", "651 #0 $aVoss")
    record = one(marcxml("001 7", *lines))
    assert (len(record.places), shown(record)) == (3, ["Voss"])


def test_a_period_that_is_coded_as_a_place_is_none():
    record = one(marcxml("001 7", "650 #0 $aBoats$zNorway$z19th century."))
    assert (shown(record), record.subjects[0].text) == (["Norway"], "Boats -- 19th century")


@pytest.mark.parametrize(("more", "places"), [("", ["Voss"]), ("<publisher>Nord</publisher>", [])])
def test_an_unpublished_picture_originates_where_it_was_taken(more, places):
    record = one(
        '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Havna</title></titleInfo>'
        "<typeOfResource>still image</typeOfResource><originInfo><dateCreated>1902</dateCreated>"
        f"<place><placeTerm>Voss</placeTerm></place>{more}</originInfo></mods>"
    )
    assert shown(record) == places


def test_what_is_no_place_is_read_as_what_it_is():
    written = ["31 x 42 cm", "1930s", "Scale 1:50,000", "Boer War, 1899-1902", "Vardvik|Nes"]
    record = dublin_core(terms_spatial=written)
    assert [place.name for place in record.places] == ["Vardvik", "Nes"]
    assert (record.copies[0].dimensions.width, record.motif_date.earliest) == (42, "1930-01-01")
    assert (record.notes, record.subjects[0].text) == ((written[2],), written[3])


def test_a_position_may_come_in_two_fields():
    (place,) = dublin_core(coverage=["Vardvik", "61.2345", "-5.6789"]).places
    assert (place.name, place.latitude, place.longitude) == ("Vardvik", 61.2345, -5.6789)
