"""Deciding obligations with Z3, exporting them, and asking cvc5 for a second opinion."""

import importlib
import math
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, NamedTuple

import z3

from ..core.errors import ThetaCheckError
from .encoding.terms import Term


class Status(Enum):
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
    name: str
    logic: str
    assertions: Sequence[Term]

    @property
    def formulas(self) -> list[Term]:
        return [z3.BoolVal(a) if a is False else a for a in self.assertions if a is not True]

    def smt2(self, status: Status = Status.UNKNOWN) -> str:
        solver = z3.Solver()
        solver.add(self.formulas)
        body = solver.to_smt2().partition("(set-info :status unknown)")[2]
        return f"; {self.name}\n(set-logic {self.logic})\n(set-info :status {status.value}){body}"


def _cvc5_once(text: str, options: dict[str, str], seconds: float) -> Status:
    cvc5: Any = importlib.import_module("cvc5")
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    for option, value in {**options, "tlimit-per": str(max(1, int(seconds * 1000)))}.items():
        solver.setOption(option, value)
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    reply = ""
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, symbols).strip()
        if reply.startswith("(error"):  # some errors come back as text, and are not raised
            raise RuntimeError(reply)
    return Status(reply) if reply in ("sat", "unsat") else Status.UNKNOWN


def cvc5_status(obligation: Obligation, seconds: float) -> Status:
    """cvc5's answer to the exported text. It is not told what Z3 said."""
    text = obligation.smt2()
    modes: list[dict[str, str]] = [{}]
    if not obligation.logic.startswith("QF_"):  # only model finding answers `sat` to quantifiers
        modes = [{"finite-model-find": "true", "e-matching": "true"}, {"enum-inst": "true"}]
    deadline, share = time.monotonic() + seconds, 1.0 if len(modes) > 1 else seconds
    try:
        while True:
            for options in modes:
                left = deadline - time.monotonic()
                status = _cvc5_once(text, options, min(share, left))
                if status is not Status.UNKNOWN:
                    return status
            if share > deadline - time.monotonic():
                return Status.UNKNOWN
            share *= 4
    except RuntimeError as error:
        raise Disagreement(f"cvc5 rejects {obligation.name}: {error}") from None


def _solver_for(logic: str) -> Any:
    if logic == "QF_NRA":  # factoring the cones' polynomials costs more than it saves
        steps = z3.With("simplify", som=True), "tseitin-cnf", z3.With("nlsat", factor=False)
        tactic: Any = z3.Then(*steps)
        return tactic.solver()
    if logic != "QF_LRA":
        return z3.SolverFor(logic) if logic == "QF_UF" else z3.Solver()
    solver = z3.SimpleSolver()  # with relevancy, the cones that are not chosen cost nothing
    solver.set(auto_config=False, relevancy=2)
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
    def left(self) -> float:
        return self.started + self.seconds - time.monotonic()

    def check(self, solver: Any, *assumptions: Term, seconds: float = math.inf) -> Status:
        """Run a solver for what time is left. Nothing is recorded, so it settles no claim."""
        if self.left <= 0:
            return Status.UNKNOWN
        solver.set("timeout", max(1, int(min(seconds, self.left, 4e6) * 1000)))
        status = Status(str(solver.check(*assumptions)))
        if status is Status.UNKNOWN and "keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt  # Z3 swallows Ctrl-C
        return status

    def decide(self, obligation: Obligation, seconds: float = math.inf) -> Decision:
        """The status, and a model if it is SAT."""
        solver = _solver_for(obligation.logic)
        solver.add(obligation.formulas)
        status = self.check(solver, seconds=seconds)
        self.decided += 1
        if self.export:
            name = re.sub(r"[^A-Za-z0-9.]+", "-", obligation.name).strip("-")
            self.exported[f"{self.decided:03d}-{name}.smt2"] = obligation.smt2(status)
        if self.cross_check and status is not Status.UNKNOWN:
            second = cvc5_status(obligation, self.left)
            if second is Status.UNKNOWN:
                self.unconfirmed.append(obligation.name)
            elif second is status:
                self.agreed += 1
            else:
                raise Disagreement(
                    f"on {obligation.name}, Z3 says {status.value} and cvc5 says {second.value}"
                )
        return Decision(status, solver.model() if status is Status.SAT else None)
