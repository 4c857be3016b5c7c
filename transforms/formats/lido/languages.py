"""Reading a LIDO record in one language."""

from collections import defaultdict

from lxml.etree import _Element as Element

from transforms.formats.common.labels import in_best_language, language_of, text_of

_LABELS = (
    "term", "appellationValue", "descriptiveNoteValue", "displayDate", "displayPlace",
    "displayObject", "displayRelatedWork", "displayMaterialsTech", "displayObjectMeasurements",
    "displayActor", "displayActorInRole", "displaySubject", "displayEvent", "displayState",
    "resourceDescription", "creditLine", "measurementUnit", "objectNote",
)  # fmt: skip
# Titles carry their language, and a work type in any language may be one the vocabulary knows.
_KEEP_EVERY_LANGUAGE = ("titleSet", "objectWorkType")


def choose_section(record: Element, name: str, wanted: str) -> str:
    """A multilingual record repeats whole sections. Mark the one to read, and give its language."""
    sections = record.findall(name)
    if not sections:
        return wanted
    main = next((each for each in sections if language_of(each) == wanted), sections[0])
    for section in sections:
        if language_of(section) == language_of(main):
            section.set("main", "yes")
        else:
            _borrow_missing(main, section)
    return language_of(main) or wanted


def _borrow_missing(main: Element, other: Element) -> None:
    """A translation often has only the words, and leaves events, numbers and images out."""
    for wrap in list(other):
        if str(wrap.tag).endswith("Wrap") and wrap.tag != "titleWrap":
            own = main.find(str(wrap.tag))
            if own is not None and text_of(own):
                _borrow_missing(own, wrap)
            else:
                main.append(wrap)


def keep_best_labels(record: Element, language: str) -> None:
    groups: defaultdict[tuple[Element, object], list[Element]] = defaultdict(list)
    for label in record.iter(*_LABELS):
        # Each translation of the materials may stand in a set of its own.
        holders = label.iterancestors("event") if label.tag == "displayMaterialsTech" else iter(())
        if (parent := next(holders, label.getparent())) is not None:
            groups[parent, label.tag].append(label)
    for (parent, _), labels in groups.items():
        kept = [label for label in labels if text_of(label)]
        if len(kept) > 1 and parent.tag not in _KEEP_EVERY_LANGUAGE:
            preferred = [label for label in kept if not _is_variant(label)]
            kept = in_best_language(preferred or kept, language)
        for label in set(labels).difference(kept):
            if (holder := label.getparent()) is not None:
                holder.remove(label)


def _is_variant(label: Element) -> bool:
    preference = label.get("pref") or ""
    return label.get("addedSearchTerm") == "yes" or any(
        word in preference for word in ("altern", "lido00170", "lido00526", "hidden")
    )
