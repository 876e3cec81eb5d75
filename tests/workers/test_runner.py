"""Workers keep to their limits and die with the command, and sweeps survive interruptions."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from conftest import THETACHECK

from thetacheck.solver_checks.solving import _cvc5_once

SPINS = """
def spin(view, target, memory):
    open("spinning", "w").close()
    while True:
        pass
"""


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_query_that_overruns_is_killed_and_is_unknown(real_cli, tmp_path):
    (tmp_path / "mine.py").write_text(SPINS)
    ran = real_cli(
        "search", "failure", "-k", 3, "-n", 3, "--router", "mine:spin", "--timeout", 1, "--json"
    )
    assert (ran.code, ran.json["result"], ran.json["detail"]) == (3, "unknown", "time ran out")


STARTS_A_CHILD = """
import subprocess, sys, time
CHILD = "import time; held = b'x' * {megabytes} * 2**20; time.sleep(600)"
def start(view, target, memory):
    child = subprocess.Popen([sys.executable, "-c", CHILD])
    open("child", "w").write(str(child.pid))
    time.sleep(600)
"""


@pytest.mark.parametrize(
    ("megabytes", "limit", "detail"),
    [(0, ("--timeout", 5), "time ran out"), (900, ("--max-memory", 800), "the memory cap")],
)
def test_the_limits_cover_what_a_router_starts(megabytes, limit, detail, real_cli, tmp_path):
    (tmp_path / "mine.py").write_text(STARTS_A_CHILD.format(megabytes=megabytes))
    ran = real_cli(
        "search",
        "failure",
        "-k",
        3,
        "-n",
        3,
        "--router",
        "mine:start",
        *limit,
        "--json",
        THETACHECK_PATIENCE="600",
    )
    assert ran.code == 3 and detail in ran.json["detail"]
    with suppress(psutil.NoSuchProcess):
        child = psutil.Process(int((tmp_path / "child").read_text()))
        wait_for(lambda: not alive(child))


@pytest.mark.pool
def test_the_memory_cap_ends_a_query(cli, new_processes):
    ran = cli("search", "hops", "-k", 3, "-n", 5, "--max-memory", 20, "--json")
    assert (ran.code, ran.json["detail"]) == (3, "the memory cap of 20 MB was reached")


@pytest.mark.process
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_worker_outlives_the_command(how, tmp_path):
    (tmp_path / "mine.py").write_text(SPINS)
    words = [THETACHECK, "search", "failure", "-k", "3,4", "-n", "3", "--router", "mine:spin"]
    command = subprocess.Popen(
        words,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for((tmp_path / "spinning").exists)
    workers = psutil.Process(command.pid).children()
    command.send_signal(how)
    assert b"Traceback" not in command.communicate()[1]
    assert workers
    assert command.returncode not in (0, 3)
    wait_for(lambda: not any(map(alive, workers)))


def answers_in(folder):
    return [path for path in folder.glob("[!.]*.json") if not path.name.endswith("witness.json")]


@pytest.mark.process
def test_a_killed_sweep_resumes(cli, tmp_path):
    words = [
        "search",
        "memoryless",
        "-k",
        "3..8",
        "-n",
        "6..7",
        "--locality",
        "2",
        "--out",
        "sweep",
    ]
    first = subprocess.Popen([THETACHECK, *words, "--jobs", "1"], cwd=tmp_path)
    wait_for(lambda: len(answers_in(tmp_path / "sweep")) >= 2)
    first.kill()
    first.wait()
    saved = len(answers_in(tmp_path / "sweep"))
    results = cli(*words, "--json").json["results"]
    assert sum(result["resumed"] for result in results) == saved
    assert [result["result"] for result in results] == ["none", "found"] * 6
    assert cli("replay", results[1]["witness_file"]).code == 0


@pytest.mark.pool
def test_an_unknown_or_spoilt_answer_is_computed_again(cli, tmp_path):
    words = "search", "hops", "-k", 3, "-n", 4, "--out", ".", "--json"
    assert cli(*words, "--timeout", 1e-9).json["result"] == "unknown"
    assert cli(*words).json["resumed"] is False
    [path] = answers_in(tmp_path)
    saved = json.loads(path.read_text())
    saved["witness"]["value"] = 99
    path.write_text(json.dumps(saved))
    assert [cli(*words).json["resumed"] for _ in range(2)] == [False, True]


@pytest.mark.pool
def test_exported_obligations_are_portable(cli, tmp_path):
    ran = cli("search", "failure", "-k", 5, "-n", 4, "--router", "greedy", "--smt2", "out")
    assert ran.code == 0
    texts = [path.read_text() for path in (tmp_path / "out").iterdir()]
    for text in texts:
        assert "(set-logic QF_" in text
        stated = text.partition(":status ")[2].partition(")")[0]
        assert stated == "unknown" or _cvc5_once(text, {}, 60).value == stated
    assert len(texts) >= 4


def with_children(pids):
    return [process for process in map(psutil.Process, pids) if process.children()]


@pytest.mark.process
def test_a_sweep_on_dask_survives_the_loss_of_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        words = ["search", "hops", "-k", "3..8", "-n", "5", "--out", "sweep", "--json"]
        sweep = subprocess.Popen(
            [THETACHECK, *words, "--scheduler", cluster.scheduler_address],
            cwd=tmp_path,
            stdout=subprocess.PIPE,
        )
        pids = client.run(os.getpid).values()
        wait_for(lambda: answers_in(tmp_path / "sweep"))
        busy_workers = wait_for(lambda: with_children(pids))
        busy_workers[0].kill()
        assert len(answers_in(tmp_path / "sweep")) < 6
        results = json.loads(sweep.communicate()[0])["results"]
    assert [result["value"] for result in results] == [10] * 6


@pytest.mark.process
def test_a_worker_whose_parent_died_as_it_started_ends_quietly():
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    command = [sys.executable, "-m", "thetacheck.workers.worker"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=writing_end, stderr=subprocess.PIPE
    ) as worker:
        os.close(writing_end)
        assert (worker.stderr.read(), worker.wait()) == (b"", 0)
