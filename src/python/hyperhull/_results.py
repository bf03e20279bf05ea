"""What the calls return where one array is not enough."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Rows = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Blends(Sequence[dict[int, float]]):
    """For each answer, the weights of the rows that blend to it. The arrays are those of a CSR matrix."""

    starts: Rows
    rows: Rows
    weights: Floats

    def __len__(self) -> int:
        return len(self.starts) - 1

    @overload
    def __getitem__(self, index: int) -> dict[int, float]: ...
    @overload
    def __getitem__(self, index: slice) -> list[dict[int, float]]: ...
    def __getitem__(self, index: int | slice) -> dict[int, float] | list[dict[int, float]]:
        place = range(len(self))[index]
        if isinstance(place, range):
            return [self[i] for i in place]
        part = slice(self.starts[place], self.starts[place + 1])
        return dict(zip(self.rows[part].tolist(), self.weights[part].tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class Projection:
    """The hull's nearest points. As an array it is `nearest`."""

    inside: NDArray[np.bool_]
    distance: Floats
    nearest: Floats
    normal: Floats
    """Of a separating plane, toward the query; zeros inside."""
    blends: Blends

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.nearest, dtype)


@dataclass(frozen=True, eq=False)
class Verification:
    """Whether certificates prove their answer. It is true if they do."""

    holds: bool
    fault: str | None
    vertices: Rows
    tolerance: float

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True, eq=False)
class Efficiency:
    """Scores and what proves them. A row that no blend matches has NaN. Inputs come before outputs."""

    scores: Floats
    peers: Blends
    multipliers: Floats
    """With the price on the scale last."""
    slacks: Floats | None
    targets: Floats | None


@dataclass(frozen=True, eq=False)
class PhaseDiagram:
    """Each compound's energy above the hull, per atom. One that no mixture matches has NaN."""

    heights: Floats
    stable: NDArray[np.bool_]
    decompositions: Blends
    potentials: Floats
    """By compound and element; NaN for an element that it lacks."""
    elements: tuple[str, ...]


class Separation(float):
    """The distance between two hulls, with their nearest points. `normal @ x + offset` is negative in the first."""

    first: Floats
    second: Floats
    first_blend: dict[int, float]
    second_blend: dict[int, float]
    normal: Floats
    offset: float

    @property
    def distance(self) -> float:
        return float(self)


class Overlap(float):
    """The volume that two hulls share, with their own volumes and the corners of the common part."""

    first_volume: float
    second_volume: float
    jaccard: float
    corners: Floats

    @property
    def volume(self) -> float:
        return float(self)
