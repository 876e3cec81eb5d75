"""Three kinds of graph that are not built in, and some statements about them.

thetacheck decide examples/own_graphs.py
thetacheck search stretch --graph examples/own_graphs.py:yao_yao -k 5 -n 12
"""

from thetacheck import conjecture, graph_kind


def arrives_in_the_same_cone(g, u, v, w):
    """Whether w makes another edge to v, in the cone of v that holds u."""
    return w != u and g.made(w, v) and g.cone(v, w) == g.cone(v, u)


@graph_kind(base="yao")
def yao_yao(g, u, v):
    """Each cone of v keeps one incoming Yao edge: the shortest, and of equals the earliest."""
    return g.made(u, v) and not any(
        arrives_in_the_same_cone(g, u, v, w) and (g.distance(v, w), w) < (g.distance(v, u), u)
        for w in g.vertices
    )


@graph_kind(base="theta")
def theta_theta(g, u, v):
    """The same for the Θ-graph, by depth in the cone of v."""
    return g.made(u, v) and not any(
        arrives_in_the_same_cone(g, u, v, w) and (g.depth(v, w), w) < (g.depth(v, u), u)
        for w in g.vertices
    )


@graph_kind(base="theta")
def gabriel(g, u, v):
    """No other point lies in the closed disc that has uv as a diameter. No cone is used."""
    diameter_squared = g.distance(u, v) ** 2
    return u < v and all(
        g.distance(u, w) ** 2 + g.distance(w, v) ** 2 > diameter_squared
        for w in g.vertices
        if w not in (u, v)
    )


@conjecture(graph=yao_yao, k=5)
def yao_yao_has_stretch_at_most_5(g, s, t):
    """False for any constant: with five cones it is no spanner."""
    return g.path_length(s, t) <= 5 * g.distance(s, t)


@conjecture(graph=yao_yao, k=6)
def yao_yao_has_bounded_degree(g, u):
    """Each cone has one edge that leaves, and one that arrives."""
    return g.degree(u) <= 2 * g.k


@conjecture(graph=theta_theta, k=6)
def theta_theta_has_stretch_at_most_2(g, s, t):
    """False, though the Θ₆-graph has that stretch."""
    return g.path_length(s, t) <= 2 * g.distance(s, t)


@conjecture(graph=gabriel, k=4)
def gabriel_is_plane(g, a, b, c, d):
    return not (g.edge(a, b) and g.edge(c, d) and g.crosses(a, b, c, d))
