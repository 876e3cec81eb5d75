"""Programs as people optimise or port them, as keywords of `Functions`."""

import math
from functools import cmp_to_key

from ported_builders import RIGHT_BUILDERS, build, wrong_builders


def cone(u, v, k):
    return round(math.atan2(v[0] - u[0], v[1] - u[1]) * k / math.tau) % k


def tree_of(points, k):
    parent = {}
    for v, u in build(points, k):
        if cone(points[u], points[v], k) == cone(points[u], points[0], k):
            parent[u] = v
    children = {u: [] for u in range(len(points))}
    for u, v in parent.items():
        children[v].append(u)
    return parent, children


def walker(max_depth=math.inf, max_children=None, max_length=None, order=iter, prune=False):
    def walk(points, k, source, target):
        parent, children = tree_of(points, k)
        visited = [source]
        while visited[-1] != 0:
            visited.append(parent[visited[-1]])
        stack = [(0, order(children[0][:max_children]))]
        while visited[-1] != target:
            if len(stack) > max_depth:
                raise RecursionError("maximum recursion depth exceeded")
            child = next(stack[-1][1], None)
            if child is None:
                stack.pop()
            elif prune and child > target:
                continue
            else:
                stack.append((child, order(children[child][:max_children])))
            visited.append(stack[-1][0])
        return visited[:max_length]

    return walk


def is_parent(u, v, root, k):
    return u.id < v.id and cone(v.point, u.point, k) == cone(v.point, root, k)


def router(sweep=lambda u, around: around, pack=tuple, unpack=tuple):
    """A, with memory (root's x, root's y, the child that it came back from or 0)."""

    def step(view, target, memory):
        u, k = view.at, view.k
        if not memory and u.id != 0:
            return view.neighbours[0].id, ()
        *root, came_from = unpack(memory) if memory else (u.x, u.y, 0)
        around = sweep(u, list(view.neighbours))
        start = [v.id for v in around].index(came_from) + 1 if came_from else 0
        for v in around[start:]:
            if is_parent(u, v, root, k):
                return v.id, pack((*root, 0))
        [parent] = [v for v in around if is_parent(v, u, root, k)]
        return parent.id, pack((*root, u.id))

    return step


def by_slope(u, around):
    return sorted(around, key=lambda v: (v.x < u.x, (v.y - u.y) / (v.x - u.x), v.id))


def by_cross_products_backwards(u, around):
    def compare(v, w):
        lower_half = [(p.y, p.x) < (u.y, u.x) for p in (v, w)]
        cross = (v.x - u.x) * (w.y - u.y) - (v.y - u.y) * (w.x - u.x)
        return lower_half[0] - lower_half[1] or cross or w.id - v.id

    return sorted(around, key=cmp_to_key(compare))


def root_in_one_word(memory):
    x, y, came_from = memory
    return ((x + 2**25) % 2**26 << 26) + (y + 2**25) % 2**26, came_from


def root_from_one_word(memory):
    x, y = divmod(memory[0], 2**26)
    return x - 2**25, y - 2**25, memory[1]


def as_words(number):
    return tuple(number >> shift & (2**52 - 1) for shift in range(0, number.bit_length(), 52))


def from_words(words):
    return sum(word << 52 * place for place, word in enumerate(words))


def with_a_visited_set(view, target, memory):
    u, k = view.at, view.k
    if not memory and u.id != 0:
        return view.neighbours[0].id, ()
    root = memory[:2] or u.point
    visited = from_words(memory[2:]) | 1 << u.id
    children = [v for v in view.neighbours if is_parent(u, v, root, k) and not visited >> v.id & 1]
    parents = [v for v in view.neighbours if is_parent(v, u, root, k)]
    return [*children, *parents][0].id, (*root, *as_words(visited))


def with_a_bit_for_each_level(view, target, memory):
    """Right moves, and a stack of whether each vertex on the way had other neighbours."""
    stack = from_words(memory[3:]) or 1
    to, kept = router()(view, target, memory[:3])
    if not kept:
        return to, ()
    stack = stack << 1 | (len(view.neighbours) > 2) if to > view.at.id else stack >> 1
    return to, (*kept, *as_words(stack))


def with_a_time_to_live(view, target, memory):
    hops, *rest = memory or (0,)
    if hops >= 2000:
        return None, ()
    to, kept = router()(view, target, tuple(rest))
    return to, (hops + 1, *kept)


def wrong_programs():
    """Made afresh, since some keep a cache."""
    return {
        **{name: {"build": wrong} for name, wrong in wrong_builders().items()},
        "recursion-limit": {"walk": walker(max_depth=1000)},
        "255-children": {"walk": walker(max_children=255)},
        "walk-buffer-of-2048": {"walk": walker(max_length=2048)},
        "sweep-by-slope": {"router": router(sweep=by_slope)},
        "root-in-one-word": {"router": router(pack=root_in_one_word, unpack=root_from_one_word)},
        "id-in-a-byte": {"router": router(pack=lambda words: (*words[:2], words[2] % 256))},
        "visited-set": {"router": with_a_visited_set},
        "bit-for-each-level": {"router": with_a_bit_for_each_level},
        "time-to-live": {"router": with_a_time_to_live},
    }


RIGHT_PROGRAMS = {
    **{name: {"build": right} for name, right in RIGHT_BUILDERS.items()},
    "latest-child-first-and-pruned": {"walk": walker(order=reversed, prune=True)},
    "clockwise-sweep": {"router": router(sweep=by_cross_products_backwards)},
}
