"""The parts of a sample LIDO record."""

from tests.support.museum import nest

TERMS = "http://terminology.lido-schema.org/"
TITLE = nest("titleWrap/titleSet/appellationValue", "Harbour")


def lido(kind="photograph", identification=TITLE, events="", relations="", admin="", key="r1"):
    return f"""<lido><lidoRecID>{key}</lidoRecID><descriptiveMetadata xml:lang="en">
      {nest("objectClassificationWrap/objectWorkTypeWrap/objectWorkType/term", kind)}
      <objectIdentificationWrap>{identification}</objectIdentificationWrap>
      <eventWrap>{events}</eventWrap><objectRelationWrap>{relations}</objectRelationWrap>
    </descriptiveMetadata><administrativeMetadata>{admin}</administrativeMetadata></lido>"""


def event(kind, name="", role="", date="", more=""):
    kind = nest("conceptID" if "://" in kind else "term", kind)
    actor = nest("actor/nameActorSet/appellationValue", name) + nest("roleActor/term", role)
    parts = nest("eventActor/actorInRole", actor) + nest("eventDate/displayDate", date)
    return nest("eventSet/event", nest("eventType", kind) + parts + more)


def resource(content):
    return nest("resourceWrap/resourceSet", content)


def link(url, kind=""):
    return nest("resourceRepresentation/linkResource", url, type=kind)


def related(kind, work):
    relation = nest("relatedWork", work) + nest("relatedWorkRelType/term", kind)
    return nest("relatedWorksWrap/relatedWorkSet", relation)


INVENTORIED = TITLE + nest("repositoryWrap/repositorySet/workID", "SM.12")
