"""`measure` from Python, on the user's own families, and the folder that it writes."""

import json
import random

import pytest

from thetacheck import InputError, core, measure
from thetacheck.files.folders import held_folder
from thetacheck.hunting.bench.growth import growth_of
from thetacheck.hunting.bench.own_families import family_named
from thetacheck.hunting.bench.results import Row
from thetacheck.properties.user_code.loading import given_as

SMALL = {"family": "fan", "max_points": 8, "alone": True, "jobs": 1}
GIVES_UP = "def route(view, target, memory):\n    return None, ()\n"
DELIVERS = "from thetacheck.core import A\nroute = A()\n"


def drawn(function, n=8):
    with given_as("mine:family", function) as name:
        return family_named(name)(n, 6, random.Random(0))


def test_a_family_gets_what_it_asks_for_and_may_name_its_messages():
    assert drawn(lambda n: ((i / 2, 0) for i in range(n))).points[:2] == [(0, 0), (1, 0)]
    assert drawn(lambda n, random, k: ([(0, 0), (k, 1), (1, 1)], [(1, -1)])) == (
        [(0, 0), (6, 1), (1, 1)],
        [(1, 2)],
    )
    assert drawn(lambda n: ((0, 0), (1, 1))).points == [(0, 0), (1, 1)]


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda n, seed: [], "is not a family"),
        (lambda n: 1 / 0, r"for n = 8: it raised ZeroDivisionError.*test_bench_library.py, line"),
        (lambda n: None, "must return points"),
        (lambda n: [(0, 0)] * n, "for n = 8"),
        (lambda n: ([(0, 0), (1, 1)], [(0, 2)]), "its messages must be"),
        (lambda n: ([(0, 0), (1, 1)], [(1, 1)]), "its messages must be"),
    ],
)
def test_a_bad_family_is_named(function, words):
    with pytest.raises(InputError, match=words):
        drawn(function)


@pytest.mark.pool
def test_functions_of_one_name_stay_apart_and_bits_show_a_packed_memory():
    def packing(width):
        return lambda view, target, memory: (view.neighbours[-1].id, (2**width,))

    def line(n):
        return [(i, 0) for i in range(n - 1)], [(0, -1)]

    measured = measure([packing(1), packing(500)], **{**SMALL, "family": line})
    assert [(row.n, row.words, row.bits) for row in measured.rows] == [(7, 1, 3), (7, 1, 502)]
    assert "<svg" in measured._repr_svg_()


def growth(ratios):
    fields = dict.fromkeys(
        ["messages", "delivered", "cut_off", "mean_hops", "most_hops", "words"], 1
    )
    rows = [
        Row(router="r", family="f", n=8 << size, mean_ratio=1, worst_ratio=ratio, **fields)
        for size, ratio in enumerate(ratios)
    ]
    return growth_of(rows)


def test_an_exponent_is_given_only_where_the_sizes_support_one():
    noisy = growth([1.5, 2, 900, 1800])
    assert (noisy.grows, noisy.exponent, noisy.summary) == (True, None, "grows, rate unclear")
    assert growth([2, 4, 8, 16]).summary == "grows like n^1.00"
    assert growth([2, 4.4, 7.5, 17, 30, 66, 120, 270]).exponent == pytest.approx(1, abs=0.05)


@pytest.mark.pool
def test_a_second_run_leaves_nothing_of_the_first_and_all_of_the_users(tmp_path):
    router, out = tmp_path / "mine.py", tmp_path / "out"
    router.write_text(GIVES_UP)
    assert measure([f"{router}:route", "greedy", core.A()], out=out, **SMALL).loses_messages
    (out / "kept.json").write_bytes((out / "route-fan.failure.json").read_bytes())
    (out / "a-fan.worst.json").write_text("my notes")
    router.write_text(DELIVERS)
    assert not measure(f"{router}:route", out=out, **SMALL).loses_messages
    ours = {"measure.json", "ratios.svg", "ratios.png", "route-fan.worst.json"}
    assert {file.name for file in out.iterdir()} == {*ours, "kept.json", "a-fan.worst.json"}
    assert len(json.loads((out / "measure.json").read_text())["runs"]) == 1


@pytest.mark.parametrize("name", ["ratios.png", "measure.json", "a-fan.failure.json"])
def test_a_file_of_the_users_is_not_written_over(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match=f"{name}: `measure` would write over it"):
        measure("a", out=tmp_path, **SMALL)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize("command", [("measure",), ("verify",), ("oracle", "--", "true")])
def test_two_runs_do_not_share_a_folder(cli, tmp_path, command):
    with held_folder(tmp_path / "out"):
        ran = cli(command[0], "--out", "out", *command[1:])
    assert ran.code == 2 and "another run is writing there" in ran.err


@pytest.mark.pool
def test_a_mended_conjecture_leaves_no_old_witness(cli, tmp_path):
    head = "from thetacheck import conjecture\n@conjecture(k=4)\ndef mine(g, u):\n    return "
    for body, witnesses, decisions in ("u < 2", 1, 1), ("u >= 0", 0, 1), ("1 / 0", 0, 0):
        (tmp_path / "mine.py").write_text(head + body)
        cli("decide", "mine.py", "--out", "out")
        assert len(list(tmp_path.glob("out/*.witness.json"))) == witnesses
        assert len(list(tmp_path.glob("out/*.json"))) == witnesses + decisions
