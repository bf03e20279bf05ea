"""Times the questions that need no facets, as whole processes, beside SciPy and HiGHS. Their answers must agree."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.optimize import linprog, nnls
from workloads import DATA, HYPERHULL, header, row

SAMPLED = 5
"""A peer that solves one program for each row is timed on this many rows."""

INTERPOLATE = """
import sys, numpy, scipy.interpolate
points, queries = map(numpy.load, sys.argv[1:])
numpy.savetxt(sys.stdout, scipy.interpolate.LinearNDInterpolator(points[:, :-1], points[:, -1])(queries))
"""


def process(*command: object, runs: int = 3) -> tuple[list[list[str]], float]:
    """The cells that a command prints, and its best time."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        text = subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout
        times.append(time.perf_counter() - start)
    return [line.split(",") for line in text.splitlines()], min(times)


def column(cells: list[list[str]], name: str) -> np.ndarray:
    return np.array([float(line[cells[0].index(name)] or "nan") for line in cells[1:]])


def saved(name: str, array: np.ndarray) -> Path:
    DATA.mkdir(parents=True, exist_ok=True)
    np.save(path := DATA / f"questions-{name}.npy", array)
    return path


def each(ours: np.ndarray, solve: Callable[[int], float]) -> str:
    """The time that a peer would take for all rows, from the first few."""
    start = time.perf_counter()
    np.testing.assert_allclose(ours[:SAMPLED], [solve(i) for i in range(SAMPLED)], rtol=1e-4, atol=1e-6)
    return f"{(time.perf_counter() - start) / SAMPLED * len(ours):.3g} s at its rate on {SAMPLED} rows"


def distance(points: np.ndarray, query: np.ndarray) -> float:
    weights = nnls(np.vstack([(points - query).T, np.ones(len(points))]), np.r_[0 * query, 1], maxiter=10**6)[0]
    return float(np.linalg.norm(weights @ (points - query)) / weights.sum())


def leave_one_out(random: np.random.Generator) -> None:
    for n, m in ((20_000, 8), (5_000, 30)):
        points = random.normal(size=(n, m))
        cells, seconds = process(HYPERHULL, "query", path := saved("points", points), "--leave-one-out")
        found = column(cells, "distance")
        outside = points[found > 0][np.arange(n) % np.sum(found > 0)] * 1.1
        queries = process(HYPERHULL, "query", path, saved("queries", outside))[1]
        peer = each(found, lambda i, points=points: distance(np.delete(points, i, 0), points[i]))
        row(
            f"leave one out, {n:,} × {m}",
            f"{seconds:.2f} s",
            f"NNLS, {peer}; as many queries just outside, {queries:.2f} s",
        )


def gauge(random: np.random.Generator) -> None:
    points, queries = random.normal(size=(2, 5_000, 12))
    cells, seconds = process(
        HYPERHULL, "query", saved("points", points), saved("queries", queries), "--centre", ",".join("0" * 12)
    )
    peer = each(column(cells, "gauge"), lambda i: linprog(np.ones(len(points)), A_eq=points.T, b_eq=queries[i]).fun)
    row("gauge, 5,000 on 5,000 × 12", f"{seconds:.2f} s", f"HiGHS, {peer}")


def apart(random: np.random.Generator) -> None:
    first, second = random.normal(size=(2, 100_000, 50))
    second[:, 0] += 10
    paths = saved("points", first), saved("queries", second)
    cells, seconds = process(HYPERHULL, "distance", *paths)
    reading = process(HYPERHULL, "distance", paths[0], paths[0])[1]
    start, lift = time.perf_counter(), 1e3 * np.repeat(np.eye(2), len(first), axis=1)
    theirs = nnls(np.vstack([np.c_[first.T, -second.T], lift]), np.r_[np.zeros(50), 1e3, 1e3])[1]
    np.testing.assert_allclose(float(cells[0][0]), theirs, rtol=1e-4)
    row(
        "distance, twice 100,000 × 50",
        f"{seconds:.2f} s",
        f"NNLS, {time.perf_counter() - start:.1f} s; a file from itself, {reading:.2f} s",
    )


def interpolation(random: np.random.Generator) -> None:
    for n, m in ((2_000, 6), (200_000, 2)):
        paths = saved("points", random.uniform(size=(n, m + 1))), saved("queries", random.uniform(size=(n, m)))
        cells, seconds = process(HYPERHULL, "interpolate", *paths, "--values", m + 1)
        theirs, their_seconds = process(sys.executable, "-c", INTERPOLATE, *paths, runs=1)
        np.testing.assert_allclose(column(cells, f"value_{m + 1}"), np.array(theirs, float)[:, 0], atol=1e-7)
        row(
            f"interpolate, {n:,} on {n:,} × {m}",
            f"{seconds:.2f} s",
            f"`LinearNDInterpolator`, {their_seconds:.1f} s ({their_seconds / seconds:.1f}×)",
        )


def super_efficiency(random: np.random.Generator) -> None:
    units = random.uniform(1, 100, (10_000, 6))
    options = ["--inputs", "1-3", "--outputs", "4-6", "--returns", "crs", "--leave-one-out", "--slacks"]
    cells, seconds = process(HYPERHULL, "efficiency", saved("points", units), *options)
    signed = (units * np.repeat([1, -1], 3)).T

    def score(i: int) -> float:
        return float(
            linprog(
                np.eye(1, len(units))[0],
                np.c_[np.minimum(0, -signed[:, i]), np.delete(signed, i, 1)],
                np.minimum(0, signed[:, i]),
            ).fun
        )

    row(
        "super-efficiency and slacks, 10,000 × 6",
        f"{seconds:.2f} s",
        f"HiGHS for the scores alone, {each(column(cells, 'efficiency'), score)}",
    )


def table(_: list[str]) -> None:
    header("job", "Hyperhull process", "beside it")
    for job in (leave_one_out, gauge, apart, interpolation, super_efficiency):
        job(np.random.default_rng(1))
