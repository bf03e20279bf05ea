"""Times the installed wheel beside SciPy, from a NumPy array to `ConvexHull(x).vertices`. Their answers must agree."""

import importlib
import json
import statistics
import subprocess
import sys
import time

import numpy as np
from workloads import header, row

SIZES = ((10, 2), (1_000, 3), (2_000_000, 2), (1_000_000, 3), (100_000, 6))
SECONDS = 6


def calls(module: str, rows: int, columns: int) -> tuple[float, float, list[int]]:
    """The time of a process's first call, the median over the second half of its time, and the vertices."""
    hull = importlib.import_module(module).ConvexHull
    points = np.random.default_rng(1).normal(size=(rows, columns))
    times, late = [], []
    begun = time.perf_counter()
    while (start := time.perf_counter()) < begun + SECONDS or not late:
        vertices = hull(points).vertices
        times.append(time.perf_counter() - start)
        if start > begun + SECONDS / 2:
            late.append(times[-1])
    return times[0], statistics.median(late), sorted(vertices.tolist())


def shown(seconds: float) -> str:
    return f"{seconds * 1e3:,.3g} ms" if seconds < 0.1 else f"{seconds:.2g} s"


def table(_: list[str]) -> None:
    header("Gaussian points", "first call", "warm", "SciPy's first", "SciPy warm", "ratio, warm")
    for rows, columns in SIZES:
        ours, theirs = (
            json.loads(subprocess.check_output([sys.executable, __file__, module, str(rows), str(columns)]))
            for module in ("hyperhull", "scipy.spatial")
        )
        if ours[2] != theirs[2]:
            sys.exit(f"the vertices of {rows} × {columns} differ")
        row(f"{rows:,} × {columns}", *map(shown, ours[:2] + theirs[:2]), f"{theirs[1] / ours[1]:.1f}×")


if __name__ == "__main__":
    print(json.dumps(calls(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
