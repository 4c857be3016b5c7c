"""Synthetic sitters on printed forms: most of each picture is the same as the next."""

import io
import random
from collections.abc import Iterator

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

_SIZE = (900, 640)
# Where the portrait is pasted: left, top, width and height.
LAYOUTS = {
    "Corner": (50, 110, 170, 220),
    "Side": (620, 200, 230, 300),
    "Middle": (370, 220, 160, 200),
    "Large": (60, 130, 330, 430),
    "Stamp-sized": (720, 440, 115, 145),
}
_WORDS = "name born parish trade height hair eyes marks residence issued witness valid until"


def _blotches(size: tuple[int, int], across: int, chance: random.Random) -> Image.Image:
    tones = np.random.default_rng(chance.getrandbits(32)).integers(0, 255, (across, across))
    return Image.fromarray(tones.astype(np.uint8)).resize(size, Image.Resampling.BICUBIC)


def sitter(seed: int) -> Image.Image:
    """Head and shoulders, posed much as every other."""
    chance, size = random.Random(seed), (240, 300)
    portrait = Image.new("L", size, chance.randint(150, 200))
    pen, x, y = ImageDraw.Draw(portrait), chance.randint(110, 130), chance.randint(105, 130)
    wide, high = chance.randint(42, 54), chance.randint(56, 68)
    pen.ellipse((x - 130, y + high, x + 130, 460), chance.randint(30, 80))
    pen.polygon([(x - 26, y + high), (x + 26, y + high), (x, chance.randint(240, 290))], 225)
    pen.ellipse((x - wide - 5, y - high - 12, x + wide + 5, y + 20), chance.randint(25, 90))
    pen.ellipse((x - wide, y - high + chance.randint(12, 26), x + wide, y + high), 205)
    for left, top, width in ((-30, -8, 20), (10, -8, 20), (-6, 16, 12), (-16, 36, 32)):
        left, top = x + left + chance.randint(-3, 3), y + top + chance.randint(-3, 3)
        pen.ellipse((left, top, left + width, top + 8), 80)
    return Image.blend(portrait, _blotches(size, 14, chance), 0.14).filter(ImageFilter.BLUR)


def filled_in(layout: str, portrait: Image.Image, seed: int) -> Image.Image:
    card, printer, clerk = Image.new("L", _SIZE, 222), random.Random(layout), random.Random(seed)
    card = Image.blend(card, _blotches(_SIZE, 9, clerk), 0.06)
    pen = ImageDraw.Draw(card)
    pen.rectangle((22, 22, 878, 618), outline=60, width=5)
    pen.text((450, 66), "SAMPLE REGISTER OF RESIDENTS", 30, ImageFont.load_default(44), anchor="mm")
    for y in range(130, 600, 36):
        words = " ".join(printer.choices(_WORDS.split(), k=printer.randint(5, 12)))
        end = pen.textbbox((50, y), words, ImageFont.load_default(22))[2]
        pen.text((50, y), words, 45, ImageFont.load_default(22))
        pen.line((50, y + 27, 850, y + 27), 110)
        written = range(int(end) + 15, clerk.randint(600, 850), 6)
        pen.line([(x, y + clerk.randint(0, 25)) for x in written], 50, 2)
    left, top, *size = LAYOUTS[layout]
    place = (left + clerk.randint(-5, 5), top + clerk.randint(-5, 5))
    card.paste(ImageOps.fit(portrait.convert("L"), (size[0], size[1])), place)
    return card


def scanned(card: Image.Image, seed: int) -> bytes:
    """As a JPEG file, a little askew and with a contrast of its own."""
    chance, saved = random.Random(seed), io.BytesIO()
    askew = card.rotate(chance.uniform(-1.5, 1.5), Image.Resampling.BICUBIC, fillcolor=200)
    gamma = chance.uniform(0.8, 1.25)
    toned = askew.point(lambda tone: 255 * (tone / 255) ** gamma)
    ImageOps.crop(toned, chance.randint(0, 12)).save(saved, "JPEG", quality=75)
    return saved.getvalue()


def scans(first: int) -> Iterator[tuple[int, str | None, bytes]]:
    """Eight sitters on each form, with their numbers. Every fourth has a second scan."""
    for number, layout in enumerate([*LAYOUTS] * 8, first):
        card = filled_in(layout, sitter(number), number)
        yield number, None, scanned(card, number)
        if number % 4 == 0:
            yield number, "Second scan", scanned(card, -number)
