"""Formulas as SMT-LIB, with no name in the text.

Sorts are written S0, S1, …, symbols f0, f1, …, bound variables x0, x1, … and shared terms t0, t1,
…. So no name can be read as code, or be taken for another. The text depends on the formulas alone.
"""

from collections import Counter
from collections.abc import Iterable

from .encoding.terms import Term
from .syntax import FreeSort, Node, Operator, Quantifier, Sort, Symbol, nodes_in, read_closed


def comment(text: str) -> str:
    """One line, whatever the text holds."""
    return "; " + "".join(letter if letter.isprintable() else "?" for letter in text)


class Script:
    """`commands` declare and assert the formulas. `legend` has comments that name the labels."""

    def __init__(self, formulas: Iterable[Term]) -> None:
        self.commands: list[str] = []
        self.legend: list[str] = []
        self._sorts: dict[FreeSort, str] = {}
        self._symbols: dict[Symbol, str] = {}
        self._shared: dict[Node, str] = {}
        trees = [read_closed(formula) for formula in formulas]
        nodes = nodes_in(trees)
        uses = Counter(part for node in nodes for part in node.parts)
        for node in nodes:
            if node.parts and uses[node] > 1 and not node.unbound:
                self._share(node)
        for tree in trees:
            self.commands.append(f"(assert {self._text(tree)})")

    def _sort(self, sort: Sort) -> str:
        if isinstance(sort, str):
            return sort
        if sort not in self._sorts:
            label = self._sorts[sort] = f"S{len(self._sorts)}"
            self.commands.append(f"(declare-sort {label} 0)")
            self.legend.append(comment(f"{label} is {sort.name}"))
        return self._sorts[sort]

    def _symbol(self, symbol: Symbol) -> str:
        if symbol not in self._symbols:
            label = self._symbols[symbol] = f"f{len(self._symbols)}"
            domain = " ".join(map(self._sort, symbol.domain))
            self.commands.append(f"(declare-fun {label} ({domain}) {self._sort(symbol.range)})")
            self.legend.append(comment(f"{label} is {symbol.name}"))
        return self._symbols[symbol]

    def _share(self, node: Node) -> None:
        label = f"t{len(self._shared)}"
        self.commands.append(f"(define-fun {label} () {self._sort(node.sort)} {self._text(node)})")
        self._shared[node] = label

    def _text(self, tree: Node) -> str:
        pieces = []
        waiting: list[str | tuple[Node, int]] = [(tree, 0)]  # with the variables bound around it
        while waiting:
            item = waiting.pop()
            if isinstance(item, str):
                pieces.append(item)
                continue
            node, bound = item
            if node in self._shared:
                pieces.append(self._shared[node])
            elif not node.parts:
                pieces.append(self._head(node, bound))
            else:
                pieces.append(f"({self._head(node, bound)}")
                if isinstance(node.head, Quantifier):
                    bound += len(node.head.sorts)
                waiting.append(")")
                for part in reversed(node.parts):
                    waiting += [(part, bound), " "]
        return "".join(pieces)

    def _head(self, node: Node, bound: int) -> str:
        head = node.head
        if isinstance(head, Operator):
            return head.text
        if isinstance(head, Symbol):
            return self._symbol(head)
        if isinstance(head, Quantifier):
            numbered = enumerate(head.sorts, start=bound)
            variables = " ".join(f"(x{number} {self._sort(sort)})" for number, sort in numbered)
            return f"{head.text} ({variables})"
        return f"x{bound - 1 - head.distance}"
