"""A hull that is kept for queries."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _files, _options
from ._channel import Array, Value
from ._helper import Argument, Kept
from ._options import GOAL, Goal, Limits, Units, run
from ._results import Blends, Floats, Projection, Rows
from ._tables import Columns, Names, Points, Queries, Table, table

_NO_COLUMNS = Table(np.empty((0, 0)))


def named(names: Names) -> list[bytes]:
    return ["\0".join(name.replace("\0", " ") for name in names).encode()] if names else []


class Hull:
    """The hull of some points, in any dimension. It never changes, and can be pickled and shared between threads.

    A query is one point, which gets one answer, or rows of them, which get an array.
    """

    vertices: Rows
    """Their row numbers, ascending."""
    rows: int
    columns: int
    column_names: Names

    def __init__(self, points: Points, *, columns: Columns | None = None, **options: Unpack[Goal]) -> None:
        found = table(points, columns)
        self._make("hull.of", options, found, found.value, *named(found.names), allowed=GOAL)

    def _make(self, job: str, options: Mapping[str, Any], about: Table, *arguments: Argument, **more: Any) -> "Hull":
        self._kept = Kept()
        saved, self.vertices, shape, names = run([job], options, about, *arguments, keep=self._kept, **more)
        self._saved = saved.tobytes()
        self._kept.recipe = [b"hull.load", self._saved]
        self.rows, self.columns = shape.tolist()
        self.column_names = tuple(names.tobytes().decode().split("\0")) if names.any() else ()
        return self

    @classmethod
    def _made(cls, job: str, options: Mapping[str, Any], about: Table, *arguments: Argument) -> "Hull":
        return cls.__new__(cls)._make(job, options, about, *arguments)

    @classmethod
    def _of_bytes(cls, saved: bytes) -> "Hull":
        return cls._made("hull.load", {}, _NO_COLUMNS, saved)

    @classmethod
    def load(cls, file: _files.File) -> "Hull":
        """Reads what `save`, Java or the command has written."""
        try:
            return cls._of_bytes(Path(file).read_bytes())
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None

    def save(self, file: _files.File) -> None:
        _files.write(file, self._saved)

    def __reduce__(self) -> tuple[Callable[[bytes], "Hull"], tuple[bytes]]:
        # Pickles that users have stored name this method, so its name stays.
        return type(self)._of_bytes, (self._saved,)

    def __repr__(self) -> str:
        return f"<Hull: {len(self.vertices)} vertices of {self.rows} rows in {self.columns} columns>"

    def add(self, points: Points, **limits: Unpack[Limits]) -> "Hull":
        """Returns a new hull with these rows too, which are numbered from `rows` on."""
        batch = Queries(points, self.column_names, self.columns).table
        return self._made("hull.add", limits, batch, self._kept, batch.value) if len(points) else self

    def merge(self, other: "Hull", **limits: Unpack[Limits]) -> "Hull":
        """Returns the hull of both, with the other's rows numbered from `rows` on."""
        return self._made("hull.merge", limits, _NO_COLUMNS, self._kept, other._kept)

    def volume(self, **limits: Unpack[Limits]) -> float:
        return float(run(["hull.volume"], limits, _NO_COLUMNS, self._kept)[0][0])

    def _ask(self, words: list[str], points: Points, limits: Limits, *more: Argument) -> tuple[Queries, list[Array]]:
        queries = Queries(points, self.column_names, self.columns)
        return queries, run(words, limits, queries.table, self._kept, queries.table.value, *more)

    def _answers(self, words: list[str], points: Points, limits: Limits, *more: Argument) -> Array:
        queries, found = self._ask(words, points, limits, *more)
        answers: Array = queries.shaped(found[0].view(bool) if found[0].itemsize == 1 else found[0])
        return answers

    def contains(self, points: Points, **limits: Unpack[Limits]) -> NDArray[np.bool_]:
        """Whether each point is within the tolerance of the hull."""
        return self._answers(["hull.contains"], points, limits)

    def distance(self, points: Points, units: Units = "input", **limits: Unpack[Limits]) -> Floats:
        """How far each point is outside, in the input's units or in each column's range; 0 inside."""
        return self._answers(["hull.distance", _options.units(units)], points, limits)

    def maximize(self, weights: Points, **limits: Unpack[Limits]) -> Rows:
        """For each direction, the row that goes furthest along it."""
        return self._answers(["hull.maximize"], weights, limits)

    def gauge(self, points: Points, centre: Points | None = None, **limits: Unpack[Limits]) -> Floats:
        """The factor by which the hull must be scaled to reach each point, about a centre or the vertices' mean."""
        more = [] if centre is None else [Value(Queries(centre, self.column_names, self.columns).table.cells, "d")]
        return self._answers(["hull.gauge"], points, limits, *more)

    def project(self, points: Points, units: Units = "input", **limits: Unpack[Limits]) -> Projection:
        """The nearest point of the hull to each, and the rows that blend to it."""
        queries, (starts, rows, weights, *arrays) = self._ask(["hull.project", _options.units(units)], points, limits)
        distance, nearest, normal = map(queries.shaped, arrays)
        return Projection(
            distance == 0, distance, nearest, normal, Blends(starts[: np.size(distance) + 1], rows, weights)
        )
