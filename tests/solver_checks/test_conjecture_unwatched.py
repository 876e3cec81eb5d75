"""Code that may escape the watch: Python or thetacheck calls it, or it is too slow."""

import math

import mpmath
import pytest
from doubted_files import denying, doubts_in, written
from test_conjectures import solver_alone

from thetacheck import conjecture, graph_kind
from thetacheck.properties.conjectures.calling import Caller, NeverReturned, calling
from thetacheck.properties.conjectures.copying import is_a_copy
from thetacheck.properties.conjectures.places import is_users_code
from thetacheck.solver_checks.conjectures.trying import Runner

STRAYS = [
    "import collections\nT = collections.defaultdict(lambda: TEST)\nT[g.n]",
    "import contextlib\n@contextlib.contextmanager\ndef ok(): yield TEST\nok().__enter__()",
    "ok = np.frompyfunc(lambda k: TEST, 1, 1)\nok(0)",
    "class Cones:\n    ok = functools.partialmethod(lambda self: TEST)\nCones().ok()",
    """
    @dataclasses.dataclass
    class Cones:
        ok: bool = dataclasses.field(default_factory=lambda: TEST)
    Cones().ok""",
]


@pytest.mark.parametrize("way", STRAYS)
@pytest.mark.parametrize(
    ("test", "is_doubted"),
    [("shrinks(K)", True), ("OK", True), ("tan(QUARTER) < 1", True), ("K > 5", False)],
)
def test_code_that_is_reached_unwatched_counts_only_if_it_is_exact(tmp_path, way, test, is_doubted):
    constants = "from math import tan\nOK, QUARTER = shrinks(K), math.pi / 4\n"
    source = constants + denying(way.replace("TEST", test))
    assert bool(doubts_in(written(tmp_path, source))) == is_doubted


def test_code_that_a_library_generates_is_not_the_users():
    code, names = mpmath.mpf.__eq__.__code__, mpmath.mpf.__eq__.__globals__
    assert not is_users_code(code.replace(co_filename="<string>"), names)
    assert is_users_code(code.replace(co_filename="<string>"), globals())


CALLED_BY_US = {
    "a kind's constant": """
        OK = shrinks(K)
        @graph_kind(base="yao")
        def mine(g, u, v): return g.made(u, v) and not OK
        @conjecture(k=4, graph=mine)
        def claim(g): return g.connected()""",
    "a kind's own test": """
        @graph_kind(base="yao")
        def mine(g, u, v): return g.made(u, v) and shrinks(K)
        @conjecture(k=4, graph=mine)
        def claim(g): return not g.edges""",
    "a kind as a helper": """
        @graph_kind(base="yao")
        def mine(g, u, v): return shrinks(K)
        @conjecture(k=4)
        def claim(g): return not mine(g, 0, 1)""",
    "a router": """
        OK = shrinks(K)
        def mine(view, target, memory): return (view.neighbours[0].id if not OK else None), ()
        @conjecture(k=4)
        def claim(g): return g.route(mine, 0, 1).delivered""",
    "a method that names its class": """
        class Chord:
            def __init__(self, length): self.__length = length
            def halved(self): return Chord(self.__length / 2)
            def is_short(self): return self.__length < 0.5
        @conjecture(k=4)
        def claim(g): return not Chord(2 * math.sin(math.pi / K)).halved().is_short()""",
    "a router's locality": """
        def mine(view, target, memory): return None, ()
        mine.locality = 2
        @conjecture(k=4)
        def claim(g): return mine.locality == 1 or not shrinks(K)""",
}


@pytest.mark.parametrize("way", CALLED_BY_US)
@pytest.mark.parametrize("k", [6, 7])
def test_a_kind_a_router_or_a_method_is_doubted_only_at_a_tie(tmp_path, way, k):
    assert bool(doubts_in(written(tmp_path, CALLED_BY_US[way], k))) == (k == 6)


@pytest.mark.parametrize("has_edges", [False, True])
@pytest.mark.parametrize("k", [6, 7])
def test_no_bound_rests_on_the_rounding_in_a_kind(k, has_edges):
    ok = 2 * math.sin(math.pi / k) < 1

    @graph_kind(base="yao")
    def mine(g, u, v):
        return g.made(u, v) and ok == has_edges

    bounder, _ = solver_alone(lambda g: g.n < 2 or g.edge(0, 1) == has_edges, 2, graph=mine)
    assert (bounder.not_followed is not None) == (k == 6)


def slow_to_watch(monkeypatch, *, needs):
    """A watched run ends only if it gets so many times the limit of a call."""
    real = Caller.truth

    def truth(self, function, graph, vertices, patience=1):
        if is_a_copy(function) and patience < needs:
            raise NeverReturned("it was still running")
        return real(self, function, graph, vertices, patience)

    monkeypatch.setattr(Caller, "truth", truth)


@pytest.mark.parametrize("needs", [5, math.inf])
def test_a_run_counts_only_if_its_watch_ends_in_time(monkeypatch, needs):
    slow_to_watch(monkeypatch, needs=needs)
    bounder, _ = solver_alone(lambda g, u: not g.edge(u, u), 2)
    with calling() as caller:
        runner = Runner(conjecture(k=4)(lambda g: g.n > 2), 4, caller)
        failure = runner.failure(runner.reading([(0, 0), (3, 1)]), [()])
    assert bounder.is_proved == (failure is not None) == (needs == 5)
    if needs == math.inf:
        assert "still running" in bounder.not_followed
        assert "THETACHECK_PATIENCE" in runner.doubts[0].warning
