"""What people have answered about the names of places and persons, put on a record.

The name stays as it was written. What it means goes beside it, as `same_as` or as a missing `uri`.
"""

import re
from functools import lru_cache

from msgspec.structs import replace

from transforms.profile.model import Agent, Place, Record
from transforms.questions import Answers, Topic

MAKERS = ("photographer", "creator")  # The roles that questions are asked about.

_URI = re.compile(r"https?://(?:www\.)?(\S+?)(?:/|\.html|#\w*)*", re.IGNORECASE)
_PAGES = {"wikidata.org/wiki/": "wikidata.org/entity/", "getty.edu/page/": "getty.edu/"}


@lru_cache(maxsize=4_000)
def plain_uri(text: str) -> str | None:
    """An authority's URI in one form, however it was copied. None if the text is no URI."""
    if not (address := _URI.fullmatch(text.strip())):
        return None
    plain = address[1].lower()
    for page, entity in _PAGES.items():
        plain = plain.replace(page, entity)
    return f"https://{plain}"


def topics_of(agent: Agent) -> set[Topic]:
    """Those whose answers may change it. Its URI or `same_as` may be an answer to take back."""
    subjects = (agent.name, agent.uri, agent.same_as) if agent.role in MAKERS else ()
    return {Topic("person", subject) for subject in subjects if subject}


def has_topic(record: Record, topic: Topic) -> bool:
    places = (Topic("place", place.name) for place in record.places if place.name)
    people = (each for agent in record.agents for each in topics_of(agent))
    return any(each.key == topic.key for each in (places if topic.kind == "place" else people))


def identify(record: Record, answers: Answers) -> None:
    if not answers.by_key:
        return
    record.places = tuple(_place(place, answers) for place in record.places)
    record.agents = tuple(_agent(agent, answers) for agent in record.agents)


def _place(place: Place, answers: Answers) -> Place:
    meant = place.name and answers.get(Topic("place", place.name))
    return replace(place, same_as=meant) if meant else place


def _agent(agent: Agent, answers: Answers) -> Agent:
    if agent.role not in MAKERS or agent.unknown:
        return agent
    # One who has a URI is asked about by that, so that a namesake is not touched.
    if not (meant := _followed(Topic("person", agent.uri or agent.name), answers)):
        return agent
    if plain_uri(meant) and not agent.uri:
        return replace(agent, uri=meant)
    return replace(agent, same_as=meant)


def _followed(topic: Topic, answers: Answers) -> str | None:
    """An answer may name one who has been answered about in turn."""
    met, meant = set(), None
    while topic.key not in met and (answer := answers.get(topic)):
        met.add(topic.key)
        topic, meant = Topic("person", answer), answer
    return meant
