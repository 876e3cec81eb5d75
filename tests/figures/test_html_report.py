"""The HTML report, as a browser shows it."""

import os
import re
import subprocess
import sys
from urllib.parse import unquote

from conftest import ROOT, tool
from subjects import MARKUP

CHROMIUM_FLAGS = [
    "--headless",
    "--dump-dom",
    "--no-first-run",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
]


def in_chromium(page, script, tmp_path):
    """What `script` returns, once the page has loaded."""
    probe = tmp_path / "probe.html"
    result = f"encodeURIComponent((() => {{{script}}})())"
    ending = f"<script>document.body.dataset.result = {result}</script></body>"
    probe.write_text(page.read_text().replace("</body>", ending))
    command = [tool("chromium"), *CHROMIUM_FLAGS, f"--user-data-dir={tmp_path / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")
    command.append(probe.as_uri())
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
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
    subject = sys.executable, ROOT / "tests/subjects.py", "error"
    assert cli("oracle", "--out", "out", "--max-failures", 1, "--", *subject).code == 1
    script = """return [document.title, document.querySelector("section dd").textContent,
                        document.querySelectorAll("img[onerror]").length].join("|")"""
    assert in_chromium(tmp_path / "out/report.html", script, tmp_path).split("|") == [
        f"thetacheck oracle: {MARKUP}".replace("\x1b", " "),  # as browsers clean a title
        f"the program reports an error: {MARKUP}",
        "0",
    ]
