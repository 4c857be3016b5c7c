"""Tables that are not for the public as a whole: by their name, or as lists of people."""

from transforms.access.prose import in_label
from transforms.access.sentences import Sense, is_only
from transforms.access.words import folded_name, has, is_one_of
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.restrictions import RESTRICTING

_PICTURED = ("photographer", "subject", "keywords", "depicted", "technique", "image", "thumbnail")
_DESCRIBING = {"title", "description"}


def closing_name(plan: Plan, holders: list[str], others: list[str]) -> str | None:
    """The name that restricts every row of a table, if any does.

    The `holders` are its worksheet and folders. The `others` are the file's name and headings.
    Beside a restriction column they count for nothing, since they may only mention or explain it.
    """
    marked = any(group.field.name in RESTRICTING for group in plan.groups) or any(
        asks != "status" for asks in plan.suspects.values()
    )
    return next(filter(is_closing, holders if marked else [*holders, *others]), None)


def is_closing(name: str) -> bool:
    return in_label(folded_name(name)) >= Sense.DOUBTFUL


def lists_people(plan: Plan, headers: tuple[str, ...], name: str) -> bool:
    """Whether a table is of donors or other contacts. One that the operator has mapped is not."""
    if any(group.field.name in _PICTURED for group in plan.groups):
        return False
    described = [group for group in plan.groups if group.field.element in _DESCRIBING]
    if any(at in plan.chosen for group in described for at in group.columns.values()):
        return False
    folded = [folded_name(header) for header in headers]
    reachable = any(has(header, "contact_details") for header in folded)
    addressed = any(is_one_of(header, "addresses") for header in folded)
    named = any(is_one_of(header, "person_names") for header in folded)
    giving = any(is_one_of(header, "people") for header in folded)
    if is_only(folded_name(name), "people"):
        return named or reachable or addressed or not described
    if described:
        return named and reachable
    return (reachable and (named or giving or addressed)) or (giving and addressed)
