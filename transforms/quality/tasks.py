"""FRBR's four user tasks, judged on what the public sees of a record."""

from transforms.profile.model import Record

RULES = {
    "find": "It has a title or description, and a subject, classification, place, named person "
    "or readable date to search by.",
    "identify": "It has an identifier, a title or description, and a named agent or readable "
    "date that tells it from its like.",
    "select": "It has an image or a description of the motif, and a work type, technique, "
    "support, colour or size.",
    "obtain": "It has a full image, a landing page, or an institution and identifier to order "
    "by, and it says something of its rights.",
}


def lacks(public: Record) -> dict[str, list[str]]:
    """For each of RULES, what the record lacks to support it."""
    worded = bool(public.titles or public.description)
    dates = (public.motif_date, *(copy.production_date for copy in public.copies))
    dated = any(date and (date.earliest or date.latest) for date in dates)
    made = dated or any(not agent.unknown for agent in public.agents)
    about = (
        bool(public.classifications)
        or any(not subject.unknown for subject in public.subjects)
        or any(place.name and not place.unknown for place in public.places)
        or any(not person.unknown for person in public.depicted)
    )
    form = bool(public.work_type or public.work_type_term) or any(
        copy.technique or copy.support or copy.colour or copy.dimensions for copy in public.copies
    )
    reachable = bool(public.landing_page or (public.institution and public.identifier)) or any(
        image.kind != "thumbnail" for image in public.images
    )
    needs = {
        "find": {"a title or description": worded, "something to search by": about or made},
        "identify": {
            "an identifier": bool(public.identifier),
            "a title or description": worded,
            "a named agent or readable date": made,
        },
        "select": {
            "an image or description": bool(public.images or public.description),
            "a work type, material or size": form,
        },
        "obtain": {
            "a link, or an institution and identifier": reachable,
            "a word on rights": public.rights is not None,
        },
    }
    return {task: [need for need, met in each.items() if not met] for task, each in needs.items()}
