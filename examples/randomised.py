"""A router that tosses coins. Theorem 1 is about deterministic routers, and does not bind it.

thetacheck measure --router examples/randomised.py:coin --family random --max-points 256
"""


def coin(view, target, memory, random):
    """To t if it is a neighbour. Otherwise a coin picks the neighbour nearest to t, or any one.

    It has no memory. Each edge is taken with some chance, so it arrives with probability 1.
    """
    if view.adjacent(target.id):
        return target.id, ()
    if random.random() < 0.5:
        return random.choice(view.neighbours).id, ()
    nearest = min(view.neighbours, key=lambda v: (v.x - target.x) ** 2 + (v.y - target.y) ** 2)
    return nearest.id, ()
