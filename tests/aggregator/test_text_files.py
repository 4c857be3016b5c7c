import pytest

from aggregator.errors import LysbordError
from aggregator.text_files import read_text, read_toml
from tests.support.files import save

SETTING = 'name = "Fotoarkivet på Ærø"\n'


@pytest.mark.parametrize(
    "content",
    [
        *(SETTING.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        SETTING.encode("mac_roman").replace(b"\n", b"\r"),
        SETTING.encode().replace("å".encode(), b"\xe5"),
        SETTING.replace(" = ", "\xa0=\xa0"),
    ],
    ids=["BOM", "UTF-16", "UTF-16 bare", "Windows", "Mac", "stray byte", "no-break spaces"],
)
def test_a_setting_reads_the_same_however_it_was_saved(tmp_path, content):
    assert read_toml(save(tmp_path, content, "a.toml")) == {"name": "Fotoarkivet på Ærø"}


def test_a_declared_encoding_is_followed(tmp_path):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert read_text(save(tmp_path, text.encode("iso-8859-2"))) == text


@pytest.mark.parametrize(
    ("line", "hint"), [("a = “SECRET”", "straight"), (r'a = "C:\SECRET"', "single quotation")]
)
def test_a_common_slip_is_explained_without_showing_the_value(tmp_path, line, hint):
    with pytest.raises(LysbordError, match=f"line 2.*{hint}") as error:
        read_toml(save(tmp_path, f"{SETTING}{line}\n", "a.toml"))
    assert "SECRET" not in str(error.value)


def test_a_workbook_is_not_taken_for_text(tmp_path):
    with pytest.raises(LysbordError, match="not a text file"):
        read_text(save(tmp_path, b"PK\x03\x04\x14\x00\x00\x00\x08\x00\xe5\x91"))
