import pytest

from transforms.formats.sheet.suggestions import suggest


@pytest.mark.parametrize(
    ("values", "unique", "taken", "target"),
    [
        ("1932|ca. 1925|1950-årene|17.05.1905|ukjent", False, "", "motif_date"),
        ("2014-04-01|2018-02-22", False, "", "cataloguing.date"),
        ("1901|1902|1903|1904", True, "", "identifier"),
        ("12|7|340", False, "", None),
        ("SH-1|SH-2|SH 3", True, "", "identifier"),
        ("SH-1|SH-2|SH 3", True, "identifier", None),
        ("https://a.example/1.jpg|https://a.example/2.TIF", True, "", "image"),
        ("https://a.example/1|https://a.example/2", True, "", "landing_page"),
        ("https://creativecommons.org/licenses/by/4.0/|CC0", False, "", "rights.uri"),
        ("Lund, Ada|Per O. Vik|Åse von der Lippe", False, "", "photographer"),
        ("Lund, Ada|Per Vik; Ola Li", False, "photographer", None),
        ("1932|1948", False, "year", None),
        ("Ferja ved kaia|Slåttonn på Haugen", True, "", None),
        ("59.9127|60,3913", True, "", "place.latitude"),
        ("10.7461|5.3221", True, "place.latitude", "place.longitude"),
        ("-117.014185", False, "", "place.longitude"),
        ("59.9127, 10.7461", False, "", "place.lat_lon"),
        ("18 x 24 cm|9x12", False, "", "dimensions"),
        ("Kari, kari@example.org", False, "", "admin_note"),
        ("", False, "", None),
    ],
)
def test_values_suggest_a_field(values, unique, taken, target):
    found = suggest(values.split("|") if values else [], unique, taken.split(), "no")
    assert (found and found.target) == target
