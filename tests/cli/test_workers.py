"""Local processes and a real Dask cluster on loopback give the bytes that one process gives."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import networkx as nx
import pytest

import proofs_check
from tests.cli.support import save, start, wait_for

MANY_TASKS = nx.gnp_random_graph(220, 0.8, seed=3)
STREAM = [nx.gnp_random_graph(9 + seed % 8, 0.5, seed=seed) for seed in range(700)]


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """The files, and the certificates that a single process writes for them."""
    folder = tmp_path_factory.mktemp("alone")
    found = {}
    for name, graphs in ("split", [MANY_TASKS]), ("stream", STREAM):
        graph = str(save(folder / f"{name}.g6", *graphs))
        with start("clique", graph, "--jobs", "1", "-o", f"{graph}.out") as process:
            process.communicate()
        assert process.returncode == 0 and proofs_check.check(f"{graph}.out", graph)
        found[name] = graph, Path(f"{graph}.out").read_bytes()
    return found


@contextmanager
def dask(*words):
    options = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    command = [sys.executable, "-m", "dask", *words, *options, "--scheduler-file", "cluster.json"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def cluster(run):
    distributed = pytest.importorskip("distributed")
    with ExitStack() as stack:
        stack.enter_context(dask("scheduler", "--port", "0"))
        workers = {
            name: stack.enter_context(dask("worker", "--nthreads", "1", "--no-nanny", "--name", name)) for name in "ab"
        }
        client = stack.enter_context(distributed.Client(scheduler_file="cluster.json", timeout=120))
        client.wait_for_workers(2, timeout=120)
        yield json.loads(Path("cluster.json").read_text())["address"], client, workers


@pytest.mark.parametrize("kind", ["split", "stream"])
def test_two_jobs(run, alone, kind):
    graph, expected = alone[kind]
    assert run("clique", graph, "--jobs", 2, "-o", "c.json").code == 0
    assert Path("c.json").read_bytes() == expected


@pytest.mark.parametrize("kind", ["split", "stream"])
def test_dask_with_a_worker_killed_while_it_has_a_task(cluster, alone, kind):
    (address, client, workers), (graph, expected) = cluster, alone[kind]
    names = {worker: about["name"] for worker, about in client.scheduler_info()["workers"].items()}
    busy = []
    with start("clique", graph, "--scheduler", address, "-o", "c.json") as process:
        wait_for(lambda: busy.extend(worker for worker, tasks in client.processing().items() if tasks) or busy)
        workers[names[busy[0]]].kill()
        process.communicate()
    assert process.returncode == 0 and Path("c.json").read_bytes() == expected


def test_a_scheduler_that_is_lost_before_the_first_task(run, alone, monkeypatch):
    pytest.importorskip("distributed")
    from exactwalk._run.workers import Workers

    with dask("scheduler", "--port", "0") as scheduler:
        wait_for(lambda: Path("cluster.json").exists() and Path("cluster.json").read_text().endswith("}"))
        connect = Workers.__init__
        monkeypatch.setattr(Workers, "__init__", lambda *given: (connect(*given), scheduler.kill(), None)[-1])
        monkeypatch.setattr("exactwalk._run.workers._CONNECT_SECONDS", 3)
        address = json.loads(Path("cluster.json").read_text())["address"]
        ran = run("clique", alone["split"][0], "--scheduler", address, "-o", "c.json")
    assert ran.code == 3 and "workers were lost" in ran.out and "Traceback" not in ran.err
    assert "bounds only" in proofs_check.check("c.json").claim and proofs_check.check("c.json")


def test_a_cluster_that_lacks_exactwalk(run, cluster):
    address, client, _ = cluster
    hide = "import sys; sys.modules['exactwalk'] = None"
    client.run(exec, hide, {}, workers=[next(iter(client.nthreads()))])
    ran = run("clique", save("g.g6", nx.path_graph(3)), "--scheduler", address, "-q")
    assert ran.code == 2 and "install" in ran.err and ran.err.count("\n") == 1


def test_a_scheduler_that_does_not_answer(run, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("exactwalk._run.workers._CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        ran = run("clique", save("g.g6", nx.path_graph(3)), "--scheduler", address, "-q")
    assert ran.code == 2 and address in ran.err and ran.err.count("\n") == 1


@pytest.mark.parametrize(("blow", "jobs"), [(signal.SIGINT, "2"), (signal.SIGKILL, "1")])
def test_resuming_after_a_signal(run, alone, blow, jobs):
    graph, expected = alone["split"]
    saved = Path("c.json.resume")
    with start("clique", graph, "--jobs", jobs, "--json", "-q", "-o", "c.json", start_new_session=True) as process:
        wait_for(lambda: saved.exists() and len(saved.read_bytes().split(b"\n\n")) > 1)
        os.killpg(process.pid, blow)
        out, err = process.communicate()
    if blow == signal.SIGINT:
        assert (process.returncode, json.loads(out)["reason"], err) == (3, "interrupted", "")
        assert "bounds only" in proofs_check.check("c.json", graph).claim and proofs_check.check("c.json", graph)
    else:
        assert not Path("c.json").exists()
    ran = run("clique", graph, "--resume", "-o", "c.json")
    assert ran.code == 0 and "resuming with" in ran.err
    assert Path("c.json").read_bytes() == expected and not saved.exists()
