"""A stand-alone ordered Θ-graph and router, in floating point.

thetacheck oracle -- python3 examples/theta.py
"""

import json
import math
import sys


def cone(u, v, k):
    return round(math.atan2(v[0] - u[0], v[1] - u[1]) * k / math.tau) % k


def build(points, k, ordered=True):
    bisectors = [(math.sin(i * math.tau / k), math.cos(i * math.tau / k)) for i in range(k)]
    cones_per_radian = k / math.tau
    edges = set()
    for u, (x, y) in enumerate(points):
        closest, least_depth = {}, [math.inf] * k
        for v, (vx, vy) in enumerate(points[:u] if ordered else points):
            dx, dy = vx - x, vy - y
            i = math.floor(math.atan2(dx, dy) * cones_per_radian + 0.5) % k
            sin, cos = bisectors[i]
            depth = dx * sin + dy * cos
            if depth < least_depth[i] and v != u:
                closest[i], least_depth[i] = v, depth
        edges |= {(min(u, v), max(u, v)) for v in closest.values()}
    return sorted(edges)


def step(k, at, neighbours, memory):
    """One hop of A. Vertices are (id, x, y); memory is [] or [root's x, root's y, came from]."""
    u, here = at[0], at[1:]
    if not memory and u != 0:
        return min(neighbours)[0], []
    *root, came_from = memory or [*here, -1]
    for v, *there in sorted(neighbours):  # any fixed order will do; this is the insertion order
        if v > max(u, came_from) and cone(there, here, k) == cone(there, root, k):
            return v, [*root, -1]
    for v, *there in neighbours:
        if v < u and cone(here, there, k) == cone(here, root, k):
            return v, [*root, u]
    raise ValueError("the search is over, and the target was not met")


def route(points, k, source, target):
    around = [[] for _ in points]
    for u, v in build(points, k):
        around[u].append((v, *points[v]))
        around[v].append((u, *points[u]))
    walk, memory = [source], []
    while (u := walk[-1]) != target:
        v, memory = step(k, (u, *points[u]), around[u], memory)
        walk.append(v)
    return walk


def answer(request):
    op, k = request["op"], request.get("k")
    if op == "hello":
        ops, graphs = ["build", "route", "step"], ["ordered", "theta"]
        return {"protocol": 1, "name": "theta.py", "ops": ops, "graphs": graphs}
    if op == "build":
        return {"edges": build(request["points"], k, request["graph"] == "ordered")}
    if op == "route":
        return {"walk": route(request["points"], k, request["source"], request["target"])}
    at, *neighbours = ((v["id"], v["x"], v["y"]) for v in (request["at"], *request["neighbours"]))
    to, memory = step(k, at, neighbours, request["memory"])
    return {"next": to, "memory": memory}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
