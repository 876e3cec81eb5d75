"""An attempt to follow the rim of a block. It is not competitive: measure it on `lure`."""

from thetacheck import conjecture
from thetacheck.core import closer
from thetacheck.routers import BUILT_IN

near = BUILT_IN["near"]


def _squared(u, v):
    return (u.x - v.x) ** 2 + (u.y - v.y) ** 2


def _farthest(view, among, cone):
    """Along the bisector of this cone. It is the current vertex, if none is beyond that."""
    best = view.at
    for v in among:
        if closer(best.point, v.point, cone, view.k, view.turn):
            best = v
    return best


def rim(view, target, memory):
    """Where `near` would start a search, first climb to the extreme in each cone's direction."""
    held, (cone, x, y) = memory or ((), (0, None, None))
    step, then_held = near(view, target, held)
    if held[:1] != then_held[:1]:  # a new record
        cone, x, y = 0, None, None
    if x is None and len(then_held) > 1:
        x, y = view.at.point
    if x is not None:
        centre = target._replace(x=x, y=y)
        disc = [v for v in view.neighbours if _squared(centre, v) <= _squared(centre, target)]
        while cone < view.k:
            outwards = _farthest(view, disc, cone)
            if outwards != view.at:
                return outwards.id, (then_held[:1], (cone, x, y))
            cone += 1
    return step, (then_held, (cone, x, y))


@conjecture(k=8)
def climbing_reaches_the_top(g, u):
    """What `rim` relies on: a vertex that is not the highest has a higher neighbour."""
    is_highest = all(g.y(v) <= g.y(u) for v in g.vertices)
    return is_highest or any(g.y(v) > g.y(u) for v in g.neighbours(u))
