"""Files that appear whole or not at all."""

import os
from pathlib import Path

File = str | os.PathLike[str]


def write(file: File, data: bytes) -> None:
    target = Path(file).resolve()
    draft = target.with_name(f".hyperhull-{os.urandom(8).hex()}")
    try:
        with draft.open("xb") as out:
            out.write(data)
            out.flush()
            os.fsync(out.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(file)) from None
    finally:
        draft.unlink(missing_ok=True)
