"""The rules of xDams's guide to its photograph archive, one by one."""

import re

import pytest

from tests.support.archives import convert, only, published, roles, span
from transforms.profile.model import to_json


def record(did="", body="", level="item", key="FT-1", audience="external"):
    """`<tag:CODE` is short for `<tag encodinganalog="CODE"`."""
    title = "" if "<unittitle" in did else "<unittitle:SGLA>Veduta</unittitle>"
    xml = f'<c id="{key}" level="{level}" audience="{audience}"><did>{title}{did}</did>{body}</c>'
    return re.sub(r"<(\w+):([A-Z-]+)", r'<\1 encodinganalog="\2"', xml)


def read(did="", body="", **more):
    return only(record(did, body, **more))


def picture(fields, attributes=""):
    return f'<physdesc:MT label="specific" {attributes}>{fields}</physdesc>'


def album(*blocks):
    return convert(record("".join(blocks), level="recordgrp"))


@pytest.mark.parametrize(
    ("level", "term", "expected"),
    [
        ("fonds", "fondo", "collection"),
        ("collection", "raccolta", "collection"),
        ("series", "serie", "series"),
        ("subseries", "sottoserie", "series"),
        ("", "sottoserie", "series"),
        ("recordgrp", "album", "series"),
        ("file", "servizio fotografico", "series"),
        ("item", "singola foto", "item"),
    ],
)
def test_ogts_is_the_level(level, term, expected):
    found = read(f"<materialspec:OGTS>{term}</materialspec>", level=level)
    assert (found.level, found.level_term, found.notes) == (expected, term, ())


def test_ads_private_withholds_the_record():
    assert read(audience="internal").rights.scope == "record"
    assert read().rights is None


def test_records_have_the_same_ids_bare_in_a_dsc_or_nested():
    series, item = record(level="series", key="FT-1"), record(key="FT-2")
    nested = convert(record(body=item, level="series"))
    assert list(nested) == list(convert(f"<dsc>{series}{item}</dsc>")) == ["FT-1", "FT-2"]
    assert list(convert(item)) == ["FT-2"]
    assert nested["FT-2"].part_of == ("FT-1",)
    assert convert(f"<dsc>{series}{item}</dsc>")["FT-2"].part_of == ()


@pytest.mark.parametrize(
    "kind", ["negativo", "positivo", "diapositiva", "unicum", "fotografia virtuale"]
)
def test_ogtd_is_the_kind_of_photograph(kind):
    found = read(f"<materialspec:OGTD>{kind}</materialspec>")
    assert (found.work_type, found.work_type_term) == ("photograph", kind)


def test_invn_is_the_identifier_and_acc_another():
    found = read(
        '<unitid:ACC countrycode="IT">00001.00002</unitid>',
        "<originalsloc:INVN><p><num>4711</num></p></originalsloc>",
    )
    assert (found.identifier, found.other_identifiers[0], found.notes) == (
        "4711",
        "00001.00002",
        (),
    )


def test_renumbering_acc_keeps_the_id():
    old, new = (record(f"<unitid:ACC>0000{n}</unitid>", key="") for n in (1, 2))
    assert list(convert(old)) == list(convert(new))


def test_a_group_has_a_count_and_a_range_of_numbers():
    found = read(
        "<materialspec:OGTD>positivo<num:QNTN>24</num></materialspec>",
        '<originalsloc:INVN><p><num type="from">100</num><num type="to">123</num></p>'
        "</originalsloc>",
        level="file",
    )
    assert (found.identifier, found.copies[0].count) == ("100 – 123", "24")
    assert found.work_type_term == "positivo"


def test_titles_place_and_grounds_are_not_glued_together():
    found = read(
        "<unittitle:SGLA>Barche<emph>del catalogatore</emph><title:SGLT>Il porto<emph>manoscritto"
        "</emph></title><geogname:LRC>Genova</geogname></unittitle>"
    )
    assert [(title.text, title.type) for title in found.titles] == [
        ("Il porto", "original"),
        ("Barche", "constructed"),
    ]
    assert [place.name for place in found.places] == ["Genova"]
    assert "Specifiche del titolo: manoscritto" in found.notes


def test_dt_is_the_date_as_shown_with_its_grounds():
    date = read(
        '<unitdate:DT normal="19320501-19320531">maggio 1932<emph>iscrizione</emph></unitdate>'
    ).motif_date
    assert (date.text, date.edtf, date.comment) == ("maggio 1932", "1932-05", "iscrizione")


@pytest.mark.parametrize(
    ("normal", "edtf"),
    [
        ("19320101-19321231", "1932"),
        ("19320401-19320430", "1932-04"),
        ("19320405-19320405", "1932-04-05"),
        ("19000101-19991231", "1900/1999"),
    ],
)
def test_the_normal_form_loses_its_padding(normal, edtf):
    assert read(f'<unitdate:DT normal="{normal}"/>').motif_date.edtf == edtf


def test_a_list_of_dates_spans_first_to_last():
    date = read('<unitdate:DT normal="19910101-19991231">1991-1994; 1996; 1999</unitdate>')
    assert span(date.motif_date) == ("1991-01-01", "1999-12-31")


def test_senza_data_is_an_answer():
    date = read('<unitdate:DT normal="">s.d.</unitdate>').motif_date
    assert (date.unknown, date.earliest) == (True, None)


def test_auf_is_the_photographer_and_pdf_is_not():
    found = read(
        '<origination><persname:AUFN role="fotografo principale" authfilenumber="A1">Neri, Ada'
        "<emph>firma</emph></persname><corpname:AUFB>Studio Lume</corpname>"
        '<corpname:PDFB role="publisher">Edizioni Sole</corpname>'
        '<persname:PDFN role="collezionista">Blu, Ugo</persname>'
        "<persname:PDFN>Verdi, Eva</persname></origination>"
    )
    assert roles(found.agents) == [
        ("Neri, Ada", "photographer"),
        ("Studio Lume", "photographer"),
        ("Edizioni Sole", "publisher"),
        ("Blu, Ugo", "collector"),
        ("Verdi, Eva", "other"),
    ]
    first, second = found.agents[:2]
    assert (first.comment, first.role_term, first.uri) == ("firma", "fotografo principale", None)
    assert (first.kind, second.kind) == ("person", "organisation")


@pytest.mark.parametrize(
    "term", ["fotografo principale", "fotografo inventore", "ideatore", "regista"]
)
def test_every_aufr_is_a_photographers_role(term):
    names = f'<origination><persname:AUFN role="{term}">Neri, Ada</persname></origination>'
    (agent,) = read(names).agents
    assert (agent.role, agent.role_term) == ("photographer", term)


def test_ldc_and_ubfc_are_the_private_location():
    records = convert(
        record(
            "<physloc:LDCN>Palazzo</physloc><physloc:LDCS>sala 2</physloc>"
            '<container:UBFC type="scatola">7<emph>rotta</emph></container>'
        )
    )
    assert records["FT-1"].copies[0].location == "Palazzo, sala 2, scatola 7 rotta"
    assert not re.search("Palazzo|sala|scatola|rotta", published(records))


def test_mt_describes_the_copy_the_motif_and_the_image():
    found = read(
        picture(
            '<physfacet:MTX type="colore">b/n</physfacet><genreform:MTC>albumina/carta</genreform>'
            '<dimensions:FRM unit="cm">6x4,5</dimensions>'
            '<physfacet type="scatto">verticale</physfacet>'
            '<physfacet type="inquadratura">primo piano</physfacet>'
            "<physfacet:MTS>virata</physfacet><subject>Due barche</subject>"
            "<physfacet:STCC>discreto</physfacet><physfacet:STCS>graffi</physfacet>"
            '<extptr href="https://example.org/1.jpg"/>',
            'id="3"',
        )
    )
    (copy,) = found.copies
    assert (copy.number, copy.colour, copy.condition) == ("3", "b/n", "discreto; graffi")
    assert copy.technique.startswith("albumina")
    assert (copy.support_concepts, copy.technical_note) == (("paper",), "verticale; virata")
    assert (copy.dimensions.height, copy.dimensions.width, copy.dimensions.unit) == (6, 4.5, "cm")
    assert (found.description, found.view.type) == ("Due barche", "primo piano")
    assert found.subjects == ()
    assert [(image.url, image.copy) for image in found.images] == [
        ("https://example.org/1.jpg", "3")
    ]


def test_a_measured_size_comes_before_the_standard_format():
    sizes = '<dimensions:FRM>9x12</dimensions><dimensions:MIS unit="cm">8x11</dimensions>'
    (copy,) = read(picture(sizes)).copies
    assert (copy.dimensions.height, copy.technical_note) == (8, "9x12")


def test_a_relative_image_path_is_kept():
    (image,) = read(picture('<extptr href="/fondo/0001.jpg"/>')).images
    assert image.url == "/fondo/0001.jpg"


def test_fvc_is_a_digital_photograph():
    found = read(
        "<physdesc:FVC><genreform:FVCF>tiff</genreform><genreform:FVM>DVD</genreform>"
        "<physfacet:FVCP>Gimp</physfacet><dimensions:FVCC>24 bit</dimensions>"
        "<physfacet:FVCN>ritagliata</physfacet>"
        '<dimensions:FVCM>3000x2000</dimensions><dimensions:FVCU unit="pixel"/>'
        '<subject>Un treno</subject><extptr href="https://example.org/2.jpg"/></physdesc>'
    )
    (copy,) = found.copies
    assert (copy.support, copy.technical_note) == ("DVD", "tiff; Gimp; 24 bit; ritagliata")
    assert (copy.dimensions.text, found.description) == ("3000x2000 pixel", "Un treno")
    assert len(found.images) == 1


def test_an_albums_pictures_become_items_under_it():
    records = album(
        '<physdesc:MT label="general"><subject>Gita</subject></physdesc>',
        picture(
            '<subject>Lago</subject><extptr href="https://example.org/1.jpg"/>', 'altrender="9"'
        ),
        "<physdesc:FVC><subject>Monte</subject></physdesc>",
        picture("<subject/><physfacet:MTX/>"),
    )
    whole, first, second = records.values()
    assert (whole.description, whole.images) == ("Gita", ())
    assert (first.identifier, first.description, len(first.images)) == ("9", "Lago", 1)
    assert records["FT-1/9"] is first
    assert {(part.level, part.part_of) for part in (first, second)} == {("item", ("FT-1",))}


def test_a_picture_keeps_its_id_when_another_is_put_before_it():
    pictures = [picture(f"<subject>{motif}</subject>") for motif in ("Lago", "Monte")]
    assert list(album(*pictures))[-1] == list(album(pictures[1]))[-1]


def test_a_picture_takes_its_albums_title_and_kind():
    def picture_of(did):
        return list(album(did, picture("<subject>Lago</subject>")).values())[1]

    found = picture_of(
        "<unittitle:SGLA>Gita<geogname:LRC>Como</geogname></unittitle>"
        "<materialspec:OGTD>negativo<num:QNTN>24</num></materialspec>"
    )
    assert [(title.text, title.type) for title in found.titles] == [("Gita", "constructed")]
    assert (found.work_type_term, found.copies[0].count) == ("negativo", None)
    assert picture_of('<unittitle:SGLA audience="internal">Gita</unittitle>').titles == ()
    mixed = picture_of("<materialspec:OGTD>materiale vario</materialspec>")
    assert (mixed.work_type, mixed.work_type_term) == ("photograph", "fotografia")


@pytest.mark.parametrize(
    ("code", "whole"),
    [
        ("00001.00002.00003", ("00001.00002",)),
        ("00001.00002", ("00001",)),
        ("00001", ()),
        ("1.2", ()),
    ],
)
def test_acc_names_the_whole_of_a_bare_record(code, whole):
    assert read(f"<unitid:ACC>{code}</unitid>").part_of == whole


@pytest.mark.parametrize("name", ["Carte-de-visite", "vari formati"])
def test_a_format_without_a_size_is_a_technical_note(name):
    found = read(picture(f'<dimensions:FRM unit="cm">{name}</dimensions>'))
    assert (found.copies[0].technical_note, found.copies[0].dimensions) == (name, None)
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("shown", "normal", "bounds"),
    [
        ("XX", "19000101-19991231", ("1900-01-01", "1999-12-31")),
        ("sec. XX", "19000101-19991231", ("1900-01-01", "1999-12-31")),
        ("[1932]", "19320101-19321231", ("1932-01-01", "1932-12-31")),
        ("5 aprile 1932", "19320405-19320405", ("1932-04-05", "1932-04-05")),
        ("1850 - 1910", "18500101-19101231", ("1850-01-01", "1910-12-31")),
        ("ca. 1932", "19320101-19321231", ("1932-01-01", "1932-12-31")),
        ("post 1932", "19320101-19321231", ("1932-01-01", None)),
        ("ante 1932", "19320101-19321231", (None, "1932-12-31")),
        ("epoca della guerra", "19150101-19181231", ("1915-01-01", "1918-12-31")),
    ],
)
def test_the_forms_in_which_dt_is_shown(shown, normal, bounds):
    date = read(f'<unitdate:DT normal="{normal}">{shown}</unitdate>').motif_date
    assert (date.text, span(date)) == (shown, bounds)


def test_a_blank_form_says_nothing():
    found = read(
        '<unitid:ACC/><unitdate:DT normal=""><emph/></unitdate><materialspec:OGTS/>'
        '<origination><persname:AUFN role=""><emph/></persname><corpname:PDFB/></origination>'
        + picture('<physfacet:MTX/><physfacet type="inquadratura"/><subject/><extptr href=""/>'),
        "<originalsloc:INVN><p><num/></p></originalsloc><scopecontent:ISR><p/></scopecontent>"
        "<controlaccess><persname/><geogname/><subject/></controlaccess><odd:STM><p/></odd>"
        '<descgrp:TU><accessrestrict><legalstatus id="CDG"/><accessrestrict:NVC><p/>'
        "</accessrestrict></accessrestrict><userestrict:CPR><p/></userestrict></descgrp>"
        '<bibliography:BSE><extref href=""><title:BSET/></extref></bibliography>',
    )
    assert to_json(found) == to_json(read())


def test_an_internal_picture_is_withheld_alone():
    whole, part = album(picture("<subject>Lago</subject>", 'audience="internal"')).values()
    assert (whole.rights, part.rights.scope) == (None, "record")


def test_scopecontent_on_an_item_is_the_inscription():
    found = read(body="<scopecontent:ISR><p>Saluti</p></scopecontent>")
    assert (found.description, found.notes) == (None, ("Iscrizioni: Saluti",))


@pytest.mark.parametrize(
    ("body", "note"),
    [
        ("<odd:DSO><p>Legatura</p></odd>", "Legatura"),
        ("<odd:NSC><p>Storia</p></odd>", "Storia"),
        ("<odd:OSS><p>Altro</p></odd>", "Altro"),
        ("<odd:STM><p>Timbro</p></odd>", "Stemmi, marchi, timbri: Timbro"),
        ("<descgrp:TU><custodhist:ALN-ESP><p>Venduta</p></custodhist></descgrp>", "Venduta"),
        ("<relatedmaterial:RSE><p>Vedi 12</p></relatedmaterial>", "Vedi 12"),
        ("<bibliography:FNT><archref>Inventario</archref></bibliography>", "Inventario"),
        ("<bibliography:BIB><p>Neri 1990</p></bibliography>", "Neri 1990"),
        (
            "<bibliography:BIB><bibref><persname:BIBA>Neri</persname><title:BIBG>Porti</title>"
            "<imprint><date:BIBD>1990</date></imprint></bibref></bibliography>",
            "Neri, Porti, 1990",
        ),
        (
            '<bibliography:BSE><extref href="https://example.org/"><title:BSET>Porti</title>'
            "</extref></bibliography>",
            "Porti (https://example.org/)",
        ),
        (
            "<bibliography:MST><list><item><title:MSTT>Mare</title><geogname:MSTL>Roma</geogname>"
            "<date:MSTD>2001</date></item></list></bibliography>",
            "Mostra: Mare, Roma, 2001",
        ),
    ],
)
def test_remarks_and_documentation_are_notes(body, note):
    found = read(body=body)
    assert (found.notes, found.places, found.motif_date) == ((note,), (), None)


def test_sgti_names_what_is_shown():
    found = read(
        body="<controlaccess><persname>Neri, Ada</persname><corpname>Fiat</corpname>"
        "<geogname>Torino</geogname><subject>lavoro</subject></controlaccess>",
        level="recordgrp",
    )
    assert roles(found.depicted) == [("Neri, Ada", "depicted"), ("Fiat", "depicted")]
    assert (found.places[0].name, [each.text for each in found.subjects]) == ("Torino", ["lavoro"])


def test_status_gives_the_rights_and_keeps_the_acquisition_private():
    found = read(
        body='<descgrp:TU><accessrestrict><legalstatus id="CDG">del Comune</legalstatus>'
        "<accessrestrict:NVC><p>Solo in sede</p></accessrestrict></accessrestrict>"
        "<acqinfo:ACQ><p>Dono</p></acqinfo><userestrict:CPR><p>Eredi Neri</p></userestrict>"
        "</descgrp>"
    )
    assert (found.rights.scope, found.rights.holder) == ("use", "Eredi Neri")
    assert "Solo in sede" in found.rights.comment
    assert found.notes == ("Condizione giuridica: del Comune",)
    assert [note.text for note in found.admin_notes] == ["Dono"]


def test_compilation_is_private():
    found = read(
        body="<processinfo><note><p>Da rivedere</p></note><p><persname>Blu</persname></p><list>"
        "<item>inserimento<persname>Neri</persname><date>2014-07-18</date></item></list>"
        "</processinfo>"
    )
    assert [note.text for note in found.admin_notes] == ["Da rivedere"]
    assert [(each.name, each.date) for each in found.cataloguing] == [
        ("Blu", None),
        ("Neri", "2014-07-18"),
    ]


def test_an_items_holder_is_named_without_its_address():
    holder = "<corpname>Archivio</corpname><address><addressline>Via 1</addressline></address>"
    assert read(f"<repository>{holder}</repository>").institution == "Archivio"


def test_the_upper_levels_have_a_form_of_their_own():
    found = read(
        '<unittitle:SGLA>Fondo Neri<title type="altra denominazione">Carte Neri</title></unittitle>'
        '<unitid:ACC identifier="neri">00001<abbr>FN</abbr></unitid>'
        '<origination><famname role="creator">Neri</famname></origination>'
        "<repository>Archivio<address><addressline>Via 1</addressline></address></repository>"
        '<physdesc label="container"><genreform>scatole</genreform><extent>12</extent></physdesc>',
        "<phystech:STCC><p>buono</p></phystech><phystech:STCS><p>polvere</p></phystech>"
        "<scopecontent:SGTD><p>Ritratti</p></scopecontent>",
        level="fonds",
    )
    assert (found.title, found.identifier, found.institution) == ("Fondo Neri", "00001", "Archivio")
    assert {each.text for each in found.titles if each.type == "alternative"} == {
        "FN",
        "Carte Neri",
    }
    assert roles(found.agents) == [("Neri", "archive_creator")]
    assert (found.copies[0].count, found.copies[0].condition) == ("12 scatole", "buono; polvere")
    assert found.description == "Ritratti"


def test_iccds_export_tells_the_shot_from_the_print():
    found = read(
        "<unittitle:SGLA>Villa<date:LRD>1882</date><geogname:LRCR><part>Lazio</part></geogname>"
        "<geogname:LRCC><part>Frascati</part></geogname></unittitle>"
        "<unitdate:DT><emph>1917</emph></unitdate>"
    )
    assert (found.motif_date.text, found.copies[0].production_date.text) == ("1882", "1917")
    assert found.places[0].name == "Frascati, Lazio"
