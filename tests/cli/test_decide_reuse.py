"""A saved proof is reused only while all that the conjecture read is as it was."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

SOURCE = """
import glob, os, pathlib, sqlite3, sys
from thetacheck import conjecture

sys.path.append("library")
AT_IMPORT = os.getenv("LEAST_AT_IMPORT", "0")
CASES = len(glob.glob("cases/*")) + len(list(pathlib.Path("more").iterdir()))
[[STORED]] = sqlite3.connect("bounds.db").execute("select max(least) from bounds")

@conjecture(k=4)
def apart(g, u, v):
    import late_helper
    in_a_call = "LEAST_IN_A_CALL" in os.environ
    return g.distance(u, v) >= int(AT_IMPORT) + CASES + STORED + in_a_call
"""


def store(least):
    with closing(sqlite3.connect("bounds.db")) as database, database:
        database.execute("create table if not exists bounds (least)")
        database.execute("insert into bounds values (?)", [least])


CHANGES = {
    "a variable read at import": lambda patch: patch.setenv("LEAST_AT_IMPORT", "1"),
    "a variable read in a call": lambda patch: patch.setenv("LEAST_IN_A_CALL", ""),
    "a file that a pattern finds": lambda patch: Path("cases/new").touch(),
    "a file in a folder": lambda patch: Path("more/new").touch(),
    "a database": lambda patch: store(1),
}


@pytest.mark.pool
@pytest.mark.parametrize("change", CHANGES)
def test_a_proof_is_not_reused_once_its_input_has_changed(cli, monkeypatch, change):
    def decided():
        words = "decide", "mine.py", "--out", "out", "--max-points", 3, "--jobs", 1
        return cli(*words).out.partition("\n")[0]

    Path("mine.py").write_text(SOURCE)
    os.mkdir("cases")
    os.mkdir("more")
    os.mkdir("library")
    Path("library/late_helper.py").touch()
    store(0)
    assert "proved" in decided()

    monkeypatch.setenv("NOT_READ", "1")
    Path("not_read.py").touch()
    Path("library/not_read.py").touch()
    assert "proved (saved earlier)" in decided()

    CHANGES[change](monkeypatch)
    assert "refuted" in decided()
