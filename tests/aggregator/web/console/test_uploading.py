"""Staff deliver a catalogue by themselves."""

import threading
import time
import zipfile
from io import BytesIO

import pytest
from msgspec.structs import replace
from PIL import Image
from sqlalchemy import func, select

from aggregator.ingest.fetch.files import read_file
from aggregator.ingest.remap import remap_source
from aggregator.maintenance.backup import back_up
from aggregator.maintenance.restore import restore
from aggregator.management.sources import edit_source, remove_source
from aggregator.pictures.rounds import fetch_due
from aggregator.pictures.showing import seen_pictures
from aggregator.sources.model import UploadChoices
from aggregator.store import schema
from aggregator.uploads import drafts, summaries, survey
from aggregator.web.console import field_menu, uploading
from tests.support.captions import jpeg, xmp
from tests.support.console import Visitor, add_account, wait_for_jobs
from tests.support.pictures import saved
from tests.support.sources import changes, foto, harvest, live
from tests.support.uploads import (
    HEADERS,
    MAPPING,
    PAGES,
    ROWS,
    choose,
    menu_of,
    publish,
    sheet,
    text_of,
    upload,
)
from transforms.formats.sheet.tables import fields
from transforms.options import MappingOptions, NamedText

pytestmark = pytest.mark.usefixtures("cheaply")


def deliver(home, content, mapping):
    """Publish a file without the pages."""
    source = home.store.sources.get("laget")
    drafts.receive(home, source, BytesIO(content), "bilder.csv", "bo")
    drafts.choose(home, drafts.draft_of(home, source), UploadChoices(mapping))
    drafts.publish(home, source, drafts.basis_of(home, drafts.draft_of(home, source)), "bo")
    wait_for_jobs(home)


@pytest.fixture
def delivered(home, staff):
    deliver(home, sheet(), MAPPING)
    return staff.open(PAGES)


def stored(home, table):
    with home.store.database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(table))


def test_an_operator_makes_the_source_and_gives_the_right(home, app, operator):
    operator.open("/admin/add").follow("uploaded files")
    operator.press("Add the source", name="laget", location="/etc", columns="/etc/hosts")
    config = home.store.sources.get("laget").config
    assert (config.uploaded, config.columns, operator.path) == (True, None, PAGES)
    add_account(home, "bo", "laget")
    staff = Visitor(app).sign_in("bo")
    assert staff.open(PAGES).reply.status_code == 403
    operator.open("/admin/accounts/edit?account=bo").press("Save the account", uploads="on")
    assert staff.open(PAGES).reply.status_code == 200
    operator.open("/admin/accounts/edit?account=bo").press("Save the account", uploads=[])
    assert staff.open(PAGES).reply.status_code == 403


def test_the_summary_hides_a_warning_by_its_code_and_not_by_its_words(staff):
    content = "Tittel;Koordinater\nBåt;POINT(40.5 20.5)\n".encode("cp1252")
    upload(staff, content, "some are not here.csv").open(f"{PAGES}/summary")
    assert "not UTF-8" in staff.text
    assert "may have the latitude first" in staff.text
    assert "No column is the inventory number" in staff.text
    assert "no column gives an identifier" not in staff.text


def test_a_suggestion_is_published_only_when_someone_takes_it(home, staff):
    choose(upload(staff, sheet()), {"Hva ser vi": "title"}, "Continue")
    staff.follow("Back to the preview")
    assert "Use as “Date of the motif”" in staff.text
    staff.press("Use as “Inventory number”")
    assert text_of(staff, "//div[@class='kept']") == (
        "Stays private Hvem knipset Ada Lund Når omtrent 1932 Fått fra Kari Giver"
    )
    publish(home, staff.press("Continue"))
    record = live(home)["SH-1"]
    assert (record.title, record.motif_date, record.agents) == ("Ferja ved kaia", None, ())


@pytest.mark.both_databases
def test_no_run_picks_up_a_draft(home, staff):
    choose(upload(staff, sheet()), MAPPING)
    harvest(home, "laget")
    assert live(home) == {}
    publish(home, staff.open(f"{PAGES}/summary"))
    assert len(live(home)) == 3
    head = home.store.feed.head()
    upload(staff, sheet(rows=["SH-9;Utkast;;;"]))
    choose(staff, {"Fått fra": "note"})
    harvest(home, "laget", full=True)
    staff.press("Discard the draft")
    harvest(home, "laget", full=True)
    assert changes(home, head) == {}
    assert stored(home, schema.uploads) == 1


def test_the_next_upload_asks_only_about_new_columns(home, delivered):
    staff = upload(delivered, sheet(f"{HEADERS};Hvor hen", [f"{row};Vik" for row in ROWS]))
    assert staff.page.xpath("//li[not(ancestor::details)]//label/text()") == ["Hvor hen"]
    publish(home, choose(staff, {"Hvor hen": "place"}))
    record = live(home)["SH-2"]
    assert (record.places[0].name, record.agents[0].name) == ("Vik", "Per Vik")
    assert stored(home, schema.uploads) == 1


def test_a_renamed_column_is_pointed_out(delivered):
    upload(delivered, sheet(HEADERS.replace("Hvem knipset", "Bak kamera")))
    assert "columns that this one lacks: Hvem knipset." in delivered.text


def test_a_column_that_is_cleaned_and_then_opened_never_shows_its_old_values(home, delivered):
    # The unreadable row keeps SH-3 from being deleted, so the earlier file's row stays public.
    cleaned = [row.rpartition(";")[0] + ";Gave" for row in ROWS[:2]] + ["SH-3;a;b;c;d;e;f"]
    choose(upload(delivered, sheet(rows=cleaned)), {"Fått fra": "note"})
    assert "have not been public before: Fått fra." in delivered.text
    publish(home, delivered)
    remap_source(home, "laget", index=False)
    notes = {name: record.notes for name, record in live(home).items()}
    assert notes == {"SH-1": ("Gave",), "SH-2": ("Gave",), "SH-3": ()}


def test_the_mapping_can_be_changed_without_a_new_file(home, delivered):
    delivered.press("Change how it is read")
    publish(home, choose(delivered, {"Hvem knipset": "ignore"}))
    assert live(home)["SH-1"].agents == ()
    assert delivered.client.get(f"{PAGES}/file").data == sheet()


def test_the_downloaded_mapping_reads_the_file_alike(home, staff, tmp_path):
    content = sheet('Merke "A";Folk;Folk;Tittel', ["1;Ada Lund;Kari Giver;Kaia", "2;Per Vik;;Bua"])
    mapping = {'Merke "A"': "identifier", "Folk": "depicted", "Folk (2)": "admin_note"}
    publish(home, choose(upload(staff, content), mapping))
    columns = NamedText("columns.toml", staff.client.get(f"{PAGES}/columns.toml").text)
    (tmp_path / "own.csv").write_bytes(content)
    first = next(read_file(tmp_path / "own.csv", MappingOptions(columns=columns)))
    for record in (first, live(home)["1"]):
        assert (record.title, [each.name for each in record.depicted]) == ("Kaia", ["Ada Lund"])
    assert first.admin_notes[0].text == "Kari Giver"


def test_an_xml_export_in_a_zip_needs_no_mapping(home, staff):
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in ("a", "b"):
            private = "<admin_note>Kjøpt dyrt</admin_note>"
            archive.writestr(f"{name}.xml", foto(name, f"<title>Bilde {name}</title>", private))
    upload(staff, packed.getvalue(), "eksport.zip")
    assert "Kjøpt dyrt" in text_of(staff, "//div[@class='kept']")
    publish(home, staff.press("Continue"))
    assert set(live(home)) == {"a", "b"}


def test_a_zip_of_pictures_does_not_take_the_place_of_the_catalogue(home, staff, delivered):
    before, packed = live(home), BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("001.jpg", jpeg(xmp(dc_title="Kai")))
    file = (BytesIO(packed.getvalue()), "bilder.zip")
    staff.press("Upload and preview", file=file, adding=[]).press("Continue")
    assert "which this source is read from" in staff.text
    assert not staff.page.xpath("//button[contains(., 'Publish')]")
    assert live(home) == before


def test_captioned_pictures_in_a_zip_become_records_with_previews(home, staff):
    config = replace(home.store.sources.get("laget").config, pictures=True)
    edit_source(home, config, "test")
    for width in (40, 60):
        packed = BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            picture = saved(Image.new("RGB", (width, 30)), xmp=xmp(dc_title="Ferja ved kaia"))
            archive.writestr(zipfile.ZipInfo("Album/1.jpg", (1980 + width, 1, 1, 0, 0, 0)), picture)
        publish(home, upload(staff, packed.getvalue(), "bilder.zip").press("Continue"))
        fetch_due(home, home.store.sources.all(), threading.Event(), by_hand=False)
        [record] = (each for each in live(home).values() if each.title == "Ferja ved kaia")
        assert [seen.width for seen in seen_pictures(home, [record])[record.id]] == [width]


def test_a_restriction_far_down_is_among_the_examples(staff):
    rows = [f"{n};Bilde {n};{'nei' if n == 900 else 'ja'}" for n in range(1000)]
    choose(upload(staff, sheet("Nr;Tittel;Greit ute", rows)), {"Greit ute": "public"}, "Next")
    assert "Bilde 900 This record is withheld" in staff.press("Show one").text


def restricted_sheet(wordings):
    rows = [f"{n};Bilde {n};{wording}" for n, wording in enumerate(wordings)]
    return sheet("Nr;Tittel;Klausul", rows)


def test_staff_settle_a_wording_but_cannot_overrule_the_operator(home, staff):
    config = replace(home.store.sources.get("laget").config, wordings={"Spør Ola": "record"})
    edit_source(home, config, "test")
    upload(staff, restricted_sheet(["", "Se perm B", "Spør Ola", "Sperret"]))
    assert staff.page.xpath("//input[@name='wording']/@value") == ["Se perm B"]
    assert "One restriction is not understood" in staff.press("Continue").text
    staff.follow("Say what is meant")
    staff.press("Continue", wording=["Se perm B", "spør ola"], reading=["open", "open"])
    publish(home, staff)
    assert set(live(home)) == {"0", "1"}


@pytest.mark.parametrize("how", ["wording", "mapping", "file"])
def test_what_staff_open_in_bulk_waits_for_an_operator(home, staff, operator, how):
    deliver(home, restricted_sheet(["", *["Se perm B"] * 15]), {})
    staff.open(PAGES)
    if how == "file":
        upload(staff, restricted_sheet([""] * 16)).press("Continue")
    elif how == "mapping":
        choose(staff.press("Change how it is read"), {"Klausul": "ignore"})
    else:
        staff.press("Change how it is read").press("Continue", reading="open")
    assert "This would wait for the operator 15 records" in staff.text
    publish(home, staff)
    remap_source(home, "laget", index=False)
    form = {"csrf_token": staff.token, "held": 15}
    assert staff.client.post("/admin/sources/laget/held/approve", data=form).status_code == 403
    assert set(live(home)) == {"0"}
    operator.open("/admin/sources/laget/held").press("Approve")
    assert len(live(home)) == 16


def test_the_summary_counts_what_publishing_then_does(home, delivered):
    rows = [f"{ROWS[0]};", f"{ROWS[1]};Sperret", "SH-4;Ny bru;;1960;;", "SH-5;Ny vei;;1961;;"]
    rows[0] = rows[0].replace("Ferja", "Dampen")
    head = home.store.feed.head()
    upload(delivered, sheet(f"{HEADERS};Klausul", rows)).press("Continue")
    assert text_of(delivered, "//dl[@class='tiles']") == (
        "New 2 SH-4, SH-5 Changed 1 SH-1 Removed 1 SH-3 Withheld 1 SH-2"
    )
    assert changes(home, head) == {}
    publish(home, delivered)
    assert set(live(home)) == {"SH-1", "SH-4", "SH-5"}


def test_a_slow_summary_is_waited_for_on_a_page_that_reloads(staff, monkeypatch):
    may_end, summarise = threading.Event(), summaries._summarise
    monkeypatch.setattr(summaries, "_summarise", lambda *a: may_end.wait(60) and summarise(*a))
    monkeypatch.setattr(uploading, "_PATIENCE_SECONDS", 0)
    choose(upload(staff, sheet()), MAPPING)
    assert "Trying the whole file" in staff.text
    assert staff.page.xpath("//*[@data-busy]")
    assert 'http-equiv="refresh"' in staff.reply.text
    may_end.set()
    while "Trying the whole file" in staff.open(staff.path).text:
        time.sleep(0.2)
    assert "Afterwards, 3 records are public" in staff.text


def test_the_menu_offers_every_field():
    assert [name for name in fields() if not field_menu.in_menu(name)] == []


def test_a_refused_upload_changes_nothing(home, delivered, monkeypatch):
    upload(delivered, sheet(), "utkast.csv")
    monkeypatch.setattr(survey, "MAX_RECORDS", 3)
    before = drafts.files_of(home, home.store.sources.get("laget"))
    for content, cause in (
        (b"", "the file is empty"),
        (bytes(range(256)) * 9, "not XML"),
        (sheet(rows=[]), "holds no records"),
        (sheet(rows=ROWS * 2), "more than the limit of 3 records"),
        (b"x" * ((drafts.MAX_MEGABYTES + 1) << 20), "larger than 50 MB"),
    ):
        assert cause in upload(delivered, content).text
        assert delivered.reply.status_code in (413, 422)
    assert drafts.files_of(home, home.store.sources.get("laget")) == before
    assert len(live(home)) == 3


def test_only_what_was_shown_is_published(home, app, staff):
    other = Visitor(app).sign_in("bo")
    choose(upload(staff, sheet()), MAPPING)
    choose(other.open(f"{PAGES}/columns"), {"Fått fra": "note"})
    assert "has changed since you opened" in staff.press("Publish").text
    staff.open(f"{PAGES}/columns")
    upload(other, sheet("Fått fra;Hva ser vi", ["Kari Giver;Kaia"]))
    assert "Another file has been uploaded" in choose(staff, {"Vårt merke": "title"}).text
    assert "is not a field" in choose(staff, {"Fått fra": "../x"}).text
    assert live(home) == {}


def test_nothing_can_be_published_until_a_column_is_mapped(staff):
    upload(staff, sheet()).press("Continue")
    assert "nothing to publish" in staff.text
    assert not staff.page.xpath("//button[. = 'Publish']")


def test_names_headers_and_cells_stay_text(home, staff):
    mark = "<b id=x>%(a)s{{7*7}}"
    upload(staff, sheet(f"Tittel;{mark}", [f"Kaia;{mark}", f"Bua;{mark}"]), f"../../{mark}.csv")
    assert menu_of(staff, mark)
    for step in (lambda: staff, lambda: staff.press("Continue"), lambda: publish(home, staff)):
        assert f"{mark}.csv" in step().text
        assert not staff.page.xpath("//b")


def test_staff_withhold_their_own_record_at_once_and_cannot_release_it(home, delivered):
    delivered.open("/admin/sources/laget/record?id=SH-2").press("Withhold")
    assert set(live(home)) == {"SH-1", "SH-3"}
    form = {"csrf_token": delivered.token, "id": "SH-2"}
    assert (
        delivered.client.post("/admin/sources/laget/record/release", data=form).status_code == 403
    )


def test_files_are_in_a_backup_and_go_with_their_source(home, delivered, make_home, tmp_path):
    back_up(home, tmp_path / "backup.db")
    restored = make_home()
    restore(restored, tmp_path / "backup.db", "test")
    assert harvest(restored, "laget", full=True).unchanged == 3
    remove_source(home, "laget", "test")
    assert stored(home, schema.uploads) == stored(home, schema.upload_parts) == 0
