"""Changes to an instance that know where bad instances keep their points.

A point just inside a far corner of a canonical triangle takes that triangle's edge and makes
the longest detour. A blocker beside one end of an edge takes it from that end.
"""

import math
import random

import numpy as np

from ...fast.compiling import Array
from .objective import Candidate

Changed = tuple[Array, int, int]  # points, source, target


def _length(c: Candidate, u: int, v: int) -> float:
    return math.dist(c.points[u].tolist(), c.points[v].tolist())


def without(c: Candidate, v: int) -> Changed:
    points = np.concatenate([c.points[:v], c.points[v + 1 :]])
    return points, c.source - (c.source > v), c.target - (c.target > v)


class Changes:
    def __init__(self, k: int, seed: int) -> None:
        self.k, self.theta, self.random = k, math.tau / k, random.Random(seed)

    def _small(self, least: float = -6.0, most: float = -1.5) -> float:
        return 10 ** self.random.uniform(least, most)

    def _sign(self) -> int:
        return 1 if self.random.random() < 0.5 else -1

    def start(self) -> Changed:
        """Two points, often with one in a corner of the other's triangle."""
        quarter = self.random.choice((0, 1, 2, 2, 2, self.random.uniform(0, 2)))
        angle = (quarter / 4 - self._small(-3.5, -2.5)) * self.theta
        points = np.array([[0.0, 0.0], [-math.sin(angle), -math.cos(angle)]])
        return (points, 1, 0) if self.random.random() < 0.8 else (points[::-1].copy(), 0, 1)

    def _hop(self, c: Candidate) -> tuple[int, int]:
        hops = len(c.walk) - 1
        if hops < 1:
            return c.source, c.target
        i = hops - 1 if self.random.random() < 0.2 else self.random.randrange(hops)
        return c.walk[i], c.walk[i + 1]

    def _vertex(self, c: Candidate) -> int:
        on_walk = c.walk and self.random.random() < 0.7
        return self.random.choice(c.walk if on_walk else range(len(c.points)))

    def _insert(self, c: Candidate, x: float, y: float, a: int, b: int) -> Changed:
        n = len(c.points)
        at = self.random.choice((max(a, b), max(a, b), min(a, b), 0, self.random.randint(0, n)))
        points = np.empty((n + 1, 2))
        points[:at], points[at], points[at + 1 :] = c.points[:at], (x, y), c.points[at:]
        return points, c.source + (c.source >= at), c.target + (c.target >= at)

    def corner(self, c: Candidate) -> Changed:
        a, b = self._hop(c)
        roll = self.random.random()
        a, b = (b, a) if roll < 0.3 else (a, c.target) if roll < 0.5 and a != c.target else (a, b)
        return self._corner(c, a, b)

    def _corner(self, c: Candidate, a: int, b: int) -> Changed:
        (ax, ay), (bx, by) = c.points[a].tolist(), c.points[b].tolist()
        bisector = round(math.atan2(bx - ax, by - ay) / self.theta) * self.theta
        depth = (bx - ax) * math.sin(bisector) + (by - ay) * math.cos(bisector)
        turn = self._sign() * min(1.5, self.theta / 2) * (1 - self._small())
        reach = depth * (1 - self._small()) / math.cos(turn)
        if self.random.random() < 0.3:  # stop where a boundary of another vertex crosses
            ox, oy = c.points[self.random.choice([b, *c.walk])].tolist()
            line = (self.random.randrange(self.k) + 0.5) * self.theta
            across = (ox - ax) * math.cos(line) - (oy - ay) * math.sin(line)
            crossing = across / (math.sin(bisector + turn - line) or 1)
            if 0 < crossing < reach:
                reach = crossing * (1 + self._sign() * self._small())
        x, y = ax + reach * math.sin(bisector + turn), ay + reach * math.cos(bisector + turn)
        return self._insert(c, x, y, a, b)

    def blocker(self, c: Candidate) -> Changed:
        a, b = self._hop(c)[:: 1 if self.random.random() < 0.7 else -1]
        (ax, ay), (bx, by) = c.points[a].tolist(), c.points[b].tolist()
        cone = round(math.atan2(ax - bx, ay - by) / self.theta)
        angle, reach = (cone + self.random.uniform(-0.5, 0.5)) * self.theta, self._small(-7, -1.5)
        return self._insert(c, bx + reach * math.sin(angle), by + reach * math.cos(angle), a, b)

    def twin_corner(self, c: Candidate) -> Changed:
        """For an edge along a boundary: a blocker that sees its other end in the next cone, and
        a corner of that cone. The bad instances for k = 4i + 2 repeat this.
        """
        hops = [self._hop(c) for _ in range(3)]  # the latest detour is short, but is no blocker's
        b, a = sorted(min(hops, key=lambda hop: abs(math.log(_length(c, *hop) + 1e-12) + 3)))
        if self.random.random() < 0.5:  # the earlier end becomes the later, and so the apex
            order = list(range(len(c.points)))
            old, new = self.random.choice(((a, b), (b, a)))
            order.insert(new, order.pop(old))
            c = Candidate(c.points[order], order.index(c.source), order.index(c.target), [], 0)
            a, b = order.index(b), order.index(a)
        (ax, ay), (bx, by) = c.points[a].tolist(), c.points[b].tolist()
        turns = math.atan2(bx - ax, by - ay) / self.theta
        lean = turns - round(turns)
        reach = (0.5 - abs(lean)) * _length(c, a, b) * 10 ** self.random.uniform(0, 1)
        angle = (round(turns) - math.copysign(self.random.uniform(0, 0.5), lean)) * self.theta
        at = self.random.choice((a, a, self.random.randint(b + 1, a)))
        twin = ax + reach * math.sin(angle), ay + reach * math.cos(angle)
        s, t = (v + (v >= at) for v in (c.source, c.target))
        return self._corner(Candidate(np.insert(c.points, at, twin, axis=0), s, t, [], 0), at, b)

    def jiggle(self, c: Candidate) -> Changed:
        points, size = c.points.copy(), self._small(-6, 0)
        points[self._vertex(c)] += [self.random.gauss(0, size) for _ in "xy"]
        return points, c.source, c.target

    def drop(self, c: Candidate) -> Changed:
        v = self.random.randrange(len(c.points))
        return self.jiggle(c) if v in (c.source, c.target) else without(c, v)

    def reorder(self, c: Candidate) -> Changed:
        order = list(range(len(c.points)))
        moved = order.pop(self._vertex(c))
        order.insert(self.random.randint(0, len(order)), moved)
        return c.points[order], order.index(c.source), order.index(c.target)

    def other_message(self, c: Candidate) -> Changed:
        source, target = self.random.sample(range(len(c.points)), 2)
        return c.points, source, target

    def mend(self, c: Candidate, may_grow: bool) -> Changed:
        """A small change that may close a shortcut."""
        roll = self.random.uniform(0 if may_grow else 0.6, 1)
        if roll < 0.6:
            return self.blocker(c) if roll < 0.5 else self.corner(c)
        return self.reorder(c) if roll < 0.8 else self.jiggle(c)

    def any(self, c: Candidate, room: int) -> Changed:
        """`room` is the number of points that may be added."""
        roll = self.random.uniform(0 if room else 0.7, 1)
        if roll < 0.35 and room > 1 and self.k % 4 == 2:
            return self.twin_corner(c)
        if roll < 0.7:
            return self.corner(c) if roll < 0.55 else self.blocker(c)
        if roll < 0.9:
            return self.drop(c) if roll < 0.8 else self.jiggle(c)
        return self.reorder(c) if roll < 0.97 else self.other_message(c)
