"""`thetacheck draw`: a figure of a point file or of a witness."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter

from ...core.cones import CONES, DEFAULT_CONES, Cones
from ...core.errors import InputError
from ...files.messages.spelling import unknown_name
from ..arguments import options
from ..arguments.options import GRAPH, MESSAGE, OUTPUT, option
from ..terminal.printing import print_json, progress_bar, say

_DEFAULT_K = 8
_SHOWN = "What to show"


def draw(
    file: Annotated[
        str, Argument(metavar="FILE", help="A point file or a saved witness; - is standard input.")
    ],
    output: Annotated[
        Path,
        option(
            OUTPUT,
            "-o --out OUT",
            "The figure: .svg, .pdf, .png, .ipe, or TikZ as .tex or .tikz. "
            "An .html page steps through the walk.",
        ),
    ],
    k: Annotated[
        int | None,
        option(
            GRAPH,
            "-k K",
            "The number of cones, for a point file.",
            default=f"{_DEFAULT_K}, or the only k that the graph or the router allows",
        ),
    ] = None,
    source: Annotated[
        int | None,
        option(
            MESSAGE, "--source S", "Draw a walk from this point. The file's points count from 0."
        ),
    ] = None,
    target: Annotated[
        int | None, option(MESSAGE, "--target T", "The point that the walk is to reach.")
    ] = None,
    router: options.MessageRouter = None,
    tree: Annotated[
        bool, option(_SHOWN, "--tree", "The spanning tree T that algorithm A searches.")
    ] = False,
    cones: Annotated[
        list[str] | None,
        option(
            _SHOWN,
            "--cones V",
            "The cones of point V. A name from `thetacheck list cones` in place of V "
            "sets the orientation of all cones.",
        ),
    ] = None,
    triangles: Annotated[
        list[int] | None,
        option(
            _SHOWN,
            "--triangles V",
            "The canonical triangles of the edges of point V. A Yao graph has sectors.",
        ),
    ] = None,
    number_hops: Annotated[
        bool, option(_SHOWN, "--number-hops", "The number of each hop of the walk, from 1.")
    ] = False,
    number_cones: Annotated[
        bool,
        option(
            _SHOWN,
            "--number-cones",
            "The number of each cone that is shown, or else of the source's cones.",
        ),
    ] = False,
    true_scale: Annotated[
        bool,
        option(
            _SHOWN,
            "--true-scale",
            "Never fall back to the distorted form, which widens gaps that are too small to see.",
        ),
    ] = False,
    graph: options.RoutedGraph = None,
    order: options.Order = options.OrderKind.FILE,
    seed: options.MessageSeed = None,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    json: options.Json = False,
) -> None:
    """Draw a graph, a walk on it, or a witness.

    A point file is drawn as its Θ-graph. A witness is an instance that another command saved,
    and brings its own k, source and target.

    Examples:
      # Your points, with the tree T and the walk of A from point 2 to point 5
      thetacheck draw points.csv -k 6 --tree --source 2 --target 5 -o walk.svg
      # A page that steps through that walk, with the view and the memory
      thetacheck draw points.csv -k 6 --source 2 --target 5 -o walk.html
      # The cones and canonical triangles of point 3, for LaTeX
      thetacheck draw points.csv -k 6 --cones 3 --triangles 3 -o cones.tex
    """
    from msgspec import structs

    from ... import api
    from ...figures.layout.composing import check_drawable
    from ...figures.saving import is_page, save_figure
    from ...figures.stepper.panels import check_steppable
    from ...figures.stepper.tracks import track_without_a_router, witness_tracks
    from ...figures.stepper.writing import CONES_OF_A_PAGE, write_page
    from ...figures.witnesses import witness_scenes
    from ...files.disk import display_name, read_bytes, refuse_to_overwrite
    from ...files.witness import built_by, witness_in
    from ...properties.user_code.routers import router_named
    from ...routers import check_cones, own_graph
    from ...routers.carrying import is_randomised
    from ..arguments.point_files import GraphOptions, read_point_file
    from ..results.input_summary import summarise

    as_page = is_page(output)  # a bad extension is refused before the work starts
    refuse_to_overwrite(file, output)
    apexes, orientation = _read_cones(cones or [])
    router_function = router_named(router, may_be_randomised=True) if router else None
    kind = options.graph_for(graph, router)
    data = read_bytes(file)
    if (source is None) != (target is None):
        raise InputError("a walk needs both --source and --target")
    triangles = triangles or []
    if as_page and (apexes or triangles):
        raise InputError(f"{CONES_OF_A_PAGE} Leave out --cones V and --triangles V.")
    tracks = []
    input_field: dict[str, object] = {}
    witness = witness_in(data, file)
    if witness is not None:
        if source is not None or k not in (None, witness.k):
            raise InputError(f"{display_name(file)}: a witness has its own k, source and target")
        if orientation not in (None, witness.cones):
            raise InputError(f"{display_name(file)}: this witness has {witness.cones} cones")
        if router_function is not None and is_randomised(router_function):
            witness = structs.replace(witness, seed=(witness.seed or 0) if seed is None else seed)
        if not kind.is_built_in:
            witness = built_by(kind, witness)
        scenes, caption = witness_scenes(witness, router_function, tree=tree)
        if as_page:
            tracks = witness_tracks(witness, scenes, router_function, router)
    else:
        own = own_graph(router)
        if k is None and own is not None:
            k = own.k
        elif k is None:
            k = kind.only_k or _DEFAULT_K
        kind.require(k)
        check_cones(router, k)
        orientation = orientation or DEFAULT_CONES
        point_file = read_point_file(file, columns, decimal, json=json, data=data)
        input_field["input"] = summarise(point_file)
        check_limits = check_steppable if as_page else check_drawable
        check_limits(len(point_file.points), 0)
        chosen = GraphOptions(k, kind, orientation, order, seed or 0)
        with progress_bar() as progress:
            ordered = chosen.ordered(point_file, progress)
            built = api.build(ordered.points, k, graph=kind, cones=orientation, progress=progress)
        scene = replace(built._scene(tree=tree), numbers=ordered.numbers)
        caption = Path(point_file.name).name
        if source is not None and target is not None:
            name = router or kind.router
            ends = ordered.vertex(source), ordered.vertex(target)
            walk = built.route(*ends, router_function or name, seed=seed or 0)
            scene = replace(walk._scene(tree=tree), numbers=ordered.numbers)
            with_seed = "" if walk.seed is None else f" with seed {walk.seed}"
            caption += f"; router {name}{with_seed}: {walk.outcome.value} after {walk.hops:,} hops"
            if as_page:
                tracks = [walk._track(scene, name)]
        elif as_page:
            tracks = [track_without_a_router(scene)]
        scenes = [scene]
        apexes = [ordered.vertex(number) for number in apexes]
        triangles = [ordered.vertex(number) for number in triangles]

    if as_page:
        title = scenes[0].title if len(scenes) == 1 else Path(display_name(file)).name
        write_page(output, tracks, title=title, caption=caption)
    else:
        scenes = [scene.with_geometry(apexes, triangles) for scene in scenes]
        scenes = [scene.with_numbers(hops=number_hops, cones=number_cones) for scene in scenes]
        save_figure(scenes, output, caption=caption, true_scale=true_scale)
    if json:
        print_json({"out": output, "panels": len(tracks or scenes), **input_field})
    else:
        say(f"drew {output}")


def _read_cones(values: list[str]) -> tuple[list[int], Cones | None]:
    """The vertices and the orientation among the values of `--cones`, which takes both."""
    apexes: list[int] = []
    orientation = None
    for value in values:
        if value in CONES:
            if orientation not in (None, value):
                raise BadParameter(f"choose {orientation} or {value}", param_hint="--cones")
            orientation = value
            continue
        try:
            apexes.append(int(value))
        except ValueError:
            message = f"it is no vertex number, and {unknown_name('orientation', value, CONES)}"
            raise BadParameter(message, param_hint="--cones") from None
    return apexes, orientation
