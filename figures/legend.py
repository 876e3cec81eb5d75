"""Split from composing.py."""

from collections.abc import Sequence

import numpy as np

from .cones import _RADIUS
from .curves import _arcs, _heads
from .marks import STYLES, Dots, Fills, Lines, Mark, Text, text_width
from .panel import _SHADES, _layers
from .scene import Scene


def _legend(scenes: Sequence[Scene], width: float) -> tuple[list[Mark], float]:
    """Centred rows that hang down from y = 0, and their height."""
    used = {name for scene in scenes for name in _layers(scene)}
    used |= {
        name for s in scenes for name, on in (("cone", s.cones), ("triangle", s.triangles)) if on
    }
    rows: list[list[tuple[str, str, float]]] = [[]]
    for name in ["order", *(name for name in STYLES if name in used)]:
        label = STYLES[name].legend if name in STYLES else "first to last inserted"
        span = 36 + text_width(label) * 0.88
        if sum(entry[2] for entry in rows[-1]) + span > width - 8:
            rows.append([])
        rows[-1].append((name, label, span))
    marks: list[Mark] = []
    for i, row in enumerate(rows):
        x, y = (width - sum(entry[2] for entry in row)) / 2 + 4, -7.0 - 13 * i
        for name, label, span in row:
            if name == "order":
                marks.append(
                    Dots(
                        np.array([[x + 3 + 7 * j, y] for j in range(3)]),
                        _RADIUS,
                        [_SHADES[0], _SHADES[4], _SHADES[-1]],
                    )
                )
            else:
                sample = _arcs(
                    np.array([[x, y]]),
                    np.array([[x + 20 - STYLES[name].width / 2, y]]),
                    np.zeros(1),
                )
                marks.append(Lines(sample[:, ::16], STYLES[name]))
                marks += [Fills(_heads(sample, 6), STYLES[name].colour)] * STYLES[name].arrow
            marks.append(Text(x + 25 + (span - 36) / 2, y, label))
            x += span
    return marks, 13.0 * len(rows)
