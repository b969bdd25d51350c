"""The library runs inside other people's programs, and leaves their process as it found it."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import pytest
import threadpoolctl

import exactwalk
from exactwalk._run.workers import Workers

HARD = "nx.gnp_random_graph(170, 0.8, seed=1)"


def python(program, **options):
    command = [sys.executable, "-c", f"import sys, exactwalk, networkx as nx\n{program}"]
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout.strip()


def hard_clique(jobs):
    return exactwalk.max_clique(eval(HARD), jobs=jobs).certificate.to_bytes()


def test_blas_is_left_as_it_was_found():
    import numpy  # noqa: F401

    graphs = [nx.gnp_random_graph(25, 0.5, seed=seed) for seed in range(24)]
    with threadpoolctl.threadpool_limits(2, "blas"), ThreadPoolExecutor(6) as pool:
        before = {pool["filepath"]: pool["num_threads"] for pool in threadpoolctl.threadpool_info()}
        assert all(pool.map(exactwalk.max_clique, graphs))
        after = {pool["filepath"]: pool["num_threads"] for pool in threadpoolctl.threadpool_info()}
    assert before.items() <= after.items()


def test_jobs_inside_a_pool_worker_and_no_thread_left_behind():
    threads = threading.active_count()
    here = hard_clique(2)
    assert threading.active_count() <= threads
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        program = f"__import__('exactwalk').max_clique({HARD.replace('nx', 'x')}, jobs=2).certificate.to_bytes()"
        assert pool.apply(eval, (f"(lambda x: {program})(__import__('networkx'))",)) == here


@pytest.mark.skipif(not hasattr(signal, "pthread_sigmask"), reason="there are no signal masks")
def test_the_signal_mask_is_kept():
    blocked = {signal.SIGUSR1, signal.SIGTERM}
    before = signal.pthread_sigmask(signal.SIG_BLOCK, blocked)
    try:
        with Workers(2) as workers:
            assert workers.submit(abs, -1).result() == workers.submit_compiled(abs, -1).result() == 1
        assert signal.pthread_sigmask(signal.SIG_BLOCK, ()) == before | blocked
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def test_small_questions_never_load_numba():
    asked = """
for G in nx.petersen_graph(), nx.karate_club_graph(), nx.gnp_random_graph(60, 0.5, seed=1), nx.grid_2d_graph(9, 9):
    assert exactwalk.max_clique(G) and exactwalk.max_stable_set(G)
assert exactwalk.color(nx.petersen_graph()).upper == 3
print("numba" in sys.modules)"""
    assert python(asked) == "False"


def test_kernels_run_where_nothing_can_be_cached(tmp_path):
    # Permissions do not stop root, but nobody can make a folder where a file is.
    shutil.copytree(Path(exactwalk.__file__).parent, tmp_path / "exactwalk", ignore=lambda *_: ["__pycache__"])
    for name in "exactwalk/_kernels/__pycache__", "home":
        (tmp_path / name).touch()
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(tmp_path / "home"))
    program = f"print(exactwalk.max_clique({HARD}).status, 'numba' in sys.modules, exactwalk.__file__)"
    printed = python(program, cwd=tmp_path, env=os.environ | homes)
    assert printed == f"optimal True {tmp_path / 'exactwalk/__init__.py'}" and not list(tmp_path.rglob("*.nbi"))
