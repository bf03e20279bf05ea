"""Each of our own calls, against SciPy's solvers or an answer that is known."""

import copy
import doctest
import itertools
import pickle

import hyperhull as hh
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import linprog, nnls
from scipy.spatial import ConvexHull

SQUARE = np.array([[0.0, 0], [2, 0], [2, 2], [0, 2], [1, 1]])


def gap(points, query):
    weights = nnls(np.vstack([(points - query).T, np.ones(len(points))]), np.r_[0 * query, 1])[0]
    return np.linalg.norm(weights @ (points - query)) / weights.sum()


def blended(points, blend):
    return sum(weight * points[row] for row, weight in blend.items())


def test_searches_take_their_options(random):
    points = np.r_[SQUARE, [[1, -1e-6]]]
    assert hh.vertices(points).tolist() == [0, 1, 2, 3, 5]
    assert hh.vertices(points, tolerance=1e-3).tolist() == [0, 1, 2, 3]
    assert hh.vertices(points, minimize=0, maximize=[1]).tolist() == [3]
    assert hh.vertices([[1, 0], [5, 5], [0, 2]], cone=True).tolist() == [0, 2]
    assert len(hh.vertices(random.normal(size=(500, 4)), max_vertices=9)) == 9
    assert hh.volume(SQUARE) == 4
    with pytest.raises(hh.FacetLimitError, match="max_facets"):
        hh.volume(random.normal(size=(500, 5)), max_facets=10)


def test_layers_are_those_of_peeling(random):
    points, expected = random.normal(size=(300, 3)), np.zeros(300, int)
    for layer in range(1, 5):
        rest = np.flatnonzero(expected == 0)
        expected[rest[ConvexHull(points[rest]).vertices]] = layer
    assert_array_equal(hh.layers(points, 4), expected)
    assert hh.layers(points).min() == 1


def test_a_proof_holds_for_its_points_only(random, tmp_path, command):
    points = random.normal(size=(200, 4))
    assert_array_equal(hh.certify(points, proof := tmp_path / "proof.jsonl"), ConvexHull(points).vertices)
    assert hh.verify(points, proof)
    np.save(tmp_path / "points.npy", points)
    command("verify", tmp_path / "points.npy", proof)
    points[np.abs(points).sum(axis=1).argmin()] = 9
    assert hh.verify(points, proof).fault
    long = [[0, 0], [2**60 + 1, 2**60 + 2], [2**62, 2**62]]
    assert hh.certify(long, proof, exact=True).tolist() == hh.verify(long, proof).vertices.tolist() == [0, 1, 2]
    assert hh.verify(long, proof)


@pytest.mark.parametrize("columns", [1, 2, 3, 9])
def test_queries_agree_with_scipys_solvers(random, columns):
    points = random.normal(size=(150, columns))
    queries = random.normal(size=(40, columns)) * random.uniform(0, 4, (40, 1))
    hull, gaps = hh.Hull(points), np.array([gap(points, query) for query in queries])
    assert_array_equal(hull.contains(queries), gaps < 1e-9)
    assert_allclose(hull.distance(queries), gaps, atol=1e-9)
    spans = np.ptp(points, axis=0)
    assert_allclose(
        hull.distance(queries, "range"), [gap(points / spans, query / spans) for query in queries], atol=1e-9
    )
    found = hull.project(queries)
    assert_allclose(np.linalg.norm(found.nearest - queries, axis=1), gaps, atol=1e-9)
    assert_allclose([blended(points, blend) for blend in found.blends], found.nearest, atol=1e-9)
    assert_allclose(
        hull.gauge(queries, np.zeros(columns)), [linprog(np.ones(150), A_eq=points.T, b_eq=q).fun for q in queries]
    )
    assert_array_equal(hull.maximize(queries), (queries @ points.T).argmax(axis=1))
    assert_allclose(hh.leave_one_out(points), [gap(np.delete(points, i, 0), points[i]) for i in range(150)], atol=1e-9)


def test_answers_have_the_form_of_their_queries():
    hull = hh.Hull(SQUARE)
    assert (hull.contains([1, 1]), hull.distance([5, 6]), hull.gauge([3, 1])) == (True, 5, 2)
    assert hull.project([3, 1]).nearest.tolist() == [2, 1]
    assert hull.contains(np.zeros((0, 2))).shape == hull.distance([]).shape == (0,)
    assert len(hull.project(np.zeros((0, 2))).blends) == 0
    with pytest.raises(ValueError, match="3 columns, expected 2"):
        hull.contains([[1, 2, 3]])
    with pytest.raises(ValueError, match="row 1, column 0"):
        hull.distance([[1, 2], [np.nan, 1]])


def test_a_hull_grows_into_a_new_one(random):
    first, second = random.normal(size=(2, 200, 4))
    hull, both = hh.Hull(first), ConvexHull(np.r_[first, second])
    for grown in (hull.add(second), hull.merge(hh.Hull(second))):
        assert_array_equal(grown.vertices, both.vertices)
        assert (grown.rows, grown.volume()) == (400, pytest.approx(both.volume))
    assert_array_equal(hull.vertices, ConvexHull(first).vertices)


def test_a_hull_is_saved_and_pickled(tmp_path, command):
    hull = hh.Hull(pd.DataFrame(SQUARE, columns=["x", "y"]))
    hull.save(file := tmp_path / "square.hull")
    for same in (hh.Hull.load(file), pickle.loads(pickle.dumps(hull)), copy.deepcopy(hull)):
        assert (same.vertices.tolist(), same.column_names, same.distance([5, 6])) == ([0, 1, 2, 3], ("x", "y"), 5)
    (tmp_path / "queries.csv").write_text("y,x\n6,5\n")
    assert ",5" in command("query", file, tmp_path / "queries.csv")
    file.write_bytes(file.read_bytes()[:-3])
    with pytest.raises(ValueError, match=r"square\.hull"):
        hh.Hull.load(file)
    with pytest.raises(FileNotFoundError, match="nowhere"):
        hull.save(tmp_path / "nowhere/square.hull")


def test_stored_samples_open(data):
    hull, live = pickle.loads((data / "stored/hulls-v1.pickle").read_bytes())
    assert (hull.column_names, hull.distance([5, 6]), live.vertices.tolist()) == (("x", "y"), 5, [10, 11, 12, 13])
    assert hh.Hull.load(data / "stored/alloys-v1.hull").vertices.size > 0
    assert len(hh.LiveHull.load(data / "stored/window-v1.live")) > 0


def test_a_live_hull_follows_a_window(random):
    points, live = random.normal(size=(600, 3)), hh.LiveHull(3)
    assert not live.contains([0, 0, 0])
    for end in range(50, 601, 50):
        live.put(np.arange(end - 50, end), points[end - 50 : end])
        live.remove_below(first := max(0, end - 200))
        assert_array_equal(live.vertices, first + ConvexHull(points[first:end]).vertices)
    twin, snapshot = pickle.loads(pickle.dumps(live)), live.snapshot()
    assert live.remove([599, 598, 3]) == 2
    live.put(7, [9, 9, 9])
    assert (len(live), len(twin), live.contains([8, 8, 8]), snapshot.contains([8, 8, 8])) == (199, 200, True, False)
    assert_array_equal(twin.vertices, snapshot.vertices)
    with pytest.raises(ValueError, match="2 ids for 1 rows"):
        live.put([1, 2], [[0, 0, 0]])


def test_distance_and_overlap():
    cube = np.array(list(itertools.product([0.0, 2], repeat=3)))
    apart = hh.distance(cube, moved := cube + np.array([5, 6, 0]))
    assert apart == pytest.approx(5)
    assert_allclose([blended(cube, apart.first_blend), blended(moved, apart.second_blend)], [apart.first, apart.second])
    assert (cube @ apart.normal).max() < -apart.offset < (moved @ apart.normal).min()
    shared = hh.overlap(cube, cube + 1)
    assert (shared, shared.first_volume, shared.jaccard, len(shared.corners)) == pytest.approx((1, 8, 1 / 15, 8))
    assert hh.overlap(cube, moved) == hh.distance(cube, cube + 1) == 0
    assert pickle.loads(pickle.dumps(shared)).jaccard == shared.jaccard


@pytest.mark.parametrize("leave_one_out", [False, True])
def test_efficiency_is_that_of_a_linear_program(random, leave_one_out):
    units = pd.DataFrame(random.uniform(1, 9, (30, 3)), columns=["sales", "staff", "rent"])
    found = hh.efficiency(units, ["staff", "rent"], "sales", returns="crs", slacks=True, leave_one_out=leave_one_out)
    signed = (units.to_numpy() * [-1, 1, 1]).T
    for row, unit in enumerate(signed.T):
        rivals = np.delete(signed, row, 1) if leave_one_out else signed
        best = linprog(np.eye(rivals.shape[1] + 1)[0], np.c_[np.minimum(0, -unit), rivals], np.minimum(0, unit))
        assert found.scores[row] == pytest.approx(best.fun)
        assert_allclose(blended(units.to_numpy()[:, [1, 2, 0]], found.peers[row]), found.targets[row])
    assert_allclose(
        hh.efficiency(units[:5], [1, 2], 0, reference=units).scores, hh.efficiency(units, [1, 2], 0).scores[:5]
    )


def test_phases_by_formula_and_by_amounts():
    frame = pd.DataFrame(
        {"formula": ["Fe", "O2", "FeO", "FeO3"], "Fe": [1, 0, 1, 1], "O": [0, 2, 1, 3], "e": [0, 0, -2, -1]}
    )
    for found in (hh.phases(frame, formula="formula", energy="e"), hh.phases(frame, amounts=["Fe", "O"], energy="e")):
        assert_allclose(found.heights, [0, 0, 0, 0.25], atol=1e-15)
        assert found.decompositions[3] == pytest.approx({1: 0.5, 2: 0.5})
        assert dict(zip(found.elements, found.potentials[3], strict=True)) == pytest.approx({"Fe": -2, "O": 0})
    with pytest.raises(ValueError, match="row 1"):
        hh.phases(frame.replace("O2", "O2)"), formula="formula", energy="e")


def test_interpolation_keeps_a_linear_function(random):
    frame = pd.DataFrame(SQUARE, columns=["x", "y"]).eval("z = 3 * x - y")
    queries = pd.DataFrame({"y": [0.5, 1], "x": [1, 4]})
    assert_allclose(hh.interpolate(frame, queries, "z"), [2.5, np.nan])
    assert_allclose(hh.interpolate(SQUARE, [[1, 0.5], [4, 1]], SQUARE, outside="nearest"), [[1, 0.5], [2, 1]])


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_the_manual_run(data, page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (data.parent / page).read_text().replace("```", "")
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert outcome.attempted > 0
    assert outcome.failed == 0
