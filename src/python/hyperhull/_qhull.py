"""What the stand-ins for SciPy's classes share: Qhull's options, and growing."""

import re
from functools import cached_property
from typing import Any

import numpy as np

from . import _helper
from ._channel import Array, Value
from ._results import Floats
from ._tables import Names, Points, like, naming, table

_HARMLESS = re.compile(r"Q[tJxzsivc]|Qb[bB]|QJ[\d.e-]+|Q\d\d?|Pp|T[vc]|F[AS]")
"""These only fight rounding, pick an algorithm, or ask for checks and totals."""
_MERGING = re.compile(r"[CEUVW]-?([\d.]+(?:e-?\d+)?)")
_ROUNDING = 1e-9


def check_options(options: str | bytes | None, own: str = "(?!)") -> list[str]:
    """Refuses options that would change the answer, unless they match a pattern that the class takes itself."""
    words = (options.decode() if isinstance(options, bytes) else options or "").split()
    for word in words:
        merging = _MERGING.fullmatch(word)
        if not (_HARMLESS.fullmatch(word) or re.fullmatch(own, word) or (merging and float(merging[1]) <= _ROUNDING)):
            raise ValueError(f"the Qhull option {word!r} would change the answer, and is not supported")
    return words


class Growing:
    """Holds rows, and forgets all that was computed from them when more are added."""

    _rows: Floats
    _names: Names
    _incremental: bool

    def _take(self, rows: Points, incremental: bool, copy: bool) -> None:
        found = table(rows)
        self._rows = np.array(found.cells, float, order="C") if copy else np.ascontiguousarray(found.cells, float)
        self._names, self._incremental = found.names, incremental
        self._build(self._rows)

    def _build(self, rows: Floats) -> None:
        """Does the work that cannot wait. If it raises, nothing has changed."""
        raise NotImplementedError

    def _call(self, job: bytes, rows: Array, *more: _helper.Argument, **options: Any) -> list[Array]:
        if not self._names:
            return _helper.call(job, Value(rows, "d"), *more, **options)
        with naming(self._names):
            return _helper.call(job, Value(rows, "d"), *more, **options)

    def _grow(self, more: Points) -> None:
        if not self._incremental:
            raise RuntimeError("incremental mode is not enabled, or has been closed")
        rows = np.concatenate([self._rows, like(more, self._names, self._rows.shape[1]).cells.astype(float)])
        self._build(rows)
        self._rows = rows
        for name in list(vars(self)):
            if isinstance(getattr(type(self), name, None), cached_property):
                delattr(self, name)

    def close(self) -> None:
        """Ends the incremental mode."""
        self._incremental = False

    @property
    def npoints(self) -> int:
        return len(self._rows)

    @cached_property
    def min_bound(self) -> Floats:
        return np.asarray(self._rows.min(axis=0))

    @cached_property
    def max_bound(self) -> Floats:
        return np.asarray(self._rows.max(axis=0))


class GrowingPoints(Growing):
    """The same for rows that are points."""

    def add_points(self, points: Points, restart: bool = False) -> None:
        self._grow(points)

    @property
    def points(self) -> Floats:
        return self._rows

    @property
    def ndim(self) -> int:
        return int(self._rows.shape[1])
