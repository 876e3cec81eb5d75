"""Points that may have a third coordinate, which is never dropped in silence."""

from collections.abc import Iterable, Sequence

from ..numerals import clip, fraction, tidy
from .collecting import Collector
from .rows import Request
from .spaced_lines import Record, unexpected

_AXES = {"x": 0, "y": 1, "z": 2, "1": 0, "2": 1, "3": 2}


def chosen_axes(request: Request, dimension: int) -> tuple[int, int]:
    """The two axes that --columns names, from 0, or else x and y."""
    if not request.columns:
        return 0, 1
    x, y = (_AXES.get(column.lower(), dimension) for column in request.columns)
    if x == y or max(x, y) >= dimension:
        raise request.error(1, f"--columns takes two of {', '.join('xyz'[:dimension])} here")
    return x, y


def describe_axes(request: Request) -> str:
    x, y = chosen_axes(request, 3)
    return f"coordinates {'xyz'[x]} and {'xyz'[y]}"


def not_flat(z: object, first_z: object) -> str:
    return (
        f"the points are not flat: z is {z} here, and {first_z} at the first point. "
        "Pass --columns x,y to drop z, or name two other axes."
    )


def collect_flat(
    rows: Iterable[Record], request: Request, *, dimension: int, width: int, skip: int = 0
) -> Collector:
    """Rows of `width` fields, whose coordinates follow the first `skip`. All must have one z."""
    x, y = (skip + axis for axis in chosen_axes(request, dimension))
    must_be_flat = dimension == 3 and not request.columns
    points = Collector(request)
    heights: list[str] = []  # the spellings of z so far
    for line, fields in rows:
        if len(fields) != width:
            raise unexpected((line, fields), f"{width} fields", request)
        if must_be_flat and fields[skip + 2] not in heights:
            _check_height(fields[skip + 2], heights, line, request)
            heights = [*heights[:8], fields[skip + 2]]
        points.add(fields[x], fields[y], line)
    return points


def _check_height(z: str, earlier: Sequence[str], line: int, request: Request) -> None:
    where = f"{request.name}, line {line}"
    values = {fraction(tidy(cell).replace(",", "."), where) for cell in [*earlier[:1], z]}
    if len(values) > 1:
        raise request.error(line, not_flat(clip(z), clip(earlier[0])))
