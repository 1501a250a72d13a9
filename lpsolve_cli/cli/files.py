"""Writing output files: whole or not at all, and never over an input."""

import errno
import os
from collections.abc import Iterable
from contextlib import suppress

from ..errors import OptionError, OutputError
from ..formats.decoding import system_reason
from ..language import Message
from .session import STANDARD_INPUT


def _cannot_write(path: str, error: OSError) -> OutputError:
    reason = (
        Message("system.no_folder") if error.errno in (errno.ENOENT, errno.ENOTDIR) else system_reason(error)
    )
    return OutputError(Message("output.failed", file=path, reason=reason))


def _is_special(path: str) -> bool:
    """A device or a pipe, such as /dev/stdout, is written to and not replaced."""
    return os.path.exists(path) and not os.path.isfile(path)


def _temporary(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".lpsolve-{os.urandom(6).hex()}.tmp")


def _is_same(path: str, source: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(0) if source == STANDARD_INPUT else os.stat(source))
    except OSError:
        return False


def check_output(path: str, inputs: Iterable[str]) -> None:
    """Find out before the work, not after it, whether the file can be written."""
    if os.path.isfile(path) and any(_is_same(path, each) for each in inputs):
        raise OptionError(Message("option.over_input", file=path))
    try:
        if os.path.isdir(path):
            raise OSError(errno.EISDIR, "")
        if os.path.exists(path) and not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, "")
        if not _is_special(path):
            open(trial := _temporary(os.path.realpath(path)), "xb").close()
            os.remove(trial)
    except OSError as error:
        raise _cannot_write(path, error) from None


def write_file(path: str, data: bytes) -> None:
    """Write beside the target, then rename, so that a failure leaves the old file as it was."""
    target = os.path.realpath(path)
    temporary = _temporary(target)
    try:
        if _is_special(path):
            with open(path, "wb") as stream:
                stream.write(data)
            return
        with open(temporary, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if os.path.exists(target):
            os.chmod(temporary, os.stat(target).st_mode)
        os.replace(temporary, target)
    except OSError as error:
        raise _cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            os.remove(temporary)
