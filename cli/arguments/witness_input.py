"""A FILE that is a point file or a witness. A witness brings values for the options left out."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ...arrays.lattice import as_lattice, magnitude
from ...core.cones import DEFAULT_CONES, Cones
from ...core.errors import InputError
from ...files.disk import display_name, read_bytes
from ...files.limits import MAX_WHOLE_DIGITS
from ...files.points.reading import PointFile
from ...files.points.rows import Source
from ...files.witness import Instance, Witness, witness_in
from ..results.input_summary import print_summary, summarise
from ..terminal.printing import warn
from .options import ConesKind
from .point_files import read_point_file

T = TypeVar("T")


@dataclass
class PointsOrWitness:
    """Each method that takes an option's value gives it back, or else the witness's."""

    path: str
    witness: Witness | None
    member: int | None  # which of the witness's graphs was asked for
    _data: bytes

    @classmethod
    def read(cls, path: str, member: int | None) -> "PointsOrWitness":
        """The points of a point file are not parsed yet, so a bad option is refused at once."""
        data = read_bytes(path)
        witness = witness_in(data, path)
        name = display_name(path)
        if member is not None and witness is None:
            raise InputError(f"{name}: --member chooses a graph of a witness, and this is none")
        if member is not None and witness is not None and member >= len(witness.graphs):
            last = len(witness.graphs) - 1
            raise InputError(f"{name}: there is no graph {member}. They are 0 to {last}.")
        return cls(path, witness, member, data)

    @property
    def _instance(self) -> Instance | None:
        return None if self.witness is None else self.witness.graphs[self.member or 0]

    def k(self, given: int | None) -> int:
        return self._required("-k", given, None if self.witness is None else self.witness.k)

    def cones(self, given: ConesKind | None) -> Cones:
        if given is not None:
            return given.value
        return DEFAULT_CONES if self.witness is None else self.witness.cones

    def ends(self, source: int | None, target: int | None) -> tuple[int, int]:
        instance = self._instance
        return (
            self._required("--source", source, None if instance is None else instance.source),
            self._required("--target", target, None if instance is None else instance.target),
        )

    def _required(self, flag: str, given: T | None, own: T | None) -> T:
        if given is not None:
            return given
        if own is None:
            name = display_name(self.path)
            raise InputError(
                f"Missing option '{flag}'. Only a witness has its own, and {name} is none."
            )
        return own

    def points(
        self, columns: str | None, decimal: str | None, *, json: bool, strict: bool
    ) -> PointFile:
        """As `read_point_file`. It may be called once."""
        data, self._data = self._data, b""  # a large file is not kept beside its graph
        if self.witness is None:
            return read_point_file(self.path, columns, decimal, json=json, strict=strict, data=data)
        name = display_name(self.path)
        if columns is not None or decimal is not None:
            raise InputError(f"{name}: --columns and --decimal do not apply to a witness")
        file = _as_point_file(self.witness, self.member or 0, name)
        if not json:
            print_summary(summarise(file))
        graphs = len(self.witness.graphs)
        if graphs > 1 and self.member is None:
            warn(f"{name} has {graphs:,} graphs, and this is only graph 0. --member picks another.")
        return file


def _as_point_file(witness: Witness, member: int, name: str) -> PointFile:
    try:
        points = as_lattice(witness.graphs[member].points)
    except InputError as error:
        raise InputError(f"{name}: graphs[{member}]: {error}") from None
    if magnitude(points.xy) >= 10**MAX_WHOLE_DIGITS:
        raise InputError(
            f"{name}: graphs[{member}]: a coordinate is past the limit of {MAX_WHOLE_DIGITS} "
            "digits. replay and draw take it."
        )
    numbers = np.arange(len(points))
    source = Source("witness", f"graph {member}")
    return PointFile(name, points, numbers, (), numbers, numbers, "point", source)
