"""route."""

from typing import Annotated

from typer import Option

from . import options as o
from .printing import emit, leave, progress, say

_LISTED = 200  # hops or edges printed as text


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
