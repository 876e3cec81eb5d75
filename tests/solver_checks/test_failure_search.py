import pytest
from search_helpers import ask, assert_small_and_general

from thetacheck.core import InputError
from thetacheck.properties.replay import replay
from thetacheck.solver_checks import Result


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
    with pytest.raises(InputError, match=r"ZeroDivisionError.*line 6"):
        ask("failure", 5, 5, router="mine.py:raises")
