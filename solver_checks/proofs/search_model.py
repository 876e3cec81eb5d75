"""A_up as a transition system over any tree, with the invariant that makes it a DFS.

By Lemma 9 the two conditions are `step(v, u)`, and a backtrack is `step(u, w)`. The sets `seen`
and `done` (backtracked from) are ghosts: a depth-first search keeps them, and A_up does not.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import z3

from ..encoding.terms import Term, both, either, iff, implies, no
from .graph_model import INSERTION_ORDER, earlier, root, step, u, v, w
from .proof import Lemma, Vertex, every, relation, some

target, previous = z3.Consts("target previous", Vertex)
backtracked = z3.Bool("backtracked")
sweep = relation("sweep", 3)  # at a, the sweep meets b before c
ancestor = relation("ancestor", 2)  # a is on the path in T from b to v₁, both included
seen, done = relation("seen", 1), relation("done", 1)
Set = Callable[[Term], Term]

TREE = [  # Lemmas 5 and 7
    every(lambda a, b: implies(step(a, b), earlier(b, a))),
    every(lambda a, b, c: implies(both(step(a, b), step(a, c)), b == c)),
]
ANCESTOR = [
    every(lambda a: ancestor(a, root) == (a == root)),
    every(lambda a, b, c: implies(step(b, c), ancestor(a, b) == either(a == b, ancestor(a, c)))),
]
ANCESTORS_ARE_EARLIER = every(lambda a, b: implies(ancestor(a, b), no(earlier(b, a))))
SWEEP_ORDERS = [
    every(lambda a, b: no(sweep(a, b, b))),
    every(lambda a, b, c, d: implies(both(sweep(a, b, c), sweep(a, c, d)), sweep(a, b, d))),
]
SWEEP_HAS_NO_TIES = every(
    lambda a, b, c: implies(
        both(step(b, a), step(c, a), b != c), either(sweep(a, b, c), sweep(a, c, b))
    )
)


@dataclass(frozen=True)
class State:
    at: Term = u
    back: Term = backtracked
    came_from: Term = previous
    seen: Set = seen
    done: Set = done


NOW = State()
FIRST = State(root, False, previous, lambda a: a == root, lambda a: False)
EXPLORED = replace(NOW, at=v, back=False, seen=lambda a: either(seen(a), a == v))
RETURNED = replace(NOW, at=w, back=True, came_from=u, done=lambda a: either(done(a), a == u))


@dataclass(frozen=True)
class Search:
    kept: Set = lambda a: True  # what pruning leaves
    ties: bool = False  # the planted mistake of the printed sweep: siblings may share a ray
    one_backtrack: bool = False  # another: it cannot backtrack twice in a row

    @property
    def axioms(self) -> list[Term]:
        tree = [*INSERTION_ORDER, *TREE, *ANCESTOR, ANCESTORS_ARE_EARLIER]
        return [*tree, *SWEEP_ORDERS, self.ties or SWEEP_HAS_NO_TIES]

    def child(self, a: Term, b: Term) -> Term:
        return both(step(b, a), self.kept(b))

    def ahead(self, b: Term, s: State = NOW) -> Term:
        """b is a child that the sweep has yet to touch."""
        return both(self.child(s.at, b), implies(s.back, sweep(s.at, s.came_from, b)))

    @property
    def explores(self) -> Term:
        return both(self.ahead(v), every(lambda b: implies(self.ahead(b), no(sweep(u, b, v)))))

    @property
    def exhausted(self) -> Term:
        return every(lambda b: no(self.ahead(b)))

    @property
    def backtracks(self) -> Term:
        return both(self.exhausted, step(u, w), not self.one_backtrack or no(backtracked))

    def invariant(self, s: State) -> Term:
        child = self.child
        return both(
            # The stack of the depth-first search is the path from v₁.
            every(lambda a: iff(both(s.seen(a), no(s.done(a))), ancestor(a, s.at))),
            both(s.seen(s.at), no(s.done(s.at)), s.seen(root), no(s.done(root))),
            every(lambda a: implies(s.done(a), s.seen(a))),
            every(lambda a, b: implies(both(step(b, a), s.seen(b)), s.seen(a))),
            every(lambda a, b: implies(both(child(a, b), s.done(a)), s.done(b))),
            # Of siblings, those before an open one are done, and those after it are unseen.
            every(
                lambda a, b, c: implies(
                    both(child(a, b), child(a, c), b != c, ancestor(c, s.at)),
                    both(iff(s.seen(b), no(sweep(a, c, b))), iff(s.seen(b), s.done(b))),
                )
            ),
            every(lambda b: implies(child(s.at, b), iff(self.ahead(b, s), no(s.seen(b))))),
            every(lambda b: implies(both(child(s.at, b), s.seen(b)), s.done(b))),
            implies(s.back, child(s.at, s.came_from)),
            every(lambda a: implies(both(s.seen(a), a != root), self.kept(a))),
            implies(s.seen(target), s.at == target),
        )

    def _lemma(self, name: str, conclusion: Term, *given: Term) -> Lemma:
        return Lemma(
            name, "UF", [*self.axioms, self.invariant(NOW), u != target, *given], conclusion
        )

    def inductive(self) -> list[Lemma]:
        below = every(lambda a, b: implies(both(earlier(b, u), ancestor(a, b)), no(earlier(b, a))))
        given = [*INSERTION_ORDER, *TREE, *ANCESTOR, below, either(u == root, step(u, w))]
        return [
            Lemma("ancestors are earlier", "UF", given, implies(ancestor(v, u), no(earlier(u, v)))),
            Lemma("the invariant holds at the start", "UF", self.axioms, self.invariant(FIRST)),
            self._lemma("exploring keeps the invariant", self.invariant(EXPLORED), self.explores),
            self._lemma(
                "backtracking keeps the invariant", self.invariant(RETURNED), self.backtracks
            ),
        ]

    def equals_dfs(self) -> list[Lemma]:
        """Lemma 10."""

        def unseen(b: Term) -> Term:
            return both(self.child(u, b), no(seen(b)))

        def stacked(a: Term) -> Term:
            return both(seen(a), no(done(a)), a != u)

        first = both(unseen(v), every(lambda b: implies(unseen(b), no(sweep(u, b, v)))))
        top = both(stacked(w), every(lambda a: implies(stacked(a), no(earlier(w, a)))))
        pops = both(every(lambda b: no(unseen(b))), top)
        parent = either(u == root, some(lambda a: step(u, a)))
        return [
            self._lemma("it explores the first unseen child", iff(self.explores, first)),
            self._lemma(
                "it pops the stack when none is left", implies(self.backtracks, pops), parent
            ),
        ]

    def each_edge_once(self) -> list[Lemma]:
        """Corollary 11: `seen` and `done` only grow, and name the edges taken each way."""
        return [
            self._lemma(
                "it explores a new edge of T", both(step(v, u), no(seen(v))), self.explores
            ),
            self._lemma("it backtracks on a new edge of T", no(done(u)), self.backtracks),
        ]

    def never_stuck(self) -> list[Lemma]:
        """Theorem 2. It can be stuck only at v₁, with its sweep over; but then t was seen."""
        stuck = u == root, self.exhausted

        def covered(a: Term) -> Term:
            return implies(both(a != root, self.kept(a)), done(a))

        earlier_ones = every(lambda a: implies(earlier(a, v), covered(a)))
        first_child = implies(some(lambda b: self.ahead(b)), self.explores)  # the sweep is finite
        moves = either(self.explores, self.backtracks, both(*stuck))
        return [
            self._lemma(
                "it moves unless it is stuck at v₁",
                moves,
                first_child,
                either(u == root, step(u, w)),
            ),
            self._lemma("when stuck, all is done", covered(v), *stuck, earlier_ones, step(v, w)),
            self._lemma("some vertex is not done", no(covered(target)), *stuck[:1]),
        ]


PLAIN = Search()
PRUNED = Search(kept=lambda a: no(earlier(target, a)))
BY_ANGLE_ALONE = Search(ties=True)
ONE_BACKTRACK = Search(one_backtrack=True)
PRUNED_TOO_HARD = Search(kept=lambda a: earlier(a, target))
