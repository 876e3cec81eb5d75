import os
import re
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import ROOT, tool
from msgspec.structs import replace
from subjects import MARKUP

from thetacheck import api, core
from thetacheck.figures.composing import compose, placement_for
from thetacheck.figures.marks import STYLES, Lines, Text, text_width
from thetacheck.figures.witnesses import witness_scenes
from thetacheck.files import Instance, Witness, write_witness

EXAMPLE = ROOT / "examples/points.csv"
ALL_LAYERS = "-k", 5, "--source", 15, "--target", 9, "--tree", "--cones", 3, "--triangles", 11


def texts(svg):
    return ["".join(e.itertext()) for e in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def pair(epsilon):
    graphs = [Instance.of(p, 0, 6) for p in core.lr_points(8, 2, epsilon=epsilon)]
    return Witness(format=1, claim="lr-repaired", k=8, graphs=graphs, locality=2)


@pytest.mark.parametrize(
    ("kind", "start"),
    [("svg", b"<?xml"), ("pdf", b"%PDF"), ("png", b"\x89PNG"), ("tikz", b"\\begin")],
)
def test_each_format_is_written_the_same_every_time(cli, tmp_path, kind, start):
    for name in "ab":
        assert cli("draw", EXAMPLE, *ALL_LAYERS, "-o", f"{name}.{kind}").code == 0
    one, two = ((tmp_path / f"{name}.{kind}").read_bytes() for name in "ab")
    assert one.startswith(start)
    assert one == two


def test_the_legend_names_every_layer(cli, tmp_path):
    cli("draw", EXAMPLE, *ALL_LAYERS, "-o", "a.svg")
    wanted = {
        "down",
        "explore",
        "backtrack",
        "tree T",
        "cone boundary",
        "canonical triangle",
        "s = 15",
        "t = 9",
        "12",
    }
    assert wanted <= set(texts((tmp_path / "a.svg").read_text()))


def test_each_hop_is_drawn_in_the_style_of_its_kind():
    marked = api.build([(0, 0), (4, 2), (2, 1)], 8).route(1, 2)._scene().marked
    hops = {name: rows.tolist() for name, rows in marked.items()}
    assert hops == {"down": [[1, 0]], "explore": [[0, 1], [0, 2]], "backtrack": [[1, 0]]}
    for names in ("down", "explore", "backtrack"), ("edge", "missing", "extra"):
        assert (
            len({(STYLES[name].dash, STYLES[name].width) for name in names}) == 3
        )  # for greyscale


def test_labels_never_overlap():
    points = np.random.default_rng(0).normal(size=(90, 2))
    labels = [
        m
        for m in compose([api.build(points, 6)._scene()]).marks
        if isinstance(m, Text) and m.text.isdecimal()
    ]
    assert len(labels) > 80
    for a, b in combinations(labels, 2):
        assert abs(a.y - b.y) >= 8 or 2 * abs(a.x - b.x) >= text_width(a.text + b.text)


@pytest.mark.parametrize("epsilon", ["1e-4", "1e-60"])
def test_points_epsilon_apart_are_separated_and_the_figure_says_so(epsilon):
    scenes, _ = witness_scenes(pair(epsilon))
    placement = placement_for(scenes)
    assert (np.diff(placement.positions[0][:, 1]) < -2).all()
    assert "Not to scale" in placement.note
    assert not placement_for(scenes, true_scale=True).note
    assert [s.marked["view"].tolist() for s in scenes] == [[[0, 1], [0, 2], [1, 3], [2, 4]]] * 2


def test_an_oracle_failure_shows_its_missing_and_extra_edges():
    answered = Instance([(0, 0), (0, 1), (0, 2)], 0, 0, edges=[(1, 0), (0, 2), (2, 9)])
    scenes, _ = witness_scenes(Witness(format=1, claim="oracle", k=4, graphs=[answered]))
    assert {name: rows.tolist() for name, rows in scenes[0].marked.items()} == {
        "missing": [[1, 2]],
        "extra": [[0, 2]],
    }
    assert {"missing edge", "extra edge"} <= {
        m.style.legend for m in compose(scenes).marks if isinstance(m, Lines)
    }


def test_users_text_stays_text_in_svg_and_tikz(cli, tmp_path):
    write_witness("w.json", replace(pair("0.01"), message=MARKUP + " 日本é%#_^~"))
    assert (
        cli("draw", "w.json", "-o", "w.svg").code == cli("draw", "w.json", "-o", "w.tex").code == 0
    )
    assert "<img src=x" in " ".join(texts((tmp_path / "w.svg").read_text()))
    (tmp_path / "doc.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{w.tex}\end{document}"
    )
    done = subprocess.run(
        [tool("pdflatex"), "-halt-on-error", "doc.tex"],
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    "points",
    [[(0, 0)], [(0, 0), (0, 1)], [(i, 0) for i in range(200)], [(0, 0), (10**299, 1), (1, 0)]],
)
def test_graphs_and_walks_display_themselves(points):
    graph = api.build(points, 4)
    assert f"Ordered Θ-graph, k = 4, n = {len(points)}" in texts(graph._repr_svg_())
    assert "t = 0" in texts(graph.route(len(points) - 1, 0)._repr_svg_())


def in_chromium(page, script, tmp_path):
    """What `script` returns, once the page has loaded."""
    probe = tmp_path / "probe.html"
    result = f"encodeURIComponent((() => {{{script}}})())"
    ending = f"<script>document.body.dataset.result = {result}</script></body>"
    probe.write_text(page.read_text().replace("</body>", ending))
    flags = "headless dump-dom no-first-run disable-gpu disable-quic disable-sync"
    flags += " disable-background-networking disable-component-update"
    words = [
        tool("chromium"),
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    words += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    dom = subprocess.run(
        [*words, probe.as_uri()], capture_output=True, text=True, timeout=120
    ).stdout
    return unquote(re.search('data-result="([^"]*)"', dom)[1])


def test_the_reports_slider_shows_the_view_and_memory_at_each_hop(cli, tmp_path):
    cli("verify", "--claim", "not-competitive", "--out", "out")
    page = tmp_path / "out/report.html"
    script = """
        const box = document.querySelector(".walk"), slider = box.querySelector("input"), seen = [];
        for (const hop of [0, 2]) {
          slider.value = hop;
          slider.dispatchEvent(new Event("input"));
          seen.push(...[...box.querySelectorAll("dd")].map(e => e.textContent));
        }
        return [...seen, [...document.images].every(i => i.src.startsWith("data:"))].join("|");
    """
    assert in_chromium(page, script, tmp_path).split("|") == [
        *("0 of 3, at 1 (48, 22)", "0 (0, 0), 2 (49, 24)", "empty"),
        *(
            "2 of 3, at 1 (48, 22)",
            "0 (0, 0), 2 (49, 24)",
            "v₁ = (0, 0), uᵖ = none, state = 1 (explored)",
        ),
        "true",
    ]
    assert "thetacheck replay out/not-competitive.json" in page.read_text()
    assert "://" not in page.read_text()


def test_markup_in_a_name_or_an_error_stays_text_in_the_report(cli, tmp_path):
    subject = sys.executable, Path(__file__).with_name("subjects.py"), "error"
    assert cli("oracle", "--out", "out", "--max-failures", 1, "--", *subject).code == 1
    script = """return [document.title, document.querySelector("section dd").textContent,
                        document.querySelectorAll("img[onerror]").length].join("|")"""
    assert in_chromium(tmp_path / "out/report.html", script, tmp_path).split("|") == [
        f"thetacheck oracle: {MARKUP}".replace("\x1b", " "),  # as browsers clean a title
        f"the program reports an error: {MARKUP}",
        "0",
    ]
