"""Deciding obligations with Z3, exporting them, and asking cvc5 for a second opinion."""

import importlib.util
import math
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property, partial
from typing import Any, NamedTuple

import z3

from ..core.errors import InputError, ThetaCheckError
from . import interrupts
from .encoding.terms import Term
from .isolated_solver import IsolatedSolver
from .smtlib import Script, comment

_LONGEST_TIMEOUT = 4e6  # seconds: Z3 takes milliseconds, in 32 bits
_STEPS_PER_EFFORT = 1_000_000  # of Z3's resource counter: about a second's work
_MOST_STEPS = 2**32 - 1

# cvc5's options for quantified obligations. Only model finding answers `sat` to them.
_QUANTIFIER_MODES = ({"enum-inst": "true"}, {"finite-model-find": "true", "e-matching": "true"})
_FIRST_TURN_SECONDS = 1.0
_TURN_GROWTH = 4


class Status(Enum):
    """A solver's answer, spelt as in SMT-LIB."""

    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"


class Decision(NamedTuple):
    """What Z3 made of one obligation."""

    status: Status
    model: Any  # a Z3 model if the status is SAT, and otherwise None


class Disagreement(ThetaCheckError):
    """Two ways of deciding one thing gave different answers, so one of them has a bug."""


@dataclass(frozen=True)
class Obligation:
    """One question for a solver: can all of these assertions hold at once?"""

    name: str
    logic: str  # its name in SMT-LIB, such as QF_LRA
    assertions: Sequence[Term]
    as_text: bool = False  # Z3 reads the script, as cvc5 does, and so gives no model of these terms

    @property
    def formulas(self) -> list[Term]:
        """The assertions as Z3 terms, less those that are Python's True."""
        kept = (term for term in self.assertions if term is not True)
        return [z3.BoolVal(False) if term is False else term for term in kept]

    @cached_property
    def _script(self) -> Script:
        return Script(self.formulas)

    def smt2(self, status: Status = Status.UNKNOWN) -> str:
        """The obligation as an SMT-LIB script that states `status`. It holds no name."""
        header = f"(set-logic {self.logic})", f"(set-info :status {status.value})"
        return "\n".join([*header, *self._script.commands, "(check-sat)\n"])

    def exported(self, status: Status) -> str:
        """The same script for a reader, after comments that give the names."""
        return "\n".join([comment(self.name), *self._script.legend, self.smt2(status)])


def _milliseconds(seconds: float) -> int:
    """A time limit for a solver. It is at least 1, because 0 would mean no limit.

    It is rounded up, since a solver that stops early is taken to have been interrupted.
    """
    return max(1, math.ceil(seconds * 1000))


def require_cvc5() -> None:
    if importlib.util.find_spec("cvc5") is None:
        raise InputError("--cross-check needs cvc5: install thetacheck with its cvc5 extra")


def _cvc5_once(script: str, options: dict[str, str], seconds: float) -> Status:
    """Run an SMT-LIB script in a new cvc5. Raises RuntimeError if cvc5 rejects it."""
    cvc5: Any = importlib.import_module("cvc5")
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    symbols = cvc5.SymbolManager(terms)
    for option, value in options.items():
        solver.setOption(option, value)
    solver.setOption("tlimit-per", str(_milliseconds(seconds)))
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    reply = ""
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, symbols).strip()
        if reply.startswith("(error"):  # some errors come back as text, and are not raised
            raise RuntimeError(reply)
    return Status(reply) if reply in ("sat", "unsat") else Status.UNKNOWN


def _cvc5_in_turns(script: str, seconds: float) -> Status:
    """Give each mode for quantifiers a turn, and then longer turns, until one of them decides."""
    deadline = time.monotonic() + seconds
    turn = _FIRST_TURN_SECONDS
    while True:
        for options in _QUANTIFIER_MODES:
            status = _cvc5_once(script, options, min(turn, deadline - time.monotonic()))
            if status is not Status.UNKNOWN:
                return status
        if turn > deadline - time.monotonic():
            return Status.UNKNOWN
        turn *= _TURN_GROWTH


def cvc5_status(obligation: Obligation, seconds: float) -> Status:
    """cvc5's answer to the exported text. It is not told what Z3 said."""
    script = obligation.smt2()
    try:
        if obligation.logic.startswith("QF_"):
            return _cvc5_once(script, {}, seconds)
        return _cvc5_in_turns(script, seconds)
    except RuntimeError as error:
        raise Disagreement(f"cvc5 rejects {obligation.name}: {error}") from None


def _solver_for(logic: str, context: z3.Context) -> Any:
    """A new Z3 solver, set up for the obligations that we pose in this logic."""
    match logic:
        case "QF_NRA":
            tactic: Any = z3.Then(
                "purify-arith",
                "elim-term-ite",
                z3.With("simplify", som=True, ctx=context),
                "tseitin-cnf",
                # Factoring the cones' polynomials costs more than it saves.
                z3.With("nlsat", factor=False, ctx=context),
                ctx=context,
            )
            return tactic.solver()
        case "QF_LRA":
            solver = z3.SimpleSolver(ctx=context)
            # With relevancy, the cones that are not chosen cost nothing.
            solver.set(auto_config=False, relevancy=2)
            return solver
        case "QF_UF":
            return z3.SolverFor(logic, ctx=context)
        case "ALL":
            return z3.SimpleSolver(ctx=context)
        case _:
            return z3.Solver(ctx=context)


def _solver_with(obligation: Obligation) -> Any:
    if obligation.as_text:
        # Z3's luck with quantifiers depends on the terms made earlier, so it starts with none.
        solver = _solver_for(obligation.logic, z3.Context())
        solver.from_string(obligation.smt2())
    else:
        solver = IsolatedSolver(partial(_solver_for, obligation.logic))
        solver.add(obligation.formulas)
    return solver


@dataclass
class Prover:
    """Decides the obligations of one query, within one time limit."""

    seconds: float = 60
    export: bool = False
    cross_check: bool = False
    exported: dict[str, str] = field(default_factory=dict)  # file name → SMT-LIB
    decided: int = 0
    agreed: int = 0  # obligations that cvc5 decided the same way
    unconfirmed: list[str] = field(default_factory=list)  # those that it could not decide
    started: float = field(default_factory=time.monotonic)

    @property
    def deadline(self) -> float:
        """By `time.monotonic`."""
        return self.started + self.seconds

    @property
    def left(self) -> float:
        """The seconds that remain. It is negative once the limit has passed."""
        return self.deadline - time.monotonic()

    def check(
        self, solver: Any, *assumptions: Term, seconds: float = math.inf, limited: bool = False
    ) -> Status:
        """Run a solver for what time is left. Nothing is recorded, so it settles no claim."""
        if self.left <= 0:
            return Status.UNKNOWN
        seconds = min(seconds, self.left, _LONGEST_TIMEOUT)
        solver.set("timeout", _milliseconds(seconds))
        return Status(str(interrupts.check(solver, *assumptions, seconds=seconds, limited=limited)))

    def decide(
        self, obligation: Obligation, seconds: float = math.inf, *, effort: float | None = None
    ) -> Decision:
        """Ask Z3, for at most `seconds`. Raises Disagreement if a cross-check contradicts it.

        `effort` limits Z3's steps, and so gives up at the same place on every machine.
        """
        solver = _solver_with(obligation)
        if effort is not None:
            solver.set("rlimit", min(int(effort * _STEPS_PER_EFFORT), _MOST_STEPS))
        status = self.check(solver, seconds=seconds, limited=effort is not None)
        self.decided += 1
        if self.export:
            self._export(obligation, status)
        if self.cross_check and status is not Status.UNKNOWN:
            self._ask_cvc5(obligation, status)
        model = solver.model() if status is Status.SAT else None
        return Decision(status, model)

    def _export(self, obligation: Obligation, status: Status) -> None:
        name = re.sub(r"[^A-Za-z0-9.]+", "-", obligation.name).strip("-")
        self.exported[f"{self.decided:03d}-{name}.smt2"] = obligation.exported(status)

    def _ask_cvc5(self, obligation: Obligation, z3_says: Status) -> None:
        cvc5_says = cvc5_status(obligation, self.left)
        if cvc5_says is Status.UNKNOWN:
            self.unconfirmed.append(obligation.name)
        elif cvc5_says is z3_says:
            self.agreed += 1
        else:
            raise Disagreement(
                f"on {obligation.name}, Z3 says {z3_says.value} and cvc5 says {cvc5_says.value}"
            )
