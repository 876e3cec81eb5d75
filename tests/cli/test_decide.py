"""`thetacheck decide`, and its witnesses in `replay` and `draw`."""

import json
import shutil

import pytest
from conftest import ROOT

HEADER = "from thetacheck import conjecture\n"
SMALL_DEGREE = '''
@conjecture(k=4)
def small_degree(g, hub):
    """No degree is above <b>2</b>."""
    print("noise")
    return g.degree(hub) <= 2
'''


@pytest.fixture
def write(tmp_path):
    return lambda source: (tmp_path / "mine.py").write_text(HEADER + source)


def test_a_counterexample_is_saved_drawn_replayed_and_resumed(real_cli, cli, write, tmp_path):
    write(SMALL_DEGREE)
    ran = real_cli("decide", "mine.py", "-k", "4,5", "--out", "out", "--json")
    rows = ran.json["conjectures"]
    assert ran.code == 1
    assert [(row["name"], row["k"], row["verdict"]) for row in rows] == [
        ("small_degree", 4, "refuted"),
        ("small_degree", 5, "refuted"),
    ]
    report = (tmp_path / "out/report.html").read_text()
    assert report.count("<img") == 2 and "<b>2</b>" not in report

    witness = rows[0]["witness_file"]
    assert cli("replay", witness, "--conjecture", "mine.py").code == 0
    assert cli("draw", witness, "-o", "figure.tex").code == 0
    assert "hub" in (tmp_path / "figure.tex").read_text()
    assert "saved earlier" in cli("decide", "mine.py:small_degree", "--out", "out").out

    write(SMALL_DEGREE.replace("<= 2", "<= 3"))
    assert cli("replay", witness, "--conjecture", "mine.py").code == 1
    again = cli("decide", "mine.py", "--out", "out").out
    assert "on 5 points" in again and "saved earlier" not in again


def test_a_witness_never_causes_an_import(cli, tmp_path):
    (tmp_path / "trap.py").write_text("open('sprung', 'w')")
    instance = {"points": [[0, 0]], "source": 0, "target": 0, "named": {"u": 0}}
    witness = {"format": 1, "claim": "conjecture", "k": 4, "conjecture": "trap.py:f"}
    (tmp_path / "w.json").write_text(json.dumps(witness | {"graphs": [instance]}))
    ran = cli("replay", "w.json")
    assert ran.code == 2 and "--conjecture" in ran.err
    assert cli("draw", "w.json", "-o", "w.tex").code == 0
    assert not (tmp_path / "sprung").exists()

    (tmp_path / "w.json").write_text(
        json.dumps(witness | {"graphs": [instance | {"named": {"u": 1}}]})
    )
    assert "named vertex" in cli("draw", "w.json", "-o", "w.tex").err


@pytest.mark.pool
def test_a_proof_is_exported_and_cross_checked(cli, tmp_path):
    shutil.copy(ROOT / "examples/conjectures.py", tmp_path)
    name = "conjectures.py:yao_hop_nears_the_target"
    ran = cli("decide", name, "-k", 6, "--budget", 200, "--smt2", "smt", "--cross-check")
    assert ran.code == 0 and "proved" in ran.out and "cvc5 agreed on all" in ran.out
    scripts = {path.name: path.read_text() for path in (tmp_path / "smt").iterdir()}
    assert any("lemma" in name for name in scripts)
    assert all(":status unsat" in script for script in scripts.values())


@pytest.mark.pool
def test_a_broken_conjecture_costs_the_others_nothing(cli, write):
    write(
        "@conjecture(k=4)\ndef broken(g, u):\n    return g.cone(u, u) > 0\n"
        "@conjecture(k=4)\ndef fine(g, u):\n    return not g.edge(u, u)\n"
    )
    ran = cli("decide", "mine.py")
    assert ran.code == 2 and "mine.py, line 4" in ran.out and "fine, k = 4: proved" in ran.out


@pytest.mark.pool
def test_a_worker_that_dies_leaves_it_undecided(cli, write):
    write("import os\n@conjecture(k=4)\ndef dies(g):\n    os._exit(7)\n")
    ran = cli("decide", "mine.py")
    assert ran.code == 3 and "unknown" in ran.out


@pytest.mark.parametrize(
    ("source", "words", "message"),
    [
        ("", ["mine.py"], "defines no conjecture"),
        ("", ["absent.py"], "cannot import it"),
        ("def f(g): ...", ["mine.py:f"], "not a conjecture"),
        ("@conjecture\ndef f(g): ...", ["mine.py"], "line 2"),
        (SMALL_DEGREE, ["mine.py:small"], "nothing called"),
        (SMALL_DEGREE, ["mine.py", "-k", "1"], "k must be"),
        (SMALL_DEGREE, ["mine.py", "--max-points", "9999"], "past the limit"),
    ],
)
def test_bad_input(cli, write, source, words, message):
    write(source)
    ran = cli("decide", *words)
    assert ran.code == 2 and message in ran.err


@pytest.mark.pool
def test_conjectures_from_a_factory_or_an_import_keep_their_own_names(cli, write):
    write(
        "from thetacheck.properties.replay.triangles import triangles_are_empty as imported\n"
        "def at_most(most):\n    return conjecture(k=4)(lambda g, u: g.degree(u) <= most)\n"
        "one, two = at_most(1), at_most(2)\n"
        "declared_here = conjecture(k=5)(imported.function)\n"
    )
    rows = cli("decide", "mine.py", "--json").json["conjectures"]
    assert [row["witness"]["conjecture"] for row in rows] == ["one", "two", "declared_here"]


@pytest.mark.parametrize("more", [["mine.py:other"], ["--on", "points.csv", "other.py"]])
def test_a_second_conjecture_is_not_taken_for_a_point_file(cli, more):
    ran = cli("decide", "mine.py:first", *more)
    assert ran.code == 2 and f"Run {more[-1]} on its own" in ran.err


def test_the_usage_line_offers_one_file(cli):
    assert cli("decide", "--help").out.partition("\n")[0].endswith("[OPTIONS] FILE[:NAME]")
