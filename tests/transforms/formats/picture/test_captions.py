from hashlib import md5

import pytest

from aggregator.ingest.fetch.files import read_file
from tests.support.captions import iim, jpeg, jpeg_2000, png, tiff, webp, xmp
from tests.support.files import options, save
from transforms.profile.model import to_json
from transforms.profile.public import public_view

SOURCE_TYPE = "http://cv.iptc.org/newscodes/digitalsourcetype/"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
BY_NC = "http://creativecommons.org/licenses/by-nc/4.0/"


@pytest.fixture
def picture(tmp_path):
    def read(content, name="F 001.jpg"):
        [record] = read_file(save(tmp_path, content, name), options())
        return record

    return read


@pytest.mark.parametrize(
    "wrap",
    [
        jpeg,
        tiff,
        png,
        webp,
        jpeg_2000,
        lambda p: tiff(p, order=">"),
        lambda p: tiff(p, big=True),
        lambda packet: packet,
    ],
)
def test_the_standards_properties_fill_the_profile(picture, wrap):
    packet = xmp(
        dc_title="Slåtten",
        dc_description="Høyonn på Vik.",
        dc_creator=["Lund, Ada"],
        dc_subject=["hest", "Signe Holm"],
        ps_DateCreated="1932-07",
        ext_PersonInImage=["Signe Holm"],
        ext_LocationShown=[
            {"ext_City": "Vik", "exif_GPSLatitude": "61,6N", "exif_GPSLongitude": "6,30E"}
        ],
        ps_Credit="Vik historielag",
        dc_rights="© Vik historielag",
        rights_WebStatement=BY_NC,
    )
    record = picture(wrap(packet))
    assert (record.identifier, record.title) == ("F 001", "Slåtten")
    assert (record.description, record.motif_date.edtf) == ("Høyonn på Vik.", "1932-07")
    named = [(each.name, each.role) for each in record.agents + record.depicted]
    assert named == [("Lund, Ada", "photographer"), ("Signe Holm", "depicted")]
    assert [each.text for each in record.subjects] == ["hest"]
    assert [(each.name, each.latitude, each.longitude) for each in record.places] == [
        ("Vik", 61.1, 6.5)
    ]
    assert (record.notes, record.rights.uri) == (("Vik historielag",), BY_NC)


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("utf-8", b"\x1b%G"),
        ("utf-8", b""),
        ("cp1252", b""),
        ("cp1252", b"\x1b%G"),
        ("mac_roman", b""),
        ("latin-1", b"\x1b.A"),
    ],
)
@pytest.mark.parametrize("wrap", [jpeg, tiff, png])
def test_iim_is_read_in_its_character_set(picture, wrap, encoding, declared):
    datasets = (
        (120, "Høyonn på Værøy"),
        (25, "hest"),
        (25, "slått"),
        (55, "19320000"),
        (90, "Bodø"),
    )
    record = picture(wrap(datasets=iim(*datasets, encoding=encoding, declared=declared)))
    assert (record.description, record.places[0].name) == ("Høyonn på Værøy", "Bodø")
    assert ([each.text for each in record.subjects], record.motif_date.edtf) == (
        ["hest", "slått"],
        "1932",
    )


def test_a_sidecar_comes_before_xmp_and_xmp_before_iim(picture, tmp_path):
    save(tmp_path, xmp(dc_title="sidecar"), "F 001.xmp")
    inner = xmp(dc_title="xmp", dc_description="xmp")
    record = picture(jpeg(inner, iim((5, "iim"), (120, "iim"), (110, "iim"))))
    assert (record.title, record.description, record.notes) == ("sidecar", "xmp", ("iim",))


def test_attributes_and_languages(picture):
    title = (
        '<rdf:Alt><rdf:li xml:lang="x-default">Kaia</rdf:li><rdf:li xml:lang="en">The quay</rdf:li>'
        '<rdf:li xml:lang="nb-NO">Kaia</rdf:li></rdf:Alt>'
    )
    record = picture(
        xmp(dc_title=title).replace(b"><dc:title", b' ps:City="Vik"><dc:title'), "a.xmp"
    )
    assert [(each.text, each.language) for each in record.titles] == [
        ("Kaia", "nb"),
        ("The quay", "en"),
    ]
    assert (record.places[0].name, record.images) == ("Vik", ())


@pytest.mark.parametrize(
    ("created", "taken", "source_type", "expected"),
    [
        ("", "2019:03:04 10:11:12", "", None),
        ("2019-03-04T10:11:12", "2019:03:04 10:11:12", "", None),
        ("2019-03-04T10:11:12", None, "negativeFilm", None),
        ("1970-01-01T00:00:07", "1970:01:01 00:00:07", "", None),
        ("1932-07-05", "2019:03:04 10:11:12", "", "1932-07-05"),
        ("1932-01-01T00:00:00", "1932:01:01 00:00:00", "", "1932"),
        ("1998-05-17", "2019:03:04 10:11:12", "print", "1998-05-17"),
        ("", "2019:03:04 10:11:12", "digitalCapture", "2019-03-04"),
        ("", "0000:00:00 00:00:00", "digitalCapture", None),
    ],
)
def test_a_machines_date_is_the_motifs_only_if_born_digital(
    picture, created, taken, source_type, expected
):
    kind = source_type and SOURCE_TYPE + source_type
    packet = xmp(dc_title="Kai", ps_DateCreated=created, ext_DigitalSourceType=kind)
    date = picture(jpeg(packet, taken=taken)).motif_date
    assert (date and date.edtf) == expected


def test_what_is_private_stays_private(picture):
    packet = xmp(
        dc_title=r"D:\SECRET\a.tif",
        dc_description="Kaia",
        dc_creator=["Ada Lund, SECRET@example.org"],
        ps_Instructions="Ring SECRET om lånet",
        ps_Source="SECRET",
        ps_CaptionWriter="SECRET",
        core_CreatorContactInfo={"core_CiAdrCity": "SECRET"},
        exif_BodySerialNumber="SECRET",
        exif_GPSLatitude="59,54N",
        exif_GPSLongitude="10,42E",
    )
    record = picture(jpeg(packet))
    public = public_view(record)
    assert b"SECRET" not in to_json(public)
    assert (public.places, public.images, public.agents[0].name) == ((), (), "Ada Lund")
    assert (record.images[0].url, record.images[0].internal) == ("file:F%20001.jpg", True)


OPEN = {"dc_title": "Kai", "dc_subject": ["båt"], "ps_Instructions": "Skannet"}
CLOSING = [
    jpeg(xmp(dc_title="Kai", ps_Instructions="Må ikke publiseres")),
    jpeg(xmp(dc_title="Kai", dc_subject=["båt", "Sperret"])),
    jpeg(xmp(dc_title="Kai", rights_UsageTerms="Taushetsbelagt")),
    jpeg(xmp(**OPEN, xmp_Label="Sperret")),
    jpeg(xmp(**OPEN, lr_hierarchicalSubject=["Status|Ikke publiser|Avtalt"])),
    jpeg(xmp(**OPEN, digiKam_TagsList=["Status/Sperret"])),
    jpeg(xmp(**OPEN), iim((40, "Do not publish"))),
    jpeg(xmp(**OPEN), iim((25, "Sperret"))),
    jpeg(xmp(**OPEN), iim((20, "Sperret"))),
    jpeg(xmp(**OPEN, dc_description="Kaia"), iim((120, "Kaia. Skal ikke publiseres."))),
    jpeg(xmp(**OPEN), exif={40094: "båt;Sperret\0".encode("utf-16-le")}),
    jpeg(xmp(**OPEN), exif={37510: b"UNICODE\0" + "Må ikke publiseres".encode("utf-16-be")}),
    tiff(xmp(**OPEN), more={270: b"Skal ikke publiseres\0"}),
    png(xmp(**OPEN), iim((25, "Sperret"))),
]


@pytest.mark.parametrize("content", CLOSING, ids=range(len(CLOSING)))
def test_a_closing_word_holds_in_any_block_of_any_of_the_pictures_files(picture, tmp_path, content):
    assert public_view(picture(content, "alone.jpg")) is None
    winning = xmp(**OPEN, dc_description="Kaia", xmp_Label="Rød", rights_UsageTerms="Spør oss")
    save(tmp_path, winning, "a.xmp")
    assert public_view(picture(jpeg(winning, iim((25, "båt"))), "a.jpg"))
    save(tmp_path, content, "a.TIF")
    assert public_view(picture(jpeg(winning, iim((25, "båt"))), "a.jpg")) is None


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (jpeg(xmp(dc_title="Kai")), CC0),
        (jpeg(xmp(dc_title="Kai", rights_Marked="True")), IN_COPYRIGHT),
        (jpeg(xmp(dc_title="Kai", rights_Marked="True", rights_WebStatement=BY_NC)), BY_NC),
        (jpeg(xmp(dc_title="Kai", rights_Marked="False", dc_rights="Vik sogelag")), CC0),
        (jpeg(xmp(dc_title="Kai"), iim((116, "© Ada Lund"))), IN_COPYRIGHT),
        (jpeg(xmp(dc_title="Kai"), exif={33432: b"Ada Lund\0"}), IN_COPYRIGHT),
        (jpeg(xmp(dc_title="Kai"), exif={33432: b"          \0"}), CC0),
    ],
    ids=range(7),
)
def test_a_copyrighted_picture_does_not_get_the_sources_licence(picture, content, expected):
    assert public_view(picture(content), CC0).rights.uri == expected


@pytest.mark.parametrize("stale", [True, False])
def test_iim_wins_where_it_has_been_changed_since_the_xmp_was_saved(picture, stale):
    name = "Lund, Ada Kristine Wilhelmine Marie"
    packet = xmp(
        dc_description="Kaia i Vik", dc_creator=[name], ps_City="Łódź", dc_subject=["båt", "kai"]
    )
    datasets = iim((120, "Kaia"), (80, name[:32]), (90, "?ód?"), (25, "båt"))
    record = picture(jpeg(packet, datasets, digest=md5(b"old" if stale else datasets).digest()))
    assert (record.description, len(record.subjects)) == (
        ("Kaia", 1) if stale else ("Kaia i Vik", 2)
    )
    assert (record.agents[0].name, record.places[0].name) == (name, "Łódź")


def test_a_title_that_is_a_number_is_the_identifier(picture):
    record = picture(jpeg(xmp(dc_title="VH.1987.004", ps_Headline="Kaia")))
    assert (record.identifier, record.title) == ("VH.1987.004", "Kaia")


def test_a_caption_with_a_slash_is_no_path(picture):
    caption = "D/S Vik ved kaia, se example.org"
    assert picture(jpeg(xmp(dc_description=caption))).description == caption


def test_lightrooms_keyword_branches_tell_persons_and_places(picture):
    paths = ["Personer|Signe Holm", "Personer|barn", "Personer|Per Skjult", "Steder|Sogn|Vik"]
    keywords = ["Personer", "Signe Holm", "barn", "Steder", "Sogn", "Vik"]
    record = picture(jpeg(xmp(dc_subject=keywords, lr_hierarchicalSubject=paths)))
    assert [each.name for each in record.depicted] == ["Signe Holm"]
    assert [each.name for each in record.places] == ["Sogn", "Vik"]
    assert [each.text for each in record.subjects] == ["barn"]


def test_what_a_scanner_writes_is_no_caption(picture):
    stamp = "2019-03-04T10:22:31"
    scanned = {"dc_title": "Scan 0012", "dc_creator": ["EPSON Perfection V700"]}
    record = picture(jpeg(xmp(**scanned, ps_DateCreated=stamp, xmp_ModifyDate=stamp)))
    assert (record.titles, record.agents, record.motif_date) == ((), (), None)


def test_whoever_copied_the_picture_is_not_its_photographer(picture):
    record = picture(jpeg(xmp(dc_creator=["Per Vik"], ps_AuthorsPosition="Reprofotograf")))
    assert [each.role for each in record.agents] == ["repro_photographer"]


@pytest.mark.parametrize(("written", "edtf"), [("1932", "1932"), ("2019-03-04", None)])
def test_dublin_cores_date_is_the_motifs_only_if_no_file_is_as_old(picture, written, edtf):
    record = picture(jpeg(xmp(dc_title="Kai", dc_date=[written], rights_Owner=["Vik sogelag"])))
    assert (record.motif_date and record.motif_date.edtf) == edtf
    assert record.rights.holder == "Vik sogelag"


@pytest.mark.parametrize(
    ("packet", "datasets", "shown"),
    [
        ({"ps_TransmissionReference": "Not for publication"}, [], False),
        ({"ps_History": '<Category Assigned="1">Sperret</Category>'}, [], False),
        ({}, [(230, "Får ej publiceras")], False),
        ({}, [(30, "20600101")], False),
        ({}, [(30, "20100101")], True),
        ({"ps_History": "Opened /Sperret/a.tif, not published before"}, [], True),
    ],
)
def test_a_refusal_holds_in_a_property_that_is_not_published(picture, packet, datasets, shown):
    record = picture(jpeg(xmp(dc_title="Kai", **packet), iim(*datasets)))
    assert bool(public_view(record)) == shown
