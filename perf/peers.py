"""Runs a peer on a file under a time limit. As a script, `peers.py PEER FILE [RUNS]` prints its count and seconds."""
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

from workloads import PERF, load


def in_python(peer, path, runs):
    if peer == "Qhull":
        from scipy.spatial import ConvexHull

        def solve(points):
            return ConvexHull(points).vertices
    else:
        import scipy_frame

        def solve(points):
            return scipy_frame.vertices(points)[0]

    points, times = load(path), []
    while len(times) < runs and sum(times) < 3:
        start = time.perf_counter()
        vertices = solve(points)
        times.append(time.perf_counter() - start)
    print(len(vertices), sorted(times)[len(times) // 2])


def limited(command, limit, stdin=None):
    """The command's output and wall time; None if it fails or passes the limit."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, start_new_session=True)
    try:
        output = process.communicate(timeout=limit)[0]
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        return None
    return (output, time.perf_counter() - start) if process.returncode == 0 else None


def rational(peer, path, limit):
    points = load(path)
    if points.size > 20_000 * limit:  # writing the fractions alone would take longer than the limit
        return None
    with tempfile.TemporaryFile("w+") as file:
        file.write(f"V-representation\nbegin\n{len(points)} {points.shape[1] + 1} rational\n")
        file.writelines("1 " + " ".join(str(Fraction(repr(value))) for value in point) + "\n" for point in points.tolist())
        file.write("end\n")
        file.seek(0)
        done = limited(["cddexec_gmp", "--redcheck"] if peer == "cddlib" else ["redund"], limit, file)
    count = done and re.findall(r"begin\s+(\d+)", done[0])
    return (int(count[-1]), done[1]) if count else None


def run(peer, path, limit):
    """The peer's vertex count and seconds, or None."""
    if peer in ("cddlib", "lrs"):
        return rational(peer, path, limit)
    if peer == "literal":
        done = limited([PERF / "java", "dev.hyperhull.perf.LiteralAlgorithm", path], limit + 2)
    else:
        done = limited([sys.executable, __file__, peer, path, "5"], limit + 4)
    return done and (int(done[0].split()[0]), float(done[0].split()[1]))


if __name__ == "__main__":
    in_python(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]) if len(sys.argv) > 3 else 1)
