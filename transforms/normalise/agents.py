"""Fields 5 and 7: who made, holds or is shown in a picture."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from transforms.normalise.findings import Attributes, Finding, Findings, ask_term
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.links import web_address
from transforms.normalise.name_lists import are_alternatives, split_names
from transforms.normalise.names import (
    LONGEST_NAME,
    Name,
    has_firm_ending,
    is_inverted,
    is_organisation,
    parse_name,
    person_key,
    role_named,
    without_town,
)
from transforms.normalise.text import said_once
from transforms.profile.model import Agent, AgentKind, Role
from transforms.vocabulary.folding import fold, words

_SHOWN = ("depicted", "object_creator")
_MAKERS = ("creator", "photographer", "illustrator")
_SELDOM_PERSONS = ("publisher", "printer", "owner")
_DESIGNERS = ("creator", "artist", "painter", "draughtsman", "designer")
_NO_MAKERS = ("donor", "contributor")
_FIRST_PHOTOGRAPHS = 1839
_OF_ONE_AGENT = ("uri", "dates", "born", "died")
_YEAR = re.compile(r"\d{3,4}")
_CREDIT = re.compile(r"([^/,.]{4,40}?)(?: ?/ ?|[.,] | [-–] )(.+)")
_PERSON_AND_HOLDER = re.compile(r"([^/ ]+(?: [^/ ]+){1,3}) ?/ ?([^/, ]+(?: [^/, ]+){0,2})")


def read_agent(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    return _read_all(text, attributes, lexicon, shown=False)


def read_depicted(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    return _read_all(text, attributes, lexicon, shown=True)


def _read_all(text: str, attributes: Attributes, lexicon: Lexicon, shown: bool) -> Findings:
    text = said_once(text)
    stated = _concept(attributes.get("role") or attributes.get("default_role", ""), lexicon)
    if stated in _SELDOM_PERSONS:
        name, place = (text, "") if "uri" in attributes else without_town(text, lexicon)
        return _read(name, {"comment": place, **attributes}, lexicon, shown)
    is_one = lexicon.choice("agent_kind", attributes.get("kind")) == "organisation" or any(
        name in attributes for name in _OF_ONE_AGENT
    )
    names = [text] if is_one else split_names(text, lexicon, several="several" in attributes)
    if len(names) > 1 and are_alternatives(text):
        attributes = {"comment": text, **attributes}
    if len(names) > 1 and "role" not in attributes:
        last = parse_name(names[-1], lexicon, dated=True).role
        if last and last.endswith(("s", "fer")):
            attributes = {**attributes, "default_role": last}  # "A and B, photographers"
    return [each for name in names for each in _read(name, attributes, lexicon, shown)]


def _read(text: str, attributes: Attributes, lexicon: Lexicon, shown: bool) -> Findings:
    unknown = lexicon.is_yes(attributes.get("unknown"))
    uri = web_address(attributes.get("uri", ""))
    text = text or ("unknown" if unknown else "")
    if lexicon.word(text) == "nothing" or not (any(map(str.isalnum, text)) or text == "?"):
        return []
    kind: AgentKind | None = lexicon.choice("agent_kind", attributes.get("kind"))  # type: ignore[assignment]
    text, credit = _without_credit(text, lexicon)
    name = parse_name(text, lexicon, dated=kind != "organisation")
    if kind == "person" and _is_plainly_a_firm(name.text, lexicon):
        kind = "organisation"
    if kind is None and len(text) <= LONGEST_NAME and is_organisation(name.text, lexicon):
        kind, name = "organisation", parse_name(text, lexicon, dated=False)
    unknown = _is_unknown(name, lexicon) or unknown
    if unknown and "," in name.text:
        kind = None
    if (dates := attributes.get("dates")) and not name.take_dates(dates.strip("(),; ")):
        name.remark(dates)
    if attribution := _attribution(attributes.get("role", ""), lexicon):
        attributes = {key: value for key, value in attributes.items() if "role" not in key}
    for comment in filter(None, (credit, attributes.get("comment"), attribution)):
        name.remark(comment)
    findings: list[Finding] = []
    role, term, vague = _role(name, attributes, lexicon, shown, findings)
    born, died = attributes.get("born", name.born), attributes.get("died", name.died)
    if kind is None and not unknown:
        personal = role not in _SELDOM_PERSONS and is_inverted(name.text, lexicon)
        kind = "person" if personal or born or died else None
    key = fold(name.text) if kind == "organisation" else person_key(name.text, lexicon)
    agent = Agent(
        name=name.text or text,
        role=role,
        role_term=term,
        kind=kind,
        key=None if unknown else key or None,
        born=born,
        died=died,
        comment=name.comment,
        uri=None if unknown else uri,
        unknown=unknown,
        inherited_from=attributes.get("inherited_from"),
    )
    findings.append(("depicted" if role in _SHOWN else "agents", agent))
    if attribution:
        findings.append(("attributions", agent))
    if vague:
        findings.append(("makers", agent))
    if unknown and not attributes.get("role") and lexicon.vocabulary.by_term("role", text):
        findings.append(("bare_roles", agent))
    return findings


def _attribution(role: str, lexicon: Lexicon) -> str | None:
    """ "Attributed to" is written as a role, but is a doubt about another one."""
    if role == "att" or role.endswith("/relators/att"):
        return "attributed"
    return role if role and lexicon.word(role) == "doubt" else None


def _is_plainly_a_firm(text: str, lexicon: Lexicon) -> bool:
    """Some systems mark every name as personal."""
    return "," not in text and " " in text and (" & " in text or has_firm_ending(text, lexicon))


def _without_credit(text: str, lexicon: Lexicon) -> tuple[str, str | None]:
    """ "Ukjent fotograf/Oslo Museum" and "Ada Lund/Oslo Museum" end with who holds the picture."""
    if (match := _CREDIT.fullmatch(text)) and " " in match[1]:
        nobody = Name(match[1])
        if _is_unknown(nobody, lexicon) and nobody.role:
            return match[1], match[2]
    if "/" in text and (match := _PERSON_AND_HOLDER.fullmatch(text)):
        personal = match[1].istitle() and not is_organisation(match[1], lexicon)
        if personal and has_firm_ending(match[2], lexicon):
            return match[1], match[2]
    return text, None


def _is_unknown(name: Name, lexicon: Lexicon) -> bool:
    """Also "Ukjent fotograf", "unknown (Italian)" and a bare "Photographer", which give a role."""
    if lexicon.is_unknown(name.text):
        return True
    spoken = words(name.text.partition("(")[0])
    if len(spoken) > 4:
        return False
    known = lexicon.vocabulary.wordings("word")
    rest = [word for word in spoken if known.get(word) != "unknown"]
    bare = len(rest) < len(spoken) or len(spoken) == 1
    if bare and " ".join(rest) in lexicon.vocabulary.wordings("role"):
        name.role = name.role or " ".join(rest)
        return True
    if known.get(" ".join(spoken)) == "unknown":
        return True
    # "Photographer not identified"
    if known.get(" ".join(spoken[1:])) == "unknown" and _concept(spoken[0], lexicon):
        name.role = name.role or spoken[0]
        return True
    opening = spoken[0] if spoken and "," not in name.text else ""
    return len(opening) > 4 and known.get(opening) == "unknown"


def _role(
    name: Name, attributes: Attributes, lexicon: Lexicon, shown: bool, findings: list[Finding]
) -> tuple[Role, str | None, bool]:
    """The profile's role, the source's word for it, and whether it says no more than "maker"."""
    vocabulary = lexicon.vocabulary
    written = attributes.get("role")
    if written is None or (name.role and _concept(written, lexicon) == "creator"):
        written = name.role
    elif name.role and " " in name.text and _concept(name.role, lexicon) in _NO_MAKERS:
        written = name.role  # "Gift of Ada Lund", in the photographer's field.
    if (second := attributes.get("or_role")) and _concept(written or "", lexicon) in (
        None,
        "other",
    ):
        written = second
    stated = written or attributes.get("default_role") or ("depicted" if shown else "creator")
    concept = _concept(stated, lexicon)
    term = attributes.get("role_term")
    if concept is None and not shown:
        concept, question = ask_term("role", stated, lexicon)
        findings.append(question)
        term = term or stated
    if concept is None:
        return "depicted" if shown else "other", term or stated, False
    role = lexicon.profile_role(concept)
    if term == stated and len(stated) == 3 and not role_named(stated, lexicon):
        term = None  # A relator code, which its label says better.
    if concept in _DESIGNERS and attributes.get("maker") == "illustrator":
        role = "illustrator"
    if shown and role not in _SHOWN:
        role = "object_creator" if role in _MAKERS else "depicted"
    if term is None and stated.casefold() != role:
        if role_named(stated, lexicon) or " " in stated:
            term = stated
        elif concept != role:
            term = vocabulary.label("role", concept, lexicon.language)
    finer = term and _concept(term, lexicon) not in ("creator", "artist")
    return role, term, role == "creator" and concept in ("creator", "artist") and not finer


def _concept(written: str, lexicon: Lexicon) -> str | None:
    if not written:
        return None
    if "://" in written:
        written = written.rstrip("/").rpartition("/")[2]
    concept = lexicon.choice("role", written) or role_named(written, lexicon)
    if concept is None and len(written) <= LONGEST_NAME:
        named = lexicon.vocabulary.mentions("role", written)
        # "Fotograf/in" and "photographer (attributed)", but not "assistant to the photographer".
        if named and named[0].start == 0 and not written[named[0].end :].lstrip()[:1].isalpha():
            return named[0].concept
    return concept


def distinct_agents(agents: Iterable[Agent]) -> tuple[Agent, ...]:
    """One entry for each person in each role, with the most that is said of them."""
    kept: dict[object, Agent] = {}
    for agent in agents:
        same = (agent.key or agent.name, agent.role, agent.role == "other" and agent.role_term)
        if (first := kept.setdefault(same, agent)) is agent:
            continue
        if first.uri and agent.uri and _are_namesakes(first.uri, agent.uri):
            kept[same, agent.uri] = agent
        elif first.born and agent.born and first.born != agent.born:
            kept[same, agent.born] = agent
        else:
            kept[same] = replace(
                first,
                born=first.born or agent.born,
                died=first.died or agent.died,
                uri=first.uri or agent.uri,
                comment=first.comment or agent.comment,
            )
    return tuple(kept.values())


def _are_namesakes(first: str, second: str) -> bool:
    """One person may be in two authority files, but is in each only once."""
    one, other = (uri.partition("//")[2].rstrip("/").partition("/") for uri in (first, second))
    return one[0] == other[0] and one != other


def with_attributions(agents: list[Agent], attributed: list[Agent]) -> list[Agent]:
    """A doubt that was given as a second role goes to the person's first."""
    others = [agent for agent in agents if agent not in attributed]
    doubts = {agent.key: agent.comment for agent in attributed}
    with_a_role = {agent.key for agent in others}
    return [
        replace(agent, comment=doubts[agent.key]) if agent.key in doubts else agent
        for agent in agents
        if agent not in attributed or agent.key not in with_a_role
    ]


def without_bare_roles(agents: list[Agent], bare: list[Agent], makers: list[Agent]) -> list[Agent]:
    """ "Fotograaf" in a field of its own, beside a maker's name, is no second, unknown maker."""
    if all(maker.unknown for maker in makers):
        return agents
    return [agent for agent in agents if not (agent in bare and agent.role in _MAKERS)]


def _died_before_photography(agent: Agent) -> bool:
    """A slide of a painting is catalogued under the painter."""
    if not agent.died or agent.died.endswith((".", "?")):
        return False
    year = _YEAR.search(agent.died)
    return bool(year and int(year[0]) < _FIRST_PHOTOGRAPHS)


def as_photographers(agents: list[Agent], makers: list[Agent]) -> list[Agent]:
    """The maker of a photograph is its photographer, unless another is named as that."""
    named = {agent.key for agent in agents if agent.role == "photographer"}
    makers = [maker for maker in makers if not _died_before_photography(maker)]
    if len(makers) > 1:  # Beside a person, a firm is as likely the publisher.
        makers = [maker for maker in makers if maker.kind != "organisation"] or makers
    return [
        replace(agent, role="photographer")
        if agent in makers and (not named or agent.key in named)
        else agent
        for agent in agents
    ]
