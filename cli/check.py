"""check."""

from . import options as o
from .printing import emit, leave, progress, say, table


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
