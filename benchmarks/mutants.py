"""Small mechanical changes to a source file, made by Cosmic Ray's operators."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.plugins import get_operator
from parso.python.tree import Name

_OPERATORS = (
    "ReplaceBinaryOperator_Add_Sub",
    "ReplaceBinaryOperator_Sub_Add",
    "ReplaceBinaryOperator_Mul_Add",
    "ReplaceComparisonOperator_Lt_LtE",
    "ReplaceComparisonOperator_LtE_Lt",
    "ReplaceComparisonOperator_Gt_GtE",
    "ReplaceComparisonOperator_GtE_Gt",
    "ReplaceComparisonOperator_Eq_NotEq",
    "ReplaceComparisonOperator_NotEq_Eq",
    "ReplaceUnaryOperator_Delete_USub",
    "ReplaceUnaryOperator_Delete_Not",
    "AddNot",
    "ReplaceTrueWithFalse",
    "ReplaceFalseWithTrue",
    "ReplaceAndWithOr",
    "ReplaceOrWithAnd",
    "NumberReplacer",
)
_TERMS = "__import__('thetacheck.solver_checks.encoding.terms', fromlist='*')"
_CONNECTIVES = {
    "both": "either",
    "either": "both",
    "all_of": "any_of",
    "any_of": "all_of",
    "implies": "both",
    "no": "both",  # of one term, which is that term
}


class _ReplaceConnective(Operator):
    """In a formula, the connectives are calls. The new one is named in full: it needs no import."""

    def mutation_positions(self, node: Any) -> Iterator[Any]:
        if isinstance(node, Name) and node.value in _CONNECTIVES:
            is_called = node.get_next_leaf().value == "(" and node.parent.type != "funcdef"
            if is_called and node.get_previous_leaf().value != ".":
                yield node.start_pos, node.end_pos

    def mutate(self, node: Any, index: int) -> Any:
        node.value = f"{_TERMS}.{_CONNECTIVES[node.value]}"
        return node

    @classmethod
    def examples(cls) -> tuple[()]:
        return ()


@dataclass(frozen=True)
class Mutant:
    file: str  # from the root of the project
    original: str
    operator: Operator
    occurrence: int
    lot: float  # in [0, 1). It depends on the mutated line alone, so a sample outlasts other edits.

    @cached_property
    def source(self) -> str:
        return mutate_code(self.original, self.operator, self.occurrence)

    @property
    def line(self) -> str:
        """The changed line, as it reads afterwards."""
        pairs = zip(self.original.splitlines(), self.source.splitlines(), strict=False)
        line = next(new for old, new in pairs if old != new)
        return " ".join(line.partition("  #")[0].replace(f"{_TERMS}.", "").split())

    @property
    def name(self) -> str:
        return f"{self.file}: {self.line}"


def _lot(*key: object) -> float:
    return int.from_bytes(hashlib.sha256(repr(key).encode()).digest()[:4]) / 2**32


def _places(operator: Operator, nodes: list[Any]) -> Iterator[tuple[int, int, int]]:
    """The line, column and variant of each mutation, in the order that `mutate_code` counts."""
    for node in nodes:
        for variant, ((line, column), _) in enumerate(operator.mutation_positions(node)):
            yield line, column, variant


def mutants_of(root: Path, file: str) -> Iterator[Mutant]:
    source = (root / file).read_text()
    lines = source.splitlines()
    nodes = list(ast_nodes(get_ast(source)))
    operators = [get_operator(f"core/{name}")() for name in _OPERATORS]
    for operator in (*operators, _ReplaceConnective()):
        for occurrence, (line, column, variant) in enumerate(_places(operator, nodes)):
            lot = _lot(type(operator).__name__, lines[line - 1], column, variant)
            yield Mutant(file, source, operator, occurrence, lot)
