"""How kernels and their threads are run."""

import threading
from pathlib import Path

import numpy as np
import pytest
from numba.core import config

from thetacheck import arrays, core, fast
from thetacheck.fast import compiling


def test_a_kernel_widens_bytes_and_leaves_other_arguments_alone():
    @compiling.kernel
    def total(text, numbers, factor):
        return (text[0] + text[1] + numbers.sum()) * factor

    assert total(np.array([200, 100], np.uint8), np.arange(3), 2) == 606


def test_a_kernel_is_compiled_to_release_the_gil_unless_the_compiler_is_off():
    options = getattr(compiling.kernel(lambda: 0), "targetoptions", {})
    assert options.get("nogil") is (None if config.DISABLE_JIT else True)


@pytest.mark.parametrize(("offered", "used"), [(0, 1), (1, 1), (3, 3), (64, 8)])
def test_up_to_eight_threads_are_used(offered, used, monkeypatch):
    monkeypatch.setattr(config, "NUMBA_NUM_THREADS", offered)
    assert compiling.thread_count() == used


def test_an_interrupt_neither_waits_for_a_job_nor_starts_another(monkeypatch):
    monkeypatch.setattr(compiling, "thread_count", lambda: 1)
    begun, released = threading.Event(), threading.Event()
    finished, workers = [], []

    def job(item):
        if item == 1:
            workers.append(threading.current_thread())
            begun.set()
            released.wait(5)
        finished.append(item)

    def items():
        yield from range(3)
        begun.wait(5)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        compiling.run_in_threads(job, items())
    assert finished == [0]
    released.set()
    workers[0].join()
    assert finished == [0, 1]


def test_the_cache_watches_every_folder_that_a_kernel_may_import():
    folders = {Path(package.__file__).parent for package in (core, arrays, fast)}
    assert set(compiling._HELPER_FOLDERS) == folders
