import io
import struct
import zlib
from contextlib import closing

import numpy as np
import pytest
from PIL import Image, ImageCms

from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.previews.preview import UnreadableError
from aggregator.pictures.previews.rendering import render
from tests.support.pictures import photograph, saved, swatch


def shown(data):
    return Image.open(io.BytesIO(render(data).webp)).convert("RGB")


@pytest.mark.parametrize("form", ["JPEG", "TIFF", "PNG", "WEBP"])
def test_a_preview_is_small_upright_and_without_metadata(form):
    lying, exif = Image.new("RGB", (900, 600), "black"), Image.Exif()
    lying.paste("white", (0, 0, 450, 600))
    exif.update({0x0112: 6, 0x013B: "Private Name"})
    preview = render(saved(lying, form, exif=exif, xmp=b"<x>Private Name</x>"))
    upright = Image.open(io.BytesIO(preview.webp))
    assert (preview.width, preview.height, upright.size) == (600, 900, (267, 400))
    assert [upright.getpixel((130, y))[0] > 128 for y in (50, 350)] == [True, False]
    assert not any(mark in preview.webp for mark in (b"Private", b"EXIF", b"XMP", b"ICCP"))


@pytest.mark.parametrize(
    ("picture", "form", "tone"),
    [
        (Image.fromarray(np.full((900, 900), 32_900, np.uint16)), "TIFF", 128),
        (Image.fromarray(np.full((30, 30), 32_900, ">u2")), "TIFF", 128),
        (Image.fromarray(np.full((30, 30), 32_900, np.uint16)), "PNG", 128),
        (Image.new("F", (30, 30), 0.5), "TIFF", 128),
        (Image.new("CMYK", (30, 30), (0, 0, 0, 127)), "JPEG", 128),
        (Image.new("LAB", (30, 30), (137, 128, 128)), "TIFF", 128),
        (Image.new("LA", (30, 30), (0, 0)), "PNG", 255),
        (Image.new("1", (30, 30), 1), "TIFF", 255),
        (Image.new("L", (30, 30), 128), "GIF", 128),
        (Image.new("L", (3000, 2), 128), "JPEG", 128),
        (Image.new("RGB", (30, 30), "#808080"), "JPEG2000", 128),
    ],
)
def test_scans_of_every_depth_keep_their_tone(picture, form, tone):
    assert shown(saved(picture, form)).getpixel((0, 0)) == pytest.approx((tone,) * 3, abs=4)


@pytest.mark.parametrize("kind", ["<u2", ">u2"])
def test_a_deep_scan_in_which_zero_is_white_is_no_negative(kind):
    ordinary = saved(Image.fromarray(np.full((30, 30), 16_400, kind)), "TIFF")
    tags = (struct.pack(f"{kind[0]}HHIH", 262, 3, 1, black_is_zero) for black_is_zero in (1, 0))
    tones = [shown(each).getpixel((0, 0))[0] for each in (ordinary, ordinary.replace(*tags))]
    assert tones == pytest.approx([64, 191], abs=4)


def test_a_colour_profile_is_applied_and_a_damaged_one_ignored():
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"____").replace(b"bXYZ", b"rXYZ").replace(b"____", b"bXYZ")
    red = Image.new("RGB", (30, 30), "red")
    for profile, colour in ((swapped, (0, 0, 255)), (b"junk", (255, 0, 0))):
        assert shown(saved(red, icc_profile=profile)).getpixel((9, 9)) == pytest.approx(
            colour, abs=6
        )


def test_the_decoder_names_what_is_wrong_and_outlives_it():
    header = b"IHDR" + struct.pack(">II", 14_000, 14_000) + swatch()[24:29]
    huge = swatch()[:12] + header + struct.pack(">I", zlib.crc32(header)) + swatch()[33:]
    with closing(Decoder()) as decoder:
        for data, cause in (
            (huge, "megapixels"),
            (photograph(1)[:3000], "cut short"),
            (b"%!PS", "not a"),
        ):
            with pytest.raises(UnreadableError, match=cause):
                decoder.preview_of(data)
        assert decoder.preview_of(swatch()).width == 40
    with closing(Decoder(seconds=0.001)) as hasty:
        for _ in range(2):
            with pytest.raises(UnreadableError, match="seconds"):
                hasty.preview_of(photograph(1))
