"""Long lines are wrapped at spaces for a reader, and stay whole in a pipe."""

import pytest
from conftest import ROOT

from thetacheck.cli.oracle_output import _print_wrapped
from thetacheck.oracle.report import FailureRecord

EXAMPLE = ROOT / "examples/points.csv"


@pytest.mark.parametrize(
    "words",
    [
        ("build", EXAMPLE, "-k", 8),
        ("route", EXAMPLE, "-k", 8, "--source", 15, "--target", 9),
        ("lr", "-k", 4, "--printed", "--epsilon", 0),
        ("replay", ROOT / "tests/released/oracle/failures/general-k7-small-1-build-ordered.json"),
    ],
    ids=lambda words: words[0],
)
def test_lines_fit_and_keep_every_word(cli, monkeypatch, words):
    piped = cli(*words).out
    monkeypatch.setenv("COLUMNS", "50")
    narrow = cli(*words).out
    assert max(map(len, narrow.splitlines())) <= 50 < max(map(len, piped.splitlines()))
    assert narrow.split() == piped.split()


def test_the_oracle_wraps_its_lists_but_not_the_command_to_copy(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    command = "thetacheck oracle --replay failures/a-long-name.json -- python3 theta.py"
    edges = [[1000 + i, 2000 + i] for i in range(6)]
    _print_wrapped(
        FailureRecord(
            case="c",
            check="edges",
            message="",
            request={},
            op="build",
            actual=edges,
            replay=command,
        )
    )
    *lines, last = capsys.readouterr().out.splitlines()
    assert last.endswith(command)
    assert max(map(len, lines)) <= 50
    assert all(f"[{u},{v}]" in "\n".join(lines) for u, v in edges)
