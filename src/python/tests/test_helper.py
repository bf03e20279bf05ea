"""How the helper process behaves. These tests read /proc."""

import gc
import os
import signal
import stat
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import hyperhull as hh
import numpy as np
import pytest
from hyperhull import _helper

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they read /proc")

LONG_WORK = "hh.layers(np.random.default_rng(1).normal(size=(400_000, 12))"
"""Minutes of work, with its parenthesis left open."""


def children(process):
    return [int(word) for file in Path(f"/proc/{process}/task").glob("*/children") for word in file.read_text().split()]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def eventually(condition):
    end = time.monotonic() + 30
    while not condition() and time.monotonic() < end:
        time.sleep(0.01)
    return condition()


def kept():
    return int(_helper.call(b"kept")[0][0])


def kill_helper():
    hh.vertices([[0]])
    os.kill(process := _helper._client.channel.process.pid, signal.SIGKILL)
    assert eventually(lambda: not is_running(process))
    with pytest.raises(hh.HelperError, match="the next call starts another"):
        hh.vertices([[0]])


def test_importing_starts_nothing(start):
    process = start("import sys; print({'scipy', 'pandas', 'sklearn'} & set(sys.modules)); input()")
    assert process.stdout.readline() == "set()\n"
    assert children(process.pid) == []


def test_ctrl_c_ends_a_call_and_keeps_the_rest(start):
    process = start(f"""
        live = hh.LiveHull(1)
        live.put([4, 5], [[0], [1]])
        try:
            {LONG_WORK}, progress=print)
        except KeyboardInterrupt:
            print("interrupted", hh.vertices([[0], [1], [2]]), live.vertices)
        """)
    process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    printed, errors = process.communicate(timeout=30)
    assert (printed.splitlines()[-1].endswith("interrupted [0 2] [4 5]"), errors) == (True, "")


def test_interrupts_at_any_moment_never_mix_up_answers(output):
    script = """
        import signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        random = np.random.default_rng(1)
        clouds = [random.normal(size=(rows, 2)) for rows in (5, 50, 5000, 50_000)]
        answers = [hh.vertices(cloud).tolist() for cloud in clouds]
        for turn in range(1500):
            try:
                signal.setitimer(signal.ITIMER_REAL, 10 ** random.uniform(-5, -2.5))
                while True:
                    i = random.integers(4)
                    assert hh.Hull(clouds[i]).vertices.tolist() == answers[i]
            except KeyboardInterrupt:
                pass
        print([hh.vertices(cloud).tolist() for cloud in clouds] == answers)
        """
    assert output(script) == "True"


def test_a_timeout_ends_a_call(random):
    with pytest.raises(TimeoutError):
        hh.layers(random.normal(size=(400_000, 12)), timeout=0.2)


def test_progress_goes_to_a_function_or_to_stderr(random, capsys):
    points = random.normal(size=(400_000, 12))

    def stop(stage, done, total):
        raise LookupError(stage, done <= total)

    with pytest.raises(LookupError, match=r"\w+', True"):
        hh.layers(points, progress=stop)
    with pytest.raises(TimeoutError):
        hh.layers(points, progress=True, timeout=2)
    assert "\rhyperhull: " in capsys.readouterr().err


def test_threads_get_their_own_answers(random):
    clouds = [random.normal(size=(rows, 3)) for rows in random.integers(5, 2000, 200)]
    hull = hh.Hull(clouds[0])

    def work(cloud):
        return hh.vertices(cloud).tolist(), hull.contains(cloud).tolist()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, clouds)) == list(map(work, clouds))


@pytest.mark.parametrize("kind", ["fork", "spawn", "forkserver", "joblib"])
def test_pools_work_beside_a_busy_parent(output, kind):
    script = f"""
        import multiprocessing, threading, joblib
        hull, live = hh.Hull([[0], [2]]), hh.LiveHull(1)
        live.put([4, 5], [[0], [1]])

        def work(sent, i):
            return float(hull.distance([2 + i]) + sent.distance([-i])), len(live)

        if __name__ == "__main__":
            def spin():
                while not done:
                    assert hull.contains([1])

            done = False
            (thread := threading.Thread(target=spin)).start()
            if "{kind}" == "joblib":
                found = joblib.Parallel(2)(joblib.delayed(work)(hull, i) for i in range(6))
            else:
                with multiprocessing.get_context("{kind}").Pool(2) as pool:
                    found = pool.starmap(work, [(hull, i) for i in range(6)])
            done = True
            thread.join()
            print(found == [(2 * i, 2) for i in range(6)], hull.distance([3]))
        """
    assert output(script) == "True 1.0"


@pytest.mark.parametrize("ending", ["exit", "kill", "kill at work", "kill with a child"])
def test_the_helper_is_private_and_ends_with_the_interpreter(start, tmp_path, ending):
    process = start(f"""
        import os
        hh.vertices(np.random.rand(50_000, 2))
        print(hh._helper._client.channel.process.pid)
        if "{ending}" == "kill at work":
            {LONG_WORK})
        if "{ending}" == "kill with a child":
            os.fork()
        input()
        """)
    helper = int(process.stdout.readline())
    files = [file.stat() for file in Path(f"/proc/{helper}/fd").iterdir() if "memfd" in os.path.realpath(file)]
    assert files
    assert all(stat.S_IMODE(file.st_mode) == 0o600 for file in files)
    assert not [file for file in Path(f"/proc/{helper}/fd").iterdir() if "socket" in os.path.realpath(file)]
    if ending == "exit":
        process.communicate("\n")
    else:
        time.sleep(0.3)
        process.kill()
    assert eventually(lambda: not is_running(helper))
    assert sorted(file.name for file in tmp_path.rglob("*")) == ["script.py", "tmp"]


def test_a_helper_that_dies_at_work_is_named_and_replaced(random):
    hull, mesh, live = hh.Hull([[0], [2]]), hh.Delaunay([[0], [2]]), hh.LiveHull(1)
    with pytest.raises(hh.HelperError, match="was killed"):
        hh.layers(random.normal(size=(400_000, 12)), progress=lambda *_: _helper._client.channel.process.kill())
    assert (hull.distance([3]), mesh.find_simplex([1])) == (1, 0)
    with pytest.raises(hh.HelperError, match="rows of this live hull were lost"):
        len(live)


def test_a_helper_that_dies_at_rest_is_replaced():
    hull = hh.Hull([[0], [2]])
    kill_helper()
    assert hull.distance([3]) == 1


def test_a_lack_of_memory_is_named(output):
    script = """
        try:
            hh.Delaunay(np.random.rand(3_000_000, 3))
        except (MemoryError, hh.FacetLimitError) as error:
            print(type(error).__name__, "HYPERHULL_OPTS" in str(error), hh.vertices([[0], [1], [2]]))
        """
    assert output(script, HYPERHULL_OPTS="-Xmx24m") == "MemoryError True [0 2]"


def test_a_helper_that_cannot_start_says_why(output):
    script = """
        try:
            hh.vertices([[0]])
        except hh.HelperError as error:
            print(error)
        """
    assert "NoSuchOption" in output(script, HYPERHULL_OPTS="-XX:+NoSuchOption")


def test_dropped_objects_are_freed():
    kill_helper()
    held = [make(np.eye(3)) for make in (hh.Hull, hh.Delaunay, lambda _: hh.LiveHull(3)) for _ in range(20)]
    assert kept() == 60
    del held
    gc.collect()
    assert eventually(lambda: kept() == 0)


def test_the_command_reads_every_kind_of_file(command, data):
    for file in ("alloys.csv", "parquet/embedding-only.parquet", "saved/sheet.xlsx"):
        assert command("vertices", data / file).split()
    assert command("--version").split()[1] == hh.__version__
