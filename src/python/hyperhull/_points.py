"""Questions about points that keep no hull."""

import operator
from pathlib import Path
from typing import Unpack

import numpy as np

from . import _files, _options
from ._channel import Value
from ._options import GOAL, SEARCH, Goal, Limits, Search, Units, run
from ._results import Blends, Floats, Overlap, Rows, Separation, Verification
from ._tables import Columns, Points, Table, like, table


def _searched(points: Points, columns: Columns | None, exact: bool) -> tuple[Table, bytes | Value]:
    found = table(points, columns, exact)
    return found, found.exactly() if exact and len(found.cells) else found.value


def vertices(points: Points, *, columns: Columns | None = None, **options: Unpack[Search]) -> Rows:
    """The row numbers of the hull's vertices, ascending. Of equal rows the first stands for all."""
    found, cells = _searched(points, columns, options.get("exact", False))
    return run(["vertices"], options, found, cells, allowed=SEARCH)[0]


def volume(points: Points, *, columns: Columns | None = None, **options: Unpack[Search]) -> float:
    """The hull's volume, which is its area in the plane, and 0 for flat points."""
    found, cells = _searched(points, columns, options.get("exact", False))
    return float(run(["volume"], options, found, cells, allowed=SEARCH)[0][0])


def layers(
    points: Points, depth: int | None = None, *, columns: Columns | None = None, **options: Unpack[Search]
) -> Rows:
    """Each row's convex layer: 1 for the vertices, 2 for those of the rest, and so on; 0 past the depth."""
    found, cells = _searched(points, columns, options.get("exact", False))
    most = np.iinfo(np.int32).max
    words = ["layers", f"depth={most if depth is None else min(most, operator.index(depth))}"]
    return run(words, options, found, cells, allowed=SEARCH)[0].astype(np.int64)


def certify(points: Points, proof: _files.File, *, columns: Columns | None = None, **options: Unpack[Search]) -> Rows:
    """Finds the vertices, and writes a file with a witness for every row."""
    found, cells = _searched(points, columns, options.get("exact", False))
    rows, text = run(["certify"], options, found, cells, allowed=SEARCH)
    _files.write(proof, text.tobytes())
    return rows


def verify(points: Points, proof: _files.File, *, columns: Columns | None = None) -> Verification:
    """Checks a file of certificates against the points, with none of the search's geometry."""
    text = Path(proof).read_bytes()
    found, cells = _searched(points, columns, b'"exact":true' in text.partition(b"\n")[0].replace(b" ", b""))
    fault, rows, (holds, tolerance) = run(["verify"], {}, found, cells, text)
    return Verification(bool(holds), fault.tobytes().decode() or None, rows, float(tolerance))


def leave_one_out(
    points: Points, units: Units = "input", *, columns: Columns | None = None, **options: Unpack[Goal]
) -> Floats:
    """Each row's distance from the hull of all other rows."""
    found = table(points, columns)
    return run(["leave_one_out", _options.units(units)], options, found, found.value, allowed=GOAL)[0]


def _pair(first: Points, second: Points, columns: Columns | None) -> tuple[Table, Table]:
    one = table(first, columns)
    return one, like(second, one.names, one.cells.shape[1]) if columns is None else table(second, one.names or columns)


def distance(
    first: Points, second: Points, units: Units = "input", *, columns: Columns | None = None, **options: Unpack[Goal]
) -> Separation:
    """The distance between the hulls of two sets of points, which is 0 if they meet."""
    one, other = _pair(first, second, columns)
    answer = run(["distance", _options.units(units)], options, one, one.value, other.value, allowed=GOAL)
    found = Separation(answer[3][0])
    found.first_blend, found.second_blend = Blends(*answer[:3])
    found.offset = float(answer[3][1])
    found.first, found.second, found.normal = answer[4:]
    return found


def overlap(first: Points, second: Points, *, columns: Columns | None = None, **options: Unpack[Limits]) -> Overlap:
    """The volume that the hulls of two sets of points share."""
    one, other = _pair(first, second, columns)
    sizes, corners = run(["overlap"], options, one, one.value, other.value)
    found = Overlap(sizes[0])
    found.first_volume, found.second_volume, found.jaccard = sizes[1:].tolist()
    found.corners = corners
    return found
