"""`thetacheck route`: one message through the graph of a point file or a witness."""

from typing import TYPE_CHECKING, Annotated

from ...core.errors import InputError
from ...core.network import Outcome
from ...files.messages.walks import abridged_walk
from ..arguments import options
from ..arguments.options import LIMITS, MESSAGE, option
from ..terminal.printing import finish, print_json, progress_bar, say_fitted

if TYPE_CHECKING:
    from ...api import Walk
    from ...files.witness import Witness

_MAX_VERTICES_PRINTED = 200


def route(
    file: options.FileOrWitness,
    k: options.WitnessK = None,
    source: Annotated[
        int | None,
        option(
            MESSAGE,
            "--source S",
            "The point where it starts. The file's points count from 0. A point file needs it.",
            default=options.WITNESS_OWN,
        ),
    ] = None,
    target: Annotated[
        int | None,
        option(
            MESSAGE,
            "--target T",
            "The point that it is to reach. A point file needs it.",
            default=options.WITNESS_OWN,
        ),
    ] = None,
    router: options.MessageRouter = None,
    graph: options.RoutedGraph = None,
    cones: options.WitnessCones = None,
    member: options.Member = None,
    order: options.Order = options.OrderKind.FILE,
    max_hops: Annotated[
        int | None,
        option(
            LIMITS,
            "--max-hops N",
            "Give up after N hops.",
            default="100n + 1000 on n points",
            min=1,
        ),
    ] = None,
    seed: options.MessageSeed = None,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    strict: options.Strict = False,
    json: options.Json = False,
) -> None:
    """Route one message, and print its walk.

    It builds the graph of the points, and runs a local router hop by hop. The exit code is 1 if
    the message is not delivered, and 3 if a randomised router is cut off. A witness brings its own
    k, graph, cones, source, target, seed and built-in router, and an option overrides each.

    Examples:
      # The paper's algorithm A on your points, from point 2 to point 5
      thetacheck route points.csv -k 8 --source 2 --target 5
      # Θ-routing on the plain Θ-graph
      thetacheck route points.csv -k 8 --source 2 --target 5 --graph theta
    """
    from ... import api
    from ...properties.user_code.routers import router_named
    from ...routers import check_cones
    from ..arguments.point_files import GraphOptions
    from ..arguments.witness_input import PointsOrWitness
    from ..results.input_summary import summarise

    given = PointsOrWitness.read(file, member)
    k = given.k(k)
    source, target = given.ends(source, target)
    if given.witness is not None:
        graph = graph or _built_in_graph(given.witness, file)
        router = router or _built_in_router(given.witness, file)
        seed = given.witness.seed if seed is None else seed
    kind = options.graph_for(graph, router)
    chosen = GraphOptions(k, kind, given.cones(cones), order, seed or 0, strict)
    check_cones(router, k)
    router_name = router or kind.router
    router_function = router_named(router_name, may_be_randomised=True)
    point_file = given.points(columns, decimal, json=json, strict=strict)
    for number in source, target:
        point_file.index(number)  # a bad one is refused before the work starts

    with progress_bar() as progress:
        ordered = chosen.ordered(point_file, progress)
        built = api.build(ordered.points, k, graph=kind, cones=chosen.cones, progress=progress)
        progress("routing", 0, 0)
        ends = ordered.vertex(source), ordered.vertex(target)
        walk = built.route(*ends, router_function, max_hops=max_hops, seed=seed or 0)

    numbers = ordered.numbers[walk.vertices].tolist()
    if json:
        print_json({**_json_fields(walk, numbers, router_name), "input": summarise(point_file)})
    else:
        _print_walk(walk, numbers, router_name)
    may_yet_arrive = walk.seed is not None and walk.outcome is Outcome.HOP_LIMIT
    finish(failed=not (walk.delivered or may_yet_arrive), inconclusive=may_yet_arrive)


def _built_in_graph(witness: "Witness", file: str) -> str:
    from ...files.disk import display_name
    from ...files.witness import built_by

    try:
        return built_by(None, witness).graph
    except InputError as error:
        raise InputError(f"{display_name(file)}: {error}") from None


def _built_in_router(witness: "Witness", file: str) -> str | None:
    """The router that a witness is about, if any. A name in a file is never imported."""
    from ...figures.witnesses import router_name_of
    from ...files.disk import display_name
    from ...routers import BUILT_IN

    name = router_name_of(witness)
    if name is not None and name not in BUILT_IN:
        raise InputError(
            f"{display_name(file)}: the witness is about the router {name!r}. "
            "Pass it with --router."
        )
    return name


def _json_fields(walk: "Walk", numbers: list[int], router: str) -> dict[str, object]:
    return {
        "delivered": walk.delivered,
        "outcome": walk.outcome.value,
        "hops": walk.hops,
        "length": walk.length,
        "router": router,
        "walk": numbers,
        **({} if walk.seed is None else {"seed": walk.seed}),
    }


def _print_walk(walk: "Walk", numbers: list[int], router: str) -> None:
    """`numbers` are what the file calls the walk's vertices."""
    outcome = walk.outcome.value
    if walk.seed is not None:
        router += f" with seed {walk.seed}"
    say_fitted(f"{outcome} after {walk.hops:,} hops of router {router}, length {walk.length:.6g}")
    if walk.outcome is Outcome.NON_EDGE:
        say_fitted(f"It asked for the vertex of order {walk._asked}, which is no neighbour.")
    say_fitted(abridged_walk(numbers, _MAX_VERTICES_PRINTED, " "))
    if len(numbers) > _MAX_VERTICES_PRINTED:
        say_fitted("--json gives every hop.")
