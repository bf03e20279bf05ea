"""A hull whose rows come and go."""

import contextlib
import os
import weakref
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _files
from ._channel import Array, Value
from ._errors import HelperError
from ._helper import Argument, Kept
from ._hull import Hull, named
from ._options import GOAL, Goal, Limits, run
from ._results import Rows
from ._tables import Names, Points, Queries, Table

_alive: "weakref.WeakSet[LiveHull]" = weakref.WeakSet()


def _ids(ids: ArrayLike) -> Value:
    array = np.atleast_1d(ids)
    if array.ndim > 1 or (array.size and (array.dtype.kind not in "iu" or int(array.max()) >= 2**63)):
        raise ValueError("ids are whole numbers of 64 bits, one or a list of them")
    return Value(array, "q")


class LiveHull:
    """Rows under ids of your own, and their hull. It takes the number of columns, or their names.

    A pickle or a forked process gets its own copy. The rows are lost if the helper process dies.
    """

    def __init__(self, columns: int | Sequence[str], **options: Unpack[Goal]) -> None:
        names = tuple(columns) if not isinstance(columns, int | np.integer) else ()
        count = int(columns) if isinstance(columns, int | np.integer) else len(names)
        self._kept = Kept()
        about = Table(np.empty((0, max(0, count))), names)
        run(["live.create", f"columns={count}"], options, about, allowed=GOAL, keep=self._kept)
        self._describe(count, names)

    def _describe(self, count: int, names: Names) -> None:
        self.columns, self.column_names = count, names
        self._about = Table(np.empty((0, count)), names)
        _alive.add(self)

    @classmethod
    def _of_bytes(cls, saved: bytes, names: Names) -> "LiveHull":
        live = cls.__new__(cls)
        live._kept = Kept()
        live._describe(int(run(["live.load"], {}, Table(np.empty((0, 0))), saved, keep=live._kept)[0][0]), names)
        return live

    @classmethod
    def load(cls, file: _files.File) -> "LiveHull":
        """Reads what `save` or Java has written. The file has no names for the columns."""
        try:
            return cls._of_bytes(Path(file).read_bytes(), ())
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None

    def _run(self, job: str, limits: Limits, *arguments: Argument) -> list[Array]:
        found = run([job], limits, self._about, self._kept, *arguments)
        # What was saved for a fork is out of date after any change.
        self._kept.recipe = None
        return found

    def _saved(self) -> bytes:
        return self._run("live.save", {})[0].tobytes()

    def save(self, file: _files.File) -> None:
        _files.write(file, self._saved())

    def __reduce__(self) -> tuple[Callable[[bytes, Names], "LiveHull"], tuple[bytes, Names]]:
        # Pickles that users have stored name this method, so its name stays.
        return type(self)._of_bytes, (self._saved(), self.column_names)

    def __len__(self) -> int:
        return int(self._run("live.size", {})[0][0])

    def put(self, ids: ArrayLike, rows: Points, **limits: Unpack[Limits]) -> None:
        """Adds or replaces one row for each id, as one change."""
        numbers = _ids(ids)
        if len(numbers.array) or len(rows):
            batch = Queries(rows, self.column_names, self.columns).table
            if not len(rows) or len(batch.cells) != len(numbers.array):
                raise ValueError(f"there are {len(numbers.array)} ids for {len(rows) and len(batch.cells)} rows")
            self._run("live.put", limits, numbers, batch.value)

    def remove(self, ids: ArrayLike, **limits: Unpack[Limits]) -> int:
        """Removes the rows of those ids that have one, and returns their number."""
        return int(self._run("live.remove", limits, _ids(ids))[0][0])

    def remove_below(self, least: int, **limits: Unpack[Limits]) -> int:
        """Removes all rows whose ids are less than this one, and returns their number."""
        return int(self._run("live.remove_below", limits, _ids(least))[0][0])

    @property
    def vertices(self) -> Rows:
        """Their ids, ascending."""
        return self._run("live.vertices", {})[0]

    def contains(self, points: Points, **limits: Unpack[Limits]) -> NDArray[np.bool_]:
        queries = Queries(points, self.column_names, self.columns)
        answers: NDArray[np.bool_] = queries.shaped(
            self._run("live.contains", limits, queries.table.value)[0].view(bool)
        )
        return answers

    def snapshot(self, **limits: Unpack[Limits]) -> Hull:
        """The hull as it is now, with the ids for row numbers."""
        return Hull._made("live.snapshot", limits, self._about, self._kept, *named(self.column_names))


def _save_for_child() -> None:
    for live in list(_alive):
        with contextlib.suppress(HelperError):
            live._kept.recipe = [b"live.load", live._saved()]


os.register_at_fork(before=_save_for_child)
