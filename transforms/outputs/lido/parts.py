"""LIDO's recurring parts, as text. A part with nothing to say is empty."""

from transforms.markup import attribute, text
from transforms.outputs.addresses import language_tag, web_address
from transforms.outputs.wording import date_wording, is_doubtful
from transforms.profile.model import Agent, Date, Place

_TERMINOLOGY = "http://terminology.lido-schema.org/"
URI, LOCAL = f"{_TERMINOLOGY}lido00099", f"{_TERMINOLOGY}lido00100"
_ACTOR_TYPES = {
    "person": f"{_TERMINOLOGY}actor_type/person",
    "organisation": f"{_TERMINOLOGY}actor_type/organization",
}
_POINT = '<gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>{}</gml:pos></gml:Point>'


def term_address(number: str) -> str:
    return f"{_TERMINOLOGY}lido{number}"


def wrap(path: str, *content: str, **attributes: str | None) -> str:
    """The content inside the elements of a path such as `a/b`. Attributes go on the last."""
    whole = "".join(content)
    if not whole:
        return ""
    written = "".join(
        [
            f' {"xml" if name == "lang" else "lido"}:{name}="{attribute(value)}"'
            for name, value in attributes.items()
            if value
        ]
    )
    for name in reversed(path.split("/")):
        whole, written = f"<lido:{name}{written}>{whole}</lido:{name}>", ""
    return whole


def leaf(path: str, value: str | None, **attributes: str | None) -> str:
    return wrap(path, text(value), **attributes) if value else ""


def concept(
    term: str | None, uri: str | None = None, language: str | None = None, source: str | None = None
) -> str:
    return leaf("conceptID", web_address(uri), type=URI, source=source) + leaf(
        "term", term, lang=language_tag(language)
    )


def body(name: str | None) -> str:
    return leaf("legalBodyName/appellationValue", name)


def actor(agent: Agent) -> str:
    life = leaf("earliestDate", agent.born) + leaf("latestDate", agent.died)
    return wrap(
        "actor",
        leaf("actorID", web_address(agent.uri), type=URI),
        leaf("nameActorSet/appellationValue", agent.name),
        wrap("vitalDatesActor", life),
        type=_ACTOR_TYPES.get(agent.kind or ""),
    )


def dated(date: Date | None) -> str:
    """The wording, and the bounds marked as estimated or exact. An open bound is left out."""
    if date is None:
        return ""
    kind = term_address("00529" if is_doubtful(date) else "00528")
    earliest, latest = date.earliest or "", date.latest or ""
    if earliest[4:] in ("", "-01-01") and latest[4:] in ("", "-12-31"):
        earliest, latest = earliest[:4], latest[:4]
    bounds = leaf("earliestDate", earliest, type=kind) + leaf("latestDate", latest, type=kind)
    return leaf("displayDate", date_wording(date)) + wrap("date", bounds)


def located(place: Place) -> str:
    point = ""
    if place.latitude is not None and place.longitude is not None:
        point = _POINT.format(f"{place.latitude:.6f} {place.longitude:.6f}")
    return leaf("displayPlace", place.name) + wrap(
        "place",
        leaf("placeID", web_address(place.uri), type=URI),
        leaf("namePlaceSet/appellationValue", place.name),
        wrap("gml", point),
    )
