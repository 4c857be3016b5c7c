import pytest

from tests.support.drafts import drafted, element, warned


def agent(text, **attributes):
    record = drafted(element("agent", text, **attributes))
    (only,) = record.agents + record.depicted
    return only


@pytest.mark.parametrize(
    ("written", "name", "born", "died"),
    [
        ("Wilse, Anders Beer, 1865-1949", "Wilse, Anders Beer", "1865", "1949"),
        ("Wilse, Anders Beer, 1865-1949.", "Wilse, Anders Beer", "1865", "1949"),
        ("Anders Beer Wilse (1865 – 1949)", "Anders Beer Wilse", "1865", "1949"),
        ("Wilse, A. B. 1865-1949", "Wilse, A. B.", "1865", "1949"),
        ("Lund, Ada [1901-]", "Lund, Ada", "1901", None),
        ("Lund, Ada, f. 1901", "Lund, Ada", "1901", None),
        ("Lund, Ada (født 12.03.1901, død 1980)", "Lund, Ada", "12.03.1901", "1980"),
        ("Lund, Ada, d. 1950", "Lund, Ada", None, "1950"),
        ("Lund, Ada, -1950", "Lund, Ada", None, "1950"),
        ("Lund, Ada, 1886?-1954", "Lund, Ada", "1886?", "1954"),
        ("Lund, Ada, ca. 1830-ca. 1890", "Lund, Ada", "ca. 1830", "ca. 1890"),
        ("Lund, Ada (1857-19..)", "Lund, Ada", "1857", "19.."),
        ("Lund, A. M. (Ada Marie), 1900-1979.", "Lund, A. M. (Ada Marie)", "1900", "1979"),
        ("Ada Lund (Danish painter, 1870-1950)", "Ada Lund", "1870", "1950"),
        ("Lund, Ada, active 1890-1910", "Lund, Ada", None, None),
        ("Lund, Ada.", "Lund, Ada", None, None),
        ("Tidende, ISSN 3025-9495", "Tidende, ISSN 3025-9495", None, None),
    ],
)
def test_life_dates_are_split_off(written, name, born, died):
    read = agent(written)
    assert (read.name, read.born, read.died) == (name, born, died)


@pytest.mark.parametrize(
    "forms",
    [
        ("Wilse, Anders Beer", "Anders Beer Wilse", "WILSE, Anders Beer, 1865-1949"),
        ("Gogh, Vincent van", "van Gogh, Vincent", "Vincent van Gogh"),
        ("King, Martin Luther, Jr.", "Martin Luther King, Jr.", "Martin Luther King Jr"),
        ("Church, Frederic", "Frederic Church (1826-1900)"),
        ("Lund, A. M. (Ada Marie)", "A.M. Lund"),
        ("Kivijärvi, Kåre", "Ka\u030are Kivija\u0308rvi"),
    ],
)
def test_a_person_has_one_key(forms):
    assert len({agent(form).key for form in forms}) == 1


@pytest.mark.parametrize(
    "name",
    [
        "Mittet & Co.",
        "Norsk Folkemuseum, Oslo",
        "Widerøes Flyveselskap A/S",
        "Fratelli Alinari, Firenze",
        "Sample Card Co., Wilkes-Barre, Pa.",
        "Sample Portrait Studio (1881-1930)",
    ],
)
def test_an_organisation_is_left_as_written(name):
    read = agent(name)
    assert (read.name, read.kind, read.born) == (name, "organisation", None)


@pytest.mark.parametrize(
    ("written", "attributes", "name", "role", "term"),
    [
        ("Lund, Ada", {"role": "10F"}, "Lund, Ada", "photographer", None),
        (
            "Lund, Ada",
            {"role": "Reprofotograf"},
            "Lund, Ada",
            "repro_photographer",
            "Reprofotograf",
        ),
        (
            "Lund",
            {"role": "http://id.loc.gov/vocabulary/relators/ill"},
            "Lund",
            "illustrator",
            None,
        ),
        ("Lund, Ada", {"role": "arc"}, "Lund, Ada", "creator", "architect"),
        ("Lund, Ada", {"role": "Fotograf/in"}, "Lund, Ada", "photographer", None),
        (
            "A. Lund (fotograaf)",
            {"default_role": "contributor"},
            "A. Lund",
            "photographer",
            "fotograaf",
        ),
        ("Lund, Ada, 1870-1950, photographer.", {}, "Lund, Ada", "photographer", None),
        ("Lund, A. Photographe", {}, "Lund, A.", "photographer", "Photographe"),
        ("Lund, Ada. Éditeur", {}, "Lund, Ada", "publisher", "Éditeur"),
        ("Foto: Ada Lund", {}, "Ada Lund", "photographer", "Foto"),
        ("This is a Publisher", {}, "This is a Publisher", "creator", None),
        ("Lund, Ada", {"role": "70"}, "Lund, Ada", "depicted", None),
    ],
)
def test_roles(written, attributes, name, role, term):
    read = agent(written, **attributes)
    assert (read.name, read.role, read.role_term) == (name, role, term)


def test_an_unknown_role_is_kept_and_reported():
    record = drafted(element("agent", "Lund, Ada", role="lamp holder"))
    assert (record.agents[0].role, record.agents[0].role_term) == ("other", "lamp holder")
    assert warned(record) == [("unknown_term", "lamp holder")]


@pytest.mark.parametrize(
    "written",
    ["ukjent", "[Unknown]", "Ukjent fotograf", "Photographer unknown", "Anonimo sec. XIX", "?"],
)
def test_unknown_is_never_a_person(written):
    read = agent(written, role="photographer")
    assert (read.unknown, read.key, read.kind, read.role) == (True, None, None, "photographer")


@pytest.mark.parametrize("written", ["Lund, Ada?", "Lund, Ada (?)", "Lund, Ada (tilskrevet)"])
def test_doubt_goes_in_the_comment(written):
    read = agent(written)
    assert (read.name, bool(read.comment)) == ("Lund, Ada", True)


@pytest.mark.parametrize(
    ("types", "others", "role"),
    [
        (["Photograph"], "", "photographer"),
        (["Glass negatives"], "", "photographer"),
        (["Image"], "", "creator"),
        (["Letters", "Photographs"], "", "creator"),
        (["Photograph"], element("agent", "Berg, Ola", role="pht"), "creator"),
    ],
)
def test_the_maker_of_a_photograph_is_its_photographer(types, others, role):
    typed = [element("work_type", each) for each in types]
    assert drafted(element("agent", "Lund, Ada"), others, *typed).agents[0].role == role


def test_one_person_twice_is_one_agent():
    twice = [element("agent", name, role="pht") for name in ("Ada Lund", "Lund, Ada, 1870-1950")]
    assert [(each.name, each.born) for each in drafted(*twice).agents] == [("Ada Lund", "1870")]


@pytest.mark.parametrize(
    ("written", "name", "born", "died", "comment"),
    [
        ("Holm, Sofus (10.5.1874-4.1946) tegner", "Holm, Sofus", "10.5.1874", "4.1946", "tegner"),
        ("Sommer, Giorgio <1834-1914>", "Sommer, Giorgio", "1834", "1914", None),
        ("Ada Lund 2006", "Ada Lund", None, None, "2006"),
        ("Lund, Ada, 6.2.1962", "Lund, Ada", None, None, "6.2.1962"),
        ("Lund, Ada, 19th cent.", "Lund, Ada", None, None, "19th cent"),
        ("Ada Lund (Danish, active 1850s)", "Ada Lund", None, None, "Danish; active 1850s"),
        ("© Ada Lund", "Ada Lund", None, None, None),
        ("Eidsvoll 1814", "Eidsvoll 1814", None, None, None),
        ("Class of 1979", "Class of 1979", None, None, None),
        ("Studio Nord 2000", "Studio Nord 2000", None, None, None),
    ],
)
def test_dates_and_trades_leave_the_name(written, name, born, died, comment):
    read = agent(written)
    assert (read.name, read.born, read.died, read.comment) == (name, born, died, comment)


@pytest.mark.parametrize("written", ["Fotograf Ada Lund", "Ada Lund [Fotograf/in]"])
def test_a_trade_beside_the_name_is_the_role(written):
    assert (agent(written).name, agent(written).role) == ("Ada Lund", "photographer")


@pytest.mark.parametrize(
    ("written", "name", "comment"),
    [
        ("Okänd fotograf/Hamnens Förlag AB", "Okänd fotograf", "Hamnens Förlag AB"),
        ("Fotograf ukjent. Eier: Ada Lund", "Fotograf ukjent", "Eier: Ada Lund"),
        ("Photographer not identified", "Photographer not identified", None),
        ("Ubekendt fotograf", "Ubekendt fotograf", None),
    ],
)
def test_an_unknown_photographer_is_no_person(written, name, comment):
    read = agent(written)
    assert (read.name, read.comment, read.role) == (name, comment, "photographer")
    assert (read.unknown, read.key) == (True, None)


def test_an_anonymous_master_keeps_his_century():
    assert agent("Anonimo sec. XIV").name == "Anonimo sec. XIV"
