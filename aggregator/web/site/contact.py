"""Writing to an institution, at the address that it has given for its source."""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from flask_babel import gettext

from aggregator.settings import is_web_address
from aggregator.web.context import current_home
from aggregator.web.site.addresses import short_url
from aggregator.web.site.wording import heading
from transforms.profile.model import Record


class Contact(NamedTuple):
    label: str
    url: str


def contacts_of(sources: Iterable[str]) -> list[Contact]:
    found = map(current_home().store.sources.find, sources)
    addresses = dict.fromkeys(source.config.contact for source in found if source)
    return [
        Contact(address, address if is_web_address(address) else f"mailto:{quote(address, '@')}")
        for address in addresses
        if address
    ]


def letters_about(record: Record) -> list[Contact]:
    """An e-mail that names the record, or the institution's page with the record in its query."""
    errands = {
        "information": (gettext("Do you know more about this picture?"), gettext("More about")),
        "removal": (gettext("Ask for removal"), gettext("Request for removal")),
    }
    return [
        Contact(label, _letter(contact.url, record, about, subject))
        for contact in contacts_of([record.source or ""])
        for about, (label, subject) in errands.items()
    ]


def _letter(url: str, record: Record, about: str, subject: str) -> str:
    name, address = " ".join(heading(record, 80).split()), short_url(record.id)
    if url.startswith("mailto:"):
        body = "\r\n".join(filter(None, (name, record.identifier, address))) + "\r\n\r\n"
        return (
            f"{url}?{urlencode({'subject': f'{subject}: {name}', 'body': body}, quote_via=quote)}"
        )
    parts = urlsplit(url)
    named = urlencode({"about": about, "record": address, "identifier": record.identifier or ""})
    return parts._replace(query="&".join(filter(None, (parts.query, named)))).geturl()
