import os

from hypothesis import settings

from tests.support.shared import SCHEMAS

# libxml2 reads its catalog once, before the first schema is loaded.
os.environ["XML_CATALOG_FILES"] = (SCHEMAS / "catalog.xml").as_uri()

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
