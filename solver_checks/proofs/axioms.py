"""The symbols that have no definition, and all that the proofs assume of them.

Each axiom is true of every ordered Θ-graph with k ≥ 2. `verify` evaluates them on real ones.
"""

from dataclasses import dataclass
from typing import Any

import z3

from ..encoding.terms import Term, both, either, if_else, no
from .formulas import (
    BOOLEAN,
    INTEGER,
    REAL,
    Sort,
    absolute,
    as_real,
    between,
    every,
    implies,
)
from .kernel import Step, axiom, declare

VERTEX: Sort = z3.DeclareSort("Vertex")
CONE: Sort = z3.DeclareSort("Cone")

# The insertion order.

n = declare("n", INTEGER)
k = declare("k", INTEGER)
root = declare("root", VERTEX)  # v₁
rho = declare("rho", VERTEX, INTEGER)  # ρ, from 0
inserted = declare("inserted", INTEGER, VERTEX)  # the vertex with this ρ


def earlier(a: Term, b: Term) -> Term:
    return rho(a) < rho(b)


ORDER = axiom(
    "ρ gives the vertices distinct numbers from 0 to n − 1",
    both(
        rho(root) == 0,
        every(VERTEX, lambda a: between(0, rho(a), n)),
        every(VERTEX, lambda a, b: implies(rho(a) == rho(b), a == b)),
    ),
)
NUMBERING = axiom(
    "each number below n has a vertex",
    every(INTEGER, lambda j: implies(between(0, j, n), rho(inserted(j)) == j)),
)

# Cones and sweeps, with no geometry.

cone = declare("cone", VERTEX, VERTEX, CONE)  # the cone of a that holds b
closer = declare("closer", VERTEX, VERTEX, VERTEX, BOOLEAN)  # from a, b is closer than c
sweep = declare("sweep", VERTEX, VERTEX, VERTEX, BOOLEAN)  # at a, the sweep meets b before c


def hides(a: Term, b: Term, c: Term) -> Term:
    """b and c share a cone of a, and b is closer along its bisector."""
    return both(cone(a, b) == cone(a, c), closer(a, b, c))


CLOSER = axiom(
    "“closer” totally orders each cone",
    both(
        every(VERTEX, lambda a, b: no(closer(a, b, b))),
        every(
            VERTEX,
            lambda a, b, c, d: implies(both(hides(a, b, c), hides(a, c, d)), closer(a, b, d)),
        ),
        every(
            VERTEX,
            lambda a, b, c: implies(
                both(a != b, a != c, b != c, cone(a, b) == cone(a, c)),
                either(closer(a, b, c), closer(a, c, b)),
            ),
        ),
    ),
)
SWEEP = axiom(
    "the sweep at a vertex totally orders the others",
    both(
        every(VERTEX, lambda a, b: no(sweep(a, b, b))),
        every(
            VERTEX,
            lambda a, b, c, d: implies(both(sweep(a, b, c), sweep(a, c, d)), sweep(a, b, d)),
        ),
        every(
            VERTEX,
            lambda a, b, c: implies(
                both(a != b, a != c, b != c), either(sweep(a, b, c), sweep(a, c, b))
            ),
        ),
    ),
)

# Finite sets.


@dataclass(frozen=True, eq=False)
class Sets:
    """The sets of one sort that has `most` elements at most."""

    element: Sort
    sort: Sort
    empty: Term
    insert: Any  # (element, set) → set
    member: Any  # (element, set) → whether it is in it
    size: Any
    membership: Step
    counting: Step


def _sets_of(element: Sort, name: str, most: Term) -> Sets:
    sort = z3.DeclareSort(f"{element}Set")
    empty = declare(f"no_{name}", sort)
    insert = declare(f"insert_{name}", element, sort, sort)
    member = declare(f"in_{name}", element, sort, BOOLEAN)
    size = declare(f"size_{name}", sort, INTEGER)

    def after_insertion(a: Term, some_set: Term) -> Term:
        larger = insert(a, some_set)
        return every(element, lambda b: member(b, larger) == either(b == a, member(b, some_set)))

    def grows(a: Term, some_set: Term) -> Term:
        return size(insert(a, some_set)) == size(some_set) + if_else(member(a, some_set), 0, 1)

    membership = both(
        every(element, lambda a: no(member(a, empty))),
        every(element, lambda a: every(sort, lambda X: after_insertion(a, X))),
    )
    counting = both(
        size(empty) == 0,
        every(element, lambda a: every(sort, lambda X: grows(a, X))),
        every(sort, lambda X: size(X) <= most),
    )
    return Sets(
        element,
        sort,
        empty,
        insert,
        member,
        size,
        axiom(f"a set of {name} holds what was inserted", membership),
        axiom(f"a set of {name} has a size, of at most {most}", counting),
    )


VERTEX_SETS = _sets_of(VERTEX, "vertices", n)
CONE_SETS = _sets_of(CONE, "cones", k)

# Two cones are the half-planes above and below a vertex.

height = declare("height", VERTEX, REAL)  # y, with x as an infinitesimal tie-break


def _half_planes(a: Term, b: Term, c: Term) -> Term:
    same_side = (height(b) > height(a)) == (height(c) > height(a))
    nearer = absolute(height(b) - height(a)) < absolute(height(c) - height(a))
    return both((cone(a, b) == cone(a, c)) == same_side, hides(a, b, c) == both(same_side, nearer))


TWO_CONES = axiom(
    "for k = 2 the cones are half-planes, ordered by height",
    implies(
        k == 2,
        both(
            every(VERTEX, lambda a, b: implies(height(a) == height(b), a == b)),
            every(VERTEX, lambda a, b, c: implies(both(a != b, a != c), _half_planes(a, b, c))),
        ),
    ),
)

# Cones in the plane. Direction j is j quarter-cones (θ/4 = π/2k) clockwise from up.

sine = declare("sine", INTEGER, REAL)  # of jθ/4
cosine = declare("cosine", INTEGER, REAL)
cone_of = declare("cone_of", REAL, REAL, INTEGER)  # the cone of a vector, between −k/2 and k/2


def along(j: Term, dx: Term, dy: Term) -> Term:
    """The projection of (dx, dy) on direction j."""
    return dx * sine(j) + dy * cosine(j)


def clockwise_of(j: Term, dx: Term, dy: Term) -> Term:
    """Positive where (dx, dy) is clockwise of direction j, and 0 on its line."""
    return dx * cosine(j) - dy * sine(j)


ANGLE_SUMS = axiom(
    "the sine and cosine of a sum",
    every(
        INTEGER,
        lambda i, j: both(
            sine(i + j) == sine(i) * cosine(j) + cosine(i) * sine(j),
            cosine(i + j) == cosine(i) * cosine(j) - sine(i) * sine(j),
        ),
    ),
)
MIRROR = axiom(
    "sine is odd and cosine is even",
    every(INTEGER, lambda j: both(sine(-j) == -sine(j), cosine(-j) == cosine(j))),
)
QUARTER_CONE = axiom(
    "θ/4 is a k-th of a right angle, and so at most 30° for k ≥ 3",
    both(
        sine(0) == 0,
        cosine(0) == 1,
        sine(k) == 1,
        cosine(k) == 0,
        sine(1) > 0,
        cosine(1) > 0,
        implies(k >= 3, 3 * sine(1) * sine(1) <= cosine(1) * cosine(1)),
    ),
)


def _between_boundaries(i: Term, dx: Term, dy: Term) -> Term:
    inside = both(clockwise_of(4 * i - 2, dx, dy) > 0, clockwise_of(4 * i + 2, dx, dy) <= 0)
    return implies(both(k >= 3, -k < 2 * i, 2 * i <= k, inside), cone_of(dx, dy) == i)


BOUNDARIES = axiom(
    "cone i lies between directions 4i ± 2, and owns the clockwise one",
    every(INTEGER, lambda i: every(REAL, lambda dx, dy: _between_boundaries(i, dx, dy))),
)

# Vertices in polar coordinates. Angles are real here, in the same quarter-cones: θ is 4, π is 2k.

cos = declare("cos_of", REAL, REAL)
length = declare("length", VERTEX, VERTEX, REAL)  # |ab|
cone_number = declare("cone_number", VERTEX, VERTEX, INTEGER)  # of the cone of a that holds b
deviation = declare("deviation", VERTEX, VERTEX, REAL)  # of b from that cone's bisector
position_along = declare("position_along", REAL, VERTEX, REAL)  # a's projection on a direction

RIGHT_ANGLE = as_real(k)


def sin(angle: Term) -> Term:
    return cos(RIGHT_ANGLE - angle)


def bisector(a: Term, b: Term) -> Term:
    return 4 * as_real(cone_number(a, b))


def direction(a: Term, b: Term) -> Term:
    return bisector(a, b) + deviation(a, b)


COSINE_SHAPE = axiom(
    "the cosine is even and periodic, and falls from 0 to π",
    every(
        REAL,
        lambda a, b: both(
            cos(-a) == cos(a),
            cos(a + 4 * RIGHT_ANGLE) == cos(a),
            cos(RIGHT_ANGLE) == 0,
            implies(both(a >= 0, a < b, b <= 2 * RIGHT_ANGLE), cos(b) < cos(a)),
        ),
    ),
)
COSINE_OF_SUMS = axiom(
    "the cosine of a sum and of a difference",
    every(
        REAL,
        lambda a, b: both(
            cos(a + b) == cos(a) * cos(b) - sin(a) * sin(b),
            cos(a - b) == cos(a) * cos(b) + sin(a) * sin(b),
        ),
    ),
)


def _is_polar(a: Term, b: Term) -> Term:
    reversed_ = absolute(direction(b, a) - direction(a, b)) == 2 * RIGHT_ANGLE
    return both(
        between(0, cone_number(a, b), k),
        absolute(deviation(a, b)) <= 2,
        length(a, b) == length(b, a),
        length(a, a) == 0,
        implies(a != b, both(length(a, b) > 0, reversed_)),
    )


POLAR = axiom(
    "each pair has a length, and a direction within θ/2 of its cone's bisector",
    every(VERTEX, _is_polar),
)


def _projects(angle: Term, a: Term, b: Term) -> Term:
    advance = position_along(angle, b) - position_along(angle, a)
    return advance == length(a, b) * cos(direction(a, b) - angle)


PROJECTION = axiom(
    "a projection is a length times a cosine",
    every(REAL, lambda angle: every(VERTEX, lambda a, b: _projects(angle, a, b))),
)


def _is_in_triangle(a: Term, b: Term, c: Term) -> Term:
    no_farther = position_along(bisector(a, b), b) <= position_along(bisector(a, b), c)
    inside = both(cone_number(a, b) == cone_number(a, c), no_farther)
    return implies(both(a != b, a != c, hides(a, b, c)), inside)


TRIANGLE = axiom("“closer” goes by projection on the bisector", every(VERTEX, _is_in_triangle))

AXIOMS: tuple[Step, ...] = (
    ORDER,
    NUMBERING,
    CLOSER,
    SWEEP,
    VERTEX_SETS.membership,
    VERTEX_SETS.counting,
    CONE_SETS.membership,
    CONE_SETS.counting,
    TWO_CONES,
    ANGLE_SUMS,
    MIRROR,
    QUARTER_CONE,
    BOUNDARIES,
    COSINE_SHAPE,
    COSINE_OF_SUMS,
    POLAR,
    PROJECTION,
    TRIANGLE,
)
