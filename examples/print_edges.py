"""Reads `x y` lines, and prints the edges of their ordered Θ-graph.

thetacheck oracle --batch -- python3 examples/print_edges.py {k}
"""

import math
import sys

k = int(sys.argv[1])
points = [tuple(map(float, line.split())) for line in sys.stdin if line.strip()]
bisectors = [(math.sin(i * math.tau / k), math.cos(i * math.tau / k)) for i in range(k)]

for u, (x, y) in enumerate(points):
    closest = {}
    for v in range(u):
        dx, dy = points[v][0] - x, points[v][1] - y
        cone = round(math.atan2(dx, dy) * k / math.tau) % k
        depth = dx * bisectors[cone][0] + dy * bisectors[cone][1]
        if cone not in closest or depth < closest[cone][0]:
            closest[cone] = depth, v
    for _, v in closest.values():
        print(u, v)
