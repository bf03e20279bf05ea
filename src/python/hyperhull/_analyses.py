"""Efficiency scores, phase diagrams and interpolation."""

from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._channel import Value
from ._helper import Argument
from ._options import Limits, choice, flags, run
from ._results import Blends, Efficiency, Floats, PhaseDiagram
from ._tables import Column, Columns, Points, Queries, Table, column_of, listed, names_of, table

Returns = Literal["variable", "constant", "increasing", "decreasing", "vrs", "crs", "irs", "drs"]
_RETURNS = {"vrs": "variable", "crs": "constant", "irs": "increasing", "drs": "decreasing"}


def _scored(points: Points, reference: Points | None, leave_one_out: bool) -> list[Points]:
    if reference is not None and leave_one_out:
        raise ValueError("give either a reference or leave_one_out")
    return [points] if reference is None else [points, reference]


def efficiency(
    points: Points,
    inputs: Columns,
    outputs: Columns,
    *,
    returns: Returns = "variable",
    orientation: Literal["input", "output"] = "input",
    slacks: bool = False,
    reference: Points | None = None,
    leave_one_out: bool = False,
    **limits: Unpack[Limits],
) -> Efficiency:
    """Scores each row by data envelopment analysis: against all rows, the others, or a reference."""
    columns = listed(inputs) + listed(outputs)
    if len(set(columns)) < len(columns):
        raise ValueError("a column is named twice among the inputs and outputs")
    tables = [table(rows, columns) for rows in _scored(points, reference, leave_one_out)]
    words = [
        "efficiency",
        f"inputs={len(listed(inputs))}",
        choice("returns", _RETURNS.get(returns, returns), *_RETURNS.values()),
        choice("orientation", orientation, "input", "output"),
        *flags(slacks=slacks, leave_one_out=leave_one_out),
    ]
    found = run(words, limits, tables[0], *(rows.value for rows in tables))
    return Efficiency(
        found[3], Blends(*found[:3]), found[4], found[5] if slacks else None, found[6] if slacks else None
    )


def phases(
    points: Points,
    *,
    energy: Column,
    formula: Column | None = None,
    amounts: Columns | None = None,
    per_atom: bool = False,
    reference: Points | None = None,
    leave_one_out: bool = False,
    **limits: Unpack[Limits],
) -> PhaseDiagram:
    """Each compound's height above the lower hull. It is given by a column of formulas, or by one for each element."""
    if (formula is None) == (amounts is None):
        raise ValueError("give either formula or amounts")
    columns = [*listed([] if amounts is None else amounts), energy]
    arguments: list[Argument] = []
    tables: list[Table] = []
    for rows in _scored(points, reference, leave_one_out):
        tables.append(table(rows, columns))
        if formula is not None:
            arguments.append("\0".join(str(text).replace("\0", "?") for text in column_of(rows, formula)).encode())
        arguments.append(tables[-1].value)
    words = ["phases", *flags(formulas=formula is not None, per_atom=per_atom, leave_one_out=leave_one_out)]
    found = run(words, limits, tables[0], *arguments)
    heights = found[3]
    elements = tuple(found[5].tobytes().decode().split()) or tables[0].names[:-1]
    potentials = found[4].reshape(len(heights), found[4].size // len(heights))
    return PhaseDiagram(heights, heights <= 0, Blends(*found[:3]), potentials, elements)


def interpolate(
    points: Points,
    queries: Points,
    values: Columns | ArrayLike,
    *,
    outside: Literal["empty", "nearest"] = "empty",
    **limits: Unpack[Limits],
) -> Floats:
    """Blends the values at the corners of each query's Delaunay simplex; NaN outside, or those at the nearest point.

    The values are one or several for each point, or the names of columns of a data frame.
    """
    given = np.asarray(values)
    if given.dtype.kind == "U":
        measured = table(points, given.ravel().tolist())
        known = table(points, [name for name in names_of(points) if name not in measured.names])
        given = measured.cells if given.ndim else measured.cells[:, 0]
    else:
        known = table(points)
    if given.ndim not in (1, 2) or len(given) != len(known.cells):
        raise ValueError(f"the values have the shape {given.shape}, and there are {len(known.cells)} points")
    asked = Queries(queries, known.names, known.cells.shape[1])
    kinds = Value(table(given.reshape(len(given), -1)).cells.T, "d")
    words = ["interpolate", choice("outside", outside, "empty", "nearest")]
    found = run(words, limits, known, known.value, asked.table.value, kinds)[0].T
    answers: Floats = asked.shaped(found if given.ndim == 2 else found[:, 0])
    return answers
