"""The exceptions. Their messages are those of the command line."""

from __future__ import annotations

import re

_KEYWORDS = {
    "--coefficients": "a list, with the constant term first, in place of the string",
    "--method": "method=",
    "--minimal-polynomial": "the second argument of igusa.Ring",
    "--mod": "modulus=",
    "--over": "over=",
}
_FLAG = re.compile("|".join(["--max(?:-[a-z]+)+", *_KEYWORDS]))


class Error(Exception):
    """The base of everything that igusa raises."""

    __module__ = "igusa"


class InputError(Error, ValueError):
    """The question is malformed or has no answer."""

    __module__ = "igusa"
    column: int | None = None
    """Where in parsed text the fault is, counted in characters from 1."""


class PrecisionError(InputError):
    """Inexact coefficients are not known well enough to certify the answer."""

    __module__ = "igusa"
    certain_up_to: int = 0
    """The same question has a certain answer for every k up to this one."""


class LimitError(Error):
    """The answer exists, but reaching it would pass one of the `Limits`."""

    __module__ = "igusa"


def from_library(kind: str, message: str, detail: int | None = None) -> Error:
    """The exception that the extension raises for one of the C++ library's."""
    error: Error
    if kind == "precision":
        error = PrecisionError(message)
        error.certain_up_to = detail or 0
    elif kind == "input":
        error = InputError(message)
        error.column = detail
    else:
        error = LimitError(message) if kind == "limit" else Error(message)
    if hasattr(error, "add_note"):
        for flag in dict.fromkeys(_FLAG.findall(message)):
            error.add_note(f"In Python, {flag} is {_in_python(flag)}.")
    return error


def _in_python(flag: str) -> str:
    limit = flag.removeprefix("--max-").replace("-", "_")
    return _KEYWORDS.get(flag, f"limits=igusa.Limits({limit}=...)")
