"""Times conversions, overlaps and meshes, as whole processes, beside lrs and SciPy. The answers must agree."""

import sys

import numpy as np
from questions import process, saved
from workloads import DATA, HYPERHULL, header, row

DELAUNAY = "import sys, numpy, scipy.spatial; print(len(scipy.spatial.Delaunay(numpy.load(sys.argv[1])).simplices))"
OVERLAP = """
import sys, numpy
from scipy.spatial import ConvexHull, HalfspaceIntersection
planes = numpy.vstack([ConvexHull(numpy.load(path)).equations for path in sys.argv[1:]])
print(ConvexHull(HalfspaceIntersection(planes, numpy.zeros(planes.shape[1] - 1)).intersections).volume)
"""


def compared(job: str, seconds: float, peer: str, theirs: float) -> None:
    row(job, f"{seconds:.2f} s", f"{peer}, {theirs:.1f} s ({theirs / seconds:.1f}×)")


def table(_: list[str]) -> None:
    random = np.random.default_rng(1)
    header("job", "Hyperhull process", "beside it")
    for n, m in ((1_000_000, 2), (200_000, 3)):
        path = saved("points", random.uniform(size=(n, m)))
        ours, seconds = process(HYPERHULL, "delaunay", path)
        theirs, their_seconds = process(sys.executable, "-c", DELAUNAY, path, runs=1)
        # Qhull merges points that are nearly on one sphere, and may cut them otherwise.
        np.testing.assert_allclose(len(ours), int(theirs[0][0]), rtol=1e-4)
        compared(f"`delaunay`, {n:,} × {m}", seconds, "SciPy", their_seconds)

    normals = random.normal(size=(300, 7))
    rows = np.c_[np.full(300, 100), np.rint(100 * normals / np.linalg.norm(normals, axis=1)[:, None])]
    opening = "H-representation\nbegin\n300 8 integer"
    np.savetxt(path := DATA / "tangents.ine", rows, "%d", header=opening, footer="end", comments="")
    ours, seconds = process(HYPERHULL, "convert", path)
    theirs, their_seconds = process("lrs", path, runs=1)
    corners = [
        {tuple(line[0].split()) for line in lines if line[0].strip().startswith("1 ")} for lines in (ours, theirs)
    ]
    np.testing.assert_equal(corners[0] == corners[1], True)
    compared(f"`convert`, 300 inequalities to {len(corners[0]):,} corners", seconds, "lrs", their_seconds)

    paths = [saved(name, random.normal(size=(200, 4)) + shift) for name, shift in (("points", 0.1), ("queries", -0.1))]
    ours, seconds = process(HYPERHULL, "overlap", *paths)
    theirs, their_seconds = process(sys.executable, "-c", OVERLAP, *paths)
    np.testing.assert_allclose(float(ours[0][0]), float(theirs[0][0]), rtol=1e-9)
    compared("`overlap`, twice 200 × 4", seconds, "SciPy", their_seconds)
