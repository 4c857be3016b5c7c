"""What each search parameter means, for the API's description and the command's help."""

PARAMETERS = {
    "q": 'Words that must all match. Also "a phrase", -excluded, prefix* and this OR that.',
    "from": "The motif date reaches this year or later.",
    "to": "The motif date begins in this year or earlier.",
    "source": "A source's name. Repeat for any of several.",
    "sector": "The institution's sector. Repeat for any of several.",
    "institution": "An institution's name. Repeat for any of several.",
    "level": "The level of description. Repeat for any of several.",
    "work_type": "A work type, such as photograph. Repeat for any of several.",
    "reuse": "What the rights allow, as the facet gives it. Repeat for any of several.",
    "photographer": "A photographer's name, in either order, or NAME (1850-1920) for one "
    "of several namesakes. Repeat for all of several.",
    "place": "A place, or an area that it lies in. Repeat for all of several.",
    "subject": "A subject. Repeat for all of several.",
    "technique": "A technique, as the facet gives it. Repeat for all of several.",
    "has_image": "Whether the record has a public image.",
    "within": "A record's id: its parts, to any depth.",
    "parent": "A record's id: its direct parts.",
    "bbox": "west,south,east,north in degrees: holds its coordinates, or its town's centre.",
    "sort": "The order. date is oldest motif first; identifier needs parent or within.",
    "size": "Records to a page.",
    "cursor": "Where to go on from, as an earlier page gave it.",
    "lang": "The language of the labels of work types and techniques.",
}
