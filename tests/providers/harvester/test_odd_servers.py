from xml.sax.saxutils import escape

import pytest

from tests.support.repository import Repository, dc, instead

ESCAPES = {
    "text": escape,
    "twice": lambda xml: escape(escape(xml)),
    "cdata": lambda xml: f'\n<![CDATA[<?xml version="1.0" encoding="ISO-8859-1"?>\n{xml}]]>',
    "wrapped": lambda xml: f"<string>{escape(xml)}</string>",
    "fields": lambda xml: xml.replace("<dc:", "&lt;dc:").replace("</dc:", "&lt;/dc:"),
}


def test_escaped_metadata_is_read_as_a_named_repair(source, repository):
    repository.items.clear()
    for name, escaped in ESCAPES.items():
        repository.put(name, escaped(dc("Blåbær")))
    repository.put("amp", escape(dc("A & B"))).put("torn", escape(dc("Revet")[:-5]))
    run = source.harvest()
    assert source.titles == dict.fromkeys(ESCAPES, "Blåbær") | {"amp": "A & B"}
    assert run.repairs == {"escaped_metadata": 6, "bare_ampersand": 1}
    assert source.reasons(run) == {
        "torn": "its metadata is escaped text, which is not well-formed XML"
    }


class KeepsThePlace(Repository):
    """Its token never changes, and each request with it gets the next page."""

    def _list(self, render, given, request):
        self.page = self.page + 1 if "resumptionToken" in given else 1
        request.page, end = self.page, self.page * self.page_size
        names = list(self.items)[end - self.page_size : end]
        if not names:
            return super()._list(render, {"metadataPrefix": "oai_dc", "set": "none"}, request)
        token = "<resumptionToken>same</resumptionToken>" if end < len(self.items) else ""
        return "".join(map(render, names)) + token


@pytest.mark.parametrize(("page", "times"), [(2, 1), (4, 1), (2, None)])
def test_a_retry_with_a_token_that_never_changes_deletes_nothing(make_source, page, times):
    with KeepsThePlace(page_size=2).fill(8) as repository:
        source = make_source(repository.url)
        assert source.harvest().warnings == []
        repository.drop("r0")
        repository.spoil(instead(status=502), page=page, times=times)
        run = source.harvest(full=True)
    assert "token that does not change" in run.warnings[0]
    # Once a walk has gone through with no retry, the real deletion is seen.
    assert set(source.titles) == {f"r{number}" for number in range(1 if times else 0, 8)}
