import random
from contextlib import suppress

import pytest

from providers.page import ProviderError
from tests.support.captions import iim, jpeg, png, tiff, xmp
from tests.support.files import Listing, options, save
from transforms.convert import Converter
from transforms.profile.public import public_view


def captioned(title):
    return jpeg(xmp(dc_title=title))


def by_local_id(folder):
    converter = Converter(options())
    found = (converter.convert(payload).records for payload in Listing(folder).payloads)
    return {local_id: record for each in found for local_id, record in each.items()}


def test_folders_are_series_and_no_id_shows_a_path(tmp_path):
    save(tmp_path, captioned("Kai"), "Vik/Album 1/001.jpg")
    save(tmp_path, captioned("Torg"), "Vik/001.jpg")
    save(tmp_path, jpeg(), "Tomt/002.jpg")
    found = by_local_id(tmp_path)
    wholes = {each.title: [found[key].title for key in each.part_of] for each in found.values()}
    assert wholes == {"Vik": [], "Torg": ["Vik"], "Album 1": ["Vik"], "Kai": ["Album 1"]}
    assert [each.level for each in found.values()] == ["series", "item", "series", "item"]
    assert not any("Vik" in local_id for local_id in found)
    assert "Tomt/002.jpg: left out, as there is no caption" in Listing(tmp_path).warnings


def test_the_files_of_one_picture_are_one_record(tmp_path):
    save(tmp_path, tiff(xmp(dc_description="Fra masteren")), "a.tif")
    save(tmp_path, jpeg(), "a.JPG")
    save(tmp_path, xmp(dc_title="Kai"), "a.JPG.xmp")
    save(tmp_path, b"raw", "b.nef")
    save(tmp_path, xmp(dc_title="Torg"), "b.xmp")
    found = [
        (key, r.title, r.description, r.images[0].url) for key, r in by_local_id(tmp_path).items()
    ]
    assert found == [("a", "Kai", "Fra masteren", "file:a.JPG"), ("b", "Torg", None, "file:b.nef")]


def test_a_folder_that_is_named_as_closed_withholds_all_below_it(tmp_path):
    save(tmp_path, captioned("Kai"), "Ikke publiser/1950/a.jpg")
    assert [public_view(each) for each in by_local_id(tmp_path).values()] == [None] * 3


@pytest.mark.parametrize("catalogue", ["ID,Tittel\n1,Kai\n", "ID,Tittel\n", "<broken"])
def test_pictures_beside_a_catalogue_are_not_records(tmp_path, catalogue):
    save(tmp_path, catalogue, "katalog.csv")
    for name in ("a.jpg", "sub/b.jpg", "no_suffix"):
        save(tmp_path, captioned("SECRET"), name)
    save(tmp_path, xmp(dc_title="SECRET"), "a.xmp")
    assert not any(b"SECRET" in payload for payload in Listing(tmp_path).payloads)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("digikam4.db", b"SQLite format 3\0" + bytes(900)),
        ("Katalog/Bilder.lrcat", b"SQLite format 3\0" + bytes(900)),
        ("Bilder.lrcat-wal", b""),
        ("a.aae", b'<?xml version="1.0"?><plist><dict><key>a</key></dict></plist>'),
        ("a.jpg.pp3", b"[Version]\nAppVersion=5.9\n"),
        ("a.jpg_original", captioned("Older")),
    ],
    ids=range(6),
)
def test_a_programs_own_file_hides_no_pictures(tmp_path, name, content):
    save(tmp_path, content, name)
    save(tmp_path, captioned("Kai"), "a.jpg")
    listing = Listing(tmp_path)
    assert ([raw.where for raw in listing.sound], listing.complete) == (["a.jpg"], True)
    assert name in listing.warnings


@pytest.mark.parametrize("folder", ["$RECYCLE.BIN/S-1-5", "Album/Papirkurv", "@eaDir", "#recycle"])
def test_deleted_pictures_and_a_servers_thumbnails_are_no_records(tmp_path, folder):
    save(tmp_path, captioned("Slettet"), f"{folder}/b.jpg")
    save(tmp_path, captioned("Kai"), "a.jpg")
    assert list(by_local_id(tmp_path)) == ["a"]


@pytest.mark.parametrize("suffix", ["png", "webp", "jpg", "tif"])
def test_captions_are_found_in_files_that_pillow_has_written(tmp_path, suffix):
    image = pytest.importorskip("PIL.Image")
    packet, texts = xmp(dc_title="Kai"), pytest.importorskip("PIL.PngImagePlugin").PngInfo()
    texts.add_itxt("XML:com.adobe.xmp", packet.decode())
    texts.add_text("Description", "Høyonn", zip=True)
    picture = image.new("RGB", (9, 9))
    picture.save(tmp_path / f"a.{suffix}", xmp=packet, pnginfo=texts, tiffinfo={700: packet})
    record = by_local_id(tmp_path)["a"]
    assert (record.title, record.description) == ("Kai", "Høyonn" if suffix == "png" else None)


def test_a_file_whose_caption_cannot_be_read_is_announced(tmp_path):
    save(tmp_path, captioned("Kai"), "a.jpg")
    save(tmp_path, b"\0\0\0\x18ftypheic", "b.heic")
    assert "b.heic: left out, as there is no XMP sidecar" in Listing(tmp_path).warnings


def test_a_damaged_sidecar_rejects_its_picture_alone(tmp_path):
    save(tmp_path, captioned("Kai"), "a.jpg")
    save(tmp_path, xmp(ps_Instructions="Sperret")[:-60], "a.xmp")
    save(tmp_path, captioned("Torg"), "b.jpg")
    listing = Listing(tmp_path)
    assert ([raw.where for raw in listing.sound], listing.complete) == (["b.jpg"], False)
    assert "cut short" in listing.rejected[0].problem


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            jpeg(xmp(dc_description="OLYMPUS DIGITAL CAMERA"), taken="2019:03:04 10:11:12"),
            "no caption",
        ),
        (captioned("Kai")[:200], "cut short"),
        (tiff(xmp(dc_title="Kai"))[:200], "cut short"),
        (png(xmp(dc_title="Kai"))[:60], "cut short"),
        (tiff(datasets=iim((120, "Kai ved Vik"))[:-3]), "cut short"),
    ],
    ids=range(5),
)
def test_a_picture_that_gives_no_record_names_the_cause(tmp_path, content, cause):
    with pytest.raises(ProviderError, match=cause):
        Listing(save(tmp_path, content, "a.jpg"))


def test_a_caption_too_long_for_one_segment_is_put_together(tmp_path):
    digest, rest = b"A" * 32, xmp(dc_description="Lang tekst")
    content = jpeg(xmp(dc_title="Kai", ps_Extended=digest.decode()))
    for offset, chunk in ((100, rest[100:]), (0, rest[:100])):
        data = b"http://ns.adobe.com/xmp/extension/\0" + digest + len(rest).to_bytes(4)
        data += offset.to_bytes(4) + chunk
        content = content[:-6] + b"\xff\xe1" + (len(data) + 2).to_bytes(2) + data + content[-6:]
    assert by_local_id(save(tmp_path, content, "a.jpg"))["a"].description == "Lang tekst"


@pytest.mark.parametrize("wrap", [jpeg, tiff, lambda packet, datasets, _: png(packet, datasets)])
def test_random_damage_gives_a_record_or_a_clear_error(tmp_path, wrap):
    sound = wrap(xmp(dc_title="Kai"), iim((120, "Kai")), "2019:03:04 10:11:12")
    chance = random.Random(1)
    read = 0
    for _ in range(150):
        damaged = bytearray(sound)
        for at in (chance.randrange(4, 90), chance.randrange(4, len(sound))):
            damaged[at] = chance.randrange(256)
        with suppress(ProviderError):
            read += len(by_local_id(save(tmp_path, bytes(damaged), "a.jpg")))
    assert 0 < read < 150
