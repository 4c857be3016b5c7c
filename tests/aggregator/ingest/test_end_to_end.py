"""The main job: harvest over HTTP, store, and serve to other harvesters."""

import random
import re
import subprocess

import msgspec
import pytest
import requests
from lxml import etree
from sickle import Sickle

from aggregator.ingest.fetch.files import file_pages
from aggregator.web.app import create_app
from tests.support.downstream import Downstream, stored_titles
from tests.support.loopback import serving
from tests.support.repository import Repository, dc
from tests.support.schemas import assert_valid_reply
from tests.support.shared import corpus_counts, require_program
from tests.support.sources import add, harvest, live, local
from transforms.formats.detect import find_records
from transforms.options import MappingOptions


def dublin_core_originals():
    for path, _ in corpus_counts("oai-dc", "qdc", "oai-responses"):
        originals = [raw for page in file_pages(path, MappingOptions()) for raw in page.records]
        for number, raw in enumerate(originals):
            found = () if raw.deleted else find_records(etree.fromstring(raw.payload))
            if {each.stylesheet for _, each in found} == {"dublin-core.xsl"}:
                yield f"oai:corpus:{path.stem}/{number}", raw.payload.decode()


class ValidatingSickle(Sickle):
    def harvest(self, **arguments):
        response = super().harvest(**arguments)
        assert_valid_reply(response.http_response.content)
        return response


@pytest.mark.slow
def test_every_dublin_core_record_of_the_corpus_comes_back_out(home):
    originals = dict(dublin_core_originals())
    assert len(originals) > 2400
    with Repository(page_size=400) as repository:
        for identifier, metadata in originals.items():
            repository.put(identifier, metadata)
        add(home, "corpus", repository.url)
        run = harvest(home, "corpus")
    assert (run.added, run.rejected) == (len(originals), 0)

    with serving(create_app(home)) as url:
        for prefix in ("oai_dc", "foto"):
            listed = ValidatingSickle(f"{url}/oai").ListRecords(metadataPrefix=prefix)
            assert sorted(local(each.header.identifier) for each in listed) == sorted(originals)


def test_an_independent_client_reads_the_whole_list(make_home):
    client, home = require_program("oai_pmh"), make_home(page_size=7)
    with Repository().fill(30) as repository:
        add(home, "museum", repository.url)
        harvest(home, "museum")
    with serving(create_app(home)) as url:
        command = [client, "--metadataPrefix", "oai_dc", f"{url}/oai"]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert sorted(re.findall(r"identifier: (\S+)", printed)) == sorted(stored_titles(home))


def description(record, prefix=""):
    """All but where the record is from. Links to other records lose the prefix."""
    fields = msgspec.json.encode(msgspec.structs.replace(record, id=None, source=None)).decode()
    return re.sub(r"%25", "%", fields.replace(prefix, "")) if prefix else fields


def test_a_second_lysbord_holds_the_same_descriptions(make_home):
    first, second = make_home(), make_home(repository_identifier="second.example")
    smallest = {}
    for path, count in sorted(corpus_counts(), key=lambda pair: -pair[1]):
        if count >= 2 and path.stat().st_size < 400_000 and "responses" not in str(path):
            smallest[path.parent.name] = path
    for name, path in smallest.items():
        add(first, name, path, sector="museum", institution=f"Holder of {name}")
        harvest(first, name)

    with serving(create_app(first)) as url:
        add(second, "first", f"{url}/oai")
        harvest(second, "first")
        reply = create_app(second).test_client().get("/oai?verb=ListRecords&metadataPrefix=oai_dc")

    assert second.store.sources.get("first").state.prefix == "foto"
    originals = {entry.id: entry.record for entry in first.store.feed.live()}
    copies = live(second)
    assert any(record.parent for record in originals.values())
    assert {
        id: description(record, "oai:second.example:first/") for id, record in copies.items()
    } == {id: description(record) for id, record in originals.items()}
    assert f"<baseURL>{url}/oai</baseURL>" in reply.text


@pytest.mark.both_databases
def test_downstream_gets_exactly_what_changed(home, clock):
    with Repository(page_size=5).fill(20) as repository, serving(create_app(home)) as url:
        downstream = Downstream(lambda query: requests.get(f"{url}/oai", query).content)
        add(home, "museum", repository.url)
        harvest(home, "museum")
        clock.now += 10
        assert len(downstream.harvest()) == 20

        stamps = {entry.id: entry.datestamp for entry in home.store.feed.live()}
        clock.now += 10
        assert harvest(home, "museum", full=True).unchanged == 20
        assert {entry.id: entry.datestamp for entry in home.store.feed.live()} == stamps

        repository.put("r3", dc("Rettet")).delete("r7")
        run = harvest(home, "museum")
        assert (run.kind, run.changed, run.deleted, run.unchanged) == ("incremental", 1, 1, 0)
        clock.now += 10
        assert {local(id): gone for id, gone in downstream.harvest().items()} == {
            "r3": False,
            "r7": True,
        }


@pytest.mark.both_databases
@pytest.mark.parametrize("seed", range(2))
def test_a_paging_incremental_client_converges_whatever_is_written_meanwhile(
    make_home, clock, seed
):
    chance, home = random.Random(seed), make_home(page_size=3)
    client = create_app(home).test_client()
    downstream = Downstream(lambda query: client.get("/oai", query_string=query).data)
    with Repository(page_size=4).fill(10) as repository:
        add(home, "museum", repository.url)
        for step in range(25):
            for _ in range(chance.randrange(3)):
                name = f"r{chance.randrange(10)}"
                if chance.random() < 0.3:
                    repository.delete(name)
                else:
                    repository.put(name, dc(f"Version {step}"))
            harvest(home, "museum", full=chance.random() < 0.2)
            repository.tick()
            for _ in range(chance.randrange(3)):
                clock.now += chance.choice((0, 0, 1, 5))
                downstream.page()
    downstream.harvest()  # The list that was under way,
    downstream.harvest()  # and what changed during it.
    assert downstream.titles == stored_titles(home) != {}
