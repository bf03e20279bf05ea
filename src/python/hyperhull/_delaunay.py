"""A stand-in for SciPy's Delaunay."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from . import _helper
from ._channel import Array, Value
from ._convex_hull import Indices
from ._errors import QhullError
from ._qhull import GrowingPoints, check_options
from ._results import Floats
from ._tables import Points, like, names_of


class Delaunay(GrowingPoints):
    """The Delaunay mesh, with the arguments and attributes of `scipy.spatial.Delaunay`."""

    simplices: Indices
    neighbors: Indices

    def __init__(
        self, points: Points, furthest_site: bool = False, incremental: bool = False, qhull_options: str | None = None
    ) -> None:
        check_options(qhull_options)
        self.furthest_site = furthest_site
        self._take(points, incremental, copy=True)

    def _build(self, rows: Floats) -> None:
        kept = _helper.Kept([b"mesh.delaunay", Value(rows, "d")])
        job = b"mesh.furthest" if self.furthest_site else b"mesh.delaunay"
        self.simplices, self.neighbors = self._call(job, rows, keep=None if self.furthest_site else kept)
        self._kept = kept

    @property
    def nsimplex(self) -> int:
        return len(self.simplices)

    @cached_property
    def good(self) -> Indices:
        return np.ones(self.nsimplex, np.intc)

    @cached_property
    def _paraboloid(self) -> tuple[float, float]:
        """As Qhull has it, the lifted points lie between 0 and the greatest coordinate."""
        lifts = np.square(self._rows).sum(axis=1)
        scale = float(np.abs(self._rows).max() / np.ptp(lifts)) if np.ptp(lifts) > 1e-9 * lifts.max() else 1.0
        return scale, -scale * float(lifts.min())

    @property
    def paraboloid_scale(self) -> float:
        return self._paraboloid[0]

    @property
    def paraboloid_shift(self) -> float:
        return self._paraboloid[1]

    @cached_property
    def _frames(self) -> list[Array]:
        if self.simplices.shape[1] <= self.ndim:
            raise QhullError("the points are flat, so their simplices have no transform and no equations")
        paraboloid = np.array([*self._paraboloid, 1 if self.furthest_site else -1])
        return self._call(b"mesh.frames", self._rows, Value(self.simplices, "i"), Value(paraboloid, "d"))

    @property
    def transform(self) -> Floats:
        return self._frames[0].reshape(self.nsimplex, self.ndim + 1, self.ndim)

    @property
    def equations(self) -> Floats:
        return self._frames[1]

    @cached_property
    def convex_hull(self) -> Indices:
        simplex, corner = np.nonzero(self.neighbors < 0)
        others = np.arange(self.simplices.shape[1]) != corner[:, None]
        return np.reshape(self.simplices[simplex][others], (len(simplex), self.simplices.shape[1] - 1))

    @cached_property
    def coplanar(self) -> Indices:
        """Each row that repeats a corner, with a simplex at that corner and the corner itself."""
        uses = np.bincount(self.simplices.ravel(), minlength=self.npoints)
        rows = np.flatnonzero((uses == 0) & (not self.furthest_site))
        found = self.find_simplex(self._rows[rows], tol=1e-9)
        corners = self.simplices[found]
        nearest = np.abs(self._rows[corners] - self._rows[rows, None]).max(axis=2).argmin(axis=1)
        return np.column_stack([rows, found, corners[np.arange(len(rows)), nearest]]).astype(np.intc)

    @cached_property
    def vertex_to_simplex(self) -> Indices:
        found = np.full(self.npoints, -1, np.intc)
        found[self.simplices[::-1]] = np.arange(self.nsimplex)[::-1, None]
        found[self.coplanar[:, 0]] = self.coplanar[:, 1]
        return found

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[Indices, Indices]:
        first, second = np.nonzero(~np.eye(self.simplices.shape[1], dtype=bool))
        edges = np.sort(self.simplices[:, first].astype(np.int64) * self.npoints + self.simplices[:, second], axis=None)
        edges = edges[np.diff(edges, prepend=-1) > 0]
        starts = np.searchsorted(edges, np.arange(self.npoints + 1) * self.npoints)
        return starts.astype(np.intc), (edges % self.npoints).astype(np.intc)

    def _queries(self, points: ArrayLike) -> Floats:
        cells = np.asarray(like(points, self._names, self.ndim).cells if names_of(points) else points)
        if cells.shape[-1] != self.ndim:
            raise ValueError(f"the queries have {cells.shape[-1]} columns, expected {self.ndim}")
        return cells.astype(float, copy=False)

    def find_simplex(self, xi: ArrayLike, bruteforce: bool = False, tol: float | None = None) -> Indices:
        """For each point, a simplex in which it has no weight under `-tol`, or -1."""
        points = self._queries(xi)
        slack = 100 * float(np.finfo(float).eps) if tol is None else float(tol)
        found = np.full(points.shape[:-1], -1, np.intc)
        finite = np.isfinite(points).all(axis=-1)
        if self.furthest_site:
            for simplex, frame in enumerate(self.transform):
                weights = (points - frame[-1]) @ frame[:-1].T
                found[(weights.min(axis=-1) >= -slack) & (weights.sum(axis=-1) <= 1 + slack)] = simplex
        elif finite.any():
            found[finite] = _helper.call(
                f"mesh.locate slack={slack!r}".encode(), self._kept, Value(points[finite], "d")
            )[0]
        return found

    def lift_points(self, x: ArrayLike) -> Floats:
        points = self._queries(x)
        lifts = np.square(points).sum(axis=-1, keepdims=True) * self.paraboloid_scale + self.paraboloid_shift
        return np.concatenate([points, lifts], axis=-1)

    def plane_distance(self, xi: ArrayLike) -> Floats:
        return self.lift_points(xi) @ self.equations[:, :-1].T + self.equations[:, -1]
