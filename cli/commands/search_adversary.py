"""`thetacheck search adversary`: a lower bound on the ratio of every router."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, NamedTuple

from ...arrays.graph_kinds import ORDERED
from ...core.cones import DEFAULT_CONES
from ...core.errors import InputError
from ..arguments import options
from ..arguments.options import GRAPH, MESSAGE, QUESTION, option
from ..arguments.search_options import Budget, Family, Ks, Out, Scheduler, TimeoutWithBudget
from ..arguments.starts import Fresh, Start, start_fields
from .sweeps import SweepOptions, run_search

if TYPE_CHECKING:
    from ...arrays.lattice import Lattice
    from ...files.witness import Witness
    from ..results.input_summary import InputSummary

_Ends = tuple[int, int]  # a source and a target


class _Member(NamedTuple):
    """One graph of the user's family."""

    name: str
    points: "Lattice"
    ends: _Ends  # as vertices
    locality: int = 1


def adversary(
    k: Ks,
    files: Family = None,
    n: Annotated[
        str | None, option(GRAPH, "-n N", "Without files: the most vertices of a graph.")
    ] = None,
    graphs: Annotated[
        int | None,
        option(GRAPH, "--graphs M", "Without files: the most graphs of a family.", default="2"),
    ] = None,
    source: Annotated[
        int | None,
        option(
            MESSAGE,
            "--source S",
            "With point files: the point of each file where it starts, counting from 0.",
        ),
    ] = None,
    target: Annotated[
        int | None, option(MESSAGE, "--target T", "The point that it is to reach.")
    ] = None,
    locality: Annotated[
        int | None,
        option(
            QUESTION,
            "--locality H",
            "How many hops a router sees.",
            default="a witness's own, or 1",
        ),
    ] = None,
    start: Start = None,
    fresh: Fresh = False,
    budget: Budget = 30,
    seed: options.Seed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    timeout: TimeoutWithBudget = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Find a routing ratio that every local router must suffer.

    The graphs of a family share a source and a target, and a router must choose its way before it
    can tell them apart. Every deterministic local router, whatever its memory, has at least the
    printed ratio on one of them. Give -n to search for a family, or the files of your own.

    Examples:
      # Two point files of yours, which have points 5 and 6 in common
      thetacheck search adversary left.txt right.txt -k 8 --source 5 --target 6
    """
    from ..arguments.point_files import in_one_unit

    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json)
    if not files:
        if n is None:
            raise InputError("give -n N to search for a family, or the files of your own")
        if source is not None or target is not None:
            raise InputError("--source and --target go with files. A search chooses its own.")
        fields = {"graphs": graphs, "budget": budget, "seed": seed, **start_fields(start, fresh)}
        hops = 1 if locality is None else locality
        run_search("adversary", k, n, how_to_run, locality=hops, **fields)
        return

    if n is not None or graphs is not None:
        raise InputError("the files are the family, so leave out -n and --graphs")
    if start is not None or fresh:
        raise InputError("the files are the family, so leave out --start and --fresh")
    if (source is None) != (target is None):
        raise InputError("give both --source and --target")
    ends = None if source is None or target is None else (source, target)
    members, inputs = _read_members(files, ends, columns, decimal, json=json)
    _require_common_ends(members)
    family = in_one_unit([member.points for member in members])
    run_search(
        "adversary",
        k,
        str(max(map(len, family))),
        replace(how_to_run, inputs=inputs),
        locality=max(member.locality for member in members) if locality is None else locality,
        family=family,
        ends=members[0].ends,
    )


def _read_members(
    paths: list[str], ends: _Ends | None, columns: str | None, decimal: str | None, *, json: bool
) -> "tuple[list[_Member], list[InputSummary]]":
    """The graphs of all the files, and what was read of the point files among them."""
    from ...files.disk import display_name, read_bytes
    from ...files.witness import witness_in
    from ..arguments.point_files import read_point_file
    from ..results.input_summary import summarise

    members: list[_Member] = []
    inputs: list[InputSummary] = []
    for path in paths:
        name = display_name(path)
        data = read_bytes(path)
        witness = witness_in(data, path)
        if witness is not None:
            members += _members_of(witness, name, ends)
            continue
        if ends is None:
            raise InputError(f"{name}: a point file names no message. Pass --source and --target.")
        file = read_point_file(path, columns, decimal, json=json, data=data)
        source, target = ends
        members.append(_Member(name, file.points, (file.index(source), file.index(target))))
        inputs.append(summarise(file))
    return members, inputs


def _members_of(witness: "Witness", name: str, ends: _Ends | None) -> list[_Member]:
    from ...arrays.lattice import as_lattice

    if witness.graph != ORDERED.name or witness.cones != DEFAULT_CONES:
        raise InputError(f"{name}: this search takes ordered Θ-graphs with {DEFAULT_CONES} cones")
    return [
        _Member(
            f"{name}, graphs[{index}]",
            as_lattice(instance.points),
            ends or (instance.source, instance.target),
            witness.locality or 1,
        )
        for index, instance in enumerate(witness.graphs)
    ]


def _require_common_ends(members: list[_Member]) -> None:
    """A router knows the source and the target, so they would give the graph away."""
    first = members[0]
    for member in members:
        for role, vertex, expected in zip(
            ("source", "target"), member.ends, first.ends, strict=True
        ):
            if not 0 <= vertex < len(member.points):
                raise InputError(f"{member.name}: it has no point {vertex} to be the {role}")
            if vertex != expected or member.points[vertex] != first.points[expected]:
                raise InputError(
                    f"{member.name}: its {role} is not that of {first.name}. It needs the same "
                    "coordinates, and the same place in the order, in every graph."
                )
