import hashlib
import json
import shlex
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import numpy as np
import psutil
import pytest
from conftest import ROOT, need, tool
from subjects import MARKUP, RIGHT, WRONG

from thetacheck import api
from thetacheck.files import read_points
from thetacheck.oracle.cases.fixed import fixed_cases
from thetacheck.oracle.cases.small import SMALL_CASES
from thetacheck.oracle.cases.tiers import DEFAULT_TIERS, TIERS, tier_of
from thetacheck.oracle.judges.edges import judge_edges
from thetacheck.oracle.judges.reference import ReferenceAnswers
from thetacheck.oracle.judges.walks import judge_walk
from thetacheck.oracle.report import OracleVerdict
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions
from thetacheck.properties import Case
from thetacheck.properties.planted.builders import BUILDERS

PYTHON = sys.executable, ROOT / "examples/theta.py"
UNSEEN = (
    "rescans",
    "rechecks",
    "tree-of-least",
    "tree-of-all-edges",
    "low-degree-as-given",
    "shuffle-discarded",
)
NEEDS = {
    "open-cones": ["--tier", "degenerate"],
    "ccw-boundary": ["--tier", "degenerate", "--exact"],
    "tie-to-first": ["--tier", "degenerate", "--exact"],
    "tolerance": ["--tier", "precision"],
}


def subject(name):
    return "--", sys.executable, Path(__file__).with_name("subjects.py"), name


@pytest.mark.parametrize("bug", [name for name in WRONG if name not in UNSEEN])
def test_every_bug_that_the_protocol_can_show_fails(cli, bug):
    budget = 0 if bug in ("keeps-bit-set", "by-handle") else 15
    ran = cli(
        "oracle",
        "--json",
        "--max-failures",
        1,
        "--shrink-budget",
        budget,
        *NEEDS.get(bug, ()),
        *subject(bug),
    )
    [failure] = ran.json["failures"]
    assert (ran.code, ran.json["verdict"]) == (1, "fail")
    assert not budget or len(failure["witness"]["graphs"][0]["points"]) <= 8
    assert failure["check"] not in ("crash", "timeout", "malformed")
    assert (failure["check"] == "hidden-state") == bug.startswith("by-")


@pytest.mark.parametrize("name", RIGHT)
def test_every_right_variant_passes_every_tier(name):
    report = judge(Functions(**RIGHT[name]), Plan(tiers=TIERS, ks=[2, 4, 7, 10], examples=30))
    assert (report.verdict, report.failures) == (OracleVerdict.PASS, [])


@pytest.mark.parametrize(
    ("name", "passes"), [("a", True), ("a-pruned", False), ("other-boundary-rule", False)]
)
def test_exact_demands_the_references_choices(name, passes):
    for part in "walk", "router":
        plan = Plan(tiers=TIERS, ks=[2, 7, 10], exact=True, examples=0, max_failures=1)
        assert (
            judge(Functions(**{part: RIGHT[name][part]}), plan).verdict is OracleVerdict.PASS
        ) == passes


def test_the_stand_alone_floating_point_examples_pass(cli):
    for command in PYTHON, (tool("node"), ROOT / "examples/theta.js"):
        ran = cli("oracle", "--", *command)
        assert ran.code == 0
        assert "build, build theta, route, step" in ran.out
    assert (
        cli(
            "oracle",
            "--tier",
            "precision",
            "--max-failures",
            1,
            "--shrink-budget",
            0,
            "--",
            *PYTHON,
        ).code
        == 1
    )


def test_cgal_passes_in_general_position_and_its_faults_are_found(cli):
    need(Path("/usr/include/CGAL").exists(), "libcgal-dev")
    source = ROOT / "examples/cgal_adapter.cpp"
    subprocess.run(
        [tool("g++"), "-O2", "-std=c++17", source, "-o", "cgal", "-lgmp", "-lmpfr"], check=True
    )

    def oracle(*options):
        return cli("oracle", "--json", "--timeout", 60, *options, "--", "./cgal").json

    report = oracle("--tier", "general", "-k", "3..12")
    assert report["verdict"] == "pass"
    if report["name"] == "CGAL 5.5.1":
        assert len(oracle("-k", 2)["failures"][0]["request"]["points"]) == 3
        assert oracle("--tier", "degenerate", "--exact", "-k", 4)["verdict"] == "fail"


@pytest.mark.parametrize("bug", ["euclidean", "cone-starts-right", "order-ignored", "from-one"])
def test_a_failure_explains_itself_and_its_command_replays_it(cli, bug):
    ran = cli("oracle", "--max-failures", 1, *subject(bug))
    rows = dict(
        map(str.strip, line.split(":", 1)) for line in ran.out.splitlines() if line[:2] == "  "
    )
    assert rows["likely cause"] == BUILDERS[bug][0]
    assert json.loads(rows["expected"]) != json.loads(rows["actual"])
    assert json.loads(rows["request"])["op"] == "build"
    again = shlex.split(rows["replay"])[1:]
    assert (cli(*again).code, cli(*again[:-1], "a").code) == (1, 0)


@pytest.mark.parametrize(
    ("how", "check", "told"),
    [
        ("crash", "crash", "code 7"),
        ("hang", "timeout", "no reply within"),
        ("stderr-flood", "timeout", "no reply within"),
        ("unflushed", "timeout", "flush"),
        ("flood", "flood", "more than one line"),
        ("oversized", "oversized", "limit"),
        ("log", "malformed", "starting up"),
        ("wrong-type", "malformed", "edges"),
        ("error", "error", MARKUP),
    ],
)
def test_misbehaviour_is_a_clear_failure(cli, tmp_path, how, check, told):
    options = (
        "--json",
        "--junit",
        "j.xml",
        "--timeout",
        4,
        "--shrink-budget",
        0,
        "--max-failures",
        1,
    )
    [failure] = cli("oracle", *options, *subject(how)).json["failures"]
    assert failure["check"] == check
    assert told in failure["message"]
    assert failure["stderr"].endswith("xxx" if how == "stderr-flood" else "last words")
    assert "<img" in ElementTree.parse("j.xml").find("testsuite[@failures='1']").get("name")
    for pid in (tmp_path / "pids").read_text().split() if how == "hang" else ():
        assert not psutil.pid_exists(int(pid)) or psutil.Process(int(pid)).status() == "zombie"


def test_a_run_that_judged_nothing_does_not_pass(cli):
    ran = cli("oracle", *subject("no-ops"))
    assert ran.code == 3
    assert "\x1b" not in ran.out
    assert cli("oracle", "--", sys.executable, "-c", "pass").code == 1


def test_known_failures_are_excused_and_stale_ones_reported(cli, tmp_path):
    def oracle(*known):
        (tmp_path / "known.json").write_text(json.dumps({"format": 1, "known": known}))
        options = "--json", "-k", "4,7,9", "--examples", 0, "--known-failures", "known.json"
        return cli("oracle", *options, *subject("whole-degrees"))

    ran = oracle(
        {"case": "*/k7/*", "op": "build", "reason": "360/7"},
        "general/k9/random-1",
        "gone",
        "*/k5/*",
    )
    assert (ran.code, ran.json["stale"]) == (0, ["general/k9/random-1", "gone"])
    assert ran.json["known"]
    assert oracle({"case": "*/k7/*", "check": "walk"}).code == 1
    assert oracle({"case": "*", "opp": "step"}).code == 2


def test_saved_failures_replay_and_are_judged_first(cli, tmp_path):
    words = "oracle", "--json", "--out", "out", "--max-failures", 1
    first = cli(*words, "-k", 8, *subject("no-cone-condition")).json["failures"][0]
    [saved] = (tmp_path / "out/failures").iterdir()
    assert cli("replay", saved).code == 0
    again = cli(*words, "-k", 3, *subject("no-cone-condition")).json
    assert (again["passed"], again["failures"][0]["request"]) == ([], first["request"])


def test_the_users_own_large_file_is_judged_and_shrunk(tmp_path):
    np.save(tmp_path / "mine.npy", np.random.default_rng(0).normal(size=(30_000, 2)))
    plan = Plan(ks=[5], examples=0, files=[read_points(tmp_path / "mine.npy")], shrink_seconds=8)

    def build(points, k):
        return api.build(points, k, engine="fast").edges

    def walk(points, k, s, t):
        return api.build(points, k, engine="fast").route(s, t).vertices

    report = judge(Functions(build=build, walk=walk), plan)
    assert {"file/k5/mine.npy build", "file/k5/mine.npy route"} <= set(report.passed)
    assert "rounded" in report.notes[0]
    [failure] = judge(Functions(build=lambda p, k: build(p, k)[:9999]), plan).failures
    assert failure.case == "file/k5/mine.npy"
    assert len(failure.request["points"]) < 30_000


TIE = Case(4, ((0, 10), (-1, 2), (1, 2), (0, 0), (0, -5)), 3, 4)


def test_a_tie_may_go_to_either_point_but_not_to_both_or_neither():
    reference = ReferenceAnswers(TIE, exact=False, degenerate=True)
    rest = [(0, 1), (0, 2), (1, 2), (3, 4)]
    verdicts = [
        judge_edges(reference, "ordered", rest + made) is None
        for made in ([(1, 3)], [(2, 3)], [(1, 3), (2, 3)], [], [(0, 3)])
    ]
    assert verdicts == [True, True, False, False, False]
    assert judge_walk(reference, [3, 2, 0, 2, 3, 4]) is None
    assert "no reading" in judge_walk(reference, [3, 1, 0, 2, 3, 4]).message


@pytest.mark.parametrize(
    ("points", "tier"),
    [
        ([(0, 0), (7, 2), (3, 11)], "general"),
        ([(0, 0), (4, 2), (2, 1)], "collinear"),
        ([(0, 0), (5, 0)], "collinear"),
        ([(0, 0), (5, 5)], "degenerate"),
        ([(0, 0), (-1, 9), (1, 9)], "degenerate"),
        ([(0, 0), (5, 5), (10**12, 10**12 + 1)], "precision"),
        ([(0, 0), (10**12, 10**12 + 1)], "precision"),
    ],
)
def test_tiers(points, tier):
    assert tier_of(points, 4) == tier


def test_the_fixed_cases_cover_what_they_promise():
    cases = list(fixed_cases())
    default = [c.case for c in cases if c.tier in DEFAULT_TIERS]
    assert len({c.id for c in cases}) == len(cases)
    assert {c.tier for c in cases} == set(TIERS)
    assert {c.k for c in default} > set(range(2, 13))
    assert min(len(c.points) for c in default) == 1
    assert max(len(c.points) for c in default) > 200
    assert max(abs(x) for c in cases for p in c.case.points for x in p) < 2**53


@pytest.mark.parametrize("bug", SMALL_CASES)
def test_each_small_case_exposes_its_bug(bug):
    case, parts = SMALL_CASES[bug], WRONG[bug]
    reference = ReferenceAnswers(case, exact=bug in NEEDS, degenerate=False)
    if bug in BUILDERS:
        assert judge_edges(reference, "ordered", parts["build"](list(case.points), case.k))
    else:
        assert judge_walk(reference, parts["walk"](case.points, case.k, case.source, case.target))


def test_vectors_are_the_same_every_time_and_fit_their_schema(real_cli, tmp_path):
    for seed in "12":
        assert real_cli("vectors", "--out", seed, PYTHONHASHSEED=seed).code == 0
    one, two = ({p.name: p.read_bytes() for p in (tmp_path / seed).iterdir()} for seed in "12")
    assert one == two
    cases = json.loads(one["vectors.json"])["cases"]
    jsonschema.validate({"format": 1, "cases": cases[:150]}, json.loads(one["vectors.schema.json"]))
    jsonschema.validate({"op": "hello", "protocol": 1}, json.loads(one["request.schema.json"]))
    assert all(c["targets"] for c in cases)
    tiers = {c["tier"] for c in cases if c["other_answers"]["edges"]}
    assert tiers == {"degenerate", "precision"}
    # Known-failures files name these ids, so no release may change the input behind one.
    inputs = json.dumps([[c[key] for key in ("id", "points", "source", "target")] for c in cases])
    assert hashlib.sha256(inputs.encode()).hexdigest()[:16] == "51bcf8735a8fe789"


def test_the_pytest_plugin(pytester):
    pytester.makepyfile("""
        import sys
        def test_nothing_is_loaded_before_use():
            assert "thetacheck.oracle.plugin" in sys.modules
            assert not {"thetacheck.core", "numpy", "z3"} & set(sys.modules)
        def test_right(thetacheck):
            from thetacheck import core
            thetacheck.assert_builder(core.theta_graph, graph="theta", k=[4, 7, 9])
            thetacheck.assert_router(core.A(), k=[4, 7, 9])
        def test_wrong(thetacheck):
            from thetacheck import core
            thetacheck.assert_builder(core.theta_graph, k=7)
    """)
    result = pytester.runpytest_subprocess(
        "--thetacheck-examples", "5", "-p", "no:hypothesispytest"
    )
    result.assert_outcomes(passed=2, failed=1)
    result.stdout.fnmatch_lines(["*likely cause: the insertion order is ignored*"])


def test_an_error_on_the_look_alike_pairs_is_a_failure():
    def walk(points, k, s, t):
        if [y for _, y in points[:4]] == [0, -1, -2, -3] and len(points) == 5:
            raise ValueError("only on L and R")
        return RIGHT["a"]["walk"](points, k, s, t)

    report = judge(Functions(walk=walk), Plan(ks=[5], examples=0, shrink_seconds=0))
    assert [(f.case, f.check) for f in report.failures] == [("general/k5/equal-views", "error")]
