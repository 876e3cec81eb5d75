"""`thetacheck check`: every invariant on a point file."""

from typing import TYPE_CHECKING

from . import options
from .printing import Cell, Coloured, finish, print_json, print_table, progress_bar, say

if TYPE_CHECKING:
    from ..api import CheckResult
    from ..arrays.lattice import Lattice


def check(
    file: options.File,
    k: options.K,
    cones: options.Cones = options.ConesKind.BISECTOR_UP,
    order: options.Order = options.OrderKind.FILE,
    seed: options.Seed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    strict: options.Strict = False,
    json: options.Json = False,
) -> None:
    """Check every invariant on a point file."""
    from .. import api
    from ..files.limits import check_size
    from .input_summary import summarise
    from .point_files import order_points, read_point_file

    check_size(1, k)
    point_file = read_point_file(file, columns, decimal, json=json, strict=strict)
    with progress_bar() as progress:
        ordered = order_points(
            point_file, k, order, cones=cones.value, seed=seed, strict=strict, progress=progress
        )
        results = api.check(ordered.points, k, cones=cones.value, seed=seed, progress=progress)

    ok = all(result.ok for result in results)
    if json:
        checks = [_json_fields(result) for result in results]
        print_json(
            {
                "ok": ok,
                "n": len(ordered.points),
                "k": k,
                "cones": cones.value,
                "checks": checks,
                "input": summarise(point_file),
            }
        )
    else:
        print_table(("check", "result", "on", "what"), map(_row, results))
        _print_summary(results, ordered.points, k, cones)
    finish(failed=any(result.violation for result in results), inconclusive=not ok)


def _violation_message(result: "CheckResult") -> str | None:
    if result.violation is None:
        return result.accident
    return f"{result.violation.message} (by insertion order)"


def _json_fields(result: "CheckResult") -> dict[str, object]:
    return {
        "name": result.name,
        "ok": result.ok,
        "statement": result.statement,
        "scope": result.scope,
        "unknown": result.accident is not None,
        "sampled": result.sampled,
        "message": _violation_message(result),
    }


def _row(result: "CheckResult") -> list[Cell]:
    message = _violation_message(result)
    if message is None:
        return [result.name, Coloured("ok", "green"), result.scope, result.statement]
    word = "FAILED" if result.accident is None else "unknown"
    return [result.name, Coloured(word, "red"), result.scope, message]


def _print_summary(
    results: "list[CheckResult]", points: "Lattice", k: int, cones: options.ConesKind
) -> None:
    from ..api.building import some_degeneracy

    holding = sum(result.ok for result in results)
    sampled = sum(result.sampled for result in results)
    setting = options.describe_cones(k, cones)
    summary = f"{holding} of {len(results)} checks hold on {len(points):,} points with {setting}"
    if sampled:
        say(f"\n{summary}; {sampled} were sampled.")
        return
    say(f"\n{summary}.")
    if some_degeneracy(points, k, cones.value) is not None:
        say("The points are not in general position; --strict names a place.")
