"""Graphs of any size. Small ones go to the reference, and large ones to `fast`."""

from .building import build, insertion_order
from .checking import CheckResult, check
from .theta_graph import ThetaGraph, Walk

__all__ = ["CheckResult", "ThetaGraph", "Walk", "build", "check", "insertion_order"]
