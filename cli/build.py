"""build."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from . import options as o
from .printing import progress, say

_LISTED = 200  # hops or edges printed as text


def build(
    file: o.File,
    k: o.K,
    graph: o.Graph = o.GraphKind.ORDERED,
    order: o.Order = o.OrderKind.FILE,
    output: Annotated[
        Path | None,
        Option("-o", "--out", metavar="OUT", help="Write .csv, .json, .npy or .graphml."),
    ] = None,
    seed: o.Seed = 0,
    columns: o.Columns = None,
    decimal: o.Decimal = None,
    strict: o.Strict = False,
    json: o.Json = False,
) -> None:
    """Build the graph of a point file."""
    from .. import api
    from ..files.disk import refuse_to_overwrite
    from ..files.graph_export import graph_writer, named_graph, write_graph_json
    from ..files.limits import check_size
    from .point_files import ordered, read_file

    check_size(1, k)
    refuse_to_overwrite(file, output)
    save, points = output and graph_writer(output), read_file(file, columns, decimal, strict)
    with progress() as report:
        given = ordered(points, k, order, seed, strict, report)
        built = api.build(given.points, k, graph=graph.value, progress=report)
        named = named_graph(k, graph.value, given.points, given.numbers, built.edges)
        if save:
            report("writing", 0, 0)
            save(named)
    if json:
        write_graph_json(sys.stdout.buffer, named)
        return
    size = f"{built.n:,} vertices and {len(built.edges):,} edges"
    say(f"{graph.value} graph, k = {k}: {size}" + f", written to {output}" * bool(output))
    if not output and len(named.edges):
        say(" ".join(f"{u}-{v}" for u, v in named.edges[:_LISTED].tolist()))
        if len(named.edges) > _LISTED:
            say(f"These are the first {_LISTED}. -o or --json gives them all.")
