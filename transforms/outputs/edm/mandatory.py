"""The two mandatory rules of Europeana for which a record has no fallback."""

from transforms.outputs.addresses import web_address
from transforms.profile.model import Place, Record
from transforms.profile.places import pictured

NO_TITLE = "no title or description"
NO_TOPIC = "no work type, subject, place or motif date"


def edm_obstacles(record: Record) -> tuple[str, ...]:
    """Why a public record cannot be offered in EDM; empty if it can."""
    obstacles = () if record.titles or record.description or record.notes else (NO_TITLE,)
    return obstacles if _has_topic(record) else (*obstacles, NO_TOPIC)


def _has_topic(record: Record) -> bool:
    date = record.motif_date
    return bool(
        record.work_type
        or record.work_type_term
        or (date and not date.unknown and (date.text or date.edtf or date.earliest or date.latest))
        or record.level in ("collection", "series")
        or record.classifications
        or any(not subject.unknown for subject in record.subjects)
        or any(map(_is_stated, pictured(record.places)))
        or any(
            each.role == "depicted" and not each.unknown for each in record.depicted + record.agents
        )
        or any(work.relation == "depicts" and work.title for work in record.related_works)
    )


def _is_stated(place: Place) -> bool:
    located = place.latitude is not None and place.longitude is not None
    return not place.unknown and bool(place.name or located or web_address(place.uri))
