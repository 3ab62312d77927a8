"""What the commands that write a file share."""

from __future__ import annotations

import os
import secrets
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from apps.methodologies import project_file
from apps.methodologies.engine import Fault, InputError, Result


def export(
    file: str, output: Path, suffixes: Collection[str], render: Callable[[Result], bytes]
) -> int:
    """Calculate a project file and write it out, or raise the faults of both files at once."""
    faults = output_faults(output, suffixes)
    try:
        result = project_file.load(file).calculate()
    except InputError as error:
        raise InputError([*error.faults, *faults]) from None
    if faults:
        raise InputError(faults)
    content = render(result)
    with written_whole(output) as written:
        written.write(content)
    print(f"Wrote {output}")
    return 0


def _fault(output: Path, message: str, remedy: str) -> Fault:
    return Fault((), message, remedy, f"Output {output}")


def output_faults(output: Path, suffixes: Collection[str]) -> list[Fault]:
    if output.suffix.lower() not in suffixes:
        remedy = f"End it in {' or '.join(suffixes)}."
        return [_fault(output, "The name gives no known format.", remedy)]
    if os.path.isdir(output):
        return [_fault(output, "This is a folder.", "Name a file.")]
    if not os.path.isdir(output.parent):
        return [_fault(output, "Its folder does not exist.", "Create it, or choose another.")]
    if os.path.exists(output) and not os.access(output, os.W_OK):
        return [_fault(output, "The file is read-only.", "Choose another name.")]
    return []


@contextmanager
def written_whole(output: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    """Write beside the target and rename, so that a failure leaves what was there before."""
    target = Path(os.path.realpath(output))
    partial = target.with_name(f".pdd-{secrets.token_hex(6)}.part")
    try:
        partial.touch(mode)
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    except OSError as error:
        message = f"It cannot be written: {error.strerror}."
        remedy = "Check that the folder exists, has room and may be written to."
        raise InputError([_fault(output, message, remedy)]) from None
    finally:
        with suppress(OSError):
            partial.unlink()
