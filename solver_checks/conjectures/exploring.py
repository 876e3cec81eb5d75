"""A conjecture as a formula. It is run once for each series of answers that it can be given.

The function itself runs, on Python's own truth values, so all of the language works. Some series
fit no point set. The solver rules those out later.
"""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, NamedTuple

from ...core.errors import ThetaCheckError
from ...properties.conjectures.calling import Caller, Misbehaved, NeverReturned
from ...properties.conjectures.declaring import Conjecture
from ...properties.conjectures.graph import ConjectureGraph
from ...properties.conjectures.margin import Margin
from ...properties.conjectures.reading import Stopped
from .questions import Question
from .symbolic import SymbolicReading

HOLDS, FAILS = 0, 1  # the two leaves. To raise an exception, or to go on for ever, is to fail.

_MOST_ASKED = 10_000  # in one run, with repeats. Answers that fit no points can cause a loop.
_MOST_QUESTIONS = 1000  # different ones, in one run

Call = Callable[[SymbolicReading, Sequence[int]], bool]


class NotFollowed(ThetaCheckError):
    """The message names an operation that the solver cannot follow."""


class OutOfTime(ThetaCheckError):
    """The deadline passed before every series of answers was tried."""


class Branch(NamedTuple):
    question: Question
    if_yes: int
    if_no: int


class Forest:
    """Decision trees that share their equal parts. A tree is the number of its top node."""

    def __init__(self, *, keeps_idle_questions: bool = False) -> None:
        self.has_cut_run = False  # some run counts as failing only because it was cut off
        self.has_run_without_a_value = False  # it was cut off, or it raised
        self._keeps_idle_questions = keeps_idle_questions  # whose answers change nothing
        self._numbers: dict[Branch, int] = {}
        self._branches: dict[int, Branch] = {}

    def branch(self, tree: int) -> Branch:
        return self._branches[tree]

    def node(self, branch: Branch) -> int:
        if branch.if_yes == branch.if_no and not self._keeps_idle_questions:
            return branch.if_yes
        number = self._numbers.setdefault(branch, FAILS + 1 + len(self._numbers))
        self._branches[number] = branch
        return number

    def copy_of(self, tree: int, of: "Forest") -> int:
        """The tree of another forest, in this one."""
        copies = {HOLDS: HOLDS, FAILS: FAILS}
        for number, (question, if_yes, if_no) in of.branches_of([tree]).items():
            copies[number] = self.node(Branch(question, copies[if_yes], copies[if_no]))
        return copies[tree]

    def branches_of(self, trees: Iterable[int]) -> dict[int, Branch]:
        """By their numbers, each after those below it."""
        found = set()
        waiting = list(trees)
        while waiting:
            number = waiting.pop()
            if number > FAILS and number not in found:
                found.add(number)
                waiting += self._branches[number][1:]
        return {number: self._branches[number] for number in sorted(found)}


@dataclass
class _Choice:
    question: Question
    if_yes: int | None = None  # the tree for yes, once that is explored and the answer is no


class _Answers:
    """Repeats the choices that have been made, and then says yes to each new question."""

    def __init__(self, choices: list[_Choice]) -> None:
        self._choices = choices
        self._given: dict[Question, bool] = {}
        self._asked = 0
        self._has_strayed = False

    @property
    def was_cut(self) -> bool:
        return self._asked > _MOST_ASKED

    def ask(self, question: Question) -> bool:
        self._asked += 1
        if self.was_cut or len(self._given) > _MOST_QUESTIONS:
            raise Stopped
        if question not in self._given:
            if len(self._given) == len(self._choices):
                self._choices.append(_Choice(question))
            choice = self._choices[len(self._given)]
            self._has_strayed |= choice.question != question
            self._given[question] = choice.if_yes is None
        return self._given[question]

    def repeat(self, question: Question) -> bool:
        if question not in self._given:
            raise Stopped
        return self._given[question]

    def require_a_path(self) -> None:
        if self._has_strayed or len(self._given) != len(self._choices):
            raise NotFollowed("a function that asks other things each time that it is run")
        if len(self._given) > _MOST_QUESTIONS:
            raise NotFollowed(f"a run with over {_MOST_QUESTIONS:,} different tests")


@dataclass
class Explorer:
    conjecture: Conjecture
    k: int
    caller: Caller
    forest: Forest
    # The same trees with every question that was asked, by n and then by the named vertices.
    paths: Forest = field(default_factory=partial(Forest, keeps_idle_questions=True))
    explored: dict[int, dict[tuple[int, ...], int]] = field(default_factory=dict)
    reading: type[SymbolicReading] = SymbolicReading
    is_a_mark: Callable[[Any], bool] = lambda question: False  # its answer is never used
    is_of_a_rule: bool = False  # then False is an answer, which no replay will check

    def tree(self, n: int, named: Sequence[int], deadline: float, call: Call | None = None) -> int:
        """The function on these vertices of n symbolic points. Raises NotFollowed or OutOfTime.

        `call` runs it, if that is not to be done plainly.
        """
        points = symbolic_points(self.conjecture, n, named)
        choices: list[_Choice] = []
        while True:
            if time.monotonic() > deadline:
                raise OutOfTime
            tree = self._leaf(points, named, _Answers(choices), call)
            while choices and self._is_explored(choices[-1]):
                choice = choices.pop()
                if_yes = tree if choice.if_yes is None else choice.if_yes
                tree = self.paths.node(Branch(choice.question, if_yes, tree))
            if not choices:
                self.explored.setdefault(n, {})[tuple(named)] = tree
                return self.forest.copy_of(tree, of=self.paths)
            choices[-1].if_yes = tree

    def _is_explored(self, choice: _Choice) -> bool:
        return choice.if_yes is not None or self.is_a_mark(choice.question)

    def _call_plainly(self, reading: SymbolicReading, named: Sequence[int]) -> bool:
        return self.caller.truth(self.conjecture.function, ConjectureGraph(reading), named)

    @cached_property
    def _margin(self) -> Margin:
        return Margin(self.conjecture.function, self.caller)

    def _require_a_margin(
        self, points: list[int], named: Sequence[int], answers: _Answers, *, holds: bool
    ) -> None:
        """A test of two floats is not in the formula, and rounding may have decided the run."""
        reading = self.reading(self.conjecture.kind, self.k, points, answers.repeat)
        if doubt := self._margin.doubt(reading, named, holds=holds):
            raise NotFollowed(doubt.text)

    def _leaf(
        self, points: list[int], named: Sequence[int], answers: _Answers, call: Call | None
    ) -> int:
        reading = self.reading(self.conjecture.kind, self.k, points, answers.ask)
        try:
            holds = (call or self._call_plainly)(reading, named)
        except NeverReturned:
            holds = None
            self.forest.has_cut_run = True
        except (Misbehaved, Stopped):
            holds = None
        self.forest.has_run_without_a_value |= holds is None or answers.was_cut
        if reading.obstacle is not None:
            raise NotFollowed(reading.obstacle)
        answers.require_a_path()
        self.forest.has_cut_run |= answers.was_cut
        if holds is None or answers.was_cut:
            return FAILS
        if call is None and (holds or self.is_of_a_rule):
            self._require_a_margin(points, named, answers, holds=holds)
        return HOLDS if holds else FAILS


def symbolic_points(conjecture: Conjecture, n: int, named: Sequence[int]) -> list[int]:
    """The symbolic point of each vertex.

    Where the order does not shape the graph, the named vertices take the first points. Most ways
    to name them then give one tree.
    """
    if not conjecture.kind.ignores_order:
        return list(range(n))
    named_first = list(dict.fromkeys([*named, *range(n)]))
    return [named_first.index(v) for v in range(n)]
