"""The exact reference implementation, to be read beside the paper."""

from .cones import CONES, Cones, turn_of
from .constructions import canonical_triangle, projection, walk_length
from .errors import InputError, ThetaCheckError
from .graph import Graph, ordered_theta_graph, theta_graph
from .lr import lr_points
from .network import Outcome, Router, Run, route
from .orders import low_degree_order, random_order
from .position import Degeneracy, degeneracies, in_general_position
from .predicates import closer, cone, in_triangle
from .routers import ROUTERS, A, a_down, a_up, by_angle, by_distance, by_order, spanning_tree
from .view import Vertex, View, view_at

__all__ = [
    "CONES", "ROUTERS", "A", "Cones", "Degeneracy", "Graph", "InputError", "Outcome", "Router",
    "Run", "ThetaCheckError", "Vertex", "View", "a_down", "a_up", "by_angle", "by_distance",
    "by_order", "canonical_triangle", "closer", "cone", "degeneracies", "in_general_position",
    "in_triangle", "low_degree_order", "lr_points", "ordered_theta_graph", "projection",
    "random_order", "route", "spanning_tree", "theta_graph", "turn_of", "view_at", "walk_length",
]  # fmt: skip
