import pytest
from conftest import ROOT
from search_helpers import ask, assert_small_and_general

from thetacheck import core
from thetacheck.core import InputError
from thetacheck.properties.replay import replay
from thetacheck.properties.user_code.routers import router_named
from thetacheck.solver_checks import Result


@pytest.mark.slow
@pytest.mark.parametrize("k", [3, 8, 11])
@pytest.mark.parametrize(
    ("router", "least"),
    [
        ("theta", 3),
        ("ordered-theta", 3),
        ("greedy", 4),
        ("a-angle-only", 3),
        ("a-angle-only-on-ray", 4),
    ],
)
def test_the_smallest_failures(router, least, k):
    found = ask("failure", k, 6, router=router)
    assert found.value == len(found.witness.graphs[0].points) == least
    assert_small_and_general(found.witness)


@pytest.mark.parametrize("router", ["a", "a-stop", "a-pruned", "a-by-distance", "a-down-latest"])
def test_a_never_fails(router):
    found = ask("failure", 7, 6, router=router)
    assert (found.result, found.every_k) == (Result.NONE, True)


def test_a_none_that_needs_geometry_is_not_claimed_for_every_k():
    found = ask("failure", 2, 5, router="theta")
    assert (found.result, found.every_k) == (Result.NONE, False)


def test_a_python_router_is_broken_or_else_unknown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(
        "from thetacheck.core import A\n"
        "right = A()\n"
        "def first(view, target, memory):\n"
        "    return target.id if view.adjacent(target.id) else view.neighbours[0].id, ()\n"
        "def raises(view, target, memory):\n"
        "    return 1 / 0\n"
    )
    found = ask("failure", 5, 6, router="mine.py:first")
    assert found.value == 4
    with pytest.raises(InputError, match="--router"):  # a name in a file is never imported
        replay(found.witness)
    assert ask("failure", 5, 5, router="mine.py:right", budget=1).result is Result.UNKNOWN
    crash = ask("failure", 5, 5, router="mine.py:raises")
    assert (crash.result, crash.value) == (Result.FOUND, 2)
    assert "ZeroDivisionError" in crash.detail and "line 6" in crash.detail


@pytest.mark.slow
@pytest.mark.parametrize("search", ["failure", "ratio"])
@pytest.mark.parametrize("k", [3, 8, 24])
def test_a_loop_is_a_finding_whichever_search_meets_it(search, k):
    name = f"{ROOT}/examples/candidate.py:no_return"
    found = ask(search, k, 8, router=name)
    assert (found.result, found.witness.claim) == (Result.FOUND, "router-fails")
    [graph] = found.witness.graphs
    built = core.ordered_theta_graph(graph.points, k)
    run = core.route(built, router_named(name), graph.source, graph.target)
    assert run.outcome is core.Outcome.LOOP


@pytest.mark.pool
@pytest.mark.parametrize("search", ["failure", "ratio"])
def test_a_router_that_is_not_a_pure_function_decides_nothing(search, cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import random\n"
        "def dice(view, target, memory):\n"
        "    return random.choice(view.neighbours).id, (random.random(),)\n"
    )
    ran = cli("search", search, "-k", 5, "-n", 6, "--router", "mine.py:dice", "--json")
    assert (ran.code, ran.json["result"]) == (3, "unknown")
    assert "not a pure function" in ran.json["detail"]
