import pytest

from tests.support.archives import convert, only, published, roles, span


def fields(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def group(name, **values):
    return f"<{name[:2]}><{name}>{fields(**values)}</{name}></{name[:2]}>"


def national(*groups, version="3.00"):
    codes = f"<CD><TSK>F</TSK><NCT>{fields(NCTR='08', NCTN='00000001')}</NCT><ESC>S1</ESC></CD>"
    return f'<schede><F version="{version}_ICCD0">{codes}{"".join(groups)}</F></schede>'


def zeri(*headings, tail=""):
    body = "".join(f"<PARAGRAFO>{each}</PARAGRAFO>" for each in (fields(TSK="F"), *headings))
    return f'<RISULTATI><SCHEDA sercdf="11" sercdoa="22">{body}{tail}</SCHEDA></RISULTATI>'


def test_the_catalogue_number_is_the_id_and_the_inventory_number_the_identifier():
    ((key, record),) = convert(national(group("INV", INVN="A 12"))).items()
    assert (key, record.identifier) == ("0800000001", "A 12")
    assert record.other_identifiers == ("0800000001",)
    assert (record.level, record.work_type, record.language) == ("item", "photograph", "it")


@pytest.mark.parametrize(
    ("place", "level", "whole"),
    [
        ("0", "series", ()),
        ("20", "item", ("0800000001-0",)),
        ("2.1.3", "item", ("0800000001-2.1",)),
    ],
)
def test_rvel_places_a_record_in_its_album(place, level, whole):
    ((key, record),) = convert(national(group("RVE", RVEL=place))).items()
    assert (key, record.level, record.part_of) == (f"0800000001-{place}", level, whole)


def test_titles():
    record = only(national(group("SGL", SGLA="Barche", SGLT="Il porto")))
    assert [(title.text, title.type) for title in record.titles] == [
        ("Il porto", "original"),
        ("Barche", "constructed"),
    ]
    assert only(national(group("SGT", SGTI="Genova"))).title == "Genova"


def test_the_shot_dates_the_motif_and_dt_the_copy():
    record = only(national("<LR><LRD>1882</LRD></LR>", group("DTS", DTSI="1917", DTSF="1917")))
    assert (record.motif_date.edtf, record.copies[0].production_date.edtf) == ("1882", "1917")


@pytest.mark.parametrize(
    ("dating", "bounds"),
    [
        (group("DTS", DTSI="1944/05/09", DTSF="1944/05/09"), ("1944-05-09", "1944-05-09")),
        (group("DTS", DTSI="1944/00/00", DTSF="1945/03/00"), ("1944-01-01", "1945-03-31")),
        (
            group("DTS", DTSI="1915", DTSV="post", DTSF="1924", DTSL="ante"),
            ("1915-01-01", "1924-12-31"),
        ),
        (group("DTS", DTSI="1924", DTSV="ante", DTSF="1924", DTSL="ante"), (None, "1924-12-31")),
        (group("DTS", DTSI="1915", DTSV="post"), ("1915-01-01", None)),
        (group("DTZ", DTZG="XIX"), ("1800-01-01", "1899-12-31")),
        (group("DTZ", DTZG="XX", DTZS="prima metà"), ("1900-01-01", "1949-12-31")),
        ("<LR><LRD>1899/ ante</LRD></LR>", (None, "1899-12-31")),
        ("<LR><LRD>NR</LRD></LR>" + group("DTS", DTSI="1901"), ("1901-01-01", "1901-12-31")),
    ],
)
def test_dates(dating, bounds):
    assert span(only(national(dating)).motif_date) == bounds


def test_circa_widens_nothing():
    date = only(national(group("DTS", DTSI="1892", DTSV="ca", DTSF="1893", DTSL="ca"))).motif_date
    assert (span(date), date.approximate) == (("1892-01-01", "1893-12-31"), True)


def test_before_version_4_aut_made_the_work_shown():
    record = only(
        national(
            group("SGT", SGTI="Madonna"),
            group("AUF", AUFN="Neri, Ada", AUFA="1850-1920"),
            group("AUT", AUTN="Blu, Ugo"),
            group("PDF", PDFB="Edizioni Sole", PDFR="editore"),
        )
    )
    assert roles(record.agents) == [("Neri, Ada", "photographer"), ("Edizioni Sole", "publisher")]
    assert record.agents[0].born == "1850"
    assert roles(record.depicted) == [("Blu, Ugo", "object_creator")]
    (work,) = record.related_works
    assert (work.title, work.relation, work.creator) == ("Madonna", "depicts", "Blu, Ugo")


def test_in_version_4_the_role_tells_the_authors_apart():
    record = only(
        national(
            group("AUT", AUTN="Neri, Ada", AUTR="fotografo principale"),
            group("AUT", AUTN="Sole", AUTR="editore"),
            group("AUT", AUTN="Blu, Ugo", AUTR="autore dell'opera fotografata"),
            group("AUT", AUTN="Rossi, Eva", AUTR="architetto"),
            version="4.00",
        )
    )
    assert roles(record.agents) == [("Neri, Ada", "photographer"), ("Sole", "publisher")]
    assert [each.name for each in record.depicted] == ["Blu, Ugo", "Rossi, Eva"]


def test_an_anonymous_photographer_is_no_person():
    (agent,) = only(national(group("AUT", AUTN="Anonimo &lt;1901-1925>"), version="4.00")).agents
    assert (agent.role, agent.unknown, agent.key) == ("photographer", True, None)
    assert (agent.name, agent.born, agent.died) == ("Anonimo", None, None)


def test_the_place_is_that_of_the_shot_not_of_the_archive():
    shot = group("LRC", LRCS="ITALIA", LRCR="NR", LRCP="VI", LRCC="Vicenza")
    record = only(national(group("PVC", PVCC="Verona"), shot))
    assert [place.name for place in record.places] == ["Vicenza, Italia"]


def test_the_size_is_the_pictures_not_the_mounts():
    (copy,) = only(
        national(
            group("MIS", MISO="supporto secondario", MISU="mm", MISA="290", MISL="197"),
            group("MIS", MISO="supporto primario", MISU="mm", MISA="175", MISL="236"),
            group("MTC", MTCM="carta", MTCT="albumina"),
        )
    ).copies
    assert (copy.dimensions.height, copy.dimensions.width, copy.dimensions.unit) == (175, 236, "mm")
    assert copy.technical_note == "supporto secondario 290 x 197 mm"
    assert (copy.technique, copy.support) == ("albumina", "carta")


@pytest.mark.parametrize(("profile", "scope"), [("1", None), ("2", "record"), ("3", "record")])
def test_only_the_open_access_profile_is_published(profile, scope):
    for xml in (national(group("ADS", ADSP=profile)), zeri(fields(ADSP=profile))):
        rights = only(xml).rights
        assert (rights and rights.scope) == scope


def test_shelves_staff_acquisition_and_private_owners_are_not_published():
    records = convert(
        national(
            group("LDC", LDCN="SECRET", LDCU="SECRET", LDCS="SECRET", LDCM="SECRET"),
            group("UBF", UBFC="SECRET"),
            group("ACQ", ACQT="dono", ACQN="SECRET"),
            group("CDG", CDGG="proprietà privata", CDGS="SECRET", CDGI="SECRET"),
            group("CMP", CMPD="2010", CMPN="SECRET"),
        )
    )
    assert "0800000001" in published(records)
    assert "SECRET" not in published(records)
    assert [(each.name, each.date) for each in records["0800000001"].cataloguing] == [
        ("SECRET", "2010")
    ]


def test_zeris_layout():
    ((key, record),) = convert(
        zeri(
            fields(INVN="sup 1", LDCM="Fototeca", UBFC="Scaffale 3", ESC="Fondazione Prova"),
            f"<RIPETIZIONE>{fields(SGTI='Ermes', OGTDOA='statua')}</RIPETIZIONE>",
            f"<RIPETIZIONE>{fields(AUFN='Neri, Ada', AUFM='timbro')}</RIPETIZIONE>",
            f"<RIPETIZIONE>{fields(AUTN='Prassitele')}</RIPETIZIONE>",
            fields(MTC="albumina/ carta", MISU="mm", MISA="198", MISL="259"),
            tail="<ISSHOWNBY> https://example.org/entry/11/ </ISSHOWNBY>",
        )
    ).items()
    assert (key, record.identifier, record.institution) == ("11", "sup 1", "Fondazione Prova")
    assert (roles(record.agents), record.part_of) == (
        [("Neri, Ada", "photographer")],
        ("Fototeca",),
    )
    assert roles(record.depicted) == [("Prassitele", "object_creator")]
    assert (record.related_works[0].identifier, record.copies[0].dimensions.width) == ("22", 259)
    assert (record.landing_page, record.images) == ("https://example.org/entry/11/", ())


def test_a_field_that_is_dropped_is_named_in_a_warning():
    assert "NVCT" in repr(only(national(group("NVC", NVCT="DM"))).warnings)


@pytest.mark.parametrize(
    ("dates", "life"),
    [
        ("1847/ 1929", ("1847", "1929")),
        ("1470-1475/ 1554", ("1470-1475", "1554")),
        ("notizie 1850/ 1870", (None, None)),
    ],
)
def test_a_slash_parts_birth_from_death(dates, life):
    (agent,) = only(national(group("AUF", AUFN="Neri, Ada", AUFA=dates))).agents
    assert (agent.born, agent.died) == life


@pytest.mark.parametrize(
    "blank", ["NR", "n.r.", "NR (recupero pregresso)", "n.r. [non rilevabile]"]
)
def test_not_recorded_is_no_value_but_an_unknown_author(blank):
    record = only(
        national(
            group("SGL", SGLT=blank, SGLA="Barche"),
            group("SGT", SGTI=blank),
            group("AUF", AUFN=blank),
            group("UBF", UBFP=blank),
            f"<MT>{fields(MTX=blank, MTC=blank)}</MT>",
        )
    )
    assert (record.title, record.subjects, record.part_of, record.copies) == ("Barche", (), (), ())
    assert [(agent.role, agent.unknown) for agent in record.agents] == [("photographer", True)]
    assert only(national(group("ADS", ADSP=blank))).rights.scope == "record"


def test_a_standard_format_is_in_centimetres_or_a_name():
    (sized,), (named,) = (
        only(national(f"<MT><FRM>{each}</FRM></MT>")).copies for each in ("21 x 27", "gabinetto")
    )
    assert (sized.dimensions.width, sized.dimensions.unit) == (27, "cm")
    assert (named.dimensions, named.technical_note) == (None, "formato gabinetto")


def test_an_archival_source_is_a_note():
    record = only(national(group("FNT", FNTI="New_1", FNTN="Archivio", FNTS="b. 116")))
    assert (record.notes, record.warnings) == (("Fonte: Archivio; b. 116",), ())


def test_clf_is_a_classification():
    (each,) = only(national(group("CLF", CLFS="11F4", CLFT="Iconclass"))).classifications
    assert (each.scheme, each.code) == ("Iconclass", "11F4")


def test_zeri_says_whether_the_view_is_a_detail():
    assert only(zeri(fields(FTAT="particolare"))).view.type == "particolare"
