"""Who made the picture and when, as LIDO's events. The motif's are apart from the copy's."""

from collections import defaultdict

from transforms.outputs.lido.parts import actor, concept, dated, leaf, located, term_address, wrap
from transforms.outputs.wording import attribution, role_wording
from transforms.profile.model import Agent, Record
from transforms.profile.places import printed_at

# Each event's term, and its number in the LIDO terminology if it has one.
_TYPES = {
    "photography": ("Photography", "01127"),
    "creation": ("Creation", "00012"),
    "design": ("Designing", "00224"),
    "printing": ("Printing", None),
    "copy": ("Production of the copy", None),
    "publication": ("Publication", "00228"),
    "collecting": ("Collecting", "00010"),
    "other": ("Event (non-specified)", "00003"),
}
_EVENT_OF_ROLE = {
    "photographer": "photography",
    "illustrator": "creation",
    "creator": "creation",
    "object_creator": "design",
    "printer": "printing",
    "repro_photographer": "copy",
    "publisher": "publication",
    "collector": "collecting",
}


def events(record: Record) -> str:
    actors: defaultdict[str, str] = defaultdict(str)
    for agent in record.agents + record.depicted:
        if agent.role != "depicted":
            actors[_event_of(agent, record)] += _in_role(agent)
    is_photographed = "photography" in actors or record.work_type == "photograph"
    motif = "photography" if is_photographed else "creation"
    dates = {motif: dated(record.motif_date)}
    if record.copies:
        copying = "printing" if record.work_type == "poster" else "copy"
        dates[copying] = dated(record.copies[0].production_date)
    places = {
        "printing": "".join(wrap("eventPlace", located(p)) for p in printed_at(record.places))
    }
    remarks = {motif: record.motif_date.comment if record.motif_date else None}
    written = []
    for kind, (term, number) in _TYPES.items():
        content = (
            actors[kind]
            + wrap("eventDate", dates.get(kind, ""))
            + places.get(kind, "")
            + leaf("eventDescriptionSet/descriptiveNoteValue", remarks.get(kind))
        )
        if content:
            named = wrap("eventType", concept(term, number and term_address(number), "en"))
            written.append(wrap("eventSet/event", named, content))
    return wrap("eventWrap", *written)


def _event_of(agent: Agent, record: Record) -> str:
    if agent.role == "object_creator" and record.work_type not in ("photograph", "poster"):
        return "creation"  # The record describes the thing itself.
    return _EVENT_OF_ROLE.get(agent.role, "other")


def _in_role(agent: Agent) -> str:
    role = role_wording(agent)
    qualifier, remark = attribution(agent.comment)
    return wrap(
        "eventActor",
        leaf("displayActorInRole", f"{agent.name} ({role}){f', {remark}' if remark else ''}"),
        wrap(
            "actorInRole",
            actor(agent),
            leaf("roleActor/term", role, lang=None if role == agent.role_term else "en"),
            leaf("attributionQualifierActor", qualifier),
        ),
    )
