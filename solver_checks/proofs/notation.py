"""Formulas as readable mathematics."""

from collections.abc import Sequence
from enum import IntEnum
from textwrap import indent
from typing import NamedTuple

import z3

from ..encoding.terms import Term
from .formulas import absolute, is_symbol, symbols
from .kernel import Definition

WIDTH = 74  # with an indent, it fits a terminal of 80 columns
_INDENT = "  "
_NAMES = {
    "rho": "ρ",
    "cos_of": "cos",
    "root": "v₁",
    "epsilon": "ε",
    "epsilon_": "ε′",
    "spacing_": "spacing′",
    "depth_": "depth′",
}


class _Level(IntEnum):
    """How tightly an operator binds."""

    QUANTIFIER = 0
    IMPLICATION = 1
    DISJUNCTION = 2
    CONJUNCTION = 3
    COMPARISON = 4
    SUM = 5
    PRODUCT = 6
    ATOM = 7


_INFIX = {
    z3.Z3_OP_IMPLIES: ("→", _Level.IMPLICATION),
    z3.Z3_OP_OR: ("∨", _Level.DISJUNCTION),
    z3.Z3_OP_AND: ("∧", _Level.CONJUNCTION),
    z3.Z3_OP_EQ: ("=", _Level.COMPARISON),
    z3.Z3_OP_DISTINCT: ("≠", _Level.COMPARISON),
    z3.Z3_OP_LT: ("<", _Level.COMPARISON),
    z3.Z3_OP_LE: ("≤", _Level.COMPARISON),
    z3.Z3_OP_GT: (">", _Level.COMPARISON),
    z3.Z3_OP_GE: ("≥", _Level.COMPARISON),
    z3.Z3_OP_ADD: ("+", _Level.SUM),
    z3.Z3_OP_SUB: ("−", _Level.SUM),
    z3.Z3_OP_MUL: ("·", _Level.PRODUCT),
    z3.Z3_OP_DIV: ("/", _Level.PRODUCT),
    z3.Z3_OP_IDIV: ("div", _Level.PRODUCT),
    z3.Z3_OP_MOD: ("mod", _Level.PRODUCT),
}
_ASSOCIATIVE = "∧", "∨", "+", "·"
_REVERSED = {"=": "=", "≠": "≠", "<": ">", "≤": "≥", ">": "<", "≥": "≤"}


class _Text(NamedTuple):
    text: str
    level: _Level

    def within(self, level: int) -> str:
        """In brackets, unless it binds at least as tightly as `level`."""
        if self.level >= level:
            return self.text
        return "(" + self.text.replace("\n", "\n ") + ")"


def _name(name: str) -> str:
    name = name.partition("!")[0]
    return _NAMES.get(name, name)


def _is_number(term: Term) -> bool:
    return z3.is_int_value(term) or z3.is_rational_value(term)


def _fits(line: str, width: int) -> bool:
    return "\n" not in line and len(line) <= width


def _joined(parts: Sequence[str], sign: str, width: int) -> str:
    line = parts[0] + "".join(
        f"·{part}" if sign == "·" else f" {sign} {part}" for part in parts[1:]
    )
    if _fits(line, width):
        return line
    hanging = " " * (len(sign) + 1)
    rest = [f"{sign} {part}".replace("\n", f"\n{hanging}") for part in parts[1:]]
    return "\n".join([parts[0], *rest])


def _quantified(term: Term, bound: Sequence[str], width: int) -> _Text:
    names: list[str] = []
    free = {_name(name) for name in symbols(term)}
    for place in range(term.num_vars()):
        name = _name(term.var_name(place))
        while name in free or name in bound or name in names:
            name += "′"
        names.append(name)
    head = f"{'∀' if term.is_forall() else '∃'}{', '.join(names)}."
    body = _text(term.body(), [*bound, *names], width - len(_INDENT)).text
    if _fits(f"{head} {body}", width):
        return _Text(f"{head} {body}", _Level.QUANTIFIER)
    return _Text(f"{head}\n{indent(body, _INDENT)}", _Level.QUANTIFIER)


def _operands(term: Term) -> list[Term]:
    """Those of an operator. A conjunction within a conjunction, and the like, is opened up."""
    if not (z3.is_and(term) or z3.is_or(term)):
        return term.children()
    operands = []
    for child in term.children():
        operands += _operands(child) if z3.is_app_of(child, term.decl().kind()) else [child]
    return operands


def _infix(term: Term, bound: Sequence[str], width: int) -> _Text:
    sign, level = _INFIX[term.decl().kind()]
    operands = _operands(term)
    if sign == "=" and z3.is_bool(operands[0]):
        sign, level = "↔", _Level.IMPLICATION
    elif sign in _REVERSED and _is_number(operands[0]):
        sign, operands = _REVERSED[sign], operands[::-1]  # Z3 turns x > 0 into 0 < x
    parts = []
    for place, operand in enumerate(operands):
        text = _text(operand, bound, width - len(sign) - 2)
        same_operator = z3.is_app_of(operand, term.decl().kind()) and sign in _ASSOCIATIVE
        if same_operator or (place == 0 and level is _Level.SUM):
            parts.append(text.within(level))
        elif level is _Level.DISJUNCTION:
            parts.append(text.within(_Level.COMPARISON))  # so that ∧ within ∨ has brackets
        else:
            parts.append(text.within(level + 1))
    return _Text(_joined(parts, sign, width), level)


def _conditional(term: Term, bound: Sequence[str], width: int) -> _Text:
    test, then, otherwise = (_text(part, bound, width - 6) for part in term.children())
    if z3.is_arith(term) and term.eq(absolute(term.arg(2))):
        return _Text(f"|{otherwise.text}|", _Level.ATOM)
    parts = [f"if {test.text}", f"then {then.within(_Level.IMPLICATION)}", f"else {otherwise.text}"]
    if _fits(" ".join(parts), width):
        return _Text(" ".join(parts), _Level.QUANTIFIER)
    return _Text("\n".join(part.replace("\n", "\n     ") for part in parts), _Level.QUANTIFIER)


def _text(term: Term, bound: Sequence[str], width: int) -> _Text:
    """`bound` has the names of the variables in scope, the innermost last."""
    if z3.is_var(term):
        return _Text(bound[-1 - z3.get_var_index(term)], _Level.ATOM)
    if z3.is_quantifier(term):
        return _quantified(term, bound, width)
    if term.decl().kind() in _INFIX:
        return _infix(term, bound, width)
    if z3.is_app_of(term, z3.Z3_OP_ITE):
        return _conditional(term, bound, width)
    parts = [_text(child, bound, width - 2) for child in term.children()]
    if z3.is_to_real(term):
        return parts[0]
    if z3.is_not(term):
        return _Text("¬" + parts[0].within(_Level.ATOM).replace("\n", "\n "), _Level.ATOM)
    if z3.is_app_of(term, z3.Z3_OP_UMINUS):
        return _Text("−" + parts[0].within(_Level.ATOM), _Level.PRODUCT)
    if not is_symbol(term):
        return _Text(str(term).lower().replace("-", "−"), _Level.ATOM)
    name = _name(term.decl().name())
    if not parts:
        return _Text(name, _Level.ATOM)
    return _Text(f"{name}({', '.join(part.text for part in parts)})", _Level.ATOM)


def formula_text(formula: Term) -> str:
    return _text(formula, [], WIDTH).text


def _equation(head: str, body: Term) -> str:
    text = _text(body, [], WIDTH - len(_INDENT)).text
    line = f"{head} := {text}"
    return line if _fits(line, WIDTH) else f"{head} :=\n{indent(text, _INDENT)}"


def definition_text(definition: Definition) -> str:
    if definition.first is None:
        return _equation(formula_text(definition(*definition.parameters)), definition.body)
    *others, m = definition.parameters
    first = _equation(formula_text(definition(*others, 0)), definition.first)
    following = _equation(formula_text(definition(*others, m + 1)), definition.body)
    return f"{first}\n{following}"
