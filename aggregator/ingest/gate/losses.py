"""Public records that would lose their title, image, rights or number."""

from transforms.profile.model import Record, Rights

_NO_RIGHTS = Rights()


def possessions(record: Record, default_rights: str | None) -> set[str]:
    rights = record.rights or _NO_RIGHTS
    licensed = rights.uri not in (None, default_rights)
    has = {
        "title": record.titles,
        "image": record.images,
        "rights": licensed or rights.scope == "use" or rights.comment,
        "number": record.identifier,
    }
    return {name for name, value in has.items() if value}


def loss(published: Record, new: Record, default_rights: str | None) -> str | None:
    """The first thing that the new version lacks. What it makes private is not lost."""
    lost = possessions(published, default_rights) - possessions(new, default_rights)
    if _has_own_title(published) and not _has_own_title(new) and new.title != published.title:
        lost.add("title")  # A mapping may make one up from the date.
    was, now = published.rights or _NO_RIGHTS, new.rights or _NO_RIGHTS
    if was.uri not in (None, default_rights) and not now.uri and now.scope != "image":
        lost.add("rights")
    elif now.restricted is not None or was.scope == "image":  # That is for the ratchet to judge.
        lost.discard("rights")
    private = " ".join(note.text for note in new.admin_notes)
    shown = {
        "title": published.title,
        "image": published.images[0].url if published.images else None,
        "rights": was.comment,
        "number": published.identifier,
    }
    return next(
        (n for n, text in shown.items() if n in lost and not (text and text in private)), None
    )


def _has_own_title(record: Record) -> bool:
    return any(title.type != "constructed" for title in record.titles)
