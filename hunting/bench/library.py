"""`measure`: what is run beside what, and within which limits."""

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from itertools import count
from typing import Any

from ...arrays.graph_kinds import ORDERED, GraphKind
from ...arrays.lattice import Lattice, as_lattice
from ...core.errors import InputError
from ...core.network import Router
from ...core.points import at_least
from ...fast.progress import Progress, no_progress
from ...files.disk import PathLike
from ...files.folders import held_folder
from ...files.limits import MAX_WITNESS_POINTS
from ...files.messages.spelling import unknown_name
from ...files.points.reading import read_points
from ...properties.user_code.graphs import graph_by_name, graph_named
from ...properties.user_code.loading import given_as, is_users_name, name_of_function
from ...properties.user_code.routers import router_by_name, router_named
from ...routers import check_cones, own_graph
from ...workers.jobs import require_utf8_name, run_jobs
from .batch import SeriesJob
from .families import FAMILIES, HUNTED
from .measured import Measured
from .measurement import Measurement
from .own_families import family_named
from .results import Request
from .saving import require_room

_MAX_K = 360
_FEWEST_POINTS = 8
_DEFAULT_POINTS = 4096
_DEFAULT_POINTS_OF_AN_OWN_KIND = 128  # its rule runs for every pair
_MOST_POINTS_IN_A_FILE = 200_000
_LEAST_K_FOR_NEAR = 7
_LONGEST_BUDGET = 1e6
_MOST_RUNS = 10_000
_NO_FAMILY = "none"

FamilyGiven = str | Callable[..., Any]


def measure(
    router: str | Router | Iterable[str | Router] = (),
    *,
    k: int = 8,
    graph: str | GraphKind = "ordered",
    family: FamilyGiven | Iterable[FamilyGiven] | None = None,
    points: Any = None,
    alone: bool = False,
    max_points: int | None = None,
    runs: int = 8,
    seed: int = 0,
    budget: float = 30,
    out: PathLike | None = None,
    jobs: int | None = None,
    memory_mb: int = 4096,
    scheduler: str | None = None,
    progress: Progress = no_progress,
) -> Measurement:
    """Run routers side by side on families of growing size, as `thetacheck measure` does.

    A router or a family is a name or a function, and there may be several. `points` is a set of
    points, a file's name, or a dictionary of those by name. Raises InputError.

    >>> def line(n):
    ...     return [(i, 0) for i in range(n)]
    >>> measured = measure("greedy", family=line, max_points=16, alone=True, jobs=1)
    >>> [(row.n, row.worst_ratio) for row in measured.rows]
    [(8, 1.0), (16, 1.0)]
    """
    with ExitStack() as stack:
        graph_name = stack.enter_context(graph_by_name(graph))
        kind = graph_named(graph_name)
        k = _checked_k(k, kind)
        named = [stack.enter_context(router_by_name(each)) for each in _several(router)]
        routers = _routers(named, kind, k, alone=alone)
        subjects: dict[str, str | None] = dict.fromkeys(_families(family, stack))
        for name, lattice in _point_sets(points, kind, k).items():
            text = " ".join(map(str, lattice.xy.ravel().tolist()))
            subjects[f"./{name}" if name in subjects else name] = text
        if not subjects:
            raise InputError("there is nothing to measure on: give a point file, or a family")
        limits = {
            "max_points": _checked_size(max_points, kind),
            "budget": _checked_budget(budget),
            "runs": _checked_runs(runs),
        }
        requests = [
            Request(
                router=name, family=subject, graph=graph_name, k=k, seed=seed, points=text, **limits
            )
            for subject, text in subjects.items()
            for name in routers
        ]
        for name in {name for request in requests for name in request.users_code}:
            require_utf8_name(name)
        folder = stack.enter_context(held_folder(out))
        if folder is not None:
            require_room(folder, requests)

        done = count(1)
        progress("measuring", 0, len(requests))
        all_series = run_jobs(
            [SeriesJob(request, memory_mb) for request in requests],
            workers=jobs,
            scheduler=scheduler,
            on_outcome=lambda _: progress("measuring", next(done), len(requests)),
        )
        measured = [Measured(*pair) for pair in zip(requests, all_series, strict=True)]
        measurement = Measurement(kind, measured)
        if folder is not None:
            measurement._save_in_held(folder)
        return measurement


def _several(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _checked_k(k: int, kind: GraphKind) -> int:
    k = at_least(2, "k", k)
    if k > _MAX_K:
        raise InputError(f"k = {k:,} is past the limit of {_MAX_K} for `measure`")
    kind.require(k)
    return k


def _checked_size(max_points: int | None, kind: GraphKind) -> int:
    if max_points is None:
        return _DEFAULT_POINTS if kind.is_built_in else _DEFAULT_POINTS_OF_AN_OWN_KIND
    most = min(MAX_WITNESS_POINTS, kind.max_points or MAX_WITNESS_POINTS)
    if not (isinstance(max_points, int) and _FEWEST_POINTS <= max_points <= most):
        of_the_kind = "" if kind.is_built_in else f" for the {kind.title}"
        raise InputError(f"--max-points must be from {_FEWEST_POINTS} to {most:,}{of_the_kind}")
    return max_points


def _checked_budget(budget: float) -> float:
    if not (isinstance(budget, int | float) and 0 < budget <= _LONGEST_BUDGET):
        raise InputError(f"--budget must be above 0 and at most 1e6 seconds, not {budget}")
    return budget


def _checked_runs(runs: int) -> int:
    if at_least(2, "--runs", runs) > _MOST_RUNS:
        raise InputError(f"--runs {runs:,} is past the limit of {_MOST_RUNS:,}")
    return runs


def _routers(given: list[str], kind: GraphKind, k: int, *, alone: bool) -> list[str]:
    """Each once. Raises InputError on one that cannot be loaded."""
    if alone and not given:
        raise InputError("--alone needs a --router")
    for name in given:
        require_utf8_name(name)
        router_named(name, may_be_randomised=True)
        check_cones(name, k)
    names = given + ([] if alone else _made_for(kind, k)) or [kind.router]
    return list(dict.fromkeys(name if is_users_name(name) else name.lower() for name in names))


def _made_for(kind: GraphKind, k: int) -> list[str]:
    """The built-in routers that deliver on this graph. None is known for a user's kind."""
    if kind is ORDERED:
        return ["a", "near"] if k >= _LEAST_K_FOR_NEAR else ["a"]
    own = own_graph(kind.router)
    delivers = kind.is_built_in and k >= kind.least_k_routed and (own is None or own.k == k)
    return [kind.router] if delivers else []


def _families(given: FamilyGiven | Iterable[FamilyGiven] | None, stack: ExitStack) -> list[str]:
    """The user's own come first. A function has its name until the stack closes."""
    known = [*FAMILIES, HUNTED]
    if given is None:
        return known
    names = [
        each
        if isinstance(each, str)
        else stack.enter_context(given_as(name_of_function(each), each))
        for each in _several(given)
    ]
    for name in names:
        if is_users_name(name):
            family_named(name)
        elif name not in (*known, _NO_FAMILY):
            advice = "Give your own as file.py:function."
            raise InputError(f"{unknown_name('family', name, known)} {advice}")
    return [*filter(is_users_name, names), *(name for name in known if name in names)]


def _point_sets(given: Any, kind: GraphKind, k: int) -> dict[str, Lattice]:
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        given = {os.fspath(given) if isinstance(given, str | os.PathLike) else "points": given}
    sets = {}
    for name, each in given.items():
        points = (
            read_points(each).points if isinstance(each, str | os.PathLike) else as_lattice(each)
        )
        if not 2 <= len(points) <= _MOST_POINTS_IN_A_FILE:
            raise InputError(f"{name}: `measure` takes 2 to {_MOST_POINTS_IN_A_FILE:,} points")
        kind.require(k, len(points))
        sets[str(name)] = points
    return sets
