"""build, route and check."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from . import options as o
from .printing import emit, leave, progress, say, table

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


def route(
    file: o.File,
    k: o.K,
    source: Annotated[
        int, Option(metavar="S", help="The position of a point in the file, from 0.")
    ],
    target: Annotated[int, Option(metavar="T", help="Likewise.")],
    router: o.GraphRouter = None,
    graph: o.Graph = o.GraphKind.ORDERED,
    order: o.Order = o.OrderKind.FILE,
    max_hops: Annotated[
        int | None, Option(min=1, help="Give up after this many.  [default: 100n + 1000]")
    ] = None,
    seed: o.Seed = 0,
    columns: o.Columns = None,
    decimal: o.Decimal = None,
    strict: o.Strict = False,
    json: o.Json = False,
) -> None:
    """Route one message. Exit 1 if it is not delivered."""
    from .. import api
    from ..files.limits import check_size
    from ..properties.user_code import router_named
    from .point_files import ordered, read_file

    check_size(1, k)
    router = router or graph.router
    chosen, points = router_named(router), read_file(file, columns, decimal, strict)
    for number in source, target:
        points.index(number)  # a bad one is refused before the work starts
    with progress() as report:
        given = ordered(points, k, order, seed, strict, report)
        built = api.build(given.points, k, graph=graph.value, progress=report)
        report("routing", 0, 0)
        walk = built.route(given.vertex(source), given.vertex(target), chosen, max_hops=max_hops)
    named, outcome = given.numbers[walk.vertices].tolist(), walk.outcome.value
    if json:
        facts = {"delivered": walk.delivered, "outcome": outcome, "hops": walk.hops}
        emit({**facts, "length": walk.length, "router": router, "walk": named})
    else:
        say(f"{outcome} after {walk.hops:,} hops of router {router}, length {walk.length:.6g}")
        if outcome == "non-edge":
            say(f"It asked for the vertex of order {walk._asked}, which is no neighbour.")
        rest = f" … {named[-1]} (--json gives every hop)" * (len(named) > _LISTED)
        say(" ".join(map(str, named[:_LISTED])) + rest)
    leave(failed=not walk.delivered)


def check(
    file: o.File,
    k: o.K,
    order: o.Order = o.OrderKind.FILE,
    seed: o.Seed = 0,
    columns: o.Columns = None,
    decimal: o.Decimal = None,
    strict: o.Strict = False,
    json: o.Json = False,
) -> None:
    """Check every invariant on a point file."""
    from .. import api
    from ..api.graphs import some_degeneracy
    from ..files.limits import check_size
    from .point_files import ordered, read_file

    check_size(1, k)
    points = read_file(file, columns, decimal, strict)
    with progress() as report:
        given = ordered(points, k, order, seed, strict, report)
        results = api.check(given.points, k, seed=seed, progress=report)
    ok, n = all(result.ok for result in results), len(given.points)
    checks = [
        {
            "name": r.name,
            "ok": r.ok,
            "statement": r.statement,
            "scope": r.scope,
            "sampled": r.sampled,
            "message": r.violation and f"{r.violation.message} (by insertion order)",
        }
        for r in results
    ]
    if json:
        emit({"ok": ok, "n": n, "k": k, "checks": checks})
        leave(failed=not ok)
    rows = (
        (
            r.name,
            ("ok", "green") if r.ok else ("FAILED", "red"),
            r.scope,
            c["message"] or r.statement,
        )
        for r, c in zip(results, checks, strict=True)
    )
    table(("check", "result", "on", "what"), rows)
    sampled = sum(result.sampled for result in results)
    say(
        f"\n{sum(r.ok for r in results)} of {len(results)} checks hold on {n:,} points with k = {k}"
        + f"; {sampled} were sampled." * bool(sampled)
        + "." * (not sampled)
    )
    if not sampled and some_degeneracy(given.points, k):
        say("The points are not in general position; --strict names a place.")
    leave(failed=not ok)
