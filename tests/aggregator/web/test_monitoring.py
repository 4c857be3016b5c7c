from prometheus_client.parser import text_string_to_metric_families
from werkzeug import Request, Response

from aggregator.web.app import create_app
from tests.support.loopback import serving
from tests.support.sources import Catalogue, add, harvest


def test_health_and_metrics(home, tmp_path):
    Catalogue(home).put("1").put("2").harvest()
    add(home, "broken", tmp_path / "gone.xml")
    harvest(home, "broken", status="failed")
    client = create_app(home).test_client()

    assert client.get("/healthz").json["status"] == "ok"
    families = text_string_to_metric_families(client.get("/metrics").text)
    values = {(s.name, *s.labels.values()): s.value for each in families for s in each.samples}
    assert values["lysbord_source_records", "arkiv"] == 2
    assert values["lysbord_source_state", "broken", "failed"] == 1
    assert values["lysbord_source_state", "arkiv", "failed"] == 0


def test_the_webhook_hears_of_failed_and_held_runs_only(make_home):
    heard = []

    @Request.application
    def listener(request):
        heard.append(request.json)
        return Response()

    with serving(listener) as url:
        catalogue = Catalogue(make_home(webhook_url=url))
        harvest(catalogue.home, "arkiv", status="failed")
        for number in range(12):
            catalogue.put(str(number))
        catalogue.harvest()
        catalogue.records = {"0": catalogue.records["0"]}
        catalogue.harvest(status="held")
    assert [(each["source"], each["status"]) for each in heard] == [
        ("arkiv", "failed"),
        ("arkiv", "held"),
    ]
    assert "webhook failed" in catalogue.harvest(status="held").warnings[-1]
