"""draw."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from . import options as o
from .printing import emit, say


def draw(
    file: Annotated[str, Argument(metavar="FILE_OR_WITNESS")],
    output: Annotated[
        Path,
        Option("-o", "--out", metavar="OUT", help=".svg, .pdf, .png, or TikZ as .tex or .tikz."),
    ],
    k: Annotated[
        int | None, Option("-k", metavar="K", help="Cones, for a point file.  [default: 8]")
    ] = None,
    source: Annotated[int | None, Option(metavar="S", help="Draw a walk from this point…")] = None,
    target: Annotated[int | None, Option(metavar="T", help="…to this one.")] = None,
    router: Annotated[str | None, Option(metavar="NAME", help="Its router, as for route.")] = None,
    tree: Annotated[bool, Option("--tree", help="Show T.")] = False,
    cones: Annotated[
        list[int] | None, Option(metavar="V", help="Show this vertex's cones; repeatable.")
    ] = None,
    triangles: Annotated[
        list[int] | None,
        Option(metavar="V", help="Show the canonical triangles of its edges; repeatable."),
    ] = None,
    true_scale: Annotated[bool, Option("--true-scale", help="Never widen tiny gaps.")] = False,
    graph: o.Graph = o.GraphKind.ORDERED,
    order: o.Order = o.OrderKind.FILE,
    seed: o.Seed = 0,
    columns: o.Columns = None,
    decimal: o.Decimal = None,
    json: o.Json = False,
) -> None:
    """Draw a point file or a witness."""
    from dataclasses import replace

    from .. import api
    from ..core.errors import InputError
    from ..figures.composing import check_drawable
    from ..figures.saving import figure_format, save_figure
    from ..figures.witnesses import witness_scenes
    from ..files.disk import display_name, read_bytes, refuse_to_overwrite
    from ..files.witness import witness_in
    from ..properties.user_code import router_named
    from .point_files import ordered, read_file
    from .printing import progress

    figure_format(output)
    refuse_to_overwrite(file, output)
    chosen, data = router_named(router) if router else None, read_bytes(file)
    apexes, corners = cones or [], triangles or []
    if (source is None) != (target is None):
        raise InputError("a walk needs both --source and --target")
    if witness := witness_in(data, file):
        if source is not None or k not in (None, witness.k):
            raise InputError(f"{display_name(file)}: a witness has its own k, source and target")
        scenes, caption = witness_scenes(witness, chosen, tree=tree)
        kind = witness.graph
    else:
        points, k, kind = (
            read_file(file, columns, decimal, data=data),
            8 if k is None else k,
            graph.value,
        )
        check_drawable(len(points.points), 0)
        with progress() as report:
            given = ordered(points, k, order, seed, False, report)
            built = api.build(given.points, k, graph=kind, progress=report)
        scene, caption = built._scene(tree=tree), Path(points.name).name
        if source is not None and target is not None:
            walk = built.route(given.vertex(source), given.vertex(target), chosen or graph.router)
            scene = walk._scene(tree=tree)
            caption += (
                f"; router {router or graph.router}: {walk.outcome.value} after {walk.hops:,} hops"
            )
        scenes = [replace(scene, numbers=given.numbers)]
        apexes, corners = ([given.vertex(v) for v in vs] for vs in (apexes, corners))
    scenes = [scene.with_geometry(apexes, corners, ordered=kind == "ordered") for scene in scenes]
    save_figure(scenes, output, caption=caption, true_scale=true_scale)
    if json:
        emit({"out": output, "panels": len(scenes)})
    else:
        say(f"drew {output}")
