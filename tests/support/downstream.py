"""A harvester that knows only the protocol, and keeps a copy of what it is given."""

from lxml import etree

OAI = "{http://www.openarchives.org/OAI/2.0/}"


class Downstream:
    """`ask` goes from a request's arguments to the reply's bytes."""

    def __init__(self, ask):
        self.titles = {}
        self._ask = ask
        self._since = self._started = self._token = None

    def page(self):
        """Fetch one page. Gives its identifiers, each with True for a deletion."""
        arguments = {"metadataPrefix": "oai_dc"} | ({"from": self._since} if self._since else {})
        if self._token:
            arguments = {"resumptionToken": self._token}
        reply = etree.fromstring(self._ask({"verb": "ListRecords"} | arguments))
        error = reply.find(f"{OAI}error")
        assert error is None or error.get("code") == "noRecordsMatch"
        if not self._token:
            self._started = reply.findtext(f"{OAI}responseDate")
        self._token = reply.findtext(f".//{OAI}resumptionToken")
        if not self._token:
            self._since = self._started
        return dict(map(self._take, reply.iter(f"{OAI}record")))

    def _take(self, record):
        identifier = record.findtext(f"{OAI}header/{OAI}identifier")
        if deleted := record[0].get("status") == "deleted":
            self.titles.pop(identifier, None)
        else:
            self.titles[identifier] = record.findtext(".//{*}title")
        return identifier, deleted

    def harvest(self):
        """To the end of the present list, or of a new one."""
        received = self.page()
        while self._token:
            received |= self.page()
        return received


def stored_titles(home):
    return {entry.id: entry.record.title for entry in home.store.feed.live()}
