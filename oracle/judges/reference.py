"""Judging one answer against one input. No program runs here, so `replay` uses it too."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...api.graphs import ThetaGraph, build
from ...arrays.lattice import Lattice, as_lattice
from ...properties.inputs.case import Case
from ..protocol import Kind
from .degeneracies import Resolutions

MAX_REREAD = 400  # vertices whose degeneracies are read again, in one answer


@dataclass(frozen=True)
class Wrong:
    check: str
    message: str
    lemma: str = ""


class Truth:
    """The reference's answers to one case."""

    def __init__(self, case: Case, *, exact: bool, degenerate: bool) -> None:
        self.case, self.n, self.exact = case, len(case.points), exact
        self.lenient = degenerate and not exact  # other readings of a degeneracy are allowed
        self.sampled = False
        self._graphs: dict[Kind, ThetaGraph] = {}

    @cached_property
    def points(self) -> Lattice:
        return as_lattice(np.array(self.case.points) if self.n > 1000 else self.case.points)

    def graph(self, kind: Kind = "ordered") -> ThetaGraph:
        if kind not in self._graphs:
            self._graphs[kind] = build(self.points, self.case.k, graph=kind)
        return self._graphs[kind]

    @cached_property
    def walk(self) -> list[int]:
        return self.graph().route(self.case.source, self.case.target).vertices.tolist()

    @cached_property
    def resolutions(self) -> Resolutions:
        return Resolutions(self.points, self.case.k)
