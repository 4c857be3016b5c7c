"""Sample pictures, drawn as SVG."""

import random
from collections.abc import Callable

# From the lightest tone to the darkest.
STYLES = {
    "grey": [("#efefec", "#c9cac8", "#9a9c9c", "#626566", "#26282a")],
    "sepia": [("#f3e7cd", "#dcc39a", "#b39369", "#7b5c3c", "#38271a")],
    "blue": [("#eef4f4", "#b4d0e0", "#6f9fc2", "#33659a", "#14305c")],
    "colour": [
        ("#f4efe0", "#a9cbdc", "#6d9ab0", "#47725f", "#27333d"),
        ("#fbe8c8", "#eeb48d", "#a9808c", "#555a7c", "#25283f"),
        ("#f8f1d8", "#cfe0cf", "#9db58a", "#5f8455", "#33382b"),
    ],
    "poster": [
        ("#fdf0d5", "#f4b942", "#d9532c", "#1d6a73", "#14283c"),
        ("#f6efe2", "#8ecae6", "#2a7fb8", "#c1352b", "#10243e"),
        ("#fff3d6", "#f2a38a", "#6a994e", "#386641", "#2b2118"),
    ],
}


class _Canvas:
    """600 by 400, with the horizon at 260."""

    def __init__(self, style: str, seed: int) -> None:
        self.chance = random.Random(seed)
        self.tones = self.chance.choice(STYLES[style])
        self.shapes: list[str] = []

    def between(self, low: int, high: int) -> int:
        return self.chance.randint(low, high)

    def box(self, x: float, y: float, width: float, height: float, tone: int) -> None:
        self.path(f"M{x} {y}h{width}v{height}h{-width}z", tone)

    def path(self, outline: str, tone: int) -> None:
        self.shapes.append(f'<path d="{outline}" fill="{self.tones[tone]}"/>')

    def oval(self, x: float, y: float, rx: float, ry: float, tone: int) -> None:
        self.shapes.append(
            f'<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}" fill="{self.tones[tone]}"/>'
        )

    def ridge(self, top: int, bottom: int, tone: int) -> None:
        peaks = "".join(
            f"L{x} {self.between(top, bottom)}" for x in range(-20, 700, self.between(55, 90))
        )
        self.path(f"M-20 400{peaks}V400z", tone)

    def sky(self) -> None:
        self.box(0, 0, 600, 400, 1)
        self.oval(self.between(150, 450), self.between(60, 110), 34, 34, 0)
        for _ in range(3):
            self.oval(self.between(0, 600), self.between(30, 130), self.between(40, 90), 7, 0)

    def sea(self) -> None:
        self.box(0, 260, 600, 140, 3)
        for _ in range(22):
            self.box(self.between(0, 580), self.between(266, 396), self.between(14, 60), 2, 2)

    def house(self, x: int, ground: int, width: int, height: int, tone: int) -> None:
        self.path(
            f"M{x} {ground}v{-height}l{width / 2} {-width / 2}l{width / 2} {width / 2}v{height}z",
            tone,
        )
        for y in range(ground - height + 6, ground - 22, 32):
            for left in (x + width * 0.2, x + width * 0.62):
                self.box(left, y, width * 0.18, 17, 4 if tone == 0 else 0)


def _harbour(canvas: _Canvas) -> None:
    canvas.ridge(140, 240, 2)
    canvas.sea()
    for y in (280, 312, 352):
        x, size = canvas.between(130, 440), (y - 225) * 0.62
        canvas.path(f"M{x - size} {y}h{2 * size}l{-size / 3} {size / 3}h{-size * 4 / 3}z", 4)
        canvas.path(f"M{x} {y - 4}v{-size * 2}l{size * 0.85} {size * 2}z", 0)
        canvas.path(f"M{x - 4} {y - 4}v{-size * 1.6}l{-size * 0.7} {size * 1.6}z", 0)


def _mountains(canvas: _Canvas) -> None:
    for top, tone in ((70, 0), (170, 2), (260, 3)):
        canvas.ridge(top, top + 110, tone)
    for _ in range(14):
        x, height = canvas.between(0, 600), canvas.between(60, 130)
        canvas.path(f"M{x} {400 - height}l{height / 4} {height}h{-height / 2}z", 4)


def _railway(canvas: _Canvas) -> None:
    canvas.ridge(130, 230, 2)
    canvas.box(0, 268, 600, 132, 3)
    for x in range(30, 640, 110):
        canvas.oval(x, 400, 40, 105, 2)
    front = canvas.between(360, 440)
    for x in range(front - 190, -80, -84):
        canvas.box(x, 226, 76, 36, 4)
        for window in (8, 31, 54):
            canvas.box(x + window, 233, 14, 12, 0)
    canvas.path(f"M{front} 262v-32h-12v-20h-12v20h-46v-16h-36v48z", 4)
    for x in range(front - 14, 0, -42):
        canvas.oval(x, 262, 8, 8, 4)
    for puff in range(5):
        canvas.oval(front - 24 - puff * 30, 196 - puff * 13, 12 + puff * 5, 9 + puff * 3, 0)


def _street(canvas: _Canvas) -> None:
    canvas.ridge(90, 190, 2)
    for number, x in enumerate(range(-canvas.between(0, 60), 600, 92)):
        canvas.house(x, 340, 88, canvas.between(90, 150), (0, 3, 4)[number % 3])
    canvas.box(0, 340, 600, 60, 2)


def _lighthouse(canvas: _Canvas) -> None:
    canvas.sea()
    x = canvas.between(230, 370)
    canvas.path(f"M{x - 26} 290l10 -170h32l10 170z", 0)
    canvas.path(f"M{x - 22} 222l2 -34h40l2 34z", 3)
    canvas.path(f"M{x - 22} 120h8v-24l14 -16l14 16v24h8v6h-44z", 4)
    canvas.box(x - 8, 100, 16, 15, 0)
    canvas.path(f"M{x - 150} 335l50 -38l70 -14h70l60 22l50 30z", 4)


def _farm(canvas: _Canvas) -> None:
    canvas.ridge(120, 220, 2)
    canvas.oval(canvas.between(150, 450), 400, 520, 135, 3)
    x = canvas.between(170, 270)
    canvas.house(x, 310, 80, 62, 0)
    canvas.house(x + 96, 316, 110, 48, 4)
    for post in range(10, 600, 26):
        canvas.box(post, 352, 4, 28, 4)
    canvas.box(0, 360, 600, 3, 4)


def _church(canvas: _Canvas) -> None:
    canvas.ridge(150, 250, 2)
    canvas.oval(300, 420, 520, 110, 3)
    x, spire = canvas.between(200, 260), canvas.between(70, 110)
    canvas.box(x, 270, 180, 60, 0)
    canvas.path(f"M{x} 270v-40h160l26 40z", 4)
    canvas.box(x - 6, 190, 48, 140, 0)
    canvas.path(f"M{x - 10} 190l28 {-spire}l28 {spire}z", 4)
    for left, top in ((x + 11, 206), *((x + step, 286) for step in (11, 64, 104, 144))):
        canvas.path(f"M{left} {top + 28}v-20q7 -14 14 0v20z", 4)


def _steamer(canvas: _Canvas) -> None:
    canvas.ridge(110, 240, 2)
    canvas.sea()
    x = canvas.between(150, 200)
    for puff in range(5):
        canvas.oval(x + 120 - puff * 32, 176 - puff * 11, 13 + puff * 5, 8 + puff * 3, 0)
    canvas.box(x + 118, 192, 24, 50, 4)
    canvas.box(x + 118, 202, 24, 9, 0)
    canvas.box(x + 50, 240, 160, 36, 0)
    for step in range(60, 200, 20):
        canvas.box(x + step, 250, 9, 11, 4)
    canvas.path(f"M{x} 274h232v-96h3v95l45 -7l-26 50h-236z", 4)


def _portrait(canvas: _Canvas) -> None:
    canvas.box(0, 0, 600, 400, 1)
    canvas.oval(300, 205, 128, 176, 2)
    canvas.path("M205 320q20 -62 95 -66q75 4 95 66q-38 61 -95 61t-95 -61z", 4)
    canvas.oval(300, 152, canvas.between(50, 62), canvas.between(54, 66), 4)
    canvas.path("M284 215h32l6 42l-22 34l-22 -34z", 0)
    canvas.oval(300, 176, 42, 54, 0)
    if canvas.between(0, 1):
        canvas.oval(300, 126, 74, 13, 3)


SCENES: dict[str, Callable[[_Canvas], None]] = {
    draw.__name__.lstrip("_"): draw
    for draw in (
        _harbour,
        _mountains,
        _railway,
        _street,
        _lighthouse,
        _farm,
        _church,
        _steamer,
        _portrait,
    )
}


def draw(style: str, scene: str, seed: int) -> str:
    canvas = _Canvas(style, seed)
    canvas.sky()
    SCENES[scene](canvas)
    left, width = (150, 300) if style == "poster" or scene == "portrait" else (0, 600)
    lettering = f'x="{left + width - 10}" y="390" text-anchor="end" font-size="11" opacity=".7"'
    if style == "poster":
        canvas.box(0, 345, 600, 55, 4)
        lettering = 'x="300" y="384" text-anchor="middle" font-size="32" font-weight="bold"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} 0 {width} 400" '
        f'width="{2 * width}" height="800">{"".join(canvas.shapes)}<text {lettering} '
        f'font-family="sans-serif" letter-spacing="3" fill="{canvas.tones[0]}">SAMPLE</text></svg>'
    )
