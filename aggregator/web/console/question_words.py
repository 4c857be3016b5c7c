"""Questions, answers and reasons, as the console's pages word them."""

from collections.abc import Sequence

from flask_babel import gettext
from flask_babel import lazy_gettext as _

from aggregator.store.answers import LEAVE
from aggregator.store.questions import Asked
from aggregator.web.console import field_menu, wording
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from transforms.normalise.checks import DOUBTED
from transforms.questions import DAY_ORDER, Proposal, Topic

_KINDS = {
    "hold": _("Held change"),
    "wording": _("Restriction"),
    "column": _("Column"),
    "term": _("Term"),
    "date": _("Date"),
    "place": _("Place"),
    "person": _("Person"),
}
# By kind, or by `_case`: the question, and what happens until it is answered.
_ASKING = {
    "hold": (
        _("Shall these changes be carried out?"),
        _("Nothing of it happens. A harvest that finds the source mended clears it."),
    ),
    "wording": (_("What does this wording allow?"), _("The records are withheld.")),
    "tolerated": (
        _("What does this wording allow?"),
        _("The records stay public, with the wording as a notice."),
    ),
    "column": (_("What does this column or element hold?"), _("Its values are not published.")),
    "restricting": (
        _("Is this column a restriction?"),
        _("The records that it may restrict are withheld."),
    ),
    "term": (_("What does this term mean?"), _("It is shown as written, and no filter finds it.")),
    "misplaced": (_("Which field does this value belong in?"), _("It is kept as a note.")),
    "date": (
        _("Which date is meant?"),
        _("It is shown as written, and no search by year finds it."),
    ),
    DAY_ORDER: (
        _("Does the day or the month come first in this column?"),
        _("Only the year is read of a date that could be either."),
    ),
    "place": (_("Which place is meant?"), _("It gets no dot on the map.")),
    "person": (_("Is this the same person as another?"), _("The names are kept apart.")),
}
_LABELS = {
    "hold": {"approve": _("Approve: carry them out"), "refuse": _("Refuse: keep them as they are")},
    "wording": {
        "unclear": _("Not understood: withheld"),
        "record": _("Withheld"),
        "image": _("Published without its pictures"),
        "use": _("Published with the wording as a notice"),
        "open": _("Published with no restriction"),
    },
    "date": {"unknown": _("The date is unknown")},
    "event": {
        "photography": _("The picture was taken"),
        "reproduction": _("A copy was made"),
        "digitisation": _("It was digitised"),
        "design": _("It was designed"),
        "printing": _("It was printed"),
        "production": _("It was made"),
        "publication": _("It was published"),
        "acquisition": _("It was acquired"),
        "housekeeping": _("The institution's own handling"),
        "history": _("Its later history"),
        "collecting": _("It was collected"),
        "depiction": _("What the picture shows"),
        "unspecified": _("An event of no stated kind"),
    },
    DAY_ORDER: {"day_first": _("The day comes first"), "month_first": _("The month comes first")},
}
_HINTS = {
    "date": _("Write a date or a period, such as 1931-05-17, ca. 1920 or 1940-1945."),
    "place": _("Write a place with its country or area, or its latitude and longitude."),
    "person": _("Write the name to use, or the person's address in an authority file."),
}
_REASONS = {
    "may_be_a_slip": _("It may be a slip at the source."),
    "if_meant": _("Choose this if the institution meant it."),
    "other_source": _("This was the answer in another source."),
    "like_settled_wording": _("It is like “{detail}”, which was answered so."),
    "speaks_of_people": _("“{detail}” points to someone whose consent may be needed."),
    "speaks_of_closing": _("“{detail}” is a word of closing."),
    "speaks_of_reading_room": _("“{detail}” suggests that it is to be seen on site only."),
    "speaks_of_original": _("“{detail}” seems to be about the original, not its picture."),
    "speaks_of_reuse": _("“{detail}” seems to be a term of use."),
    "speaks_of_opening": _("“{detail}” is a word of opening."),
    "stays_withheld": _("Nothing tells that it may be shown."),
    "header": _("The header names this field."),
    "part_of_header": _("A word in the header suggests it."),
    "header_and_values": _("The header suggests it, and the values fit."),
    "values": _("The values look like it."),
    "usual_order": _("Most countries write the day first."),
    "other_order": _("It is the other way to read such dates."),
    "similar_word": _("It resembles “{detail}”."),
    "named_within": _("It contains “{detail}”."),
    "as_catalogued": _("The source has it in this field."),
    "has_the_form": _("It has the form of one."),
    "keep_as_note": _("It stays a note."),
    "years_named": _("The text names {detail}."),
    "century_assumed": _("The year is taken to be {detail}."),
    "place_nearby": _("A place of this name, where the source's other records lie."),
    "place_namesake": _("A place of this name elsewhere."),
    "place_usual": _("Most of this source's records are from {detail}."),
    "same_name": _("Other records give the same name, {detail}, with this identity."),
    "other_spelling": _("{detail} is spelt almost alike."),
    "initials": _("The initials or given names fit {detail}."),
    "name_within": _("One name is part of the other, {detail}."),
    "surname_alone": _("{detail} has this surname."),
    "authority_name_and_years": _("The name and the years fit {detail} in an authority file."),
    "authority_name": _("The name fits {detail} in an authority file."),
    "authority_link": _("An authority file gives both addresses to one person."),
    "no_date_named": _("The text names no year."),
}


def kind(name: str) -> str:
    return str(_KINDS[name])


def subject(topic: Topic) -> str:
    return str(gettext("Held changes")) if topic.kind == "hold" else topic.subject


def asking(asked: Asked) -> str:
    return str(_ASKING[_case(asked)][0])


def meanwhile(asked: Asked) -> str:
    return str(_ASKING[_case(asked)][1])


def _case(asked: Asked) -> str:
    topic = asked.topic
    if topic.kind == "wording" and asked.now != "unclear":
        return "tolerated"
    if topic.kind == "column" and asked.closes:
        return "restricting"
    return _answer_case(topic)


def _answer_case(topic: Topic) -> str:
    if topic.about == DAY_ORDER:
        return DAY_ORDER
    return "misplaced" if topic.about.startswith(DOUBTED) else topic.kind


def field_of(topic: Topic) -> str:
    """Where a term stands."""
    return wording.word(topic.about.removeprefix(DOUBTED))


def hint(topic: Topic) -> str:
    return str(_HINTS.get(_answer_case(topic), ""))


def label(topic: Topic, value: str) -> str:
    case, vocabulary = _answer_case(topic), current_home().vocabulary
    if value == LEAVE:
        return str(gettext("Left as it is"))
    if case in ("column", "misplaced"):
        return field_menu.label_of(value)
    if case == "term" and vocabulary.has(topic.about, value):
        return vocabulary.label(topic.about, value, page_language())
    return str(_LABELS.get(topic.about or case, {}).get(value, value))


def proposed(topic: Topic, proposal: Proposal) -> str:
    return proposal.label or label(topic, proposal.value)


def reason(proposal: Proposal) -> str:
    return str(_REASONS.get(proposal.reason, "")).replace("{detail}", proposal.detail)


def menu(topic: Topic, choices: Sequence[str]) -> list[tuple[str, dict[str, str]]]:
    """Groups of answers with their labels. There are none where the answer is free text."""
    if not choices or _answer_case(topic) in _HINTS:
        return []
    if topic.kind == "wording":
        choices = [each for each in _LABELS["wording"] if each in choices]  # The closed first.
    labels = {each: label(topic, each) for each in choices}
    if topic.kind == "column":
        groups = [
            (name, {k: v for k, v in each.items() if k in labels})
            for name, each in field_menu.menu()
        ]
        rest = {k: v for k, v in labels.items() if not field_menu.in_menu(k)}
        return [*groups, (str(gettext("Parts of fields")), _sorted(rest))]
    return [("", _sorted(labels) if topic.kind == "term" else labels)]


def _sorted(labels: dict[str, str]) -> dict[str, str]:
    return dict(sorted(labels.items(), key=lambda each: each[1].casefold()))
