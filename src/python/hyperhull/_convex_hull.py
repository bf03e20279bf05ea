"""Stand-ins for SciPy's ConvexHull and HalfspaceIntersection."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._channel import Array, Value
from ._errors import QhullError
from ._helper import Kept, call
from ._qhull import Growing, GrowingPoints, check_options
from ._results import Floats
from ._tables import Points, names_of

Indices = NDArray[np.intc]


class ConvexHull(GrowingPoints):
    """The convex hull, with the arguments and attributes of `scipy.spatial.ConvexHull`.

    Only the vertices are found at once. Facets are built when an attribute first needs them.
    """

    vertices: Indices
    """Counter-clockwise in the plane, and else ascending."""

    def __init__(self, points: Points, incremental: bool = False, qhull_options: str | None = None) -> None:
        self._options = check_options(qhull_options, r"QG-?\d+") if qhull_options else []
        self._eye = next((word[2:] for word in self._options if word.startswith("QG")), "")
        self._take(points, incremental, copy=incremental)

    def _build(self, rows: Floats) -> None:
        if not self._eye:
            self.vertices = self._call(b"mesh.vertices", rows)[0]
        elif (eye := abs(int(self._eye))) < len(rows):
            # Qhull leaves out the point from which it looks.
            found = self._call(b"mesh.vertices", np.delete(rows, eye, axis=0))[0]
            self.vertices = found + (found >= eye)
        else:
            raise QhullError(f"the option 'QG{self._eye}' names a point that is not among the {len(rows)}")
        # The caller may change the points, or the vertices, before the facets are asked for.
        self._numbers, self._corners = self.vertices.copy(), rows.take(self.vertices, axis=0)

    @cached_property
    def _surface(self) -> Kept:
        return Kept([b"mesh.surface", Value(self._corners, "d")])

    @cached_property
    def _facets(self) -> list[Array]:
        return call(b"mesh.facets", self._surface)

    @cached_property
    def _sizes(self) -> Array:
        return self._call(b"volume", self._corners)[0]

    @cached_property
    def simplices(self) -> Indices:
        return np.asarray(self._numbers[self._facets[0]])

    @property
    def neighbors(self) -> Indices:
        return self._facets[1]

    @cached_property
    def equations(self) -> Floats:
        return call(f"mesh.planes columns={self.ndim}".encode(), self._surface)[0]

    @property
    def nsimplex(self) -> int:
        return len(self.simplices)

    @property
    def volume(self) -> float:
        return float(self._sizes[0])

    @property
    def area(self) -> float:
        return float(self._sizes[1])

    def _heights(self, point: Floats) -> tuple[Floats, Floats]:
        """A point's height over each facet, and the most that rounding could account for."""
        rounding = 1e-14 * np.abs(self.equations[:, :-1]) @ np.abs(self._corners).max(axis=0)
        return self.equations[:, :-1] @ point + self.equations[:, -1], rounding

    @cached_property
    def good(self) -> NDArray[np.bool_] | None:
        """Under the option QGn, the facets that point n sees; under QG-n, the others."""
        if not self._eye:
            return None
        heights, rounding = self._heights(self._rows[abs(int(self._eye))])
        return np.asarray((heights > rounding) != self._eye.startswith("-"))

    @cached_property
    def coplanar(self) -> Indices:
        """Under the option Qc, each other point on the surface, with its facet and that one's nearest vertex."""
        found = []
        for row in (
            np.setdiff1d(np.arange(self.npoints), self._numbers) if "Qc" in self._options and self.nsimplex else ()
        ):
            heights, rounding = self._heights(self._rows[row])
            facet = heights.argmax()
            if abs(heights[facet]) <= rounding[facet]:
                corners = self.simplices[facet]
                found.append(
                    [row, facet, corners[np.linalg.norm(self._rows[corners] - self._rows[row], axis=1).argmin()]]
                )
        return np.array(found, np.intc).reshape(-1, 3)


class HalfspaceIntersection(Growing):
    """The corners of a set of inequalities, as `scipy.spatial.HalfspaceIntersection` has them."""

    def __init__(
        self, halfspaces: Points, interior_point: ArrayLike, incremental: bool = False, qhull_options: str | None = None
    ) -> None:
        check_options(qhull_options)
        if np.ma.isMaskedArray(interior_point):
            raise ValueError("the interior point cannot be a masked array")
        self.interior_point: Floats = np.array(interior_point, float)
        self._take(halfspaces, incremental, copy=incremental)

    def _build(self, rows: Floats) -> None:
        self.ndim = rows.shape[1] - 1
        if self.interior_point.shape != (self.ndim,):
            raise ValueError(f"the interior point has the shape {self.interior_point.shape}, expected ({self.ndim},)")
        try:
            found = self._call(b"mesh.halfspaces", rows, Value(self.interior_point, "d"))
        except ValueError as error:
            raise QhullError(str(error)) from None
        self._starts, self._members, self.dual_points, self.dual_equations, self.intersections, vertices, sizes = found
        self.dual_vertices: NDArray[np.int64] = vertices.astype(np.int64)
        self.dual_volume, self.dual_area = map(float, sizes)

    def add_halfspaces(self, halfspaces: Points, restart: bool = False) -> None:
        if np.ndim(halfspaces) > 2:
            raise ValueError("halfspaces are one row, or a 2D array of rows")
        self._grow(halfspaces if names_of(halfspaces) else np.atleast_2d(halfspaces))

    @property
    def halfspaces(self) -> Floats:
        return self._rows

    @property
    def nineq(self) -> int:
        return len(self._rows)

    @cached_property
    def dual_facets(self) -> list[list[int]]:
        return [part.tolist() for part in np.split(self._members, self._starts[1:-1])]
