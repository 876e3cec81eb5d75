"""TSPLIB files."""

import re

import numpy as np

from ...core.errors import InputError
from ..numerals import LON_LAT_NOTE, clip, read_cells
from .rows import Rows

_SECTIONS = "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"


def is_tsplib(text: str) -> bool:
    keyword = r"^[ \t]*(?:(?:NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b|EDGE_WEIGHT_TYPE[ \t]*:)"
    return bool(re.search(keyword, text[:20_000], re.I | re.M))


def read_tsplib(text: str, name: str, decimal: str | None) -> Rows:
    """The points of NODE_COORD_SECTION, or else of DISPLAY_DATA_SECTION, in file order."""
    header: dict[str, tuple[int, str]] = {}
    found: dict[str, tuple[list[str], list[int]]] = {s: ([], []) for s in _SECTIONS}
    section = None
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.split("#")[0].split()
        if not fields:
            continue
        key, colon, value = line.partition(":")
        key = key.strip().upper()
        if key == "EOF":
            break
        if key.endswith("_SECTION"):
            section = key
        elif colon:
            header[key] = number, value.strip()
        elif section in found:
            if len(fields) != 3:
                raise InputError(
                    f"{name}, line {number}: expected a node number, x and y, not {clip(line)}"
                )
            found[section][0].extend(fields[1:])
            found[section][1].append(number)
    cells, lines = next((rows for rows in found.values() if rows[1]), ([], []))
    if not lines:
        raise InputError(f"{name}: no coordinates: it has no {' or '.join(_SECTIONS)} with points")
    number, stated = header.get("DIMENSION", (0, str(len(lines))))
    if stated.lstrip("0") != str(len(lines)):
        raise InputError(
            f"{name}, line {number}: DIMENSION is {clip(stated)}, but {len(lines)} points follow"
        )
    notes = []
    if header.get("EDGE_WEIGHT_TYPE", (0, ""))[1].upper() == "GEO":
        notes = [LON_LAT_NOTE + ", in the file's column order"]
    points = read_cells(cells, lines, f"{name}, line", decimal=decimal)
    return Rows(points, np.array(lines), notes=notes)
