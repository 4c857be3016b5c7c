import pytest

from tests.support.drafts import dublin_core, warned
from tests.support.files import DC, records
from transforms.profile.public import public_view

SITE = "https://museum.example"


def test_identifiers_are_told_apart():
    record = dublin_core(
        identifier=[
            "oai:museum.example:7",
            f"{SITE}/files/7.pdf",
            f"{SITE}/items/7",
            f"{SITE}/files/thumbnails/7.jpg",
            "F.1902 007",
            f"{SITE}/files/The harbour.JPG",
            f"{SITE}/iiif/7/manifest",
            "7.tif",
            ":",
        ]
    )
    assert (record.identifier, record.landing_page) == ("F.1902 007", f"{SITE}/items/7")
    assert record.other_identifiers == ("oai:museum.example:7", "7.tif", f"{SITE}/files/7.pdf")
    assert [(image.url.removeprefix(SITE), image.kind) for image in record.images] == [
        ("/files/thumbnails/7.jpg", "thumbnail"),
        ("/files/The%20harbour.JPG", "full"),
        ("/iiif/7/manifest", "iiif"),
    ]


def test_a_page_about_a_file_is_a_landing_page():
    page = f"{SITE}/wiki/File:Harbour.jpg"
    assert dublin_core(identifier=page).landing_page == page


@pytest.mark.parametrize(
    "path", [r"\\nas\scans\7.tif", "D:/scans/7.tif", "file:///7.tif", "https://u:p@a.example/7.jpg"]
)
def test_a_path_on_the_institutions_own_disk_is_private(path):
    public = public_view(dublin_core(title="Havna", identifier=path))
    assert (public.images, public.identifier, public.other_identifiers) == ((), None, ())


@pytest.mark.parametrize(
    ("fields", "edtf"),
    [
        ({"date": ["2010-03-08", "1902"]}, "1902"),
        ({"date": "1902; 2010-03-08"}, "1902"),
        ({"date": "1902; 1904"}, "1902/1904"),
        ({"date": ["1917", "1882"]}, "1882"),
        ({"date": ["1930", "1931", "1932"]}, "1930/1932"),
        ({"date": ["1930-1939", "1934-05-01"]}, "1934-05-01"),
        ({"date": "2008-10-21"}, "2008-10-21"),
        ({"date": ["2011-04-15T04:58:56Z", "2011"]}, "2011"),
        ({"date": "2003-04-15T10:18:51Z"}, None),
        ({"date": "1964-07-01T07:00:00Z"}, "1964-07"),
        ({"date": "Digitized 2010"}, None),
        ({"date": ["undated", "2010-03-08"]}, None),
        ({"date": "2020-03-10", "terms_temporal": "20th century"}, "1900/1999"),
        ({"date": "1978-07-25", "terms_temporal": "20th century"}, "1978-07-25"),
        ({"terms_created": "1902", "terms_issued": "1890"}, "1902"),
        ({"terms_modified": "2015-01-01", "terms_available": "2015"}, None),
        ({"coverage": ["Bergen", "1920-tallet"]}, "1920/1929"),
    ],
)
def test_the_motif_date_is_never_the_scans(fields, edtf):
    date = dublin_core(**fields).motif_date
    found = date and date.earliest and (date.earliest, date.latest)
    first, _, last = (edtf or "").partition("/")
    if edtf is None:
        assert not found
    else:
        assert (found[0][: len(first)], found[1][: len(first)]) == (first, last or first)


def test_an_unreadable_date_is_kept_with_a_warning():
    record = dublin_core(date="Mission period")
    assert (record.motif_date.text, record.motif_date.earliest) == ("Mission period", None)
    assert warned(record) == [("unreadable_date", "Mission period")]


def test_the_sources_language_settles_a_date():
    assert dublin_core(date="05/11/1932", language="no").motif_date.edtf == "1932-11-05"


def test_relations_and_sources():
    record = dublin_core(
        relation=["Is part of: Harbour album", f"Catalogue: {SITE}/c/1", f"{SITE}/7-large.jpg"],
        source=["Lund Papers, Box 12, Folder 10", "Sample Museum"],
    )
    assert record.part_of == ("Harbour album",)
    assert [(work.title, work.uri) for work in record.related_works] == [
        ("Catalogue", f"{SITE}/c/1")
    ]
    assert record.images[0].url == f"{SITE}/7-large.jpg"
    assert record.copies[0].location == "Lund Papers, Box 12, Folder 10"
    assert record.notes == ("Lund Papers", "Sample Museum")


@pytest.mark.parametrize(
    ("fields", "work_type", "level"),
    [
        ({"type": "Image; StillImage; Photographs"}, "photograph", "item"),
        ({"type": "http://purl.org/dc/dcmitype/StillImage"}, "image", "item"),
        ({"type": "Image", "format": "Picture postcards"}, "postcard", "item"),
        ({"type": "Film negatives"}, "photograph", "item"),
        ({"type": "info:eu-repo/semantics/article"}, "article", "item"),
        ({"type": ["Collection", "Photographs"]}, "photograph", "collection"),
        ({"type": "Knokkelredskap"}, None, "item"),
    ],
)
def test_work_types(fields, work_type, level):
    record = dublin_core(**fields)
    assert (record.work_type, record.level) == (work_type, level)


@pytest.mark.parametrize(
    "xml",
    [
        f"<metadata {DC}><dc:title>Havna</dc:title>"
        "<dc:date.created>1902</dc:date.created></metadata>",
        "<dc><title>Havna</title><date>1902</date></dc>",
        f"<export {DC}><dc:title>All</dc:title><dc:date>2020</dc:date><item><dc:title>Havna"
        "</dc:title><dc:identifier>1</dc:identifier><dc:date>1902</dc:date></item></export>",
    ],
)
def test_any_container_will_do(tmp_path, xml):
    (record,) = records(tmp_path, xml)
    assert (record.title, record.motif_date.edtf) == ("Havna", "1902")


def test_a_field_that_is_not_understood_is_reported_and_not_published(tmp_path):
    fields = "<dc:title>Havna</dc:title><dc:description.staff>Mouldy</dc:description.staff>"
    (record,) = records(tmp_path, f"<oai_dc:dc {DC}>{fields}</oai_dc:dc>")
    assert record.description is None
    assert ("unmapped_field", "dc:description.staff") in [
        (n.code, n.field) for n in record.warnings
    ]
