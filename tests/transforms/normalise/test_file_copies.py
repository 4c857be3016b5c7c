"""What is said of a file belongs to the file's copy, and not to the print's."""

import pytest

from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marc
from tests.support.museum import nest, one, vra


@pytest.mark.parametrize("scan", ["TIFF; 400 ppi", "image/tiff; 24-bit colour; 12 MB", "400 dpi"])
def test_the_scan_is_a_copy_of_its_own(scan):
    original, file = dublin_core(format=["albumen print", scan]).copies
    assert (original.technique, original.technical_note, original.colour) == (
        "albumen print",
        None,
        None,
    )
    assert scan.rpartition("; ")[2] in file.technical_note


def test_pixels_are_the_files_size():
    original, file = dublin_core(format=["9 x 12 cm", "3000 x 4000 px", "image/jpeg"]).copies
    assert (original.dimensions.height, file.dimensions.height) == (9, 3000)


def test_a_media_type_is_no_support():
    record = drafted(element("technique", "cyanotype"), element("support", "image/jpg"))
    assert [(c.support, c.technical_note) for c in record.copies] == [
        (None, None),
        (None, "image/jpg"),
    ]


def test_a_digital_image_beside_a_photograph_is_a_second_copy():
    photograph, scan = dublin_core(format="2 photographs; 1 digital image").copies
    assert (photograph.count, photograph.technique, scan.technique) == ("2", None, "digital image")
    assert len(dublin_core(format="1 photograph : digital, TIFF file").copies) == 1


def test_a_resolution_is_no_size():
    sizes = [("resolution", "ppi", "300x300"), ("height", "px", "900"), ("width", "px", "1200")]
    listed = "".join(nest("measurements", n, type=kind, unit=unit) for kind, unit, n in sizes)
    (copy,) = one(vra(nest("image", nest("measurementsSet", listed), id="i"))).copies
    assert (copy.dimensions.height, copy.technical_note) == (900, "300x300 ppi")
    assert dublin_core(format="300 x 300 dpi").copies[0].dimensions is None


@pytest.mark.parametrize(
    ("extent", "level"),
    [
        ("Nitrate negative (scanned as a positive)", "item"),
        ("1 photographic print", "item"),
        ("Glass negatives", "series"),
        ("1 album (40 photographic prints)", "series"),
        ("1 folder (3 prints)", "series"),
    ],
)
def test_a_subunit_that_is_one_picture_is_an_item(extent, level):
    assert marc(f"300 ## $a{extent}", kind="nkd").level == level


def test_a_black_and_white_print_is_a_photograph_with_a_copy_of_its_own():
    record = dublin_core(format=["5x7 black and white print", "image/jpg"])
    assert record.work_type == "photograph"
    assert [(copy.colour, copy.support) for copy in record.copies] == [
        ("black and white", None),
        (None, None),
    ]


@pytest.mark.parametrize(
    "written",
    [
        ["glassplate", "4000 x 3000 piksler"],
        ["glassplate", "Grayscale"],
        ["glassplate", "Scanned with a flatbed"],
        ["glassplate scanned at 600 dpi"],
    ],
)
def test_a_plate_gets_nothing_that_is_said_of_its_scan(written):
    plate, _scan = dublin_core(format=written).copies
    assert plate == dublin_core(format="glassplate").copies[0]


def test_a_running_time_is_no_count_and_a_wood_engraving_is_not_on_wood():
    (copy,) = dublin_core(format=["12 minutes", "wood engraving"]).copies
    assert (copy.count, copy.support) == (None, None)
