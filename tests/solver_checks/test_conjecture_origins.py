"""Values that floats made before any run, or out of its sight, in the ways that users make them.

In floats, 2·sin(π/6) is below 1. With 7 for 6 the same code is clear of rounding.
"""

import math
import random
import subprocess
import sys

import pytest
from doubted_files import denying, doubts_about, doubts_in, written
from test_conjectures import solver_alone

from thetacheck import conjecture
from thetacheck.properties.user_code.loading import load, running_users_code

# Each is some statements, and then an expression that says whether 2·sin(π/K) < 1.
WAYS = {
    "a function": "OK = shrinks(K)\nOK",
    "a loop": "GOOD = []\nfor k in [K]:\n    if shrinks(k): GOOD.append(k)\nK in GOOD",
    "either list": "YES, NO = [], []\n(YES if shrinks(K) else NO).append(K)\nK in YES",
    "another name": "T = {'a': []}\nrow = T['a']\nrow.append(shrinks(K))\nT['a'][0]",
    "a comprehension's effect": "T = []\n[T.append(shrinks(k)) for k in [K]]\nT[0]",
    "a function's alias": """
        T = {'a': []}
        def row(): return T['a']
        row().append(shrinks(K))
        T['a'][0]""",
    "a computed name": "globals()['O' + 'K'] = shrinks(K)\nOK",
    "items": "T = {}\nT['a'] = {}\nT['a'][K] = shrinks(K)\nT['a'][K]",
    "steps": "x = math.sin(math.pi / K)\nx *= 2\nx = int(x)\ny, z = x, 0\ny == 0",
    "a branch": "OK = False\nif shrinks(K):\n    OK = True\nOK",
    "a text": "NAME = 'narrow' if shrinks(K) else 'wide'\nNAME == 'narrow'",
    "a truth value": "OK = bool(1 - 2 * math.sin(math.pi / K))\nOK",
    "a count": "N = len({1, 2 * math.sin(math.pi / K)})\nN == 2",
    "an exception": """
        try:
            1 / (1 - 2 * math.sin(math.pi / K))
            OK = True
        except ZeroDivisionError:
            OK = False
        OK""",
    "a caught assertion": """
        def check(k): assert not shrinks(k)
        try:
            check(K)
            OK = False
        except AssertionError:
            OK = True
        OK""",
    "beside an assertion": "T = [shrinks(K)]\nassert T[0] and 0.1 + 0.2 > 0.3\nT[0]",
    "a global": "def start():\n    global OK\n    OK = shrinks(K)\nstart()\nOK",
    "a filled table": "T = {}\ndef fill(k): T[k] = shrinks(k)\ndef start(): fill(K)\nstart()\nT[K]",
    "a table handed over": "T = []\ndef fill(t): t.append(shrinks(K))\nfill(T)\nT[0]",
    "a class": "class Cones:\n    ok = shrinks(K)\nclass Mine(Cones): pass\nMine.ok",
    "an enumeration": "class Is(enum.Enum):\n    NARROW = shrinks(K)\nIs.NARROW.value",
    "an object": """
        class Base:
            def __init__(self, k): self.__ok = shrinks(k)
            def ok(self): return self._Base__ok
        class Cones(Base):
            def __init__(self): super().__init__(K)
        CONES = Cones()
        CONES.ok()""",
    "slots": """
        @dataclasses.dataclass(slots=True)
        class Cones:
            ok: bool
        CONES = Cones(shrinks(K))
        CONES.ok""",
    "a field named as a doubtful constant": """
        k = shrinks(6)
        @dataclasses.dataclass
        class Cones:
            k: int
        shrinks(Cones(K).k)""",
    "a field's default": """
        @dataclasses.dataclass
        class Cones:
            ok: bool = shrinks(K)
        Cones().ok""",
    "a call beside super": """
        class Cones(dict):
            def __init__(self, k):
                super().__init__()
                self.__ok = shrinks(k)
            def ok(self): return self.__ok
        Cones(K).ok()""",
    "one lambda of two": "TESTS = lambda k: k > 6, lambda k: shrinks(k)\nTESTS[1](K)",
    "a cached property": """
        class Cones:
            @functools.cached_property
            def ok(self): return shrinks(K)
        CONES = Cones()
        CONES.ok""",
    "a default": "def ok(answer=shrinks(K)): return answer\nok()",
    "a closure": "def make(k):\n    ok = shrinks(k)\n    return lambda: ok\nok = make(K)\nok()",
    "an argument": "def make(ok): return lambda: ok\nOK = [make(shrinks(K))]\nOK[0]()",
    "a function's attribute": "def ok(): return ok.answer\nok.answer = shrinks(K)\nok()",
    "a partial": "ok = functools.partial(max, shrinks(K))\nok(False)",
    "a partial of a function": "ok = functools.partial(shrinks, K)\nok()",
    "a cached partial": "ok = functools.cache(functools.partial(shrinks))\nok(K)",
    "a partial as a key": "ok = functools.partial(shrinks)\nany(map(ok, [K]))",
    "an array": "T = np.floor(2 * np.sin(np.pi / np.array([K]))).astype(int)\nT[0] == 0",
    "a graph": "G = networkx.Graph()\nG.add_edges_from([(0, 1)] * shrinks(K))\nG.has_edge(0, 1)",
    "a module": "import helper\nhelper.SHRINKS[K]",
    "a module's function": "from helper import look_up\nlook_up(K)",
    "an imported function": "from helper import is_narrow\nOK = is_narrow(K)\nOK",
    "beside a failure": "T = [shrinks(K)]\nif __debug__: print(T, globals()['networkx'])\nT[0]",
    "an import": "from helper import DOUBTFUL, SHRINKS as TABLE\nTABLE[K]",
    "all of a module": "from helper import *\nOK = SHRINKS[K]\nOK",
    "a name from all of a module": "from helper import *\nSHRINKS[K]",
    "an import in a function": """
        def ok():
            from helper import SHRINKS as TABLE
            return TABLE[K]
        ok()""",
    "an attribute by its name": "import helper\ngetattr(helper, 'SHRINKS', None)[K]",
    "an import, set again": "from helper import SHRINKS\nSHRINKS = SHRINKS[K]\nSHRINKS",
    "a name used again": "k = 6\nfirst = shrinks(k)\nk = K\nOK = shrinks(k)\nOK",
    "a file of data": """
        import json, pathlib
        OK = shrinks(json.loads(pathlib.Path(__file__).with_name('k.json').read_text()))
        OK""",
}


@pytest.mark.parametrize("way", WAYS)
def test_a_constant_that_rounding_decided_refutes_nothing(tmp_path, way):
    [doubt] = doubts_in(written(tmp_path, denying(WAYS[way])))
    assert ".py, line" in doubt and "cannot be watched" not in doubt


@pytest.mark.parametrize("way", WAYS)
def test_a_constant_that_is_clear_of_rounding_refutes(tmp_path, way):
    assert doubts_in(written(tmp_path, denying(WAYS[way]), k=7)) == []


FACTORIES = [
    """
    def make(k):
        ok = shrinks(k)
        @conjecture(k=4)
        def claim(g): return not ok
        return claim
    claim = make(K)""",
    """
    def make(ok): return conjecture(k=4)(lambda g: not ok)
    def make_all():
        for k in [K]: globals()['claim'] = make(shrinks(k))
    make_all()""",
    """
    def unless(ok):
        return lambda function: lambda g: not ok or function(g)
    @conjecture(k=4)
    @unless(shrinks(K))
    def claim(g): return False""",
]


@pytest.mark.parametrize("factory", FACTORIES)
@pytest.mark.parametrize("k", [6, 7])
def test_a_conjecture_from_a_factory_is_doubted_only_at_a_tie(tmp_path, factory, k):
    assert bool(doubts_in(written(tmp_path, factory, k))) == (k == 6)


@pytest.mark.parametrize("k", [6, 7])
def test_a_constant_of_a_test_function_is_doubted_only_at_a_tie(k):
    side = 2 * math.sin(math.pi / k)
    ok = side < 1
    assert bool(doubts_about(conjecture(k=4)(lambda g: not ok))) == (k == 6)
    assert solver_alone(lambda g, u: ok, 2)[0].is_proved == (k == 7)


def test_a_rounded_constant_that_looks_typed_is_not_taken_as_exact():
    cosine = math.cos(1e-9)  # 1.0
    bounder, _ = solver_alone(lambda g, u, v: g.distance(u, v) <= g.distance(u, v) * cosine, 2)
    assert not bounder.is_proved and "round" in bounder.not_followed


BISECTION = """
    low, high = 1.0, 2.0
    while high - low > 1e-12:
        middle = (low + high) / 2
        low, high = (middle, high) if middle**3 < 2 else (low, middle)
    low < g.n"""
BRENT = "from scipy.optimize import brentq\nroot = brentq(lambda x: x**3 - 2, 1, 2)\nroot < g.n"


@pytest.mark.parametrize("search", [pytest.param(BISECTION, marks=pytest.mark.slow), BRENT])
def test_a_root_that_a_search_found_still_refutes(tmp_path, search):
    assert doubts_in(written(tmp_path, denying(search))) == []


def test_a_rehearsal_prints_nothing_and_changes_nothing(tmp_path, capsys):
    source = """
    import helper, logging, pathlib, random
    HERE = pathlib.Path(__file__).parent
    T = [math.pi / K] * 2
    random.shuffle(T)
    print(T)
    np.savetxt(HERE / 'table.txt', T)
    logging.getLogger(__name__).error('%s', T)
    helper.note(K)
    T.append(helper.SEEN[-1:])
    helper.SEEN.append(T)
    T[0] > 0"""
    spec = written(tmp_path, denying(source), k=7)
    claim = load(spec)
    (tmp_path / "table.txt").write_text("kept")
    capsys.readouterr()
    state = random.getstate()
    with running_users_code(spec):
        assert doubts_about(claim) == []
    assert (tmp_path / "table.txt").read_text() == "kept"
    assert len(claim.function.__globals__["helper"].SEEN) == 2
    assert capsys.readouterr() == ("", "") and random.getstate() == state


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("import time\nOK = shrinks(K) and time.time() > 0\nOK", "it calls time"),
        (
            "OK = shrinks(K) and open(__file__ + '.log', 'w').close() is None\nOK",
            "it writes a file",
        ),
        ("OK = shrinks(K) and sum(n % 2 for n in range(10**5))\nOK", "over 50,000 steps"),
    ],
)
def test_a_constant_that_cannot_be_rehearsed_is_doubted_if_it_may_round(tmp_path, source, reason):
    [doubt] = doubts_in(written(tmp_path, denying(source), k=7))
    assert "OK (mine.py, line" in doubt and reason in doubt
    (tmp_path / "exact").mkdir()
    assert doubts_in(written(tmp_path / "exact", denying(source.replace("shrinks(K)", "K")))) == []


CELLS = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
for cell in [
    "import math\\nfrom thetacheck import conjecture, decide",
    "def shrinks(k): return 2 * math.sin(math.pi / k) < 1",
    "OK = shrinks(6)",
    "@conjecture(k=4)\\ndef claim(g): return not OK",
    "print(decide(claim, budget=0.2)[0].warnings)",
    "OK = shrinks(7)",
    "print(decide(claim)[0].verdict)",
]:
    shell.run_cell(cell, store_history=True).raise_error()
"""


@pytest.mark.process
def test_a_notebook_is_rehearsed_from_the_cell_that_last_set_a_name(tmp_path, monkeypatch):
    pytest.importorskip("IPython")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    ran = subprocess.run([sys.executable, "-c", CELLS], capture_output=True, text=True, check=True)
    doubted, mended = ran.stdout.splitlines()
    assert "(cell 2, line 1)" in doubted and mended == "refuted"


def test_a_constant_that_cannot_be_rehearsed_gets_advice_of_its_own(tmp_path):
    source = "import time\nHALF = int(time.time() / time.time() / 2)\nHALF == 0"
    [doubt] = doubts_in(written(tmp_path, denying(source)))
    assert "it calls time" in doubt and "write it out" in doubt
