import pytest

from tests.support.archives import component
from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import marc, mods
from tests.support.lido import lido, link
from tests.support.museum import BY, CC0, INC, nest, one, rdf


@pytest.mark.parametrize(
    ("statement", "uri"),
    [
        (f"The metadata is dedicated to the public domain: {CC0}", None),
        (f"The metadata for this image is under CC0. {CC0}", None),
        ("Metadata licensed under CC BY 4.0", None),
        (f"Metadata: {CC0}; images: {INC}", INC),
        (f"Metadata is CC0 {CC0} but the photograph is {INC}", INC),
        ("Metadata CC0, images CC BY 4.0", BY),
        ("Images and metadata: CC BY 4.0", BY),
    ],
)
def test_the_licence_of_the_metadata_is_not_the_pictures(statement, uri):
    rights = dublin_core(rights=statement).rights
    assert (rights and rights.uri) == uri


def test_a_label_may_say_that_a_licence_is_the_metadatas():
    in_marc = marc(f"540 ## $3Catalog record$fCC0$u{CC0}")
    in_mods = mods(f'<accessCondition displayLabel="Metadata rights" xlink:href="{CC0}"/>')
    assert (in_marc.rights, in_mods.rights) == (None, None)
    assert in_marc.notes == ("Catalog record: CC0",)
    assert marc(f"540 ## $3Photographs$u{CC0}").rights.uri == CC0


def test_what_withholds_does_so_whatever_it_is_said_of():
    assert drafted(element("rights", "Taushetsbelagt", of="Metadata")).rights.scope == "record"


def test_the_terms_of_a_link_are_its_pictures():
    free, other = f"856 40 $uhttp://x.example/1.jpg$r{CC0}", "856 40 $uhttp://x.example/2.jpg"
    assert marc(free).rights.uri == CC0
    assert marc(free, other).rights is None
    assert marc(f"{other}$r(uri){INC}", "856 40 $uhttp://x.example/3.jpg").rights.uri == INC
    assert marc(other, f"856 42 $3Portrait$uhttp://x.example/9.jpg$r{CC0}").rights is None


def test_one_files_licence_does_not_free_the_others():
    licensed = link("http://x.example/1.jpg") + nest("rightsResource/rightsType/conceptID", BY)
    sets = nest("resourceSet", licensed) + nest("resourceSet", link("http://x.example/2.jpg"))
    record = one(lido(admin=nest("resourceWrap", sets)))
    assert record.rights is None
    assert record.notes == (f"Licence of some of the files: {BY}",)


@pytest.mark.parametrize("name", ["Stadtarchiv Altdorf", "Museum voor het Dorp, Veendal"])
def test_a_holders_name_restricts_nothing(name):
    rights = dublin_core(rights=[name, BY]).rights
    assert (rights.holder, rights.uri, rights.scope) == (name, BY, None)


@pytest.mark.parametrize(
    "notice",
    ["© Vardvik Museum", "Contact Vardvik Museum", "Library Use Only", "Not for the Press"],
)
def test_a_notice_that_names_an_institution_is_still_a_notice(notice):
    rights = dublin_core(rights=notice).rights
    assert (rights.holder, rights.comment, rights.restricted) == (None, notice, True)


def test_europeanas_retired_statement_is_known_by_its_page_in_any_language():
    page = "https://www.europeana.eu/portal/sv/rights/rr-f.html"
    body = f'<edm:ProvidedCHO rdf:about="a"><edm:rights rdf:resource="{page}"/></edm:ProvidedCHO>'
    assert one(rdf(body)).rights.uri == INC


@pytest.mark.parametrize(
    ("written", "uri"),
    [
        ("The description is available under CC BY 4.0", None),
        ("Text CC BY 4.0, Foto: alle Rechte vorbehalten", None),
        ("Thumbnail: CC BY 4.0", None),
        ("Metadatenlizenz CC BY 4.0", None),
        ("Not licensed under CC BY 4.0", None),
        ("Text and images are licensed under CC BY 4.0", BY),
        ("Rights description: CC BY 4.0", BY),
    ],
)
def test_a_licence_is_the_pictures_only_if_it_is_said_of_the_picture(written, uri):
    rights = dublin_core(rights=written).rights
    assert (rights and rights.uri) == uri


def test_a_label_may_say_what_a_licence_covers():
    condition = f'<accessCondition type="metadata" displayLabel="Licence" xlink:href="{CC0}"/>'
    records = (
        mods(condition),
        mods('<note type="metadata rights">CC0</note>'),
        marc(f"540 ## $3Thumbnail$fCC0$u{CC0}"),
        component(body="<userestrict><head>Metadata rights</head><p>CC0</p></userestrict>"),
    )
    assert [(each.rights, len(each.notes)) for each in records] == [(None, 1)] * 4


@pytest.mark.parametrize(
    "holder", ["Fylkesbiblioteket", "Vardvik byarkiv", "Rechteinhaber: Liv Moe"]
)
def test_a_holder_beside_a_licence_restricts_nothing(holder):
    stated = (holder, "CC BY 4.0")
    for record in (
        dublin_core(rights=stated),
        mods("".join(nest("accessCondition", each) for each in stated)),
        marc(*(f"540 ## $a{each}" for each in stated)),
    ):
        rights = record.rights
        assert (rights.holder, rights.uri, rights.scope) == (holder.split(": ")[-1], BY, None)


@pytest.mark.parametrize("name", ["Attribution 4.0 International", "Navngivelse 4.0 Internasjonal"])
def test_a_licence_named_without_its_maker_restricts_nothing(name):
    rights = dublin_core(rights=name).rights
    assert (rights.uri, rights.scope) == (BY, None)


@pytest.mark.parametrize("written", ["Not in the public domain", "Not CC BY"])
def test_a_denied_freedom_limits_use(written):
    assert dublin_core(rights=written).rights.scope == "use"


def test_a_closed_status_in_marc_542_hides_the_picture():
    assert marc("542 ## $mclosed").rights.scope == "image"
