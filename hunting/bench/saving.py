"""A measurement as JSON, as a plot, and as a folder that tells of one run only."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import msgspec

from ...arrays.bounds import theta_routing
from ...arrays.graph_kinds import ORDERED, GraphKind
from ...core.errors import InputError
from ...files.disk import atomic, read_versioned, write_json
from ...files.witness import read_witness, write_witness
from ..records.shipped import every_router_bound
from .growth import RULE
from .measured import KINDS_OF_WITNESS, Measured, short_names
from .results import Request

PLOT_FILES = "ratios.svg", "ratios.png"

_SUMMARY_FILE = "measure.json"


class _SavedRun(msgspec.Struct):
    router: str
    witness_files: dict[str, str]


class _Saved(msgspec.Struct):
    """As much of `measure.json` as says which files are its run's."""

    runs: list[_SavedRun]


def as_json(kind: GraphKind, measured: Sequence[Measured]) -> dict[str, object]:
    request = measured[0].request
    runs = [
        {
            "router": each.request.router,
            "family": each.request.family,
            "complete": each.series.is_complete,
            "notes": each.series.notes,
            "witness_files": {kind: str(path) for kind, path in each.witness_files.items()},
        }
        for each in measured
    ]
    return {
        "format": 1,
        "k": request.k,
        "graph": kind.name,
        "seed": request.seed,
        "rows": [row for each in measured for row in each.series.rows],
        "growth": [each.growth for each in measured if each.growth is not None],
        "rule": RULE,
        "runs": runs,
    }


def plot_of(kind: GraphKind, measured: Sequence[Measured], file_format: str) -> bytes:
    from ...figures.growth_plot import Reading, growth_plot

    routers = short_names(each.request.router for each in measured)
    families = short_names(each.request.family for each in measured)
    panels: dict[str, dict[str, list[Reading]]] = {}
    for each in measured:
        panels.setdefault(families[each.request.family], {})[routers[each.request.router]] = [
            Reading(
                row.n,
                row.mean_ratio,
                row.worst_ratio,
                row.delivered < row.messages,
                row.ratio_spread,
            )
            for row in each.series.rows
        ]
    k = measured[0].request.k
    title = f"Routing on the {kind.title}, k = {k}"
    return growth_plot(title, panels, _bounds(k) if kind is ORDERED else {}, file_format)


def _bounds(k: int) -> dict[str, float]:
    known = {
        "the stretch is at most": theta_routing(k),
        "every deterministic router's worst is at least": every_router_bound(k),
    }
    return {name: float(bound) for name, bound in known.items() if bound is not None}


def _witness_names(requests: Sequence[Request]) -> list[dict[str, str]]:
    """For each request, the names of its files by their kinds."""
    routers = short_names(each.router for each in requests)
    families = short_names(each.family for each in requests)
    stems: Counter[str] = Counter()
    names = []
    for each in requests:
        stem = re.sub(r"[^\w-]+", "_", f"{routers[each.router]}-{families[each.family]}")[-100:]
        stems[stem.lower()] += 1
        if stems[stem.lower()] > 1:
            stem += f".{stems[stem.lower()]}"
        names.append({kind: f"{stem}.{kind}.json" for kind in KINDS_OF_WITNESS})
    return names


def _earlier_files(folder: Path, requests: Sequence[Request]) -> set[str]:
    """The names of those that `measure` wrote: its summary says so, and they still are that."""
    ours = set()
    claims = {  # each a file's name, and the router that its witness would be about
        (name, request.router)
        for request, names in zip(requests, _witness_names(requests), strict=True)
        for name in names.values()
    }
    with suppress(InputError):
        saved = read_versioned(folder / _SUMMARY_FILE, _Saved, "a measurement")
        ours.update((_SUMMARY_FILE, *PLOT_FILES))
        for run in saved.runs:
            claims.update((Path(path).name, run.router) for path in run.witness_files.values())
    for name, router in claims:
        with suppress(InputError):
            if (folder / name).is_file() and read_witness(folder / name).router == router:
                ours.add(name)
    return ours


def require_room(folder: Path, requests: Sequence[Request]) -> set[str]:
    """The earlier run's files. Raises InputError if any other file is in the way of this run's."""
    earlier = _earlier_files(folder, requests)
    witnesses = [name for names in _witness_names(requests) for name in names.values()]
    for name in _SUMMARY_FILE, *PLOT_FILES, *witnesses:
        if name not in earlier and (folder / name).exists():
            raise InputError(
                f"{folder / name}: `measure` would write over it, and it is not from an earlier "
                "run. Move it, or use another folder."
            )
    return earlier


def save(folder: Path, kind: GraphKind, measured: Sequence[Measured]) -> None:
    """The witnesses, measure.json and the plots. An earlier run's other witnesses are removed."""
    requests = [each.request for each in measured]
    outdated = require_room(folder, requests) - {_SUMMARY_FILE, *PLOT_FILES}
    for each, names in zip(measured, _witness_names(requests), strict=True):
        for kind_of_witness, witness in each.witnesses.items():
            path = folder / names[kind_of_witness]
            write_witness(path, witness)
            each.witness_files[kind_of_witness] = path
            outdated.discard(path.name)
    write_json(folder / _SUMMARY_FILE, as_json(kind, measured))
    for name in outdated:
        with suppress(OSError):
            (folder / name).unlink()
    for name in PLOT_FILES:
        picture = plot_of(kind, measured, Path(name).suffix[1:])
        with atomic(folder / name) as file:
            file.write(picture)
