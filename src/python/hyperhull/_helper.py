"""Calls on this process's helper, one at a time, and the objects that it keeps between them."""

import atexit
import os
import threading
from collections.abc import Sequence
from typing import Union

import numpy as np

from ._channel import Array, Channel, Progress, Value
from ._errors import FacetLimitError, HelperError

Argument = Union[bytes, Value, "Kept"]

_FAILURES: dict[int, tuple[type[Exception], str]] = {
    2: (ValueError, "{}"),
    3: (FacetLimitError, "{}; raise max_facets, or take fewer columns"),
    4: (TimeoutError, "{}"),
    5: (MemoryError, "the helper process is out of memory ({}); set a larger -Xmx in HYPERHULL_OPTS"),
    6: (HelperError, "an internal fault; please report it with this trace:\n{}"),
}


class Kept:
    """An object in the helper, which is freed with this one.

    `recipe` is a request that makes it again, after a fork or in another helper.
    """

    def __init__(self, recipe: Sequence[bytes | Value] | None = None) -> None:
        self.recipe = recipe
        self.channel: Channel | None = None
        self.number = 0

    def __reduce__(self) -> tuple[type["Kept"], tuple[object]]:
        return Kept, (self.recipe,)

    def bind(self, channel: Channel, number: int) -> None:
        self.channel, self.number = channel, number
        channel.watch(self, number)


class _Client:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.channel: Channel | None = None
        self.calls = 0
        self.unfinished = 0
        """The call that was sent and whose answer has not been taken, or 0."""
        self.busy = False

    def call(self, request: Sequence[Argument], keep: Kept | None, progress: Progress | None) -> list[Array]:
        with self.lock:
            if self.busy:
                raise RuntimeError("hyperhull cannot be called from a progress callback or a signal handler")
            try:
                self.busy = True
                channel = self._ready()
                values = [self._number(channel, value) if isinstance(value, Kept) else value for value in request]
                return self._exchange(channel, values, keep, progress)
            finally:
                self.busy = False

    def _ready(self) -> Channel:
        if self.channel is None or not self.channel.open:
            self.channel, self.unfinished = Channel(), 0
        elif self.unfinished:
            # The helper may still use the shared file. It answers in order, so it is idle after one more answer.
            dropped = self.unfinished
            self.channel.control(-dropped)
            self._exchange(self.channel, [b"kept"], None, None)
            self.channel.control(dropped)
        self.channel.free_dropped()
        return self.channel

    def _number(self, channel: Channel, kept: Kept) -> Value:
        if kept.channel is not channel:
            if kept.recipe is None:
                raise HelperError("the rows of this live hull were lost with the helper process that held them")
            self._exchange(channel, kept.recipe, kept, None)
        return Value(np.array([kept.number]), "q")

    def _exchange(
        self, channel: Channel, values: Sequence[bytes | Value], keep: Kept | None, progress: Progress | None
    ) -> list[Array]:
        self.calls += 1
        self.unfinished = call = self.calls
        try:
            channel.send(call, values)
            kind, answer = channel.receive(call, progress)
        except BaseException:
            channel.control(-call)
            raise
        self.unfinished = 0
        channel.trim()
        if kind in _FAILURES:
            failure, pattern = _FAILURES[kind]
            raise failure(pattern.format(answer[0].tobytes().decode()))
        if keep:
            keep.bind(channel, call)
        return answer


_client = _Client()


def call(*request: Argument, keep: Kept | None = None, progress: Progress | None = None) -> list[Array]:
    """Runs a job, whose text comes first. `keep` then stands for the object that it has made."""
    return _client.call(request, keep, progress)


def _leave_to_parent() -> None:
    global _client
    if _client.channel is not None:
        _client.channel.close()
        _client.channel.process.returncode = 0  # It is the parent's to wait for.
    _client = _Client()


@atexit.register
def _stop() -> None:
    if _client.channel is not None:
        _client.channel.process.kill()
        _client.channel.process.wait()


os.register_at_fork(after_in_child=_leave_to_parent)
