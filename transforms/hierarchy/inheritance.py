"""Inheritance ("arv"): what a record passes down, and what a part takes from it."""

from collections import defaultdict
from typing import TypeVar

import msgspec
from msgspec.structs import replace

from transforms.hierarchy.dating import Dating, inherit_date, pass_date
from transforms.hierarchy.restrictions import inherit_rights
from transforms.profile.model import AdminNote, Agent, Copy, Date, Place, Record, Rights, Subject
from transforms.profile.places import pictured

V = TypeVar("V", Agent, Subject, Place, Rights, AdminNote)

# Several of these on a collection say nothing of who made any one picture.
_MAKERS = {"photographer", "repro_photographer", "illustrator", "creator"}
# A longer list is an index of what a whole contains, and is not true of each part.
_FEW_SUBJECTS = 5


class Heritage(msgspec.Struct, frozen=True, gc=False):
    """What the parts of one record may inherit, each value marked with who stated it."""

    agents: tuple[Agent, ...] = ()
    subjects: tuple[Subject, ...] = ()
    places: tuple[Place, ...] = ()
    motif_date: Dating | None = None
    production_date: Dating | None = None
    rights: Rights | None = None
    admin_notes: tuple[AdminNote, ...] = ()


NOTHING = Heritage()


def inherit(own: Record, heritage: Heritage) -> Record:
    if heritage is NOTHING:
        return own
    roles = {_role(agent) for agent in own.agents}
    placed = any(
        place.name or place.latitude is not None or place.unknown for place in pictured(own.places)
    )
    return replace(
        own,
        agents=own.agents + tuple([each for each in heritage.agents if _role(each) not in roles]),
        subjects=_accumulate(own.subjects, heritage.subjects),
        places=own.places if placed else own.places + heritage.places,
        motif_date=inherit_date(own.motif_date, heritage.motif_date),
        copies=_date_copies(own.copies, heritage.production_date),
        rights=inherit_rights(own.rights, heritage.rights),
        admin_notes=own.admin_notes or heritage.admin_notes,
    )


def pass_down(whole: Record, received: Heritage) -> Heritage:
    """`whole` has had `received` applied to it."""
    origin = whole.id or ""
    dates = _production_dates(whole.copies)
    return Heritage(
        agents=_marked(_asserted_agents(whole.agents), origin),
        subjects=_marked(_asserted_subjects(whole.subjects, received.subjects), origin),
        places=_marked(_sole_place(whole.places), origin),
        motif_date=pass_date(whole.motif_date, origin, received.motif_date),
        production_date=pass_date(dates[0], origin, received.production_date)
        if len(dates) == 1
        else None,
        rights=_marked([whole.rights], origin)[0] if whole.rights else None,
        admin_notes=_marked(list(whole.admin_notes), origin),
    )


def _marked(values: list[V], origin: str) -> tuple[V, ...]:
    return tuple(
        value if value.inherited_from else replace(value, inherited_from=origin) for value in values
    )


def _role(agent: Agent) -> str:
    return f"other {agent.role_term}".casefold() if agent.role == "other" else agent.role


def _asserted_agents(agents: tuple[Agent, ...]) -> list[Agent]:
    people: defaultdict[str, set[str]] = defaultdict(set)
    for agent in agents:
        people[agent.role].add(agent.key or agent.name)
    return [
        agent
        for agent in agents
        if not agent.unknown and (agent.role not in _MAKERS or len(people[agent.role]) == 1)
    ]


def _asserted_subjects(
    subjects: tuple[Subject, ...], received: tuple[Subject, ...]
) -> list[Subject]:
    """A whole's own subjects if they are few, and those that it took from above.

    It took none if one of its own is "unknown".
    """
    known = [subject for subject in subjects if not subject.unknown]
    if len({each.text.casefold() for each in known if not each.inherited_from}) <= _FEW_SUBJECTS:
        return known
    return list(received) if len(known) == len(subjects) else []


def _sole_place(places: tuple[Place, ...]) -> list[Place]:
    stated = [place for place in pictured(places) if place.name or place.latitude is not None]
    distinct = {place.name or (place.latitude, place.longitude) for place in stated}
    return stated[:1] if len(distinct) == 1 and not stated[0].unknown else []


def _accumulate(own: tuple[Subject, ...], passed: tuple[Subject, ...]) -> tuple[Subject, ...]:
    if not passed or any(subject.unknown for subject in own):
        return own
    present = {subject.text.casefold() for subject in own}
    return own + tuple([subject for subject in passed if subject.text.casefold() not in present])


def _production_dates(copies: tuple[Copy, ...]) -> list[Date]:
    return list(dict.fromkeys(copy.production_date for copy in copies if copy.production_date))


def _date_copies(copies: tuple[Copy, ...], passed: Dating | None) -> tuple[Copy, ...]:
    if passed is None:
        return copies
    copies = copies or (Copy(),)
    dated = [n for n, copy in enumerate(copies) if copy.production_date]
    # A copy of another, such as a scan, was not made when its collection was.
    heirs = dated or [n for n, copy in enumerate(copies) if not copy.copy_of][:1]
    return tuple(
        replace(copy, production_date=inherit_date(copy.production_date, passed))
        if n in heirs
        else copy
        for n, copy in enumerate(copies)
    )
