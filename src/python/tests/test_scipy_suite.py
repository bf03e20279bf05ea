"""Runs the tests that are installed with SciPy, with our classes in place of its own."""

from pathlib import Path

import hyperhull
import numpy as np
import pytest
import scipy.spatial._qhull

theirs = pytest.importorskip("scipy.spatial.tests.test_qhull")

ORDER = "it expects the order in which Qhull happens to list; test_stand_ins checks the same as sets"
SQUARE = "it expects Qhull's choice between the two diagonals of a square"
NOT_FOR_US = {
    "TestUtilities.test_find_simplex": SQUARE,
    "TestUtilities.test_convex_hull": ORDER,
    "TestUtilities.test_degenerate_barycentric_transforms": "it limits the slivers, which Qhull merges and we keep",
    "TestDelaunay.test_2d_square": SQUARE,
    "TestDelaunay.test_joggle": "it expects QJ to move equal points apart",
    "TestDelaunay.test_furthest_site": ORDER,
    "TestConvexHull.test_good2d": ORDER,
    "TestConvexHull.test_good2d_incremental_changes": ORDER,
    "Test_HalfspaceIntersection.test_cube_halfspace_intersection": ORDER,
    "Test_HalfspaceIntersection.test_cube": ORDER,
    "Test_HalfspaceIntersection.test_1d_add_halfspace_input": ORDER,
}


class Classes:
    """Stands for SciPy's private module."""

    def __getattr__(self, name):
        return getattr(hyperhull if name in hyperhull.__all__ else scipy.spatial._qhull, name)


@pytest.fixture(autouse=True)
def our_classes(request, monkeypatch):
    name = ".".join(filter(None, [request.cls and request.cls.__name__, request.node.originalname]))
    if name in NOT_FOR_US:
        pytest.skip(NOT_FOR_US[name])
    monkeypatch.setattr(theirs, "qhull", Classes())


TestUtilities = theirs.TestUtilities
TestVertexNeighborVertices = theirs.TestVertexNeighborVertices
TestDelaunay = theirs.TestDelaunay
TestConvexHull = theirs.TestConvexHull
Test_HalfspaceIntersection = theirs.Test_HalfspaceIntersection
test_gh_21286 = theirs.test_gh_21286
test_find_simplex_ndim_err = theirs.test_find_simplex_ndim_err


def test_gh_20623():
    theirs.test_gh_20623(hyperhull.Delaunay)


def test_the_transforms_of_a_degenerate_mesh_are_usable():
    with np.load(Path(theirs.__file__).parent / "data/degenerate_pointset.npz") as data:
        theirs.TestUtilities()._check_barycentric_transforms(hyperhull.Delaunay(data["c"]))
