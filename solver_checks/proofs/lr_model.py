"""L and R for symbolic h and θ.

Scaled by h, vertex j (from 0) of the first 2h + 2 lies at (x, −drop·hε) with integers x and
drop. Integer lemmas bound the slopes between them, and real lemmas in q = tan(θ/4) turn those
slopes into cones and edges. Together they need 0 < ε < tan(θ/4)/2h.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import z3

from ..encoding.terms import Term, both, either, if_else, implies, no, real, reals
from .proof import Lemma

h: Term = z3.Int("h")
is_left: Term = z3.Bool("is_L")
q, e, run, rise = reals("q e run rise")  # e is hε

# For each k mod 4: the elevation, in quarter-cones, of the bisector of the cone that lies just
# above the horizontal; and a bound on q from the least such k ≥ 3, which is 4, 5, 6 or 3.
RESIDUES = {
    0: (0, Fraction(415, 1000)),
    1: (1, Fraction(325, 1000)),
    2: (2, Fraction(268, 1000)),
    3: (-1, Fraction(578, 1000)),
}


@dataclass(frozen=True)
class Index:
    """Vertex 2·level − 1 on the right, or 2·level on the left. Level h + 1 is the one that
    differs between L and R, level h + 2 is t, and level 0 is s.
    """

    level: Term
    left: Term

    @classmethod
    def named(cls, name: str) -> "Index":
        return cls(z3.Int(f"{name}_level"), z3.Bool(f"{name}_left"))

    def exists(self, last: Term, graph_is_left: Term = is_left) -> Term:
        side = both(
            implies(self.level == 0, self.left), implies(self.level > h, self.left == graph_is_left)
        )
        return both(h >= 1, self.level >= 0, self.level <= last, side)

    @property
    def number(self) -> Term:
        return if_else(self.level > h, h + self.level, 2 * self.level - if_else(self.left, 0, 1))

    @property
    def x(self) -> Term:
        reach = if_else(self.level > h, 2 * h, self.level)
        return if_else(self.left, -reach, reach)

    def drop(self, printed: bool) -> Term:
        return if_else(self.level > h, 2 * h, self.level) if printed else self.number

    def follows(self, other: "Index") -> Term:
        """The stated paths: each vertex is joined to the one a level before it on its side."""
        return both(
            self.level == other.level + 1, either(other.level == 0, self.left == other.left)
        )


a, b, c = map(Index.named, "abc")


def _size(value: Term) -> Term:
    return if_else(value < 0, -value, value)


def slopes(printed: bool) -> list[Lemma]:
    pair = [a.exists(h + 1), b.exists(h + 1), b.number < a.number]
    fall, away = a.drop(printed) - b.drop(printed), if_else(a.left, b.x - a.x, a.x - b.x)
    level = both(fall == 0, a.left, a.level <= h) if printed else False
    third = [c.exists(h + 1), a.follows(c), b.number != c.number]
    return [
        Lemma("a new vertex is outermost", "QF_LIA", pair, away > 0),
        Lemma("it is lower, or level and looking right", "QF_LIA", pair, either(fall > 0, level)),
        Lemma("it falls two steps at most per unit", "QF_LIA", pair, fall <= 2 * away),
        Lemma(
            "its stated neighbour is earlier, and nearest in x",
            "QF_LIA",
            [*pair, *third],
            both(c.number < a.number, _size(a.x - c.x) < away),
        ),
        Lemma(
            "the last vertex before t is lowest, and none is wider",
            "QF_LIA",
            [*pair, a.level == h + 1],
            both(fall > 0, _size(b.x) <= 2 * h, a.drop(printed) + 1 <= t_drop(printed)),
        ),
    ]


def t_drop(printed: bool) -> Term:
    """t lies this many steps below −2h·cot(θ/2), or lower still."""
    return 3 * h if printed else 2 * h + 2


def elevation(quarters: int) -> tuple[Term, Term]:
    """A vector that points `quarters`·θ/4 above the horizontal: (1 ± iq) to that power."""
    x, y = real(1), real(0)
    for _ in range(abs(quarters)):
        x, y = x - y * q, y + x * q
    return x, y if quarters >= 0 else -y


def cones(residue: int, *, level: bool, owns_lower: bool = True, bound: int = 1) -> Iterator[Lemma]:
    """`level` allows an earlier vertex straight to the right, where a cone owns its lower edge."""
    middle, most = RESIDUES[residue]
    small = [q > 0, q <= real(most), e > 0, 2 * e < bound * q, run > 0]
    (lx, ly), (bx, by), (ux, uy) = (elevation(middle + d) for d in (-2, 0, 2))
    above = lx * rise * e >= ly * run if level and owns_lower else lx * rise * e > ly * run
    yield Lemma(
        f"k ≡ {residue} mod 4: the earlier vertices share a cone",
        "QF_NRA",
        [*small, rise >= 0 if level else rise > 0, rise <= 2 * run],
        both(above, ux * rise * e < uy * run),
    )
    yield Lemma(
        f"k ≡ {residue} mod 4: farther in x is farther along the bisector",
        "QF_NRA",
        [*small, rise >= -2 * run, rise <= 2 * run],
        bx * run + by * rise * e > 0,
    )


def target_cone(*, zero_allowed: bool = False) -> Lemma:
    """A vertex within 2h of the axis, and a step or more above −2h·cot(θ/2) seen from t."""
    width, height, x = reals("width height x")
    cosine, sine = elevation(2)
    given = [q > 0, 3 * q * q <= 1, e >= 0 if zero_allowed else e > 0, width >= 2]
    given += x <= width, x >= -width, (height - e) * sine >= width * cosine
    inside = both(x * cosine < height * sine, -x * cosine < height * sine)
    return Lemma("every earlier vertex is inside cone 0 of t", "QF_NRA", given, inside)


def views(*, extra: int = 0) -> list[Lemma]:
    """Levels are distances from s, since each stated edge joins two consecutive levels."""
    given = [a.exists(h + 2), b.exists(h + 2), a.follows(b), b.level < h + extra]
    both_have = both(a.exists(h + 2, no(is_left)), b.exists(h + 2, no(is_left)))
    return [Lemma("an edge of the view is in the other graph too", "QF_LIA", given, both_have)]


def trapped(*, memoryless: bool = True) -> list[Lemma]:
    """The equal views give one first hop. In the graph where t is on the other side, the message
    stays at s or on that arm.
    """
    goes_left = z3.Bool("goes_left")

    def on_arm(v: Index) -> Term:
        return either(v.level == 0, both(v.level <= h, v.left == goes_left))

    hop = [a.exists(h + 2), b.exists(h + 2), either(a.follows(b), b.follows(a))]
    at_source = implies(a.level == 0, b.left == goes_left) if memoryless else True
    given = [*hop, is_left != goes_left, on_arm(a), at_source]
    return [Lemma("the message never leaves the wrong arm", "QF_LIA", given, on_arm(b))]


def paths(printed: bool) -> list[Lemma]:
    angles = [lemma for r in RESIDUES for lemma in cones(r, level=False)]
    if printed:
        angles += (next(cones(r, level=True)) for r in RESIDUES)
    return [*slopes(printed), *angles, target_cone(), *views()]
