"""A novelty detector for scikit-learn. It needs the extra `hyperhull[sklearn]`."""

import math
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted, validate_data

from ._hull import Hull
from ._options import Units
from ._points import leave_one_out
from ._results import Floats

__all__ = ["HullNoveltyDetector"]


class HullNoveltyDetector(BaseEstimator):  # type: ignore[misc]
    """Flags new rows that lie unusually far outside the hull of the training rows, which are never flagged.

    A new row from the same source is about as far from the hull as a training row is from that of the others. So the
    threshold is the distance that the share `contamination` of those exceed, and about as many new rows are flagged.
    """

    def __init__(self, contamination: float = 0.01, units: Units = "range", threads: int | None = None) -> None:
        self.contamination = contamination
        self.units = units
        self.threads = threads

    def fit(self, X: Any, y: Any = None) -> Self:
        if not 0 <= self.contamination <= 0.5:
            raise ValueError(f"contamination must be from 0 to 0.5, not {self.contamination!r}")
        rows = validate_data(self, X, dtype=np.float64, ensure_min_samples=2)
        self.hull_ = Hull(rows, threads=self.threads)
        self.distances_ = leave_one_out(rows, self.units, threads=self.threads)
        rank = min(len(rows), math.ceil((len(rows) + 1) * (1 - self.contamination)))
        self.threshold_ = float(np.sort(self.distances_)[rank - 1])
        self.offset_ = -self.threshold_
        return self

    def score_samples(self, X: Any) -> Floats:
        """Minus each row's distance from the hull, so that lower is more unusual."""
        check_is_fitted(self)
        rows = validate_data(self, X, dtype=np.float64, reset=False)
        return 0 - self.hull_.distance(rows, self.units, threads=self.threads)

    def decision_function(self, X: Any) -> Floats:
        """The score less `offset_`, which is negative for a novel row."""
        return self.score_samples(X) - self.offset_

    def predict(self, X: Any) -> NDArray[np.int64]:
        """-1 for a novel row, and else 1."""
        return np.where(self.decision_function(X) < 0, -1, 1)
