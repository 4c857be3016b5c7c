"""Every value list of xDams's guide and of the Norwegian standard, as a record gets it."""

import pytest

from tests.support.archives import only
from tests.support.sources import foto


def values(table):
    """`wording, wording = concepts`, one to a line."""
    rows = (line.split(" = ") for line in table.strip().splitlines())
    return [(word.strip(), meaning) for words, meaning in rows for word in words.split(",")]


def read(element, text, **attributes):
    given = "".join(f' {name}="{value}"' for name, value in attributes.items())
    record = only(foto("1", f"<{element}{given}>{text}</{element}>"))
    assert record.warnings == ()
    return record


MATERIALS = """
    albumina/carta = albumen paper
    ambrotipo = ambrotype
    aristotipo = aristotype
    autocromia, autokromer = autochrome
    calotipo = calotype
    carbone/carta = carbon paper
    carta politenata = resin_coated_paper
    carta salata = salted_paper paper
    collodio/vetro = collodion glass
    dagherrotipo, daguerreotypi = daguerreotype
    diapositiva b/n = slide black_and_white
    diapositiva a colori = slide colour
    fax/carta = fax paper
    fotocopia/acetato = photocopy acetate
    fotografia virtuale/nastro magnetico = digital_photograph magnetic_tape
    fotografia virtuale/disco magnetico-ottico = digital_photograph disk
    gelatina bromuro d'argento/carta, gelatina cloruro d'argento/carta = gelatin_silver paper
    gelatina ai Sali d'argento/carta = gelatin_silver paper
    gelatina bromuro d'argento/vetro = gelatin_silver glass
    gelatina bromuro d'argento/pellicola (poliestere) = gelatin_silver polyester
    gelatina bromuro d'argento/pellicola (acetato) = gelatin_silver acetate
    gelatina bromuro d'argento/pellicola (nitrate) = gelatin_silver nitrate
    gomma bicromata/carta = gum paper
    planotipia = platinum
    stampa ai pigmenti/carta = pigment paper
    stampa a sublimazione/carta, stampa inkjet/carta = digital_print paper
    fotokjemisk negativ, negativo = negative
    fotokjemisk positiv, positivo = positive
    grafisk trykk = printed
    digital utskrift = digital_print
    digital fil = digital
    albuminkopi = albumen
    papirpositiver = positive paper
    nitratnegativer = negative nitrate
    lysbilde = slide
"""

TERMS = {
    "support": """
        glass = glass
        papir = paper
        baryttopapir = baryta_paper
        plast = plastic
        metall = metal
        Tiff = tiff
        jpg = jpeg""",
    "colour": """
        b/n, Svart/hvitt = black_and_white
        colore, Farge = colour
        b/n e colore, Farge og svart/hvitt = black_and_white colour
        Kolorert = hand_coloured
        Rødtintet = toned""",
    "condition": """
        ottimo = excellent
        buono, God = good
        discreto = fair
        mediocre = mediocre
        cattivo = poor
        0 = code_0
        1 = code_1
        2 = code_2
        3 = code_3""",
}

ROLES = """
    10F, fotograf, fotografo principale, fotografo inventore = photographer
    10R, reprofotograf = repro_photographer
    C1, arkivskaper = archive_creator
    C2, samlingsskaper, collezionista = collector
    45, eier = owner
    16, utgiver, editore, publisher = publisher
    stampatore = printer
    70, avbildet, avbildet person = depicted
    67, skaper av avbildet objekt, produsent av avbildet gjenstand = object_creator
    coloritore, committente, curatore dell'edizione, editor, dedicante, dedicatario = other
    distributore, finanziatore, gallerista, libraio, responsabile di collazione = other
    responsabile di serie, ritoccatore, sponsor, fotoincisore, ideatore, regista = other
"""

LEVELS = """
    fondo, raccolta, Arkiv/samling = collection
    serie, sottoserie, album, servizio fotografico = series
    singola foto, Enkeltbilde = item
"""


@pytest.mark.parametrize(("wording", "concepts"), values(MATERIALS))
def test_materials_and_techniques(wording, concepts):
    (copy,) = read("technique", wording).copies
    found = copy.technique_concepts + copy.support_concepts + copy.colour_concepts
    assert (copy.technique, set(found)) == (wording, set(concepts.split()))


def test_various_is_kept_and_names_no_concept():
    (copy,) = read("technique", "varie").copies
    assert (copy.technique, copy.technique_concepts) == ("varie", ())


@pytest.mark.parametrize(
    ("kind", "wording", "concepts"),
    [(kind, *row) for kind, table in TERMS.items() for row in values(table)],
)
def test_supports_colours_and_conditions(kind, wording, concepts):
    (copy,) = read(kind, wording).copies
    assert set(getattr(copy, f"{kind}_concepts")) == set(concepts.split())


@pytest.mark.parametrize(("wording", "role"), values(ROLES))
def test_roles(wording, role):
    record = read("agent", "Berg, Anna", role=wording)
    assert [agent.role for agent in record.agents + record.depicted] == [role]


@pytest.mark.parametrize(("wording", "level"), values(LEVELS))
def test_levels(wording, level):
    assert read("level", wording).level == level


@pytest.mark.parametrize(
    "kind", ["negativo", "positivo", "diapositiva", "unicum", "fotografia virtuale"]
)
def test_kinds_of_photograph(kind):
    assert read("work_type", kind).work_type == "photograph"


def test_kinds_of_title_and_of_place():
    kinds = ("Tittel", "Konstruert tittel", "Alternativ tittel")
    titles = [read("title", "Havna", type=kind).titles[0].type for kind in kinds]
    assert titles == ["original", "constructed", "alternative"]
    settings = [read("place", "Oslo", setting=each).places[0].setting for each in ("Ute", "Inne")]
    assert settings == ["outdoor", "indoor"]


@pytest.mark.parametrize(
    ("clause", "scope"),
    [
        ("Nei", None),
        ("Ja", "use"),
        ("Sperret pga. fysisk tilstand", "use"),
        ("Taushetsbelagt etter offentlig regelverk", "record"),
        ("Klausulert, adgang gis av institusjonen", "image"),
        ("Klausulert, adgang gis av selger/giver/deponent", "image"),
        ("Klausulert, adgang gis av produsent", "image"),
        ("Klausulert, adgang gis av avbildet person", "image"),
    ],
)
def test_restrictions(clause, scope):
    assert read("rights", clause).rights.scope == scope
