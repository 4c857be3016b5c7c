"""The worked examples of Standard for fotokatalogisering, less every value marked "(arv)"."""

import random

import pytest

from aggregator.inspection.stored_records import inspect_record
from tests.support.sources import Catalogue

ARCHIVE, SERIES = "NB:HOK:KK:F", "NB:HOK:KK:F:001"
SUBSERIES, HAV = "NB:HOK:KK:F:001:A", "NB:HOK:KK:F:001:A:038"
SKRIK, LINDAHL = "NB:OO:002.0053", "NF.WL 00179"
NOTICE = "Rettighetene forvaltes av Henie Onstad kunstsenter"
YES = '<rights restricted="Ja"/>'

EXAMPLES = {
    ARCHIVE: f"""<title type="Konstruert tittel">Fotoarkivet etter Kåre Kivijärvi</title>
        <level>Arkiv/samling</level>
        <part_of>Privatarkivet etter Kåre Kivijärvi (ID: HOS:KK)</part_of>
        <has_part>Serie: Bilder fra Norge (ID: HOK:KK:F:001)</has_part>
        <has_part>Underserie: Bilder fra Finnmark (HOK:KK:F:001:A)</has_part>
        <agent role="Fotograf">Kivijärvi, Kåre</agent>
        <agent role="Arkivskaper">Kivijärvi, Kåre</agent>
        <agent role="Eier">Henie Onstad kunstsenter</agent>
        <subject>reportasjefotografi</subject>
        <motif_date from="1955" to="ca. 1980"/>
        <place>Norge</place><place>Grønland</place>
        <copy><production_date from="1955" to="1991"/><count>ca. 8000</count></copy>
        <rights restricted="Ja">{NOTICE}</rights>""",
    SERIES: f"""<title>Bilder fra Finnmark for Viikkosanomat</title><level>Serie</level>
        <part_of>Arkivet etter Kåre Kivijärvi: (ID: HOK:KK:F)</part_of>
        <subject>folkeliv</subject><motif_date from="1955"/><place setting="ute">Finnmark</place>
        <copy><production_date from="1955"/><count>150</count></copy>{YES}
        <admin_note>Opprinnelig ordning</admin_note>""",
    SUBSERIES: f"""<title>Finnmarksbilder for Viikkosanomat</title><level>Serie</level>
        <part_of>Serie: Bilder fra Finnmark for Viikkosanomat: (ID: HOK:KK:F:001)</part_of>
        <has_part>Enkeltbilder (ID: HOK:KK:F:001:A:001 – 678)</has_part>
        <subject>Folkeliv</subject><motif_date from="1961" to="1968"/>
        <copy><production_date from="1961"/><count>35</count></copy>{YES}""",
    HAV: f"""<title type="Tittel">Hav</title><level>Enkeltbilde</level>
        <part_of>Serie: Finnmarksbilder for Viikkosanomat (ID: HOK:KK:F:001:A )</part_of>
        <subject>båt</subject><motif_date from="1962" to="1962"/><place>Finnmark, Hasvik</place>
        <copy><production_date from="1962" to="1962"/></copy>{YES}""",
    SKRIK: """<title>Skrik</title><agent role="Reprofotograf">Olsen, Ole</agent>
        <depicted role="Skaper av avbildet objekt" born="12.12.1863">Munch, Edvard</depicted>
        <motif_date from="1893" to="1893"/><copy><production_date from="1930" to="1930"/></copy>""",
    LINDAHL: """<title>Parti fra Vaa</title><agent role="Fotograf">Lindahl, Axel</agent>
        <agent role="Reprofotograf">Wilse, Anders Beer</agent>
        <motif_date from="1880" to="1890"/><copy><production_date from="1930" to="1930"/></copy>""",
}


def bounds(date):
    return date.earliest, date.latest, date.inherited_from, date.inherited_bound


def agents(record):
    return {(a.role, a.name, a.inherited_from) for a in record.agents + record.depicted}


@pytest.fixture(params=range(6))
def catalogue(request, home):
    """Each record arrives in a harvest of its own, in a different order for each seed."""
    catalogue = Catalogue(home, language="no")
    for identifier in random.Random(request.param).sample(list(EXAMPLES), len(EXAMPLES)):
        catalogue.put(identifier, EXAMPLES[identifier]).harvest()
    return catalogue


def test_the_values_left_out_come_back_as_inherited(catalogue):
    records, top = catalogue.live(), catalogue.id(ARCHIVE)

    for part, whole in ((SERIES, ARCHIVE), (SUBSERIES, SERIES), (HAV, SUBSERIES)):
        assert records[part].parent == catalogue.id(whole)
        assert agents(records[part]) >= {
            ("photographer", "Kivijärvi, Kåre", top),
            ("owner", "Henie Onstad kunstsenter", top),
        }
        rights = records[part].rights
        assert (rights.scope, rights.comment, rights.inherited_from) == ("use", NOTICE, top)
    assert bounds(records[SERIES].motif_date) == ("1955-01-01", "1980-12-31", top, "latest")
    assert records[SERIES].motif_date.approximate
    for part, start in ((SERIES, "1955-01-01"), (SUBSERIES, "1961-01-01")):
        produced = records[part].copies[0].production_date
        assert bounds(produced) == (start, "1991-12-31", top, "latest")
    [note] = inspect_record(catalogue.home, catalogue.id(SUBSERIES)).record.admin_notes
    assert (note.text, note.inherited_from) == ("Opprinnelig ordning", catalogue.id(SERIES))

    hav = records[HAV]
    assert bounds(hav.motif_date) == ("1962-01-01", "1962-12-31", None, None)
    assert [place.name for place in hav.places] == ["Finnmark, Hasvik"]
    assert [(subject.text, subject.inherited_from) for subject in hav.subjects] == [
        ("båt", None),
        ("Folkeliv", catalogue.id(SUBSERIES)),
        ("reportasjefotografi", top),
    ]

    skrik, lindahl = records[SKRIK], records[LINDAHL]
    assert agents(skrik) == {
        ("repro_photographer", "Olsen, Ole", None),
        ("object_creator", "Munch, Edvard", None),
    }
    assert agents(lindahl) == {
        ("photographer", "Lindahl, Axel", None),
        ("repro_photographer", "Wilse, Anders Beer", None),
    }
    assert (skrik.motif_date.edtf, skrik.copies[0].production_date.edtf) == ("1893", "1930")
    assert (lindahl.motif_date.edtf, lindahl.copies[0].production_date.edtf) == (
        "1880/1890",
        "1930",
    )
