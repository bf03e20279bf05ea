"""One helper process, and the frames that go to and from it. `dev.hyperhull.bridge.Channel` describes them."""

import ctypes
import mmap
import os
import select
import struct
import subprocess
import tempfile
import weakref
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import hyperhull_runtime
import numpy as np
from numpy.typing import NDArray

from ._errors import HelperError

Array = NDArray[Any]
Progress = Callable[[str, int, int], object]

_HEAD = struct.Struct("5q")
_SHAPE = struct.Struct("3q")
_WORD = struct.Struct("q")
_TYPES = {ord(letter): np.dtype(letter) for letter in "dqiB"}
_BYTES = ord("B")
_PROGRESS = 1
_CLOSE_ON_EXEC = 1
_PIPE_BYTES = 1 << 16
"""What a pipe holds, so that one read takes whole frames."""
_KEPT_BYTES = 1 << 28
"""A shared file that has grown past this is emptied after its call."""


class Value(NamedTuple):
    """An array of any layout, and the letter of the type in which it is to be sent."""

    array: Array
    letter: str


def _nameless_file() -> int:
    """A file that only this user can reach, and that goes with the last process that holds it."""
    # Some builds of Python lack os.memfd_create on systems that have it.
    create = getattr(ctypes.CDLL(None), "memfd_create", None)
    if create and (descriptor := int(create(b"hyperhull", _CLOSE_ON_EXEC))) >= 0:
        os.fchmod(descriptor, 0o600)
        return descriptor
    with tempfile.TemporaryFile() as file:
        return os.dup(file.fileno())


class Channel:
    def __init__(self) -> None:
        self._shared, self._log = _nameless_file(), _nameless_file()
        self._mapped: mmap.mmap | None = None
        (requests, self._requests), (self._replies, replies), (control, self._control) = os.pipe(), os.pipe(), os.pipe()
        self._numbers: dict[weakref.ref[object], int] = {}
        self._dropped: list[weakref.ref[object]] = []
        self.open = True
        try:
            command = hyperhull_runtime.java(hyperhull_runtime.HOME, hyperhull_runtime.own_options())
            # In a session of its own, the helper does not get the terminal's Ctrl-C.
            self.process = subprocess.Popen(
                [*command, "dev.hyperhull.bridge.Helper", f"/dev/fd/{control}", f"/dev/fd/{self._shared}"],
                stdin=requests,
                stdout=replies,
                stderr=self._log,
                pass_fds=(control, self._shared),
                env=hyperhull_runtime.environment(),
                start_new_session=True,
            )
        except OSError as error:
            self.close()
            raise HelperError(f"the helper process cannot start: {error}") from error
        finally:
            for descriptor in (requests, replies, control):
                os.close(descriptor)

    def close(self) -> None:
        """Lets go of the pipes. The helper ends once no process holds them."""
        if self.open:
            self.open = False
            self._mapped = None
            for descriptor in (self._requests, self._replies, self._control, self._shared, self._log):
                os.close(descriptor)

    def stop(self) -> None:
        self.close()
        self.process.kill()
        self.process.wait()

    def control(self, number: int) -> None:
        """Frees what a call kept, or for minus its number cancels it."""
        try:
            if self.open:
                os.write(self._control, _WORD.pack(number))
        except OSError:
            return  # The next call finds that the helper has gone.

    def watch(self, owner: object, number: int) -> None:
        """Has what a call kept freed once its owner is gone. A callback in Python would swallow a Ctrl-C."""
        self._numbers[weakref.ref(owner, self._dropped.append)] = number

    def free_dropped(self) -> None:
        while self._dropped:
            self.control(self._numbers.pop(self._dropped.pop()))

    def _map(self, size: int) -> mmap.mmap:
        if self._mapped is None or len(self._mapped) < size:
            if os.fstat(self._shared).st_size < size:
                os.ftruncate(self._shared, size + size // 4)
            self._mapped = mmap.mmap(self._shared, 0)
        return self._mapped

    def trim(self) -> None:
        if self._mapped is not None and len(self._mapped) > _KEPT_BYTES:
            self._mapped = None
            os.ftruncate(self._shared, 0)

    def send(self, call: int, values: Sequence[bytes | Value]) -> None:
        shapes, sizes = b"", []
        for value in values:
            if isinstance(value, bytes):
                shapes += _SHAPE.pack(_BYTES, len(value), 0)
                sizes.append(len(value) + 7 & -8)
            else:
                array, code = value.array, ord(value.letter)
                shapes += _SHAPE.pack(code, len(array), array.shape[1] if array.ndim > 1 else 0)
                sizes.append(array.size * _TYPES[code].itemsize + 7 & -8)
        head, size = _HEAD.size + len(shapes), sum(sizes)
        if head + size <= select.PIPE_BUF:
            frame = _HEAD.pack(head + size, call, 0, 0, len(values)) + shapes
            for value in values:
                data = value if isinstance(value, bytes) else np.asarray(value.array, value.letter).tobytes()
                frame += data + bytes(-len(data) & 7)
        else:
            frame, shared, at = _HEAD.pack(head, call, 0, size, len(values)) + shapes, self._map(size), 0
            for value, padded in zip(values, sizes, strict=True):
                if isinstance(value, bytes):
                    shared[at : at + len(value)] = value
                else:
                    np.ndarray(value.array.shape, value.letter, shared, at)[...] = value.array
                at += padded
        try:
            os.write(self._requests, frame)
        except BrokenPipeError:
            raise self._died() from None

    def receive(self, call: int, progress: Progress | None) -> tuple[int, list[Array]]:
        """The kind and the values of a call's answer. Frames of earlier calls are passed over."""
        while data := os.read(self._replies, _PIPE_BYTES):
            at = 0
            while at < len(data):
                length, number, kind, in_file, count = _HEAD.unpack_from(data, at)
                if number == call:
                    values = self._values(data, at + _HEAD.size, count, in_file)
                    if kind != _PROGRESS:
                        return kind, values
                    if progress:
                        progress(values[0].tobytes().decode(), *values[1].tolist())
                at += length
        raise self._died()

    def _values(self, data: bytes, shapes: int, count: int, in_file: int) -> list[Array]:
        end = shapes + count * _SHAPE.size
        entries, at = (self._map(in_file), 0) if in_file else (data, end)
        values = []
        for letter, rows, columns in _SHAPE.iter_unpack(data[shapes:end]):
            array: Array = np.ndarray((rows, columns) if columns else rows, _TYPES[letter], entries, at)
            values.append(array.copy())
            at += array.nbytes + 7 & -8
        return values

    def _died(self) -> HelperError:
        said = os.pread(self._log, 2000, 0).decode(errors="replace").strip()
        self.stop()
        status = self.process.returncode
        how = "was killed, perhaps for lack of memory" if status == -9 else f"has ended with status {status}"
        return HelperError(f"the helper process {how}; the next call starts another" + (f"\n{said}" if said else ""))
