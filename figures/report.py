"""One self-contained HTML page: entries with their figures, and walks to step through."""

import base64
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..core.graph import Graph
from ..core.routers import A
from ..files.disk import PathLike, write_text
from ..files.witness import Instance, Witness, graphs_of
from .composing import compose, placement_for
from .saving import render
from .witnesses import router_of, run_of, witness_scenes

MAX_PICTURED, MAX_HOPS = 600, 2000  # points, and hops of a slider


@dataclass(frozen=True)
class Section:
    name: str
    verdict: str
    tone: str  # good, notable or bad
    summary: str
    rows: Sequence[tuple[str, str]]
    witnesses: Sequence[tuple[Witness, str]] = ()  # each with its replay command


def _memory(memory: Sequence[Any], of_a: bool) -> str:
    if not (memory and of_a):
        return str(list(memory)) if memory else "empty"
    x, y, previous, state = memory
    came = "none" if previous is None else previous
    return (
        f"v₁ = ({x}, {y}), uᵖ = {came}, state = {state} ({'explored' if state else 'backtracked'})"
    )


def _slider(
    title: str, witness: Witness, graph: Graph, walk: Sequence[int], memories: list[str]
) -> Any:
    placement, first = placement_for(witness_scenes(witness)[0][:1]), witness.graphs[0]
    return {
        "title": title,
        "size": placement.size,
        "positions": placement.positions[0].round(2).tolist(),
        "coordinates": [
            f"({x}, {y})" for x, y in graph.points
        ],  # too long for JavaScript's numbers
        "edges": graph.edges,
        "target": first.target,
        "walk": list(walk[: MAX_HOPS + 1]),
        "memories": memories[: MAX_HOPS + 1],
        "note": placement.note,
    }


def _sliders(witness: Witness) -> Iterator[Any]:
    first: Instance = witness.graphs[0]
    graph, router, name = graphs_of(witness, 1)[0], router_of(witness), witness.router or "a"
    if witness.oracle and (walk := [v for v in first.walk or () if 0 <= v < graph.n]):
        held = [_memory(m, False) for m in first.memories or ()]
        held += ["not reported"] * (len(walk) - len(held))
        yield _slider("The program's walk", witness, graph, walk, held)
        router = A()
    if router:
        run = run_of(graph, first, router)
        held = [_memory(memory, isinstance(router, A)) for memory in run.memories]
        yield _slider(
            f"The reference router {name}: {run.outcome.value}", witness, graph, run.walk, held
        )


def _exhibit(witness: Witness, command: str) -> dict[str, Any]:
    if max(len(graph.points) for graph in witness.graphs) > MAX_PICTURED:
        return {"command": command, "sliders": []}
    scenes, caption = witness_scenes(witness)
    image = base64.b64encode(render(compose(scenes, caption=caption), "svg")).decode()
    return {"command": command, "image": image, "caption": caption, "sliders": [*_sliders(witness)]}


def _tour() -> Witness:
    points = [
        (50, 40),
        (12, 71),
        (88, 62),
        (31, 9),
        (64, 93),
        (97, 18),
        (3, 30),
        (39, 66),
        (72, 27),
    ]
    return Witness(format=1, claim="delivers", k=5, graphs=[Instance(points, 8, 6)], router="a")


def write_report(path: PathLike, title: str, summary: str, sections: Sequence[Section]) -> None:
    import jinja2

    source = Path(__file__).with_name("report.html.jinja").read_text("utf-8")
    template = jinja2.Environment(autoescape=True, trim_blocks=True).from_string(source)
    shown = [(section, [_exhibit(*pair) for pair in section.witnesses]) for section in sections]
    page = template.render(title=title, summary=summary, sections=shown, tour=_exhibit(_tour(), ""))
    write_text(path, page)
