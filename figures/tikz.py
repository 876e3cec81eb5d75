"""A sheet as a TikZ picture, to \\input. It needs no package but tikz."""

import unicodedata
from collections.abc import Iterator

from ..arrays.lattice import Array
from .marks import Dots, Fills, Lines, Mark, Sheet

_SPELT = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    **{c: f"${c}$" for c in "<>|"},
    **{"Θ": r"$\Theta$", "ε": r"$\varepsilon$", "≥": r"$\ge$", "₁": "$_1$", "−": "$-$"},
}


def escape(text: str) -> str:
    """Text that TeX sets and never runs. Accents are dropped, and other scripts become `?`."""
    plain = (_SPELT.get(c) or unicodedata.normalize("NFD", c)[0] for c in text)
    return "".join(c if c.isascii() and c.isprintable() else "?" for c in plain)


def _colour(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _path(points: Array) -> str:
    return "--".join(f"({x:.2f},{y:.2f})" for x, y in points.tolist())


def _commands(mark: Mark) -> Iterator[str]:
    if isinstance(mark, Lines):
        style = mark.style
        dash = ",line cap=round"
        if style.dash:
            dash = f",dash pattern=on {style.dash[0]:.2f}bp off {style.dash[1]:.2f}bp"
        yield rf"\begin{{scope}}[draw={_colour(style.colour)},line width={style.width:.2f}bp{dash}]"
        yield from (rf"\draw {_path(path)};" for path in mark.paths if len(path))
        yield r"\end{scope}"
    elif isinstance(mark, Fills):
        options = f"fill={_colour(mark.colour)},opacity={mark.opacity:.2f}"
        yield from (rf"\fill[{options}] {_path(polygon)}--cycle;" for polygon in mark.polygons)
    elif isinstance(mark, Dots):
        outline = f",draw=black,line width={mark.radius / 6:.2f}bp" * mark.outline
        for (x, y), colour in zip(mark.centres.tolist(), mark.colours, strict=True):
            circle = f"({x:.2f},{y:.2f}) circle ({mark.radius:.2f})"
            yield rf"\path[fill={_colour(colour)}{outline}] {circle};"
    else:
        size = r"\small" if mark.size > 8 else r"\footnotesize"
        at = f"({mark.x:.2f},{mark.y:.2f})"
        yield rf"\node[inner sep=0,font={size}] at {at} {{{escape(mark.text)}}};"


def tikz(sheet: Sheet) -> str:
    lines = [
        r"\begin{tikzpicture}[x=1bp,y=1bp,line join=round]",
        rf"\useasboundingbox (0,0) rectangle ({sheet.width:.2f},{sheet.height:.2f});",
        *(command for mark in sheet.marks for command in _commands(mark)),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines) + "\n"
