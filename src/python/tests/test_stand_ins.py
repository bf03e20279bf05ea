"""Our ConvexHull, Delaunay and HalfspaceIntersection against SciPy's."""

import itertools
import pickle
from fractions import Fraction

import hyperhull as hh
import numpy as np
import pytest
import scipy.spatial as sp
from numpy.testing import assert_allclose, assert_array_equal


def sets(rows):
    return {frozenset(map(int, row)) for row in rows}


def by_set(rows, values):
    return np.asarray(values)[sorted(range(len(rows)), key=lambda i: sorted(rows[i]))]


def assert_same_kinds(ours, theirs):
    for name in dir(theirs):
        if not name.startswith("_"):
            mine, other = getattr(ours, name), getattr(theirs, name)
            if isinstance(other, np.ndarray):
                assert (mine.dtype, mine.shape) == (other.dtype, other.shape), name
            else:
                assert callable(mine) == callable(other), name


def assert_neighbours_are_opposite(mesh):
    for own, others in zip(mesh.simplices, mesh.neighbors, strict=True):
        for corner, other in zip(own, others, strict=True):
            assert other < 0 or set(own) - set(mesh.simplices[other]) == {corner}


@pytest.mark.parametrize("columns", [2, 3, 4, 6])
def test_a_hull_is_scipys(random, columns):
    points = random.normal(size=(200, columns))
    ours, theirs = hh.ConvexHull(points), sp.ConvexHull(points)
    assert_same_kinds(ours, theirs)
    assert_array_equal(ours.vertices, np.roll(theirs.vertices, -list(theirs.vertices).index(ours.vertices[0])))
    assert sets(ours.simplices) == sets(theirs.simplices)
    assert_allclose(by_set(ours.simplices, ours.equations), by_set(theirs.simplices, theirs.equations), atol=1e-9)
    assert_allclose([ours.volume, ours.area], [theirs.volume, theirs.area], rtol=1e-10)
    assert_neighbours_are_opposite(ours)


@pytest.mark.parametrize("columns", [2, 3, 4])
@pytest.mark.parametrize("furthest", [False, True])
def test_a_mesh_is_scipys(random, columns, furthest):
    points, queries = random.normal(size=(2, 120, columns))
    ours, theirs = hh.Delaunay(points, furthest), sp.Delaunay(points, furthest)
    assert_same_kinds(ours, theirs)
    assert sets(ours.simplices) == sets(theirs.simplices)
    assert sets(ours.convex_hull) == sets(theirs.convex_hull)
    assert_neighbours_are_opposite(ours)
    mine, other = ours.find_simplex(queries), theirs.find_simplex(queries, bruteforce=True)
    assert_array_equal(mine < 0, other < 0)
    assert_array_equal(np.sort(ours.simplices[mine[mine >= 0]]), np.sort(theirs.simplices[other[mine >= 0]]))
    starts, near = ours.vertex_neighbor_vertices
    assert_array_equal(starts, theirs.vertex_neighbor_vertices[0])
    assert sets(np.split(near, starts)) == sets(np.split(theirs.vertex_neighbor_vertices[1], starts))
    lifted = ours.lift_points(points)[ours.simplices]
    assert_allclose(np.einsum("skc,sc->sk", lifted, ours.equations[:, :-1]) + ours.equations[:, -1:], 0, atol=1e-8)
    assert ours.plane_distance(points).max() < 1e-8


def test_triangles_run_counter_clockwise(random):
    for mesh in (hh.Delaunay(random.normal(size=(50, 2)), furthest) for furthest in (False, True)):
        corners = mesh.points[mesh.simplices]
        assert (np.linalg.det(corners[:, 1:] - corners[:, :1]) > 0).all()


@pytest.mark.parametrize("columns", [2, 3, 5])
def test_an_intersection_is_scipys(random, columns):
    planes = np.c_[random.normal(size=(60, columns)), -random.uniform(1, 2, 60)]
    ours, theirs = (module.HalfspaceIntersection(planes, np.full(columns, 0.01)) for module in (hh, sp))
    assert_same_kinds(ours, theirs)
    assert sets(ours.dual_facets) == sets(theirs.dual_facets)
    assert set(ours.dual_vertices) == set(theirs.dual_vertices)
    assert_allclose(by_set(ours.dual_facets, ours.intersections), by_set(theirs.dual_facets, theirs.intersections))
    assert_allclose([ours.dual_volume, ours.dual_area], [theirs.dual_volume, theirs.dual_area])


def test_an_interval_and_an_octahedron_have_each_corner_once():
    assert sorted(hh.HalfspaceIntersection([[1, -3], [-1, -1], [1, -5]], [0]).intersections[:, 0]) == pytest.approx(
        [-1, 3]
    )
    planes = [[*signs, -1] for signs in itertools.product([-1, 1], repeat=3)]
    corners = hh.HalfspaceIntersection(planes, [0.1, 0.2, 0.05]).intersections
    assert sorted(np.round(corners, 12).tolist()) == sorted(np.r_[np.eye(3), -np.eye(3)].tolist())


@pytest.mark.parametrize("option", ["QG7", "QG-7"])
def test_the_facets_that_a_point_sees_are_scipys(random, option):
    points = random.normal(size=(40, 3))
    points[7] = 4
    ours, theirs = (module.ConvexHull(points, True, option) for module in (hh, sp))
    for _ in range(2):
        assert sets(ours.simplices[ours.good]) == sets(theirs.simplices[theirs.good])
        more = 1.3 * random.normal(size=(9, 3))
        ours.add_points(more)
        theirs.add_points(more)


def test_vertices_need_no_facets(random):
    corners = random.normal(size=(30, 100))
    points = np.r_[corners, random.dirichlet(np.ones(30), 500) @ corners]
    assert_array_equal(hh.ConvexHull(points).vertices, np.arange(30))


def test_flat_points_get_an_answer():
    hull = hh.ConvexHull([[0, 0, 1], [2, 0, 1], [1, 1, 1], [0, 2, 1], [2, 2, 1]])
    assert (hull.vertices.tolist(), hull.volume) == ([0, 1, 3, 4], 0)
    assert sets(hull.simplices) == sets([[0, 1], [1, 4], [4, 3], [3, 0]])
    assert hh.ConvexHull([[0, 0], [1, 1], [2, 2]]).vertices.tolist() == [0, 2]
    single = hh.ConvexHull([[1, 1], [1, 1]])
    assert (single.vertices.tolist(), single.volume, single.nsimplex) == ([0], 0, 0)
    assert sets(hh.Delaunay([[0, 0], [2, 2], [1, 1]]).simplices) == sets([[0, 2], [1, 2]])


@pytest.mark.parametrize("scale", [1e-300, 1e-160, 1, 1e160, 1e300])
def test_a_thin_polygon_turns_left_at_every_vertex(scale):
    along = np.linspace(-1, 1, 41)
    points = np.c_[along, along + 1e-8 * (1 - along**2) * (-1) ** np.arange(41)] * scale
    ring = [[Fraction(cell) for cell in point] for point in points[hh.ConvexHull(points).vertices]]
    assert len(ring) == 41
    for a, b, c in zip(ring, ring[1:] + ring[:1], ring[2:] + ring[:2], strict=True):
        assert (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])


def test_later_changes_to_the_points_do_not_reach_the_facets(random):
    points = random.normal(size=(50, 3))
    volume, hull = sp.ConvexHull(points).volume, hh.ConvexHull(points)
    points *= 2
    assert hull.volume == pytest.approx(volume)


def test_options_are_ignored_or_refused_by_name(random):
    points = random.normal(size=(30, 3))
    assert_array_equal(hh.ConvexHull(points, qhull_options="QJ Qt Q12 Qx QbB Pp").vertices, hh.vertices(points))
    for option in ("Qb0:0B0:0", "C-0.1", "A0.99", "TA5", "Qu"):
        with pytest.raises(ValueError, match=option):
            hh.ConvexHull(points, qhull_options=f"Qt {option}")


def test_a_refused_batch_leaves_an_incremental_hull_as_it_was():
    hull = hh.ConvexHull(np.eye(3)[:, :2], incremental=True)
    with pytest.raises(ValueError, match="row 4, column 1"):
        hull.add_points([[5, 5], [1, np.nan]])
    hull.add_points([[1, 1]])
    assert (hull.npoints, hull.volume) == (4, 1)


def test_pickles_keep_working(random):
    points = random.normal(size=(30, 2))
    mesh, hull = hh.Delaunay(points), hh.ConvexHull(points)
    assert_array_equal(pickle.loads(pickle.dumps(mesh)).find_simplex(points / 2), mesh.find_simplex(points / 2))
    assert pickle.loads(pickle.dumps(hull)).volume == hull.volume


def test_interpolation_is_scipys(random):
    from scipy.interpolate import LinearNDInterpolator

    points, values = random.normal(size=(50, 2)), random.normal(size=50)
    assert_allclose(hh.interpolate(points, points / 2, values), LinearNDInterpolator(points, values)(points / 2))
