"""What a function keeps between calls hides how it was rounded, so a watched run begins afresh."""

import functools

import pytest
from doubted_files import denying, doubts_about, doubts_in, written
from test_conjecture_rounding import hunted

from thetacheck.properties.user_code.loading import load

# Each is some statements, and then an expression that says whether 2·sin(π/K) < 1.
WAYS = {
    "a memo": """
        KNOWN = {}
        def ok(k):
            if k not in KNOWN: KNOWN[k] = shrinks(k)
            return KNOWN[k]
        ok(K)""",
    "a memo in a default": """
        def ok(k, known={}):
            if k not in known: known[k] = shrinks(k)
            return known[k]
        ok(K)""",
    "a memo in an object": """
        class Cones:
            def __init__(self): self.known = dict()
            def ok(self, k):
                if k not in self.known: self.known[k] = shrinks(k)
                return self.known[k]
        CONES = Cones()
        CONES.ok(K)""",
    "a memo in a decorator": """
        def remembering(function):
            known = {}
            return lambda k: known[k] if k in known else known.setdefault(k, function(k))
        ok = remembering(shrinks)
        ok(K)""",
    "a memo that begins with an entry": """
        KNOWN = {3: False}
        def ok(k):
            if k not in KNOWN: KNOWN[k] = shrinks(k)
            return KNOWN[k]
        ok(K)""",
    "a memo in a memo": """
        KNOWN = {'narrow': {}}
        def ok(k):
            if k not in KNOWN['narrow']: KNOWN['narrow'][k] = shrinks(k)
            return KNOWN['narrow'][k]
        ok(K)""",
    "a dictionary that fills itself": """
        class Known(dict):
            def __missing__(self, k): return self.setdefault(k, shrinks(k))
        KNOWN = Known()
        KNOWN[K]""",
    "a function's attribute": """
        def ok():
            if not hasattr(ok, 'answer'): ok.answer = shrinks(K)
            return ok.answer
        ok()""",
    "a memo on a function": """
        def ok(k):
            if k not in ok.known: ok.known[k] = shrinks(k)
            return ok.known[k]
        ok.known = {}
        ok(K)""",
    "a global": """
        FLOOR = None
        def start():
            global FLOOR
            if FLOOR is None: FLOOR = int(2 * math.sin(math.pi / K))
        start() or FLOOR == 0""",
    "an outer function's variable": """
        def make():
            answer = None
            def ok():
                nonlocal answer
                if answer is None: answer = shrinks(K)
                return answer
            return ok
        ok = make()
        ok()""",
    "a list that grows": """
        T = [False] * 3
        def ok(k):
            while len(T) <= k: T.append(len(T) == k and shrinks(k))
            return T[k]
        ok(K)""",
    "an array": """
        T = np.full(9, -1)
        def ok(k):
            if T[k] < 0: T[k] = shrinks(k)
            return T[k] == 1
        ok(K)""",
    "a class": """
        class Base:
            answer = None
        class Cones(Base):
            def ok(self):
                if self.answer is None: Base.answer = shrinks(K)
                return self.answer
        Cones().ok()""",
    "a namespace": """
        import types
        KEPT = types.SimpleNamespace(answer=None)
        def ok():
            if KEPT.answer is None: KEPT.answer = shrinks(K)
            return KEPT.answer
        ok()""",
    "an object in a table": """
        @dataclasses.dataclass(slots=True)
        class Cones:
            k: int
            answer: object = None
            def ok(self):
                if self.answer is None: self.answer = shrinks(self.k)
                return self.answer
        ALL = {k: Cones(k) for k in [K]}
        ALL[K].ok()""",
}


@pytest.mark.parametrize("way", WAYS)
def test_what_rounding_decided_in_an_earlier_call_refutes_nothing(tmp_path, way):
    [doubt] = doubts_in(written(tmp_path, denying(WAYS[way])))
    assert ".py, line" in doubt and "Exact arithmetic" in doubt


@pytest.mark.parametrize("way", WAYS)
def test_what_was_kept_and_is_clear_of_rounding_refutes(tmp_path, way):
    assert doubts_in(written(tmp_path, denying(WAYS[way]), k=7)) == []


def test_a_memo_that_is_out_of_date_refutes_nothing(tmp_path):
    source = """
    KNOWN = {}
    @conjecture(k=4)
    def claim(g): return KNOWN.setdefault('n', g.n) == g.n"""
    claim = load(written(tmp_path, source))
    claim.function.__globals__["KNOWN"]["n"] = 5
    [doubt] = doubts_about(claim)
    assert "each time" in doubt and "A memo's keys" in doubt


def test_a_record_of_calls_still_refutes_and_holds_no_moved_float(tmp_path):
    source = """
    SEEN, CALLS = [], 0
    @conjecture(k=4)
    def claim(g):
        global CALLS
        CALLS += 1
        SEEN.append(math.sqrt(g.n))
        return math.sqrt(g.n) > 2"""
    claim = load(written(tmp_path, source))
    assert doubts_about(claim) == []
    names = claim.function.__globals__
    assert (set(names["SEEN"]), names["CALLS"]) == ({2**0.5}, 1)


def test_what_was_set_from_outside_is_left_alone(tmp_path):
    source = """
    BOUNDS, SLACK = {'n': 9.5}, 5
    def allow(slack):
        global SLACK
        SLACK = slack
    @conjecture(k=4)
    def claim(g): return g.n < BOUNDS['n'] + SLACK"""
    claim = load(written(tmp_path, source))
    names = claim.function.__globals__
    names["BOUNDS"]["n"] = 0.5
    names["allow"](0)
    assert doubts_about(claim) == []
    assert (names["BOUNDS"], names["SLACK"]) == ({"n": 0.5}, 0)


def test_a_table_that_holds_itself_is_no_crash(tmp_path):
    source = "RING = {}\nRING['next'] = RING\n'next' in RING"
    [doubt] = doubts_in(written(tmp_path, denying(source)))
    assert "could not all be watched" in doubt


def test_a_cache_that_is_out_of_date_refutes_nothing():
    current = []

    @functools.cache
    def size():
        return current[-1].n

    def has_its_size(g):
        current.append(g)
        return size() == g.n

    failure, doubts = hunted(has_its_size)
    assert failure is None and "A memo's keys" in doubts[0]
