"""How close the optimiser comes to Tables 1 and 2: python benchmarks/ratios.py"""

from measuring import heading, row

from thetacheck.properties.checkers import bounds
from thetacheck.solver_checks.runner.sweep import sweep
from thetacheck.solver_checks.runner.tasks import Settings
from thetacheck.solver_checks.searches.query import Query

if __name__ == "__main__":
    routing = [Query("ratio", k, 12, router="theta", graph="theta") for k in (7, 9, 11, 13)]
    heading("k", "Θ-routing ratio found", "Points", "Table 1 as printed", "Corrected")
    for swept in sweep(routing, Settings()):
        answer, k = swept.answer, swept.answer.query.k
        table = (
            f"{float(bound(k)):.3f}"
            for bound in (bounds.theta_routing_printed, bounds.theta_routing)
        )
        row([k, answer.value, len(answer.witness.graphs[0].points), *table])
    print()
    heading("k", "Ordered stretch found", "Points", "Table 2's lower bound", "Share")
    for swept in sweep([Query("stretch", k, 30) for k in range(7, 15)], Settings()):
        answer, k = swept.answer, swept.answer.query.k
        lower, size = float(bounds.ordered_stretch_lower(k)), len(answer.witness.graphs[0].points)
        row([k, answer.value, size, f"{lower:.3f}", f"{answer.value / lower:.1%}"])
