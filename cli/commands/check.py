"""`thetacheck check`: every invariant on a point file, or on the points of a witness."""

from typing import TYPE_CHECKING, Annotated

from ...arrays.graph_kinds import ORDERED
from ...core.cones import Cones
from ..arguments import options
from ..arguments.options import OUTPUT, option
from ..terminal.printing import finish, print_json, progress_bar, say, say_wrapped

if TYPE_CHECKING:
    from ...api import CheckResult
    from ...arrays.lattice import Lattice


def check(
    file: options.FileOrWitness,
    k: options.WitnessK = None,
    cones: options.WitnessCones = None,
    member: options.Member = None,
    order: options.Order = options.OrderKind.FILE,
    seed: options.Seed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    strict: options.Strict = False,
    verbose: Annotated[
        bool,
        option(OUTPUT, "-v --verbose", "Also show what each check states, and the worst pairs."),
    ] = False,
    json: options.Json = False,
) -> None:
    """Check every invariant on a point file, and measure its graph.

    It gives the edges, degree, depth of T, hops, memory, stretch and routing ratios, each beside
    its bound. What is taken from a sample says so. A check that could not have failed on these
    points is "not applicable". The exit code is 1 if a check fails.

    Of a witness it takes the points, k and cones. What the witness claims is for `replay` to check.

    Examples:
      thetacheck check points.csv -k 8
      # In a random insertion order, with what each check states
      thetacheck check points.csv -k 6 --order random --verbose
    """
    from ...api.checking import check_and_measure
    from ..arguments.point_files import GraphOptions
    from ..arguments.witness_input import PointsOrWitness
    from ..results.check_output import print_checks
    from ..results.input_summary import summarise
    from ..results.measurement_output import measurement_fields, print_measurements

    given = PointsOrWitness.read(file, member)
    k = given.k(k)
    chosen = GraphOptions(k, ORDERED, given.cones(cones), order, seed, strict)
    point_file = given.points(columns, decimal, json=json, strict=strict)
    with progress_bar() as progress:
        ordered = chosen.ordered(point_file, progress)
        results, measured = check_and_measure(
            ordered.points, k, cones=chosen.cones, seed=seed, progress=progress
        )

    ok = all(result.ok for result in results)
    if json:
        checks = [_json_fields(result) for result in results]
        print_json(
            {
                "ok": ok,
                "n": len(ordered.points),
                "k": k,
                "cones": chosen.cones,
                "checks": checks,
                "measured": [measurement_fields(one, ordered.numbers) for one in measured],
                "input": summarise(point_file),
            }
        )
    else:
        print_checks(results, verbose=verbose)
        print_measurements(measured, ordered.numbers, verbose=verbose)
        _print_summary(results, ordered.points, k, chosen.cones)
    finish(failed=any(result.violation for result in results), inconclusive=not ok)


def _json_fields(result: "CheckResult") -> dict[str, object]:
    from ..results.check_output import violation_message

    return {
        "name": result.name,
        "ok": result.ok,
        "statement": result.statement,
        "scope": result.scope,
        "unknown": result.accident is not None,
        "sampled": result.sampled,
        "not_applicable": result.not_applicable,
        "message": violation_message(result),
    }


def _print_summary(results: "list[CheckResult]", points: "Lattice", k: int, cones: Cones) -> None:
    from ...api.building import some_degeneracy

    applicable = [result for result in results if result.not_applicable is None]
    holding = sum(result.ok for result in applicable)
    sampled = sum(result.sampled for result in applicable)
    setting = options.describe_cones(k, cones)
    size = f"{len(points):,} points"
    if len(points) == 1:
        size = "1 point"
    summary = f"{holding} of {len(applicable)} checks hold on {size} with {setting}"
    if not applicable:
        summary = f"Nothing can be checked on {size} with {setting}"
    if sampled:
        summary += f"; {sampled} were sampled"
    elif some_degeneracy(points, k, cones) is not None:
        say("The points are not in general position; --strict names a place.")
    others = len(results) - len(applicable)
    if others:
        summary += f"; {others} {'is' if others == 1 else 'are'} not applicable"
    say_wrapped(f"{summary}.")
