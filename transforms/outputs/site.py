"""The aggregate, as its records refer to it."""

from dataclasses import dataclass
from urllib.parse import quote


@dataclass(frozen=True)
class Site:
    name: str
    url: str
    metadata_rights: str | None = None  # The licence of the records, not of their pictures.

    @property
    def foto_schema(self) -> str:
        return f"{self.url}/schemas/foto.xsd"

    def record_page(self, record_id: str) -> str:
        return self._address("records", record_id)

    def record_json(self, record_id: str) -> str:
        return self._address("api/records", record_id)

    def manifest(self, record_id: str) -> str:
        return self._address("iiif/manifest", record_id)

    def collection(self, record_id: str) -> str:
        return self._address("iiif/collection", record_id)

    def _address(self, route: str, record_id: str) -> str:
        return f"{self.url}/{route}/{quote(record_id, safe=':/')}"
