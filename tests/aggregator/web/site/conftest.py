import pytest
from flask import Flask, Response
from lxml import html

from aggregator.demo.pictures import draw
from aggregator.web.app import create_app
from tests.support.catalogue import Catalogue, id_of, picture, years
from tests.support.loopback import serving
from transforms.profile.model import Agent, Copy, Image, Place, RelatedWork, Rights, Subject


@pytest.fixture(scope="module")
def picture_server():
    server = Flask(__name__)
    svg = draw("sepia", "harbour", 1)
    server.get("/<int:number>.svg")(lambda number: Response(svg, mimetype="image/svg+xml"))
    with serving(server) as address:
        yield address


@pytest.fixture
def catalogue(home):
    return Catalogue(home)


@pytest.fixture
def app(home):
    return create_app(home)


@pytest.fixture
def read(app):
    """Fetches a page, checks its status and parses it."""
    client = app.test_client()

    def get(url, status=200, **options):
        reply = client.get(url, **options)
        assert (reply.status_code, reply.mimetype) == (status, "text/html")
        return html.fromstring(reply.text)

    return get


@pytest.fixture
def filled(catalogue, picture_server):
    """An archive with a series of 30 pictures, and a museum's three."""
    archive = {"institution": "Sample Archive", "sector": "archive", "language": "no"}
    museum = {"institution": "Sample Museum", "sector": "museum", "level": "item"}
    ship = (RelatedWork("Sample ship", "depicts"),)
    records = {
        "fonds": picture("Lunds arkiv", level="collection", description="Bilder.", **archive),
        "series": picture("Langs kysten", level="series", parent=id_of("fonds"), **archive),
        "dead": picture(
            "Dead link", images=(Image("https://gone.invalid/1.jpg", "full"),), **museum
        ),
        "bare": picture("Harbour crane", related_works=ship, **museum),
        "repro": picture("Later print", copies=(Copy(copy_of="A-1"),), **museum),
        "gone": picture("Withdrawn secret", **museum),
    }
    for n in range(1, 31):
        records[f"p{n}"] = picture(
            f"Havna i Tromsø {n}",
            identifier=f"A-{n}",
            level="item",
            work_type="photograph",
            parent=id_of("series"),
            motif_date=years(1899 + n),
            agents=(Agent("Lund, Kari", "photographer", inherited_from=id_of("fonds")),),
            places=(Place("Tromsø", latitude=69.6, longitude=18.9),),
            subjects=(Subject("båter" if n % 2 else "kaier"),),
            copies=(
                Copy(technique="albuminkopi", technique_concepts=("albumen",)),
                Copy(count="2"),
            ),
            rights=Rights(uri="http://creativecommons.org/licenses/by/4.0/"),
            images=(Image(f"{picture_server}/{n}.svg", "full"),),
            landing_page=f"https://archive.invalid/{n}",
            related_works=ship if n == 1 else (),
            **archive,
        )
    catalogue.put(records)
    catalogue.put({"gone": None})
