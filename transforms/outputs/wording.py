"""A record's values in words, for the output formats that show them to people."""

from functools import lru_cache

from transforms.dates import read_date
from transforms.profile.model import Agent, Copy, Date, Record, Rights
from transforms.vocabulary import load_vocabulary
from transforms.vocabulary.folding import words

RESTRICTED = "Use is restricted. Ask the institution."


def heading(record: Record) -> str:
    """The title, or what stands in for one."""
    if record.title:
        return record.title
    if described := (record.description or "").partition("\n")[0]:
        return described if len(described) <= 100 else f"{described[:99].rstrip()}…"
    return record.identifier or "Untitled"


@lru_cache(maxsize=4096)
def date_wording(date: Date | None) -> str | None:
    """The cataloguer's words, unless out of their context they would say something else."""
    if date is None:
        return None
    if date.text and date.edtf:
        alone = read_date(date.text)
        if (alone.earliest, alone.latest) != (date.earliest, date.latest) or (
            is_doubtful(date) and not is_doubtful(alone)
        ):
            return date.edtf
    return date.text or date.edtf


def is_doubtful(date: Date) -> bool:
    return date.approximate or date.uncertain


@lru_cache(maxsize=256)
def label(kind: str, concept: str) -> str:
    return load_vocabulary().label(kind, concept)


def role_wording(agent: Agent) -> str:
    """Our word for the role; the source's own where ours would say less."""
    if agent.role in ("other", "creator") and agent.role_term:
        term = agent.role_term
        finer = load_vocabulary().concept("role", term) if len(term) <= 4 else None
        return label("role", finer) if finer and finer != "other" else term
    return "contributor" if agent.role == "other" else label("role", agent.role)


@lru_cache(maxsize=1024)
def attribution(comment: str | None) -> tuple[str | None, str | None]:
    """What a comment on an agent says of the attribution, and what else it says."""
    parts = (comment or "").split("; ")
    doubts = [part for part in parts if _qualifies(part)]
    return "; ".join(doubts) or None, "; ".join(p for p in parts if p not in doubts) or None


def _qualifies(remark: str) -> bool:
    """ "Active after 1900" is about the person, whatever its words."""
    vocabulary = load_vocabulary()
    if any(map(str.isdigit, remark)):
        return False
    qualifiers = vocabulary.wordings("value_word")
    named = "qualifier" in map(qualifiers.get, words(remark))
    return "?" in remark or named or "doubt" in vocabulary.find("word", remark)


def life_dates(agent: Agent) -> str | None:
    return f"{agent.born or ''}-{agent.died or ''}" if agent.born or agent.died else None


def rights_notice(rights: Rights) -> str | None:
    return rights.comment or (RESTRICTED if rights.restricted and not rights.uri else None)


def materials(copy: Copy) -> list[str]:
    return list(dict.fromkeys(filter(None, (copy.technique, copy.support, copy.colour))))


def copy_remarks(copy: Copy) -> list[str]:
    """What is said of a copy besides its materials, size and date."""
    labelled = (
        ("Number", copy.number),
        ("Quantity", copy.count),
        ("Copy of", copy.copy_of),
        ("Condition", copy.condition),
    )
    remarks = [f"{name}: {value}" for name, value in labelled if value]
    return [copy.technical_note, *remarks] if copy.technical_note else remarks
