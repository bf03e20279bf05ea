"""Turns what a user gives as points into arrays of numbers, and says where it cannot."""

import numbers
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ._channel import Array, Value

Points = Any
"""An array-like of rows, or a data frame."""
Column = int | str
Columns = Column | Sequence[Column]
Names = tuple[str, ...]


class Table(NamedTuple):
    cells: Array
    names: Names = ()
    """Empty unless a data frame names all its columns."""

    @property
    def value(self) -> Value:
        return Value(self.cells, "d")

    def exactly(self) -> bytes | Value:
        """The cells as they are, which takes text where float64 would round them."""
        kind, size = self.cells.dtype.kind, self.cells.itemsize
        if (kind == "f" and size <= 8) or (
            kind in "biu" and -(2**53) < int(self.cells.min()) <= int(self.cells.max()) < 2**53
        ):
            return self.value
        return "\n".join(" ".join(map(_written, row)) for row in self.cells).encode()


def _written(cell: Any) -> str:
    if isinstance(cell, float | np.floating) and np.isfinite(cell):
        return str(Fraction(*cell.as_integer_ratio()))
    return str(int(cell) if isinstance(cell, bool | np.bool_) else cell).strip()


def names_of(points: Points) -> Names:
    if isinstance(points, np.ndarray):
        return points.dtype.names or ()
    labels: Any = getattr(points, "column_names", None) or getattr(points, "columns", ())
    names = tuple(labels)
    return names if all(isinstance(name, str) for name in names) else ()


def listed(columns: Columns) -> list[Column]:
    return [columns] if isinstance(columns, str | int | np.integer) else list(columns)


def positions(columns: Columns, names: Names, count: int) -> list[int]:
    """Finds columns by their numbers from 0, or by name: as it is, or else in any case."""
    found = []
    for column in listed(columns):
        if isinstance(column, str):
            places = [i for i, name in enumerate(names) if name == column]
            places = places or [i for i, name in enumerate(names) if name.casefold() == column.casefold()]
        else:
            places = [int(column) % count] if -count <= column < count else []
        if len(places) != 1:
            among = f"among {list(names)}" if names else f"among the {count}, which have no names"
            raise ValueError(f"there is {'more than one' if places else 'no'} column {column!r} {among}")
        found += places
    return found


def column_of(points: Points, column: Column) -> Array:
    names = names_of(points)
    if names:
        return np.asarray(points[names[positions(column, names, len(names))[0]]])
    cells = _rows(points)
    return cells[:, positions(column, (), cells.shape[1])[0]]


def _rows(points: Points) -> Array:
    if np.ma.isMaskedArray(points) and np.ma.is_masked(points):
        row, column = np.argwhere(np.atleast_2d(points.mask))[0][-2:]
        raise ValueError(f"row {row}, column {column} is masked")
    try:
        cells = np.asarray(points)
    except ValueError:
        lengths = [np.size(row) for row in points]
        row = next((i for i, length in enumerate(lengths) if length != lengths[0]), 0)
        raise ValueError(f"row {row} has {lengths[row]} values, expected {lengths[0]}") from None
    if cells.ndim != 2 or cells.shape[1] == 0:
        raise ValueError(f"points need two dimensions, rows and columns, and these have the shape {cells.shape}")
    return cells


def _numbers(cells: Array, names: Names) -> Array:
    if cells.dtype.kind in "fiub":
        return cells
    try:
        if cells.dtype.kind in "OUS":
            cells.astype(float)
            return cells
    except (TypeError, ValueError, OverflowError):
        pass
    for (row, column), cell in np.ndenumerate(cells):
        try:
            if isinstance(cell, numbers.Real | Decimal | str | bytes | np.bool_) and cells.dtype.kind != "m":
                float(cell)
                continue
        except (ValueError, OverflowError):
            pass
        name = f" ({names[column]!r})" if names else ""
        raise ValueError(f"row {row}, column {column}{name} is {cell!r:.60}, which is no real number within float64")
    return cells


def table(points: Points, columns: Columns | None = None, exact: bool = False) -> Table:
    """The chosen columns of some points, with no copy if they are an array of numbers."""
    if type(points) is np.ndarray and points.ndim == 2 and points.dtype.kind == "f" and columns is None and points.size:
        return Table(points)
    names = names_of(points)
    if not names:
        # NumPy would round long integers that stand beside other numbers.
        cells = _rows(points)
        cells = np.array(points, object) if exact and not isinstance(points, np.ndarray) else cells
        return Table(_numbers(cells if columns is None else cells[:, positions(columns, (), cells.shape[1])], ()))
    chosen = tuple(names[i] for i in positions(names if columns is None else columns, names, len(names)))
    parts = [np.asarray(points[name]) for name in chosen]
    parts = [part.astype(str) if part.dtype.kind in "mM" else part for part in parts]
    plain = not exact and all(part.dtype.kind in "fiub" for part in parts)
    boxed = [part if plain else np.array(list(part), object) for part in parts]
    return Table(_numbers(np.stack(boxed, axis=1), chosen), chosen)


def like(points: Points, names: Names, count: int) -> Table:
    """Points in the columns of others, which match by name if both have names."""
    found = table(points, names if names and names_of(points) else None)
    if found.cells.shape[1] != count:
        raise ValueError(f"the rows have {found.cells.shape[1]} columns, expected {count}")
    return found


class Queries:
    """One point, or any number of rows. Answers get the same form."""

    def __init__(self, points: Points, names: Names, count: int) -> None:
        points = np.atleast_1d(points) if isinstance(points, memoryview | numbers.Real) else points
        self._single = (
            not names_of(points)
            and len(points) > 0
            and np.ndim(next(iter(points))) == 0
            and not hasattr(points, "columns")
        )
        labels = getattr(points, "index", None)
        if (
            self._single
            and names
            and not callable(labels)
            and labels is not None
            and all(isinstance(label, str) for label in labels)
        ):
            points = np.asarray(points)[positions(names, tuple(labels), len(points))]
        self._empty = len(points) == 0
        rows = np.zeros((1, count)) if self._empty else np.asanyarray(points)[None] if self._single else points
        self.table = like(rows, names, count)

    def shaped(self, answers: Array) -> Any:
        return answers[0] if self._single else answers[:0] if self._empty else answers


@contextmanager
def naming(names: Names) -> Iterator[None]:
    """Adds its name to a column that an error gives by number."""
    try:
        yield
    except ValueError as error:
        found = re.search(r"column (\d+)(?= is)", str(error))
        if found and int(found[1]) < len(names):
            raise ValueError(str(error).replace(found[0], f"{found[0]} ({names[int(found[1])]!r})", 1)) from None
        raise
