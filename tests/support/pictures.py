"""Sample photographs, a picture server on loopback, and a source that links to it."""

import io
import threading
import time
from contextlib import contextmanager
from functools import cache

import numpy as np
from PIL import Image
from werkzeug import Request, Response

from aggregator.pictures.rounds import fetch_due
from aggregator.pictures.showing import seen_pictures
from tests.support.loopback import serving
from tests.support.sources import add, harvest, live, local

DAY = 86_400
COLUMNS = (
    "Identifikator",
    "Bilde",
    "Tittel",
    "Fotograf",
    "Motivdato",
    "Klausul",
    "Rettigheter",
    "Lenke",
)


def saved(picture, form="JPEG", **options):
    file = io.BytesIO()
    picture.save(file, form, **options)
    return file.getvalue()


@cache
def photograph(seed, size=(480, 360)):
    """Random blotches of several sizes. No two seeds resemble each other."""
    chance = np.random.default_rng(seed)
    layers = [Image.fromarray(chance.random((3 * n, 4 * n), np.float32)) for n in (2, 5, 14)]
    tones = sum(np.asarray(each.resize(size, Image.Resampling.BICUBIC)) for each in layers)
    return saved(Image.fromarray(((tones - 1.5) * 110 + 128).clip(0, 255).astype(np.uint8)))


def swatch(tone=90, size=(40, 30)):
    """A picture that costs nothing to describe."""
    return saved(Image.new("L", size, tone), "PNG")


class PictureHost:
    """`files` has bytes, a status, a Response, or a function of the request, by path."""

    def __init__(self):
        self.files, self.requests, self.address = {}, [], None

    @property
    def paths(self):
        return [request.path for request in self.requests if request.path != "/robots.txt"]

    def link(self, path, answer):
        self.files[path] = answer
        return self.address + path

    def __call__(self, environ, start):
        self.requests.append(request := Request(environ))
        answer = self.files.get(request.path, 404)
        if callable(answer) and not isinstance(answer, Response):
            answer = answer(request)
        if isinstance(answer, int):
            answer = Response(status=answer)
        elif isinstance(answer, bytes):
            answer = Response(answer, mimetype="application/octet-stream")
            answer.add_etag()
            answer.make_conditional(request)
        return answer(environ, start)


@contextmanager
def picture_host(tls=None):
    host = PictureHost()
    with serving(host, tls) as host.address:
        yield host


class Sheet:
    """A spreadsheet that is a source, whose pictures may be fetched from loopback."""

    def __init__(self, home, name="museum", **settings):
        self.home, self.name, self.rows = home, name, {}
        self.folder = home.path.with_name(f"{home.path.name}-{name}")
        self.folder.mkdir()
        defaults = {"pictures": True, "picture_hosts": ("127.0.0.1",), "institution": name.title()}
        add(home, name, self.folder / "catalogue.csv", **defaults | settings)

    def put(self, number, picture, **cells):
        self.rows[number] = {"Identifikator": number, "Bilde": picture, "Tittel": "Havn"} | cells
        return self

    def harvest(self):
        rows = ([row.get(name, "") for name in COLUMNS] for row in self.rows.values())
        (self.folder / "catalogue.csv").write_text(
            "\n".join(map(";".join, [COLUMNS, *rows])), "utf-8"
        )
        harvest(self.home, self.name)
        return self

    def fetch(self, days_on=0):
        source, stop = self.home.store.sources.get(self.name), threading.Event()
        return fetch_due(self.home, [source], stop, now=lambda: time.time() + days_on * DAY)[0]

    def id(self, number):
        return f"oai:lysbord.example:{self.name}/{number}"

    def seen(self):
        """Each record's first picture, by its number."""
        found = seen_pictures(self.home, live(self.home, self.name).values())
        return {local(id): pictures[0] for id, pictures in found.items()}

    def states(self):
        return {number: seen.state for number, seen in self.seen().items()}
