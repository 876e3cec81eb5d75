"""A witness of two graphs, L and R, for the figure tests to draw."""

from thetacheck import core
from thetacheck.files import Instance, Witness


def lr_pair(epsilon):
    graphs = [Instance.of(points, 0, 6) for points in core.lr_points(8, 2, epsilon=epsilon)]
    return Witness(format=1, claim="lr-repaired", k=8, graphs=graphs, locality=2)
