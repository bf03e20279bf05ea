"""The keyword options that calls share, and the text in which they reach the helper."""

import json
import operator
import sys
from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from . import _helper
from ._channel import Array, Progress
from ._tables import Columns, Names, Table, naming, positions

Units = Literal["input", "range"]


class Limits(TypedDict, total=False):
    """What every call takes. None changes an answer."""

    threads: int | None
    timeout: float | None
    """In seconds; past it the call raises TimeoutError."""
    max_facets: int | None
    progress: bool | Progress | None
    """True for a line on stderr, or a function of the stage, the work done and its total."""


class Goal(Limits, total=False):
    """What a hull is built with."""

    tolerance: float | None
    """A share of each column's range. The default is 1e-12."""
    minimize: Columns | None
    maximize: Columns | None
    max_vertices: int | None


class Search(Goal, total=False):
    """What a search for vertices takes."""

    exact: bool
    cone: bool


_LIMITS = frozenset(Limits.__annotations__)
GOAL = frozenset(Goal.__annotations__)
SEARCH = frozenset(Search.__annotations__)
_NUMBERS: dict[str, Any] = {
    "tolerance": float,
    "timeout": float,
    "threads": operator.index,
    "max_facets": operator.index,
    "max_vertices": operator.index,
}


def choice(name: str, word: str, *words: str) -> str:
    if word not in words:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, words))}, not {word!r}")
    return f"{name}={word}"


def units(word: Units) -> str:
    return choice("units", word, "input", "range")


def flags(**wanted: bool) -> list[str]:
    return [f"{name}=yes" for name, value in wanted.items() if value]


def goal_words(options: Mapping[str, Any], allowed: frozenset[str], names: Names, count: int) -> list[str]:
    words = []
    for name, value in options.items():
        if name not in allowed:
            raise TypeError(f"this call has no option {name!r}; it takes {', '.join(sorted(allowed))}")
        if value is None:
            continue
        if name in _NUMBERS:
            words.append(f"{name}={json.dumps(_NUMBERS[name](value))}")
        elif name not in ("minimize", "maximize"):
            words += flags(**{name: bool(value)})
        elif found := positions(value, names, count):
            words.append(f"{name}={','.join(map(str, found))}")
    return words


class _ProgressLine:
    def __init__(self) -> None:
        self.width = 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        self.write(f"hyperhull: {stage}" + (f", {100 * done // total}%" if total > 0 else ""))

    def write(self, text: str) -> None:
        print("\r" + text.ljust(self.width), end="" if text else "\r", file=sys.stderr, flush=True)
        self.width = len(text)


def run(
    words: list[str],
    options: Mapping[str, Any],
    about: Table,
    *arguments: _helper.Argument,
    allowed: frozenset[str] = _LIMITS,
    keep: _helper.Kept | None = None,
) -> list[Array]:
    """Runs a job. Columns in the options and in errors are those of the table that it is about."""
    text = " ".join(words + goal_words(options, allowed, about.names, about.cells.shape[1]))
    progress = options.get("progress")
    line = _ProgressLine()
    try:
        with naming(about.names):
            return _helper.call(text.encode(), *arguments, keep=keep, progress=progress if callable(progress) else line)
    finally:
        if line.width:
            line.write("")
