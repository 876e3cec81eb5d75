"""Reading point files, reading and writing witnesses, and exporting graphs."""

from .points.reading import PointFile, read_points
from .witness import Instance, Witness, read_witness, write_witness

__all__ = ["Instance", "PointFile", "Witness", "read_points", "read_witness", "write_witness"]
