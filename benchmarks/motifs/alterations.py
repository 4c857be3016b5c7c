"""Synthetic copies of a photograph, such as another institution might hold.

All copies of one kind share their mount, lettering or watermark, which is what misleads a matcher.
"""

import io
import random
from collections.abc import Callable

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

Picture = Image.Image


def _write(picture: Picture, place: tuple[float, float], text: str, size: int, ink: str) -> None:
    ImageDraw.Draw(picture).text(place, text, ink, ImageFont.load_default(size), anchor="mm")


def _part(picture: Picture, least: float, most: float, chance: random.Random) -> Picture:
    width, height = (round(side * chance.uniform(least, most)) for side in picture.size)
    left, top = chance.randint(0, picture.width - width), chance.randint(0, picture.height - height)
    return picture.crop((left, top, left + width, top + height))


def reprint(picture: Picture, chance: random.Random) -> Picture:
    """Black and white, with another contrast, softer, unevenly lit, grainy and a little askew."""
    askew = picture.convert("L").rotate(chance.uniform(-1.5, 1.5), Image.Resampling.BICUBIC)
    soft = _part(askew, 0.9, 0.96, chance).filter(ImageFilter.GaussianBlur(1))
    tones = 255 * (np.asarray(soft) / 255) ** chance.choice((0.6, 0.75, 1.3, 1.5))
    tones *= np.linspace(0.8, 1.1, soft.width)
    tones += np.random.default_rng(chance.getrandbits(32)).normal(0, 6, tones.shape)
    return Image.fromarray(tones.clip(0, 255).astype(np.uint8))


def sepia(picture: Picture, _: random.Random) -> Picture:
    return ImageOps.colorize(picture.convert("L"), "#45301c", "#f0e2c4", "#a68558")


def crop(picture: Picture, chance: random.Random) -> Picture:
    return _part(picture, 0.65, 0.8, chance)


def detail(picture: Picture, chance: random.Random) -> Picture:
    """A quarter of the area, enlarged."""
    return ImageOps.scale(_part(picture, 0.48, 0.52, chance), 2)


def mirror(picture: Picture, chance: random.Random) -> Picture:
    return ImageOps.mirror(_part(picture, 0.94, 1, chance))


def negative(picture: Picture, chance: random.Random) -> Picture:
    """With the plate's dark edge, and half of the time seen from the emulsion side."""
    plate = ImageOps.expand(ImageOps.invert(picture.convert("L")), 14, "black")
    return ImageOps.mirror(plate) if chance.random() < 0.5 else plate


def postcard(picture: Picture, chance: random.Random) -> Picture:
    card = Image.new("RGB", (700, 480), "#f2ecdc")
    card.paste(ImageOps.fit(_part(picture, 0.85, 0.95, chance), (640, 390)), (30, 26))
    _write(
        card, (350, 446), f"Sample Postcard Company, view no. {chance.randrange(999)}", 26, "#822"
    )
    _write(card, (150, 62), "Greetings from afar", 26, "white")
    return card


def mount(picture: Picture, chance: random.Random) -> Picture:
    """On a printed card, photographed beside a colour chart."""
    card = Image.new("RGB", (900, 760), "#444")
    pen = ImageDraw.Draw(card)
    pen.rectangle((20, 20, 780, 740), "#d8ccb0")
    for inset in (40, 50):
        pen.rectangle((inset, inset, 800 - inset, 760 - inset), outline="#654", width=3)
    _write(card, (400, 660), "ATELIER SAMPLE  *  Storgata 12", 38, "#432")
    chart = random.Random(0)
    for x, y in ((x, y) for x in (800, 845) for y in range(40, 700, 48)):
        pen.rectangle((x, y, x + 38, y + 40), f"#{chart.getrandbits(24):06x}")
    print_ = ImageOps.contain(sepia(picture, chance), (560, 500))
    card.paste(print_, (400 - print_.width // 2, 340 - print_.height // 2))
    return card


def stereo_card(picture: Picture, chance: random.Random) -> Picture:
    """Two square cuts, a little apart, under arches."""
    card, arch = Image.new("RGB", (900, 450), "#d9a441"), Image.new("L", (380, 380))
    ImageDraw.Draw(arch).rounded_rectangle(
        (0, 0, 380, 380), 90, 255, corners=(True, True, False, False)
    )
    for left, centre in ((66, 0.44), (454, 0.56)):
        view = ImageOps.fit(sepia(picture, chance), arch.size, centering=(centre, 0.5))
        card.paste(view, (left, 22), arch)
    _write(card, (450, 426), "Sample Stereoscopic Views - Sold only by subscription", 22, "#321")
    return card


def watermark(picture: Picture, _: random.Random) -> Picture:
    marked = picture.copy()
    for share in (0.2, 0.5, 0.8):
        place = (picture.width / 2, picture.height * share)
        _write(marked, place, "© SAMPLE ARCHIVE", picture.width // 11, "white")
    return Image.blend(picture, marked, 0.45)


def rotation(picture: Picture, chance: random.Random) -> Picture:
    angle = chance.choice((0, 90, 180, 270)) + chance.choice((-1, 1)) * chance.uniform(2, 10)
    return picture.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor="white")


def small(picture: Picture, _: random.Random) -> Picture:
    return ImageOps.contain(picture, (150, 150), Image.Resampling.LANCZOS)


ALTERATIONS: dict[str, Callable[[Picture, random.Random], Picture]] = {
    "Reprint": reprint,
    "Sepia": sepia,
    "Crop": crop,
    "Detail": detail,
    "Mirror": mirror,
    "Negative": negative,
    "Postcard": postcard,
    "Mount": mount,
    "Stereo card": stereo_card,
    "Watermark": watermark,
    "Rotation": rotation,
    "150 px": small,
}


def altered(data: bytes, kind: str, seed: str) -> bytes:
    """As a JPEG file. The same seed gives the same copy."""
    picture = Image.open(io.BytesIO(data)).convert("RGB")
    saved = io.BytesIO()
    ALTERATIONS[kind](picture, random.Random(f"{kind} {seed}")).save(saved, "JPEG", quality=75)
    return saved.getvalue()
