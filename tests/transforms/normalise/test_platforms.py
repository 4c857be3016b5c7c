import pytest

from tests.support.drafts import drafted, dublin_core, element
from tests.support.library import links, marc, mods
from tests.support.museum import one
from transforms.normalise.links import image_kind
from transforms.profile.public import public_view

SITE = "https://x.example"
OLDEST = f"{SITE}/cgi-bin/thumbnail.exe?CISOROOT=/quay&CISOPTR=7"
OLD = f"{SITE}/utils/getthumbnail/collection/quay/id/7"
HASH = "0123456789abcdef" * 2


@pytest.mark.parametrize(
    ("address", "thumbnail"),
    [
        (f"{SITE}/cdm/ref/collection/quay/id/7", OLD),
        (f"{SITE}/cdm/singleitem/collection/quay/id/7/rec/2", OLD),
        (f"{SITE}/u?/quay,7", OLDEST),
        (f"{SITE}/cdm4/item_viewer.php?CISOROOT=/quay&CISOPTR=7&REC=1", OLDEST),
        (
            f"{SITE}/digital/collection/quay/id/7",
            f"{SITE}/digital/api/singleitem/collection/quay/id/7/thumbnail",
        ),
        (f"{SITE}/islandora/object/q%3A7", f"{SITE}/islandora/object/q%3A7/datastream/TN/view"),
        (f"{SITE}/files/original/{HASH}.tif", f"{SITE}/files/thumbnails/{HASH}.jpg"),
        (f"{SITE}/files/large/{HASH}01234567.jpg", f"{SITE}/files/medium/{HASH}01234567.jpg"),
        (f"{SITE}/quay/1006/preview.jpg", f"{SITE}/quay/1006/thumbnail.jpg"),
        ("https://ems.dimu.org/image/0A1", "https://ems.dimu.org/image/0A1?dimension=400x400"),
        (f"{SITE}/iiif/7/info.json", f"{SITE}/iiif/7/full/400,/0/default.jpg"),
        (f"{SITE}/collection/quay/id/7", None),
        (f"{SITE}/files/original/7.jpg", None),
    ],
)
def test_a_thumbnail_follows_from_the_platforms_addresses(address, thumbnail):
    found = [url for url, kind in links(dublin_core(identifier=address)) if kind == "thumbnail"]
    assert found == ([thumbnail] if thumbnail else [])


def test_no_thumbnail_is_derived_for_what_is_closed():
    page = element("landing_page", f"{SITE}/cdm/ref/collection/quay/id/7")
    internal = element("image", f"{SITE}/iiif/7/info.json", internal="true")
    assert public_view(drafted(page, internal)).images == ()
    assert public_view(drafted(page, element("rights", scope="image"))).images == ()
    assert drafted(page, element("work_type", "Sound")).images == ()


@pytest.mark.parametrize(
    ("address", "kind"),
    [
        (f"{SITE}/bitstream/1/2/3/quay.jpg.jpg", "thumbnail"),
        (f"{SITE}/iiif/7/full/!200,200/0/default.jpg", "thumbnail"),
        (f"{SITE}/iiif/7/full/1200,/0/default.jpg", "full"),
        ("https://ems.dimu.org/image/0A1?dimension=250x250", "thumbnail"),
        ("https://ems.dimu.org/image/0A1?dimension=1200x1200", "full"),
    ],
)
def test_a_platforms_sizes(address, kind):
    assert image_kind(address) == kind


@pytest.mark.parametrize(
    ("identifier", "page"),
    [
        ("hdl:1956.1/77", "https://hdl.handle.net/1956.1/77"),
        ("DOI: 10.5072/q.7", "https://doi.org/10.5072/q.7"),
        ("10.5072/q.7", "https://doi.org/10.5072/q.7"),
        ("ark:/13030/q7", "https://n2t.net/ark:/13030/q7"),
        ("URN:NBN:no-nb_foto_7", "https://urn.nb.no/URN:NBN:no-nb_foto_7"),
        ("urn:nbn:se:q:7", "https://urn.kb.se/resolve?urn=urn:nbn:se:q:7"),
        ("ark:/99999/q7", None),
        ("10.1975/2", None),
        ("1956/77", None),
    ],
)
def test_a_persistent_identifier_gives_a_page(identifier, page):
    record = dublin_core(identifier=identifier)
    assert (record.identifier, record.landing_page) == (identifier, page)


def test_a_handle_may_be_known_by_its_type_alone():
    record = mods('<identifier type="hdl">1956/77</identifier>')
    assert record.landing_page == "https://hdl.handle.net/1956/77"


def test_a_file_of_metadata_is_no_landing_page():
    record = one(
        '<mets OBJID="ark:/99999/q7"><dmdSec ID="d"><mods><titleInfo><title>Quay</title>'
        f"</titleInfo><recordInfo><recordIdentifier>{SITE}/7.mods</recordIdentifier></recordInfo>"
        "</mods></dmdSec></mets>"
    )
    assert (record.identifier, record.landing_page) == ("ark:/99999/q7", None)
    alone = dublin_core(identifier=f"{SITE}/api/items/7")
    assert (alone.identifier, alone.landing_page) == (f"{SITE}/api/items/7", None)


def test_a_description_that_is_a_pictures_address_is_the_picture():
    record = dublin_core(description=["The quay.", f"{SITE}/quay/1006/thumbnail.jpg"])
    assert record.description == "The quay."
    assert links(record) == [(f"{SITE}/quay/1006/thumbnail.jpg", "thumbnail")]


def test_a_related_picture_is_not_the_records_own():
    other = f"{SITE}/other.jpg"
    for record in (
        marc(f"856 42 $3Sequel$qimage/jpeg$u{other}"),
        dublin_core(terms_replaces=other),
    ):
        assert (record.images, record.related_works[0].uri) == ((), other)


def test_a_thumbnails_address_is_taken_off_the_end_of_a_description():
    record = dublin_core(description=f"The quay. {SITE}/quay/1007/thumbnail.jpg")
    assert record.description == "The quay."
    assert links(record) == [(f"{SITE}/quay/1007/thumbnail.jpg", "thumbnail")]


def test_a_search_form_and_a_mets_file_are_not_the_pictures_page():
    assert marc("001 7", f"856 41 $u{SITE}/find$zSearch for images").landing_page is None
    assert dublin_core(identifier=["F.7", f"{SITE}/7/mets.xml"]).landing_page is None
