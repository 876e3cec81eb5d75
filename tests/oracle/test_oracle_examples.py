import subprocess
import sys
from pathlib import Path

from conftest import ROOT, need, tool

PYTHON = sys.executable, ROOT / "examples/theta.py"


def test_the_stand_alone_floating_point_examples_pass(cli):
    """The README's own command is the default run of the Python one."""
    for command in PYTHON, (tool("node"), ROOT / "examples/theta.js"):
        ran = cli("oracle", "-k", "2,7,8", "--examples", 10, "--", *command)
        assert ran.code == 0
        assert "build, build theta, route, step" in ran.out
    options = "--tier", "precision", "--max-failures", 1, "--shrink-budget", 0
    assert cli("oracle", *options, "--", *PYTHON).code == 1


def test_cgal_passes_in_general_position_and_its_faults_are_found(cli):
    need(Path("/usr/include/CGAL").exists(), "libcgal-dev")
    source = ROOT / "examples/cgal_adapter.cpp"
    subprocess.run(
        [tool("g++"), "-O1", "-std=c++17", source, "-o", "cgal", "-lgmp", "-lmpfr"], check=True
    )

    def oracle(*options):
        return cli(
            "oracle", "--json", "--timeout", 60, "--max-points", 40, *options, "--", "./cgal"
        ).json

    report = oracle("--tier", "general", "-k", "3..12")
    assert report["verdict"] == "pass"
    if report["name"] == "CGAL 5.5.1":
        assert len(oracle("-k", 2)["failures"][0]["request"]["points"]) == 3
        assert oracle("--tier", "degenerate", "--exact", "-k", 4)["verdict"] == "fail"
