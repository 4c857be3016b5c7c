"""Sample pictures as JPEG and TIFF files, for the sources whose pictures are looked at."""

import io
import random
import re

from lxml import etree
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

from aggregator.demo.pictures import draw

_SCALE = 2
_STEP = re.compile(r"([MLlhvV])(-?[\d.]+)(?: (-?[\d.]+))?")


def photograph(form: str, scene: str, seed: int, ending: str) -> bytes:
    """`form` is print, negative or postcard: three copies of what the same seed shows."""
    picture = _exposure(scene, seed)
    if form == "negative":
        picture = ImageOps.expand(ImageOps.mirror(ImageOps.invert(picture)), 24, "black")
    else:
        picture = ImageOps.colorize(picture, "#38271a", "#f3e7cd", "#b39369")
    if form == "postcard":
        picture = ImageOps.expand(picture.crop((90, 60, 1080, 720)), (30, 30, 30, 90), "#fbf6e9")
    corner, font = (picture.width - 44, picture.height - 36), ImageFont.load_default(26)
    ImageDraw.Draw(picture).text(corner, "SAMPLE", "#999", font, anchor="rs")
    saved = io.BytesIO()
    picture.save(saved, "TIFF" if ending == "tif" else "JPEG")
    return saved.getvalue()


def _exposure(scene: str, seed: int) -> Image.Image:
    """The scene's drawing, mottled like an old plate. It may have no curved outlines."""
    picture = Image.new("L", (600 * _SCALE, 400 * _SCALE))
    pen = ImageDraw.Draw(picture)
    for shape in etree.fromstring(draw("grey", scene, seed)):
        if outline := shape.get("d"):
            pen.polygon(_corners(outline), shape.get("fill"))
        elif shape.get("cx"):
            x, y, rx, ry = (float(shape.attrib[name]) * _SCALE for name in ("cx", "cy", "rx", "ry"))
            pen.ellipse((x - rx, y - ry, x + rx, y + ry), shape.get("fill"))
    grain = Image.frombytes("L", (150, 100), random.Random(seed).randbytes(15_000))
    mottled = Image.blend(picture, grain.resize(picture.size, Image.Resampling.BICUBIC), 0.07)
    return mottled.filter(ImageFilter.BoxBlur(1))


def _corners(outline: str) -> list[tuple[float, float]]:
    x, y, corners = 0.0, 0.0, []
    for step, first, second in _STEP.findall(outline):
        a, b = float(first), float(second or 0)
        moves = {"l": (x + a, y + b), "h": (x + a, y), "v": (x, y + a), "V": (x, a)}
        x, y = moves.get(step, (a, b))
        corners.append((x * _SCALE, y * _SCALE))
    return corners
