"""Each piece of users' code has its own modules, and ends."""

import importlib
import sys

import pytest
from conftest import ROOT

import thetacheck
from thetacheck.core import InputError
from thetacheck.properties.user_code.guard import GUARD
from thetacheck.properties.user_code.routers import router_named
from thetacheck.workers.sent_code import received, sent

POINTS = ROOT / "examples" / "points.csv"
GIVES_UP = "def hop(view, target, memory):\n    return None, ()\n"
DELIVERS = "from thetacheck.core import A\nhop = A()\n"
ROUTE = "def route(*given):\n    {}\n    return helper.hop(*given)\n"
IMPORTS = {
    "at the top": "import helper\n" + ROUTE.format("pass"),
    "late": ROUTE.format("import helper"),
    "by a computed name": ROUTE.format("helper = __import__('importlib').import_module('helper')"),
    "from a package": "from kit import helper\n" + ROUTE.format("pass"),
    "through sys.path": "import os, sys\n"
    "sys.path.insert(0, os.path.join(os.path.dirname(__file__), 'kit'))\n"
    + ROUTE.format("import helper"),
}
HANGS = """
def in_python(view, target, memory):
    while True:
        try:
            pass
        except Exception:
            pass

def in_c(view, target, memory):
    return sum(range(10**15)), ()
"""


def two_versions(folder, how="at the top"):
    for version, helper in ("v1", GIVES_UP), ("v2", DELIVERS):
        (folder / version / "kit").mkdir(parents=True)
        (folder / version / "router.py").write_text(IMPORTS[how])
        home = folder / version / ("kit" if "kit" in IMPORTS[how] else "")
        (home / "helper.py").write_text(helper)
    return [f"{folder / version / 'router.py'}:route" for version in ("v1", "v2")]


@pytest.mark.parametrize("how", IMPORTS)
def test_two_routers_keep_their_own_helpers_in_one_process(tmp_path, how):
    routers = list(map(router_named, two_versions(tmp_path, how)))
    graph, path = thetacheck.build([(0, 0), (1, 5), (2, 9)], 4), sys.path[:]
    assert [graph.route(2, 0, each).delivered for each in routers * 2] == [False, True] * 2
    assert sys.path == path and not {"helper", "kit"} & sys.modules.keys()


def test_the_programs_own_helper_is_neither_used_nor_replaced(tmp_path, monkeypatch):
    _, delivers = two_versions(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "v1")
    graph = thetacheck.build([(0, 0), (1, 5), (2, 9)], 4)
    own = importlib.import_module("helper")
    try:
        assert graph.route(2, 0, delivers).delivered
        assert sys.modules["helper"] is own
    finally:
        del sys.modules["helper"]


def test_a_users_file_does_not_hide_a_library(tmp_path):
    (tmp_path / "colorsys.py").write_text("raise SystemExit")
    (tmp_path / "router.py").write_text(f"import colorsys\n{GIVES_UP}")
    assert callable(router_named(f"{tmp_path / 'router.py'}:hop"))


@pytest.mark.pool
def test_one_worker_measures_each_router_with_its_own_helper(cli, tmp_path):
    gives_up, delivers = two_versions(tmp_path)
    routers = "--router", gives_up, "--router", delivers, "--alone"
    ran = cli("measure", *routers, "--family", "fan", "--max-points", 8, "--jobs", 1, "--json")
    assert [row["delivered"] > 0 for row in ran.json["rows"]] == [False, True]


def test_a_worker_refuses_another_file_of_the_same_name(tmp_path, monkeypatch):
    two_versions(tmp_path)
    monkeypatch.chdir(tmp_path / "v1")
    code = sent("helper.py:hop")
    monkeypatch.chdir(tmp_path / "v2")
    with received([code]):  # it goes to the sender's folder
        assert router_named("helper.py:hop")(None, None, ()) == (None, ())
    (tmp_path / "v1" / "helper.py").write_text(DELIVERS)
    with pytest.raises(InputError, match="not the file that this run began with"), received([code]):
        pass


@pytest.fixture
def impatient(tmp_path, monkeypatch):
    monkeypatch.setenv("THETACHECK_PATIENCE", "0.2")
    (tmp_path / "hangs.py").write_text(HANGS)


def test_an_import_that_hangs_is_stopped_at_its_line(tmp_path, impatient):
    (tmp_path / "slow.py").write_text("import time\ntime.sleep(1000)\n")
    with GUARD.limits(), pytest.raises(InputError, match=r"importing it .* \(slow.py, line 2\)"):
        router_named(f"{tmp_path / 'slow.py'}:route")


@pytest.mark.parametrize(("name", "code"), [("in_python", 2), ("in_c", -9)])
def test_a_command_stops_a_router_that_hangs(real_cli, impatient, name, code):
    ends = "--source", 0, "--target", 3
    ran = real_cli("route", POINTS, "-k", 8, *ends, "--router", f"hangs.py:{name}")
    assert ran.code == code and "Traceback" not in ran.err
    assert "still running after 0.2 s (hangs.py, line" in ran.err


@pytest.mark.pool
@pytest.mark.parametrize("name", ["in_python", "in_c"])
def test_a_worker_stops_a_router_that_hangs(cli, impatient, new_processes, name):
    families = "--family", "fan", "--family", "lure", "--jobs", 1
    ran = cli("measure", "--router", f"hangs.py:{name}", "--alone", *families, "--json")
    [first], [second] = (run["notes"] for run in ran.json["runs"])
    assert ran.code == 3 and "(hangs.py, line" in first and "THETACHECK_PATIENCE" in first
    assert "not run" in second


def test_a_bad_patience_is_refused(monkeypatch):
    monkeypatch.setenv("THETACHECK_PATIENCE", "soon")
    with pytest.raises(InputError, match="THETACHECK_PATIENCE must be"), GUARD.limits():
        pass
