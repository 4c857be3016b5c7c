from transforms.formats.format import Format
from transforms.profile.namespace import FOTO_NAMESPACE

FORMAT = Format(
    "foto",
    "The common profile",
    "foto.xsl",
    ("record",),
    lambda element: element.tag == f"{{{FOTO_NAMESPACE}}}record",
    namespaces=(FOTO_NAMESPACE,),
    richness=100,
    hierarchical=True,
)
