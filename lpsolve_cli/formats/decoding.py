"""From a file's bytes to its text: archives, encodings and line ends."""

import codecs
import errno
import importlib
import os
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO

from ..errors import InputError, Refusal
from ..language import Message
from ..limits import check_time

MAX_BYTES = 1 << 30
_KEPT_UNCHECKED = 1 << 25  # of a larger input, the size is checked before it is held in memory
_ARCHIVES = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ": "lzma"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SYSTEM_ERRORS = {
    errno.ENOENT: "system.missing",
    errno.ENOTDIR: "system.missing",
    errno.EISDIR: "system.folder",
    errno.EACCES: "system.denied",
    errno.EPERM: "system.denied",
    errno.EROFS: "system.denied",
    errno.ENOSPC: "system.full",
}


def system_reason(error: OSError) -> Message:
    if key := _SYSTEM_ERRORS.get(error.errno or 0):
        return Message(key)
    return Message("system.other", reason=error.strerror or str(error))


def read_text(file: str | IO[bytes]) -> str:
    try:
        with ExitStack() as stack:
            if isinstance(file, str):
                if os.path.isdir(file):  # Windows would only say that access is denied
                    raise InputError(Message("system.folder"))
                file = stack.enter_context(open(file, "rb"))
            return decode(_unpacked(file if file.seekable() else _spooled(file, stack)))
    except OSError as error:
        raise InputError(system_reason(error)) from None


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    size = 0
    while chunk := stream.read(1 << 20):
        check_time()
        if (size := size + len(chunk)) > MAX_BYTES:
            raise Refusal(Message("limit.size"))
        yield chunk


def _spooled(pipe: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """A copy of a pipe's content that can be read twice."""
    from tempfile import SpooledTemporaryFile

    copy = stack.enter_context(SpooledTemporaryFile(_KEPT_UNCHECKED))  # noqa: SIM115
    for chunk in _chunks(pipe):
        copy.write(chunk)
    copy.seek(0)
    return copy


def _unpacked(stream: IO[bytes]) -> bytes:
    start = stream.tell()
    opening = stream.read(6)
    stream.seek(start)
    archive = next((module for magic, module in _ARCHIVES.items() if opening.startswith(magic)), None)
    if archive is None:
        return _whole(stream)
    from lzma import LZMAError

    try:
        with importlib.import_module(archive).open(stream) as content:
            return _whole(content)
    except (OSError, EOFError, zlib.error, LZMAError):
        raise InputError(Message("input.damaged_archive")) from None


def _whole(stream: IO[bytes]) -> bytes:
    start = stream.tell()
    data = stream.read(_KEPT_UNCHECKED)
    if len(data) < _KEPT_UNCHECKED:
        return data
    stream.seek(start)
    for _ in _chunks(stream):
        pass
    stream.seek(start)
    return b"".join(_chunks(stream))


def _encoding(data: bytes) -> str | None:
    """The encoding that the bytes declare: by a mark, or by the zero bytes of UTF-16."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for encoding, high, low in ("utf-16-le", odd, even), ("utf-16-be", even, odd):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 10:
            return encoding
    return None


def decode(data: bytes) -> str:
    declared = _encoding(data)
    for encoding in [declared] if declared else ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text or text.startswith(("%PDF-", "{\\rtf")):
            break
        return tidy(text)
    raise InputError(Message("input.not_text"))


def tidy(text: str) -> str:
    """One kind of line end, no byte-order mark, and no DOS end-of-file mark."""
    text = text.removeprefix("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    for line_end in "\v\f\x85\u2028\u2029":
        text = text.replace(line_end, "\n")
    return text
