"""What counts as points, and what is said of the rest."""

from decimal import Decimal
from fractions import Fraction

import hyperhull as hh
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from scipy.spatial import ConvexHull

FORMS = {
    "lists": lambda x: x.tolist(),
    "tuples": lambda x: tuple(map(tuple, x)),
    "fortran": np.asfortranarray,
    "strided": lambda x: np.repeat(np.repeat(x, 2, 0), 3, 1)[::2, ::3],
    "backwards": lambda x: x[::-1].copy()[::-1],
    "unaligned": lambda x: np.frombuffer(b"?" + x.tobytes(), offset=1).reshape(x.shape),
    "masked": np.ma.array,
    "memoryview": memoryview,
    "records": lambda x: np.rec.fromarrays(x.T, names="a,b,c"),
    "frame": pd.DataFrame,
    "named": lambda x: pd.DataFrame(x, columns=[*"abc"], index=np.arange(len(x))[::-1]),
    "nullable": lambda x: pd.DataFrame(x, columns=[*"abc"]).convert_dtypes(),
    **{kind: lambda x, kind=kind: x.astype(kind) for kind in (">f8", "f4", ">f4", "f2", "g", "i2", ">i4", "u8", "O")},
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("rows", [12, 3000])
def test_every_form_gives_the_same_vertices(random, form, rows):
    points = np.unique(random.integers(0, 2000, (rows, 3)), axis=0).astype(float)
    given = FORMS[form](points)
    for found in (hh.vertices(given), hh.vertices(given, exact=True), hh.Hull(given).vertices):
        assert_array_equal(found, ConvexHull(points).vertices)
    assert hh.Hull(points).contains(given).all()
    if form != "masked":
        assert_array_equal(hh.ConvexHull(given).points, points)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([[0, 0], [1, np.nan]], "row 1, column 1"),
        (np.r_[np.zeros((5000, 2)), [[np.inf, 0]]], "row 5000, column 0"),
        ([[0, 0], [1, "x"]], "row 1, column 1"),
        ([[0, 0], [None, 1]], "row 1, column 0"),
        ([[0, 0], [10**400, 1]], "row 1, column 0"),
        ([[0, 0], [1]], "row 1 has 1 values, expected 2"),
        (np.array([[1j, 0]]), "row 0, column 0"),
        (np.ma.array(np.eye(2), mask=[[0, 0], [0, 1]]), "row 1, column 1"),
        (pd.DataFrame({"x": [1, 2], "y": [1, None]}), r"row 1, column 1 \('y'\)"),
        (pd.DataFrame({"x": [1, None], "y": [1, 2]}).convert_dtypes(), r"row 1, column 0 \('x'\)"),
        (pd.DataFrame({"x": [1, 2], "name": ["a", "b"]}), r"row 0, column 1 \('name'\)"),
        (pd.DataFrame({"x": [1], "day": [pd.Timestamp(0)]}), r"row 0, column 1 \('day'\)"),
        (pd.DataFrame([[1, 2]], columns=["x", "x"]), "more than one column 'x'"),
        ([1, 2, 3], "two dimensions"),
        (np.zeros((2, 2, 2)), "two dimensions"),
        (np.zeros((0, 2)), "at least one row"),
        (np.zeros((3, 0)), "shape"),
        (None, "two dimensions"),
    ],
)
@pytest.mark.parametrize("call", [hh.vertices, hh.Hull, hh.ConvexHull, lambda x: hh.vertices(x, exact=True)])
def test_bad_points_are_named(call, points, message):
    with pytest.raises(ValueError, match=message):
        call(points)


def test_the_columns_of_frames_go_by_name(random):
    frame = pd.DataFrame(random.uniform(size=(200, 2)) * [1, 100], columns=["cost", "gain"]).assign(name="x")
    hull = hh.Hull(frame, columns=["cost", "gain"])
    assert hull.column_names == ("cost", "gain")
    assert hull.contains(frame[["name", "gain", "cost"]]).all()
    assert hull.contains(pd.Series({"gain": 50, "cost": 0.5}))
    with pytest.raises(ValueError, match="no column 'gain'"):
        hull.contains(frame[["cost"]])
    by_name = hh.vertices(frame, columns=["gain", "cost"], minimize="cost", maximize="gain")
    assert_array_equal(by_name, hh.vertices(frame.to_numpy()[:, :2], minimize=0, maximize=1))


@pytest.mark.parametrize(
    "middle",
    [[2**60 + 1, 2**60 + 2], [Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**30)], ["1", "1.00000000000000000001"]],
)
def test_exact_searches_keep_every_digit(middle):
    points = [[0, 0], middle, [2**62, 2**62]]
    assert hh.vertices(points).tolist() == [0, 2]
    assert hh.vertices(points, exact=True).tolist() == [0, 1, 2]


def test_decimals_are_exact_as_written():
    points = [[Decimal("0.1"), Decimal("0.3")], [Decimal("0.2"), Decimal("0.6")], [Decimal("0.3"), Decimal("0.9")]]
    assert hh.vertices(points, exact=True).tolist() == [0, 2]
    assert hh.vertices(np.array(points, float), exact=True).tolist() == [0, 1, 2]


def test_bad_options_are_named():
    for options in ({"tolerance": -1}, {"tolerance": np.nan}, {"threads": -1}, {"minimize": 5}):
        with pytest.raises(ValueError, match=r"tolerance|thread|column 5"):
            hh.vertices(np.eye(2), **options)
    with pytest.raises(TypeError, match="tolerence"):
        hh.vertices(np.eye(2), tolerence=1)
