import io
import zipfile

import openpyxl
import pytest

from aggregator.ingest.fetch.files import file_pages
from providers.files import archive
from providers.page import ProviderError
from tests.support.repository import dc
from tests.support.sources import add, harvest, live
from transforms.options import MappingOptions

SHEET = "Nummer;Tittel\n1;Havna\n2;Torget\n"


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as made:
        for name, text in entries.items():
            made.writestr(name, text)
    return content.getvalue()


def test_a_zip_is_read_like_a_folder(home, tmp_path):
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["Nummer", "Tittel"], ["4", "Brua"]):
        workbook.active.append(row)
    workbook.save(saved)
    entries = {
        "på loftet\\katalog.csv": SHEET,
        "../../utenfor.xml": dc("Kirka", "<dc:identifier>3</dc:identifier>"),
        "mer/bok.xlsx": saved.getvalue(),
        "__MACOSX/._katalog.csv": "\0\5",
        "gammel.zip": zipped({"gammel.csv": "Nummer;Tittel\n9;Utgått\n"}),
    }
    (tmp_path / "eksport.zip").write_bytes(zipped(entries))
    add(home, "arkiv", tmp_path / "eksport.zip")
    run = harvest(home, "arkiv")
    assert {each.title for each in live(home).values()} == {"Havna", "Torget", "Kirka", "Brua"}
    assert run.rejected == 0
    assert any(each.startswith("eksport.zip: files left out") for each in run.warnings)


def test_a_limit_on_the_size_of_files_holds_for_all_entries_together(tmp_path, monkeypatch):
    monkeypatch.setattr(archive.resource, "getrlimit", lambda _: (1 << 20, 1 << 20))
    (tmp_path / "a.zip").write_bytes(zipped(dict.fromkeys("abc", " " * 500_000)))
    with (
        pytest.raises(ProviderError, match="limit of 1 MB"),
        archive.unpacked(tmp_path / "a.zip", "a"),
    ):
        pass


def test_no_entry_is_unpacked_outside_the_folder(tmp_path):
    link = zipfile.ZipInfo("lenke.csv")
    link.external_attr = 0o120777 << 16
    path = tmp_path / "a.zip"
    path.write_bytes(zipped({"../a.csv": "", f"{tmp_path}/b.csv": "", link: "a.csv"}))
    with archive.unpacked(path, "a.zip") as folder:
        assert {each.name for each in folder.rglob("*.csv")} == {"a.csv", "b.csv"}
    assert not folder.exists()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: zipped({"a.csv": SHEET})[:-30], "damaged or cut short"),
        (lambda: zipped({"a.csv": SHEET}, 0).replace(b"Havna", b"Hamna"), "damaged or cut short"),
        (lambda: zipped({"a.csv": SHEET, "./a.csv": SHEET}), "holds 'a.csv' twice"),
        (lambda: zipped({"a.csv": SHEET}, zipfile.ZIP_BZIP2), "unusual method"),
        (lambda: zipped({"a.csv": " " * (34 << 20)}), "limit of 500 times"),
        (lambda: zipped(dict.fromkeys(map(str, range(10_001)), ""), 0), "limit of 10,000"),
        (lambda: zipped({}), "the ZIP file holds no"),
    ],
)
def test_a_zip_that_cannot_be_read_whole_gives_no_page(tmp_path, make, message):
    (tmp_path / "eksport.zip").write_bytes(make())
    with pytest.raises(ProviderError, match=f"^eksport.zip: .*{message}"):
        next(file_pages(tmp_path / "eksport.zip", MappingOptions(), page_size=1))
