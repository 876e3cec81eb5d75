"""A user's kind of graph on symbolic points. Its rule is explored as a conjecture is."""

from dataclasses import replace
from itertools import permutations
from typing import Any

from ...arrays.graph_kinds import KINDS
from ...properties.conjectures.declaring import Conjecture, Function
from ...properties.conjectures.own_kinds import OwnKind
from .checking import check_formulas
from .exploring import Explorer, Forest
from .translating import RuleTrees
from .trying import Runner


class RuleFormulas:
    def __init__(self, runner: Runner, kind: OwnKind) -> None:
        assert kind.base is not None
        # The rule may compare the vertices' numbers, so no symbolic points may change places.
        base = replace(KINDS[kind.base], ignores_order=False)
        self._forest = Forest()

        def prepared(function: Function) -> tuple[Runner, Explorer]:
            cones = runner.conjecture.cones
            statement = Conjecture(kind.name, function, base, (runner.k,), cones, ("u", "v"))
            explorer = Explorer(statement, runner.k, runner.caller, self._forest, is_of_a_rule=True)
            return Runner(statement, runner.k, runner.caller), explorer

        def has_a_value(g: Any, u: int, v: int) -> bool:
            return kind.rule(g, u, v) in (True, False)

        self._runner, self._explorer = prepared(kind.rule)
        _, self._explorer_of_endings = prepared(has_a_value)

    def trees(self, n: int, deadline: float) -> RuleTrees:
        """Raises NotFollowed, FormulaDiffers or OutOfTime."""
        pairs = list(permutations(range(n), 2))
        makes = {pair: self._explorer.tree(n, pair, deadline) for pair in pairs}
        if pairs:
            check_formulas(self._runner, self._explorer, n)
        ends = []
        if self._forest.has_run_without_a_value:  # in `makes`, that looks like no edge
            ends = [self._explorer_of_endings.tree(n, pair, deadline) for pair in pairs]
        return RuleTrees(self._forest.branches_of([*makes.values(), *ends]), makes, ends)
