"""Finding the two coordinate columns."""

import re
from collections.abc import Sequence

from ..numerals import clip

_X_Y = {"x"}, {"y"}
_LON_LAT = {"lon", "long", "lng", "longitude"}, {"lat", "latitude"}
_EAST_NORTH = {"easting", "east"}, {"northing", "north"}
_PADDING = r"coord(?:inate)?s?|pos(?:ition)?|point|deg(?:rees)?"


def _bare(name: str) -> str:
    """`X_coord (m)` is x."""
    name = re.sub(r"[(\[][^(\[]*[)\]]", "", name.casefold())
    return re.sub(_PADDING, "", re.sub(r"[\W_]", "", name))


def named_columns(names: Sequence[str], wanted: Sequence[str] | None) -> tuple[int, int] | None:
    """The columns called `wanted`, or else x and y, or longitude and latitude.

    Raises ValueError where a name stands twice.
    """
    if wanted:
        exact = [name.strip() for name in names]
        folded = [name.casefold() for name in exact]
        tries = [(exact, [{w} for w in wanted]), (folded, [{w.casefold()} for w in wanted])]
    else:
        bare = [_bare(name) for name in names]
        tries = [(bare, list(pair)) for pair in (_X_Y, _LON_LAT, _EAST_NORTH)]
    for spelt, pair in tries:
        xs, ys = ([i for i, name in enumerate(spelt) if name in side] for side in pair)
        if xs and ys:
            if len(twice := max(xs, ys, key=len)) > 1:
                listed = " and ".join(f"{i + 1} ({clip(names[i])})" for i in twice[:2])
                raise ValueError(f"columns {listed} name one coordinate. Pass --columns.")
            return xs[0], ys[0]
    return None


def numbered_columns(wanted: Sequence[str] | None, width: int) -> tuple[int, int] | None:
    """The columns that `wanted` gives by number, from 1. Raises ValueError on a missing one."""
    if not wanted or not all(re.fullmatch("[0-9]{1,9}", w) for w in wanted):
        return None
    x, y = (int(w) - 1 for w in wanted)
    if min(x, y) < 0 or max(x, y) >= width:
        raise ValueError(f"--columns {','.join(wanted)}: the columns are numbered 1 to {width}")
    return x, y


def is_geographic(name: str) -> bool:
    return _bare(name) in _LON_LAT[0] | _LON_LAT[1]
