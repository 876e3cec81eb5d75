"""`thetacheck build`: the graph of a point file."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from ..arguments import options
from ..arguments.options import OUTPUT, option
from ..terminal.printing import progress_bar, say, say_fitted

if TYPE_CHECKING:
    from ...files.graph_export import NumberedGraph

_MAX_EDGES_PRINTED = 200


def build(
    file: options.File,
    k: options.K,
    graph: options.Graph = "ordered",
    cones: options.Cones = options.ConesKind.BISECTOR_UP,
    order: options.Order = options.OrderKind.FILE,
    output: Annotated[
        Path | None,
        option(
            OUTPUT,
            "-o --out FILE",
            "Save the graph as .csv, .json, .npy or .graphml.",
            default=f"print the first {_MAX_EDGES_PRINTED} edges",
        ),
    ] = None,
    seed: options.OrderSeed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    strict: options.Strict = False,
    json: options.Json = False,
) -> None:
    """Build the Θ-graph or the Yao graph of a point file, exactly.

    In the ordered Θ-graph each point is joined to the closest earlier point in each of its k
    cones. A vertex is named by its position in the file, from 0.

    Examples:
      # Save the edges of the ordered Θ-graph of your points
      thetacheck build points.csv -k 8 -o edges.csv
      # The plain Θ₆-graph, with a cone boundary along the x-axis
      thetacheck build points.csv -k 6 --graph theta --cones boundary-right
    """
    from ... import api
    from ...files.disk import refuse_to_overwrite
    from ...files.graph_export import graph_writer, numbered_graph, write_graph_json
    from ..arguments.point_files import GraphOptions, read_point_file
    from ..results.input_summary import summarise

    # Bad options are refused before a large file is read.
    kind = options.graph_for(graph)
    chosen = GraphOptions(k, kind, cones.value, order, seed, strict)
    refuse_to_overwrite(file, output)
    save = None if output is None else graph_writer(output)

    point_file = read_point_file(file, columns, decimal, json=json, strict=strict)
    with progress_bar() as progress:
        ordered = chosen.ordered(point_file, progress)
        built = api.build(ordered.points, k, graph=kind, cones=cones.value, progress=progress)
        numbered = numbered_graph(
            k, kind.name, ordered.points, ordered.numbers, built.edges, built.cones
        )
        if save is not None:
            progress("writing", 0, 0)
            save(numbered)

    if json:
        write_graph_json(sys.stdout.buffer, numbered, {"input": summarise(point_file)})
    elif output is not None:
        say(f"{_summary(numbered)}, written to {output}")
    else:
        say_fitted(_summary(numbered))
        _print_edges(numbered)


def _summary(graph: "NumberedGraph") -> str:
    size = f"{len(graph.points):,} vertices and {len(graph.edges):,} edges"
    return f"{graph.kind} graph, {options.describe_cones(graph.k, graph.cones)}: {size}"


def _print_edges(graph: "NumberedGraph") -> None:
    first_edges = graph.edges[:_MAX_EDGES_PRINTED].tolist()
    if first_edges:
        say_fitted(" ".join(f"{u}-{v}" for u, v in first_edges))
    if len(graph.edges) > _MAX_EDGES_PRINTED:
        say_fitted(f"These are the first {_MAX_EDGES_PRINTED}. -o or --json gives them all.")
