"""Makers and depicted persons as MARC headings, with the rules of KB for illustrators."""

from transforms.outputs.addresses import web_address
from transforms.outputs.marc.fields import Fields, Subfield
from transforms.outputs.wording import attribution, life_dates, role_wording
from transforms.profile.model import Agent, Record

_RELATORS = {
    "photographer": "pht",
    "illustrator": "ill",
    "creator": "cre",
    "collector": "col",
    "owner": "own",
    "publisher": "pbl",
    "printer": "prt",
    "depicted": "dpc",
}
_MAKERS = ("photographer", "illustrator", "creator")
_SIGNATURE = "sign."


def add_names(fields: Fields, record: Record) -> None:
    is_poster = record.work_type == "poster"
    # KB enters a poster under its title.
    makers = () if is_poster else (a for a in record.agents if a.role in _MAKERS and not a.unknown)
    main = next((agent for agent in makers if agent.kind), None)
    for agent in record.agents + record.depicted:
        if agent.unknown:
            fields.note("500", _unknown(agent, is_poster))
        elif agent.role == "depicted":
            _add_depicted(fields, agent, is_poster)
        elif not (is_poster and agent.role == "printer"):  # That one is in the imprint.
            _add_maker(fields, agent, "1" if agent is main else "7", is_poster)


def _unknown(agent: Agent, is_poster: bool) -> str | None:
    if agent.role == "illustrator" and is_poster:
        return agent.comment or "Illustratör anonym"
    return f"{role_wording(agent).capitalize()} unknown" if agent.role in _MAKERS else None


def _add_maker(fields: Fields, agent: Agent, hundred: str, is_poster: bool) -> None:
    wording = role_wording(agent)
    is_finer = agent.role == "creator" and wording != "creator"  # The code would hide it.
    role: list[Subfield] = [("e", wording), ("4", None if is_finer else _RELATORS.get(agent.role))]
    comment = agent.comment
    if is_poster and agent.role == "publisher" and agent.kind != "person":
        fields.add("710", "2 ", ("a", agent.name), *_authority(agent), ("4", "oth"))
    elif is_poster and agent.role == "illustrator":
        doubts = (comment or "").split("; ")
        signature = ("c", _SIGNATURE if _SIGNATURE in doubts else None)
        tag, indicators = _heading(agent, "7")
        fields.add(tag, indicators, ("a", agent.name), signature, *_person(agent), ("4", "ill"))
        for doubt in doubts:
            fields.note("500", None if doubt == _SIGNATURE else doubt)
    elif agent.kind == "person":
        tag, indicators = _heading(agent, hundred)
        qualifier, remark = attribution(comment)
        fields.add(tag, indicators, ("a", agent.name), *_person(agent), ("j", qualifier), *role)
        fields.note("500", remark and f"{agent.name}: {remark}")
    else:
        tag, indicators = _heading(agent, hundred) if agent.kind else ("720", "  ")
        fields.add(tag, indicators, ("a", agent.name), *_authority(agent), *role)
        fields.note("500", comment and f"{agent.name}: {comment}")


def _add_depicted(fields: Fields, agent: Agent, is_poster: bool) -> None:
    tag, indicators = _heading(agent, "6")
    name: list[Subfield] = [("a", agent.name), *_person(agent)]
    if is_poster:
        fields.add(tag, f"{indicators[0]}7", *name, ("v", "bilder"), ("2", "sao"))
    else:
        fields.add(tag, f"{indicators[0]}4", *name, ("e", "depicted"), ("4", "dpc"))


def _heading(agent: Agent, hundred: str) -> tuple[str, str]:
    if agent.kind == "organisation":
        return f"{hundred}10", "2 "
    return f"{hundred}00", "1 " if "," in agent.name else "0 "


def _person(agent: Agent) -> list[Subfield]:
    dates = None if agent.kind == "organisation" else life_dates(agent)
    return [("d", dates), *_authority(agent)]


def _authority(agent: Agent) -> list[Subfield]:
    return [("0", web_address(agent.uri))]
