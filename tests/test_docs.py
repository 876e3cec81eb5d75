"""The commands and code that the README and docs show are run as they stand.

A `console` block holds commands after `$ `, each followed by lines that its output must
contain. `# exit N` gives its exit code. `sh` blocks install, compile or measure, and are not run.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

README = ROOT / "README.md"
DOCS = sorted(ROOT.glob("docs/*.md"))
PAGES = [README, *DOCS]


def blocks(page):
    """The language and the text of each block that is run."""
    return re.findall(r"^```(console|python)\n(.*?)^```", page.read_text(), re.M | re.S)


def run(words, folder):
    """Run a command, with this environment's `python` and `thetacheck` first on the path."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path}
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, env=environment)


def check_python_block(text, folder):
    (folder / "test_shown.py").write_text(text)
    if "def test_" in text:
        done = run([sys.executable, "-m", "pytest", "test_shown.py"], folder)
    else:
        done = run([sys.executable, "test_shown.py"], folder)
    assert done.returncode == 0, done.stdout + done.stderr


def check_console_block(text, folder):
    for entry in text.split("$ ")[1:]:
        command, *expected_lines = entry.splitlines()
        exit_comment = re.search(r"# exit (\d)", command)
        expected_code = int(exit_comment[1]) if exit_comment else 0
        done = run(shlex.split(command, comments=True), folder)
        assert done.returncode == expected_code, (command, done.stdout, done.stderr)
        for line in expected_lines:
            for part in line.split("…"):
                assert " ".join(part.split()) in " ".join(done.stdout.split()), command


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name
)
def test_what_a_page_shows_works(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for language, text in blocks(page):
        if language == "python":
            check_python_block(text, tmp_path)
        else:
            check_console_block(text, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = README.read_text()
    assert [page.name for page in DOCS if f"docs/{page.name}" not in readme] == []
