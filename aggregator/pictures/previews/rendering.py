"""The child process that decodes a file with Pillow, and gives back its preview."""

import io
import os
import resource
import sys
import warnings
from contextlib import suppress

import msgspec
from PIL import Image, ImageCms, ImageOps, TiffImagePlugin, UnidentifiedImageError

from aggregator.child_process import be_a_child, receive, send
from aggregator.pictures import limits
from aggregator.pictures.previews.preview import Preview, UnreadableError

# Pillow knows many more, some of which start other programs.
_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "GIF", "JPEG2000", "AVIF", "BMP")
_SUBTYPES = {"JPEG2000": "jp2", "MPO": "jpeg"}  # The others are named as their formats.
_PHOTOMETRIC, _WHITE_IS_ZERO = 262, 0
_ORIENTATION = 0x0112
_ON_ITS_SIDE = (5, 6, 7, 8)
_DEEP = ("I", "F", "I;16", "I;16L", "I;16B", "I;16N")
_SRGB = ImageCms.createProfile("sRGB")

# Pillow knows 16-bit WhiteIsZero in one byte order only.
TiffImagePlugin.OPEN_INFO.setdefault((b"MM", 0, (1,), 1, (16,), ()), ("I;16B", "I;16B"))


def render(data: bytes) -> Preview:
    """At most 400 px, upright, in sRGB, with no metadata. Raises UnreadableError."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _preview(Image.open(io.BytesIO(data), formats=_FORMATS))
    except UnreadableError:
        raise
    except UnidentifiedImageError:
        raise UnreadableError(
            "It is not a JPEG, PNG, TIFF, WebP, GIF, JPEG 2000, AVIF or BMP picture."
        ) from None
    except Image.DecompressionBombError:
        raise UnreadableError(_TOO_MANY_PIXELS) from None
    except MemoryError:
        raise UnreadableError("The picture takes too much memory to read.") from None
    except Exception as error:  # Pillow raises many kinds for a damaged file.
        raise UnreadableError("The picture is damaged or cut short.") from error


_TOO_MANY_PIXELS = f"The picture has more than {limits.MEGAPIXELS} megapixels."


def _preview(picture: Image.Image) -> Preview:
    width, height = picture.size
    if width * height > limits.MEGAPIXELS * 1_000_000:
        raise UnreadableError(_TOO_MANY_PIXELS)
    profile, side = picture.info.get("icc_profile"), limits.PREVIEW_SIDE
    if picture.format == "TIFF":  # Pillow turns these upright itself, and has given that size.
        picture.load()
        width, height = picture.size
    elif _orientation(picture) in _ON_ITS_SIDE:
        width, height = height, width
    picture.draft(None, (2 * side * picture.width // max(picture.size) or 1,) * 2)
    orientation = _orientation(picture)
    small = _in_eight_bits(picture)
    small.thumbnail((side, side), Image.Resampling.LANCZOS)
    small = _in_srgb(small, profile)
    small.info.clear()
    small.getexif()[_ORIENTATION] = orientation
    upright = ImageOps.exif_transpose(small)
    packed = io.BytesIO()
    upright.save(packed, "WEBP", quality=80, method=2, exif=b"", icc_profile=None, xmp=b"")
    subtype = _SUBTYPES.get(form := str(picture.format), form.lower())
    return Preview(packed.getvalue(), width, height, f"image/{subtype}")


def _orientation(picture: Image.Image) -> int:
    with suppress(Exception):  # Damaged metadata does not spoil the picture.
        return int(picture.getexif().get(_ORIENTATION, 1))
    return 1


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """In a mode that can be scaled smoothly. Plain conversion would make a 16-bit scan white."""
    if picture.mode in _DEEP:
        deep = picture.convert("F" if picture.mode == "F" else "I")
        deep.thumbnail((2 * limits.PREVIEW_SIDE,) * 2, Image.Resampling.BOX)
        brightest = max(deep.convert("F").getextrema()[1:])
        white = next((top for top in (1, 255, 4095, 65535) if brightest <= top), brightest)  # type: ignore[operator]
        grey = deep.convert("F").point(lambda tone: tone * (255 / white)).convert("L")  # type: ignore[operator]
        # Pillow inverts such a file itself only if it has at most eight bits.
        inverted = getattr(picture, "tag_v2", {}).get(_PHOTOMETRIC) == _WHITE_IS_ZERO
        return ImageOps.invert(grey) if inverted else grey
    if picture.has_transparency_data:
        return picture.convert("RGBA")
    if picture.mode in ("L", "RGB", "CMYK", "LAB"):
        return picture
    return picture.convert("L" if picture.mode == "1" else "RGB")


def _in_srgb(picture: Image.Image, profile: bytes | None) -> Image.Image:
    if picture.mode == "RGBA":
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
        picture = picture.convert("RGB")
    if profile:
        with suppress(ImageCms.PyCMSError, OSError):  # A profile that is damaged, or misfits.
            own = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            picture = ImageCms.profileToProfile(picture, own, _SRGB, outputMode="RGB") or picture
    # A new picture, since Pillow carries metadata along with a converted one.
    return Image.frombytes("RGB", picture.size, picture.convert("RGB").tobytes())


def _serve() -> None:
    be_a_child()
    os.nice(5)
    Image.MAX_IMAGE_PIXELS = limits.MEGAPIXELS * 1_000_000
    with suppress(ValueError, OSError):  # Not every system has these limits.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (limits.DECODING_MEGABYTES * 2**20,) * 2)
    # libtiff writes its complaints there, and they quote the file.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
    while message := receive(sys.stdin.buffer):
        try:
            send(sys.stdout.buffer, render(msgspec.msgpack.decode(message, type=bytes)))
        except UnreadableError as error:
            send(sys.stdout.buffer, str(error))


if __name__ == "__main__":
    _serve()
