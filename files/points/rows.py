"""What a reader of points hands back."""

from dataclasses import dataclass, field

from ...arrays.lattice import Array, Lattice


@dataclass(frozen=True)
class Source:
    """Where in a file the coordinates came from, in words for the user."""

    format: str  # such as "CSV" or "GeoJSON"
    coordinates: str = ""  # such as "columns x and y" or "keys lon and lat"


@dataclass
class Rows:
    """What a reader found: the points, and where each stands in the file."""

    points: Lattice
    places: Array
    unit: str = "line"
    notes: list[str] = field(default_factory=list)
    source: Source | None = None
